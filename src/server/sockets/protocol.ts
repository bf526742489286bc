import type { Duplex } from 'node:stream';
import { type ExecutionArgs, type ExecutionResult, getOperationAST, locatedError, OperationTypeNode } from 'graphql';
import { CloseCode, makeServer, type Server, type SubscribePayload } from 'graphql-ws';
import type { WebSocket } from 'ws';
import { Refusal } from '../../common/refusal.js';
import type { RequestContext } from '../../users/request-context.js';
import type { Viewer } from '../../users/viewer.js';
import type { AdmittedOperation, Endpoint } from '../endpoint.js';
import { LIMITS, limitExceeded } from '../limits/limits.js';
import { subscribe } from '../subscriptions/subscribe.js';
import type { Subscriber } from '../subscriptions/subscriber.js';
import { resultFrame } from './result-frame.js';

// "Try again later", on which clients reconnect.
const CLOSE_TRY_AGAIN = 1013;

export interface Connection {
  readonly socket: WebSocket;
  /** What `socket` runs on. */
  readonly wire: Duplex;
  readonly id: string;
  readonly address: () => string;
  readonly upgradeAuthorization: string | undefined;
  /**
   * Its running subscriptions. graphql-ws keeps them by id, and loses one whose id is used again while it starts, so
   * that even closing the socket would not end it.
   */
  readonly streams: Map<SubscribePayload, AsyncIterator<unknown>>;
  /** Its queries and mutations that have no answer yet. */
  readonly unanswered: Set<SubscribePayload>;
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
  readonly admitted: AdmittedOperation;
}

function authorizationIn(fields: unknown): unknown {
  return Object.entries(fields ?? {}).find(([name]) => name.toLowerCase() === 'authorization')?.[1];
}

/** Clients put the token in the connection's parameters, under `headers` there, or on the upgrade request. */
function authorizationOf(params: Record<string, unknown> | undefined, connection: Connection): unknown {
  return authorizationIn(params) ?? authorizationIn(params?.headers) ?? connection.upgradeAuthorization;
}

function tooManyOperations(): Refusal {
  const limit = LIMITS.subscriptionsOnSocket;
  return limitExceeded(`A socket carries at most ${limit} operations at once`, limit);
}

function subscriberOf({ connection: { socket, wire, streams }, id, payload }: SocketOperation): Subscriber {
  const opening = Buffer.from(`{"id":${JSON.stringify(id)},"type":"next","payload":`);
  return {
    isGone: () => !streams.has(payload) || socket.readyState !== socket.OPEN,
    isBehind: () => wire.writableLength > 0,
    sendRendered(result) {
      // Without compression `ws` holds nothing back, so this keeps its place among the frames that `ws` sends.
      if (socket.readyState === socket.OPEN) wire.write(resultFrame(opening, result));
    },
  };
}

async function subscribeOnSocket(
  endpoint: Endpoint,
  operation: SocketOperation,
): Promise<AsyncIterable<ExecutionResult> | ExecutionResult> {
  const { connection, payload, admitted, contextValue } = operation;
  const results = await subscribe(endpoint, admitted, contextValue, subscriberOf(operation));
  if (!(Symbol.asyncIterator in results)) return results;
  if (connection.streams.size >= LIMITS.subscriptionsOnSocket) {
    await results.return?.();
    return { errors: [tooManyOperations()] };
  }
  connection.streams.set(payload, results);
  return results;
}

/** A socket signs in only once, and its user may have been suspended or erased since. */
function runOnSocket(
  endpoint: Endpoint,
  operation: AdmittedOperation,
  context: RequestContext,
): Promise<ExecutionResult> {
  const isMutation =
    getOperationAST(operation.document, operation.operationName)?.operation === OperationTypeNode.MUTATION;
  if (!isMutation || !context.viewer) return endpoint.run(operation, context);
  return endpoint.authenticator.recheck(context.viewer).then(
    (viewer) => endpoint.run(operation, { ...context, viewer }),
    (error: unknown) => ({ data: null, errors: [locatedError(error, undefined, [])] }),
  );
}

/** The graphql-ws protocol, with the same checks and errors as HTTP. */
export function createProtocol(endpoint: Endpoint): Server<Connection> {
  return makeServer<Record<string, unknown> | undefined, Connection>({
    async onConnect({ connectionParams, extra: connection }) {
      try {
        Object.assign(
          connection,
          await endpoint.signIn(authorizationOf(connectionParams, connection), connection.address),
        );
        await endpoint.throttleSocket(connection.viewer, connection.address);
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
    async onSubscribe({ extra: connection, subscriptions }, id, payload) {
      endpoint.meter?.countRequest('websocket');
      if (Object.keys(subscriptions).length > LIMITS.subscriptionsOnSocket) return [tooManyOperations()];
      try {
        await endpoint.throttle(connection.viewer, connection.address);
      } catch (error) {
        if (error instanceof Refusal) return [error];
        throw error;
      }
      const reading = endpoint.documents.read(payload.query);
      const admitted = 'errors' in reading ? reading : endpoint.admit(reading, payload);
      if ('errors' in admitted) return admitted.errors;
      const operation: SocketOperation = {
        schema: endpoint.schema,
        document: admitted.document,
        operationName: payload.operationName,
        variableValues: payload.variables,
        contextValue: endpoint.contextFor(connection.viewer, connection.id, connection.address),
        connection,
        id,
        payload,
        admitted,
      };
      return operation;
    },
    execute(args) {
      const { connection, payload, admitted, contextValue } = args as SocketOperation;
      connection.unanswered.add(payload);
      return runOnSocket(endpoint, admitted, contextValue);
    },
    subscribe: (args) => subscribeOnSocket(endpoint, args as SocketOperation),
    onNext: ({ extra }, _id, _payload, _args, result) => endpoint.present(result, extra.id),
    onError: ({ extra }, _id, _payload, errors) => endpoint.presentErrors(errors, extra.id),
    onComplete({ extra: connection }, _id, payload) {
      connection.streams.delete(payload);
      connection.unanswered.delete(payload);
    },
    onClose: ({ extra: connection }) => connection.streams.forEach((stream) => void stream.return?.()),
  });
}
