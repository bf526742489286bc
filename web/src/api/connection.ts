import { ApolloClient, ApolloLink, HttpLink, InMemoryCache, makeVar, type ReactiveVar } from '@apollo/client';
import { RetryLink } from '@apollo/client/link/retry';
import { GraphQLWsLink } from '@apollo/client/link/subscriptions';
import { OperationTypeNode } from 'graphql';
import { type Client, createClient } from 'graphql-ws';

const PING_MS = 10_000;
const PONG_WAIT_MS = 5000;
const MAX_RETRY_WAIT_MS = 5000;

export interface SocketState {
  readonly isLive: boolean;
  /** How many times a live socket has been lost. */
  readonly drops: number;
}

/** One person's way to the server. Its cache holds what they may see, so it is never handed to another. */
export interface Connection {
  readonly id: string;
  readonly client: ApolloClient;
  readonly socketState: ReactiveVar<SocketState>;
  close(): void;
}

/** Reads again whatever is on the screen. A query that fails shows its own error. */
export async function refresh(client: ApolloClient): Promise<void> {
  await Promise.allSettled(client.refetchQueries({ include: 'active' }).results);
}

function openSocket(url: string, authorization: string): Client {
  let pongTimer: number | undefined;
  const socket = createClient({
    url,
    connectionParams: { authorization },
    // Keeps the socket from one view to the next.
    lazy: false,
    retryAttempts: Infinity,
    shouldRetry: () => true,
    retryWait(retries) {
      const waitMs = Math.min(250 * 2 ** retries, MAX_RETRY_WAIT_MS) * (0.5 + Math.random());
      return new Promise((resolve) => setTimeout(resolve, waitMs));
    },
    // A browser can take minutes to notice a dead network by itself.
    keepAlive: PING_MS,
    on: {
      ping(isReceived) {
        if (!isReceived) pongTimer = setTimeout(() => socket.terminate(), PONG_WAIT_MS);
      },
      pong: () => clearTimeout(pongTimer),
      closed: () => clearTimeout(pongTimer),
    },
  });
  return socket;
}

/** A request whose answer was lost may have been carried out, so a mutation is repeated only under its key. */
function retryWhenSafe(): RetryLink {
  return new RetryLink({
    attempts: {
      max: 4,
      retryIf: (_error, { operationType, variables }) =>
        operationType === OperationTypeNode.QUERY || 'idempotencyKey' in variables,
    },
  });
}

export function connect(token: string): Connection {
  const uri = new URL('graphql', location.href).href;
  const authorization = `Bearer ${token}`;
  const socket = openSocket(uri.replace('http', 'ws'), authorization);
  const client = new ApolloClient({
    link: ApolloLink.split(
      ({ operationType }) => operationType === OperationTypeNode.SUBSCRIPTION,
      new GraphQLWsLink(socket),
      retryWhenSafe().concat(new HttpLink({ uri, headers: { authorization } })),
    ),
    cache: new InMemoryCache({ typePolicies: { Money: { merge: true } } }),
    // A read that follows an event must not be answered by a request that left before it.
    queryDeduplication: false,
  });

  const socketState = makeVar<SocketState>({ isLive: false, drops: 0 });
  socket.on('connected', (_socket, _payload, wasRetry) => {
    socketState({ ...socketState(), isLive: true });
    if (wasRetry) void refresh(client);
  });
  socket.on('closed', () => {
    const { isLive, drops } = socketState();
    if (isLive) socketState({ isLive: false, drops: drops + 1 });
  });

  return {
    id: crypto.randomUUID(),
    client,
    socketState,
    close() {
      client.stop();
      // This rejects if the socket was still trying to connect.
      Promise.resolve(socket.dispose()).catch(() => undefined);
    },
  };
}
