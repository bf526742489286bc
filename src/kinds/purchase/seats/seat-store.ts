import { distinct } from '../../../common/collections.js';
import { isId } from '../../../common/ids.js';
import type { GroupRow, MemberRow } from '../../../groups/rows.js';
import { insertRows, listOf, sql, type Statement, updateRows } from '../../../platform/database/sql.js';
import type { Transaction } from '../../../platform/database/transaction.js';
import type { SeatsRow, TermsRow } from '../rows.js';
import type { SeatGroup } from './seat-group.js';

// The SQL of the hot path. A lateral join keeps a lookup on its index whatever the statistics say.

export type LockedGroup = GroupRow & TermsRow;
export type HolderRow = MemberRow & SeatsRow;

/** Leaves out ids that name no purchase group. */
export function lockGroups(tx: Transaction, groupIds: readonly string[]): Promise<LockedGroup[]> {
  const ids = distinct(groupIds).filter(isId).sort();
  if (ids.length === 0) return Promise.resolve([]);
  // Both rows are locked: after a wait, PostgreSQL reads again only the rows that it locks.
  return tx.rows(sql`
    SELECT locked.* FROM unnest(${listOf(ids)}) wanted (id), LATERAL (
      SELECT g.*, p.* FROM groups g JOIN purchase_groups p ON p."groupId" = g.id
      WHERE g.id = wanted.id FOR NO KEY UPDATE OF g, p
    ) locked`);
}

export function readPlaces(
  tx: Transaction,
  places: readonly Pick<MemberRow, 'groupId' | 'userId'>[],
): Promise<HolderRow[]> {
  if (places.length === 0) return Promise.resolve([]);
  return tx.rows(sql`
    SELECT holder.* FROM unnest(
      ${listOf(places.map(({ userId }) => userId))}, ${listOf(places.map(({ groupId }) => groupId))}
    ) wanted ("userId", "groupId"), LATERAL (
      SELECT m.*, s.* FROM members m JOIN purchase_members s ON s."memberId" = m.id
      WHERE (m."userId", m."groupId") = (wanted."userId", wanted."groupId") LIMIT 1
    ) holder`);
}

export function readPlacesAmong(tx: Transaction, groupIds: string[], userIds: string[]): Promise<HolderRow[]> {
  if (groupIds.length === 0 || userIds.length === 0) return Promise.resolve([]);
  return tx.rows(sql`
    SELECT m.*, s.* FROM members m JOIN purchase_members s ON s."memberId" = m.id
    WHERE m."groupId" = ANY(${groupIds}::uuid[]) AND m."userId" = ANY(${userIds}::uuid[])`);
}

export function readActiveHolders(tx: Transaction, groupIds: string[]): Promise<HolderRow[]> {
  if (groupIds.length === 0) return Promise.resolve([]);
  return tx.rows(sql`
    SELECT m.*, s.* FROM members m, LATERAL (SELECT * FROM purchase_members WHERE "memberId" = m.id LIMIT 1) s
    WHERE m."groupId" = ANY(${groupIds}::uuid[]) AND m.status = 'ACTIVE'`);
}

export function seatStatements(groups: readonly SeatGroup[]): Statement[] {
  const termsOf = (isNew: boolean): TermsRow[] =>
    groups.filter((group) => group.isNew === isNew).map(({ terms }) => ({ ...terms, revision: terms.revision + 1 }));
  const seatColumns = [
    'quantity',
    'totalPaidMinor',
    'purchaseCount',
    'hasTransferred',
    'checkoutSessionId',
    'addressId',
    'ifUnfilled',
    'options',
  ] as const;
  return [
    insertRows('purchase_groups', termsOf(true)),
    updateRows(
      'purchase_groups',
      ['groupId'],
      ['seatsOccupied', 'participantCount', 'closedAt', 'openName', 'hasOptions', 'revision'],
      termsOf(false),
    ),
    insertRows(
      'purchase_members',
      groups.flatMap(({ addedSeats }) => [...addedSeats]),
    ),
    updateRows(
      'purchase_members',
      ['memberId'],
      seatColumns,
      groups.flatMap(({ changedSeats }) => [...changedSeats]),
    ),
  ];
}
