import { useEffect, useEffectEvent, useRef } from 'react';
import type { PageGroup } from '../../groups/page-group.js';

export type PageLedger = Extract<PageGroup, { __typename: 'ExpenseGroup' }>;

/** The page follows its group, so a query of its own needs reading again only when the page's version moves. */
export function useRereadAt(version: number, read: () => void): void {
  const readVersion = useRef(version);
  const readNow = useEffectEvent(read);
  useEffect(() => {
    if (readVersion.current !== version) readNow();
    readVersion.current = version;
  }, [version]);
}
