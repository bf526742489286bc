import { useReactiveVar } from '@apollo/client/react';
import { createContext, useContext, useEffect, useEffectEvent } from 'react';
import { auditTime, filter } from 'rxjs';
import type { Connection, LiveState } from './connection.js';
import type { Update } from './updates.js';

/** Changes come in bursts, as an event for each row of a roster, and one read serves them all. */
export const GATHER_MS = 50;

/** What `useQuery` returns. */
interface Query {
  readonly refetch: () => Promise<unknown>;
  readonly observable: { getCurrentResult(): { loading: boolean } };
}

export const ConnectionContext = createContext<Connection | null>(null);

export function useConnection(): Connection {
  const connection = useContext(ConnectionContext);
  if (!connection) throw new Error('This view needs a ConnectionContext');
  return connection;
}

export function useLiveState(): LiveState {
  return useReactiveVar(useConnection().state);
}

/** A query that fails shows its own error. */
export function reread({ refetch }: Query): void {
  refetch().catch(() => undefined);
}

/**
 * Reads one query again after the updates that put it out of date. What an update carries is in the cache already,
 * but an answer that is still on its way (`isReading`) may be older, and would overwrite it.
 */
export function useRereadWhen(query: Query, isOutdatedBy: (update: Update, isReading: boolean) => boolean): void {
  const { updates } = useConnection();
  const concerns = useEffectEvent((update: Update) =>
    isOutdatedBy(update, query.observable.getCurrentResult().loading),
  );
  const read = useEffectEvent(() => reread(query));
  useEffect(() => {
    const concerning = updates.pipe(filter((update) => concerns(update)));
    const subscription = concerning.pipe(auditTime(GATHER_MS)).subscribe(() => read());
    return () => subscription.unsubscribe();
  }, [updates]);
}
