import type { ApolloClient } from '@apollo/client';
import { defer, map, type Observable, repeat, takeWhile, tap } from 'rxjs';
import {
  BalanceFragmentDoc,
  GroupSummaryFragmentDoc,
  MyUpdatesDocument,
  type MyUpdatesSubscription,
} from '../generated/operations.js';

const RESUBSCRIBE_MS = 3000;

export type Update = MyUpdatesSubscription['myUpdates'];

/**
 * The first value of each subscription names nothing. Every change after it is told, and none before. Nor does one
 * about invitations, which are rare enough to be treated alike.
 */
export function isFirst({ groupId, wallet, order, shop }: Update): boolean {
  return !(groupId ?? wallet ?? order ?? shop);
}

function store(client: ApolloClient, { group, wallet }: Update): void {
  if (group) client.writeFragment({ fragment: GroupSummaryFragmentDoc, fragmentName: 'GroupSummary', data: group });
  if (wallet) client.writeFragment({ fragment: BalanceFragmentDoc, fragmentName: 'Balance', data: wallet });
}

/** The person's updates, each already in the cache. Null says that one has failed: a first value follows. */
export function followUpdates(client: ApolloClient): Observable<Update | null> {
  return defer(() => client.subscribe({ query: MyUpdatesDocument, fetchPolicy: 'no-cache' })).pipe(
    map(({ data }) => data?.myUpdates ?? null),
    takeWhile((update) => update !== null, true),
    tap((update) => update && store(client, update)),
    repeat({ delay: RESUBSCRIBE_MS }),
  );
}
