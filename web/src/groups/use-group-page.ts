import { useQuery } from '@apollo/client/react';
import { useRef } from 'react';
import { reread, useRereadWhen } from '../api/live.js';
import { GroupPageDocument, type GroupPageQuery } from '../generated/operations.js';

interface GroupPage {
  readonly data: GroupPageQuery | undefined;
  readonly error: unknown;
  /** For the subscriptions that reach those who have no place in the group. */
  readonly onVersion: (version: number) => void;
}

/** Two subscriptions may tell of one version, and marking it read is told too. Each version is read once. */
export function useGroupPage(groupId: string): GroupPage {
  const query = useQuery(GroupPageDocument, { variables: { groupId }, fetchPolicy: 'network-only' });
  const { data, error } = query;
  const toldVersion = useRef(0);
  function isNews(version: number): boolean {
    const known = Math.max(toldVersion.current, data?.group?.version ?? 0);
    toldVersion.current = Math.max(known, version);
    return version > known;
  }
  function onVersion(version: number): void {
    if (isNews(version)) reread(query);
  }
  useRereadWhen(query, (update) => update.groupId === groupId && (!update.group || isNews(update.group.version)));
  return { data, error, onVersion };
}
