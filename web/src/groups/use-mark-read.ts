import { useApolloClient } from '@apollo/client/react';
import { useEffect, useEffectEvent, useSyncExternalStore } from 'react';
import { useLiveState } from '../api/live.js';
import { MarkReadDocument } from '../generated/operations.js';
import type { PageGroup } from './page-group.js';

function onVisibilityChange(listener: () => void): () => void {
  document.addEventListener('visibilitychange', listener);
  return () => document.removeEventListener('visibilitychange', listener);
}

/** Marks the group read up to the version on the screen. In a tab that nobody sees, it stays unread. */
export function useMarkRead({ id: groupId, version, unreadCount }: PageGroup): void {
  const client = useApolloClient();
  const { isLive } = useLiveState();
  const isSeen = useSyncExternalStore(onVisibilityChange, () => !document.hidden);
  const mark = useEffectEvent(() => {
    if (unreadCount === 0) return;
    // A mark that fails leaves the badge, and is tried again at the next event or reconnect.
    client.mutate({ mutation: MarkReadDocument, variables: { groupId, version } }).catch(() => undefined);
  });
  useEffect(() => {
    if (isSeen) mark();
  }, [isSeen, isLive, version]);
}
