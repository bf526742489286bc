import { createSourceEventStream, execute, type ExecutionArgs, type ExecutionResult } from 'graphql';
import { mapAsyncIterator } from 'graphql/execution/mapAsyncIterator.js';
import { CloseCode, makeServer, type Server, type SubscribePayload } from 'graphql-ws';
import type { WebSocket } from 'ws';
import { LatestValues } from '../../common/latest-values.js';
import { Refusal } from '../../common/refusal.js';
import type { RequestContext } from '../../users/request-context.js';
import type { Viewer } from '../../users/viewer.js';
import type { Endpoint } from '../endpoint.js';
import { Documents } from './documents.js';
import { pumpSharedFeed } from './shared-feed.js';

// "Try again later", on which clients reconnect.
const CLOSE_TRY_AGAIN = 1013;

export interface Connection {
  readonly socket: WebSocket;
  readonly id: string;
  viewer: Viewer | null;
  /** When its token expires. */
  expiresAtMs: number;
  onSignIn(): void;
}

interface SocketOperation extends ExecutionArgs {
  readonly contextValue: RequestContext;
  readonly connection: Connection;
  readonly id: string;
  readonly payload: SubscribePayload;
}

function authorizationOf(params: Record<string, unknown> | undefined): unknown {
  return Object.entries(params ?? {}).find(([name]) => name.toLowerCase() === 'authorization')?.[1];
}

async function subscribe(
  endpoint: Endpoint,
  operation: SocketOperation,
): Promise<AsyncIterable<ExecutionResult> | ExecutionResult> {
  const { connection, id, payload } = operation;
  const source = await createSourceEventStream(operation);
  if (!(Symbol.asyncIterator in source)) return source;
  if (source instanceof LatestValues) {
    return pumpSharedFeed(endpoint, connection.socket, source as LatestValues<object>, {
      id,
      payload,
      args: operation,
    });
  }
  return mapAsyncIterator(source, (rootValue) => execute({ ...operation, rootValue }));
}

/** The graphql-ws protocol, with the same checks and errors as HTTP. */
export function createProtocol(endpoint: Endpoint): Server<Connection> {
  const documents = new Documents(endpoint.schema);
  return makeServer<Record<string, unknown> | undefined, Connection>({
    async onConnect({ connectionParams, extra: connection }) {
      try {
        Object.assign(connection, await endpoint.authenticator.authenticate(authorizationOf(connectionParams)));
        connection.onSignIn();
        return true;
      } catch (error) {
        const isBadToken = error instanceof Refusal && error.code === 'UNAUTHENTICATED';
        const [presented] = endpoint.presentErrors([error], connection.id);
        connection.socket.close(
          isBadToken ? CloseCode.Forbidden : CLOSE_TRY_AGAIN,
          String(presented?.extensions?.code),
        );
        return false;
      }
    },
    onSubscribe({ extra: connection }, id, payload) {
      const document = documents.read(payload.query);
      if (!('kind' in document)) return document;
      const { operationName, variables: variableValues } = payload;
      const contextValue = endpoint.contextFor(connection.viewer, connection.id);
      const operation: SocketOperation = {
        schema: endpoint.schema,
        document,
        operationName,
        variableValues,
        contextValue,
        connection,
        id,
        payload,
      };
      return operation;
    },
    execute(args) {
      const { payload, document, operationName, variableValues: variables, contextValue } = args as SocketOperation;
      return endpoint.run({ source: payload.query, document, operationName, variables }, contextValue);
    },
    subscribe: (args) => subscribe(endpoint, args as SocketOperation),
    onNext: ({ extra }, _id, _payload, _args, result) => endpoint.present(result, extra.id),
    onError: ({ extra }, _id, _payload, errors) => endpoint.presentErrors(errors, extra.id),
  });
}
