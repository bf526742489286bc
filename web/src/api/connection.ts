import {
  ApolloClient,
  ApolloLink,
  HttpLink,
  InMemoryCache,
  type InMemoryCacheConfig,
  makeVar,
  type ReactiveVar,
} from '@apollo/client';
import { RetryLink } from '@apollo/client/link/retry';
import { GraphQLWsLink } from '@apollo/client/link/subscriptions';
import { OperationTypeNode } from 'graphql';
import { type Client, createClient } from 'graphql-ws';
import { type Observable, Subject } from 'rxjs';
import { followUpdates, isFirst, type Update } from './updates.js';

const PING_MS = 10_000;
const PONG_WAIT_MS = 5000;
const MAX_RETRY_WAIT_MS = 5000;

export interface LiveState {
  /** Whether changes are reaching the page. */
  readonly isLive: boolean;
  /** How many times a live socket has been lost. */
  readonly drops: number;
  readonly unreadGroupCount: number;
}

/** One person's way to the server. Its cache holds what they may see, so it is never handed to another. */
export interface Connection {
  readonly id: string;
  /** Null for a visitor. */
  readonly token: string | null;
  readonly client: ApolloClient;
  readonly state: ReactiveVar<LiveState>;
  readonly updates: Observable<Update>;
  close(): void;
}

/** The server derives them from its schema, so they cover the kinds of its plugins too. */
export async function loadCacheSettings(): Promise<InMemoryCacheConfig> {
  const response = await fetch('graphql/cache-settings.json');
  if (!response.ok) throw new Error(`The cache settings cannot be read: ${response.status}`);
  return (await response.json()) as InMemoryCacheConfig;
}

/** Reads again whatever is on the screen, for when changes may have been missed. A query that fails shows its own error. */
export async function refresh(client: ApolloClient): Promise<void> {
  await Promise.allSettled(client.refetchQueries({ include: 'active' }).results);
}

function openSocket(url: string, credentials: Record<string, string>): Client {
  let pongTimer: number | undefined;
  const socket = createClient({
    url,
    connectionParams: credentials,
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

export function connect(token: string | null, cacheSettings: InMemoryCacheConfig): Connection {
  const uri = new URL('graphql', location.href).href;
  const headers: Record<string, string> = token ? { authorization: `Bearer ${token}` } : {};
  const socket = openSocket(uri.replace('http', 'ws'), headers);
  const client = new ApolloClient({
    link: ApolloLink.split(
      ({ operationType }) => operationType === OperationTypeNode.SUBSCRIPTION,
      new GraphQLWsLink(socket),
      retryWhenSafe().concat(new HttpLink({ uri, headers })),
    ),
    cache: new InMemoryCache(cacheSettings),
    // A read that follows an event must not be answered by a request that left before it.
    queryDeduplication: false,
  });

  const state = makeVar<LiveState>({ isLive: false, drops: 0, unreadGroupCount: 0 });
  const updates = new Subject<Update>();
  function goLive(): void {
    void refresh(client);
    state({ ...state(), isLive: true });
  }
  function drop(): void {
    if (state().isLive) state({ ...state(), isLive: false, drops: state().drops + 1 });
  }
  function receive(update: Update | null): void {
    if (!update) return drop();
    state({ ...state(), unreadGroupCount: update.unreadGroupCount });
    if (isFirst(update)) goLive();
    else updates.next(update);
  }
  const following = token ? followUpdates(client).subscribe(receive) : null;
  if (!following) socket.on('connected', goLive);
  socket.on('closed', drop);
  // No update tells of a changed product, or of another's dispute or payout, which may have come from another window.
  const onFocus = (): void => void refresh(client);
  addEventListener('focus', onFocus);

  return {
    id: crypto.randomUUID(),
    token,
    client,
    state,
    updates,
    close() {
      removeEventListener('focus', onFocus);
      following?.unsubscribe();
      client.stop();
      // This rejects if the socket was still trying to connect.
      Promise.resolve(socket.dispose()).catch(() => undefined);
    },
  };
}
