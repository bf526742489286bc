import { inboxOf } from '../../groups/joining/invitations/open-invitations.js';
import { HAS_PLACE } from '../../groups/reading/group-reader.js';
import type { Clock } from '../../platform/clock.js';
import { listOf, sql, type Sql } from '../../platform/database/sql.js';
import type { Session } from '../../platform/database/transaction.js';
import { hasNewsAfter } from '../unread.js';

/** Something of a person's, as it is now. */
export interface Thing {
  readonly userId: string;
  readonly type: 'group' | 'order' | 'wallet' | 'shop' | 'inbox';
  /** A wallet's is its currency, and the one inbox has the id `inbox`. */
  readonly id: string;
  /** A hash that changes when the thing does, whichever server or release changes it. */
  readonly stamp: number;
  /** The version of a group, the balance of a wallet, or the number of invitations in the inbox. */
  readonly figure: bigint;
  readonly isUnread: boolean;
}

export interface PlaceQuestion {
  readonly userId: string;
  readonly groupId: string;
  /** Nothing up to this version is unread, which spares reading those events again. */
  readonly clearVersion: number;
}

function isUnreadPast(clearVersion: Sql): Sql {
  const version = sql`greatest(coalesce(mark.version, g.version), ${clearVersion})`;
  return sql`g.status <> 'DELETED' AND g.version > ${version} AND ${hasNewsAfter(version)}`;
}

// These select the columns of a `Thing` but the first, for one row of `asked`. A row's xmin is the transaction that
// last wrote it.

function groupsOfAsked(narrowed: Sql, isUnread: Sql): Sql {
  return sql`
    SELECT 'group' AS type, g.id::text, hashtext(concat_ws(' ', g.id, g.version, mark.version)) AS stamp,
      g.version::bigint AS figure, ${isUnread} AS "isUnread"
    FROM (SELECT "userId", "groupId" FROM members m WHERE "userId" = asked."userId" AND ${narrowed} AND ${HAS_PLACE}) place
    CROSS JOIN LATERAL (SELECT id, version, status FROM groups WHERE id = place."groupId" LIMIT 1) g
    LEFT JOIN LATERAL (
      SELECT version FROM read_marks WHERE "userId" = place."userId" AND "groupId" = place."groupId" LIMIT 1
    ) mark ON true`;
}

function ordersOfAsked(narrowed: Sql): Sql {
  return sql`
    SELECT 'order', id::text, hashtext(concat(id, xmin)), 0, false FROM orders
    WHERE "userId" = asked."userId" AND ${narrowed}`;
}

const WALLETS_AND_SHOPS = sql`
  SELECT 'wallet' AS type, currency COLLATE "default" AS id, hashtext(concat(currency, xmin)) AS stamp,
    "balanceMinor" AS figure, false AS "isUnread"
  FROM accounts WHERE "ownerId" = asked."userId"
  UNION ALL
  SELECT 'shop', id::text, hashtext(concat(id, edits.count)), 0, false
  FROM shops, LATERAL (SELECT count FROM shop_order_edits WHERE "shopId" = shops.id LIMIT 1) edits
  WHERE "ownerId" = asked."userId"`;

function inboxOfAsked(now: Date): Sql {
  return sql`
    SELECT 'inbox', 'inbox', coalesce(bit_xor(hashtext(i.id::text)), 0), count(*), false
    ${inboxOf(sql`asked."userId"`, now)}`;
}

function everything(isUnread: Sql, now: Date): Sql {
  return sql`${groupsOfAsked(sql`true`, isUnread)} UNION ALL ${ordersOfAsked(sql`true`)}
    UNION ALL ${WALLETS_AND_SHOPS} UNION ALL ${inboxOfAsked(now)}`;
}

/** Reads the things of many people at once. */
export class Things {
  constructor(
    private readonly database: Session,
    private readonly clock: Clock,
  ) {}

  all(userIds: readonly string[]): Promise<Thing[]> {
    return this.ofUsers(userIds, everything(isUnreadPast(sql`0`), this.clock.now()));
  }

  walletsAndShops(userIds: readonly string[]): Promise<Thing[]> {
    return this.ofUsers(userIds, WALLETS_AND_SHOPS);
  }

  /** The group, if the user has a place in it, and their order from it. */
  async inGroups(questions: readonly PlaceQuestion[]): Promise<Thing[]> {
    if (questions.length === 0) return [];
    const inGroup = sql`"groupId" = asked."groupId"`;
    return this.database.rows(sql`
      SELECT asked."userId", thing.* FROM unnest(
        ${listOf(questions.map(({ userId }) => userId))}, ${listOf(questions.map(({ groupId }) => groupId))},
        ${listOf(
          questions.map(({ clearVersion }) => clearVersion),
          'int',
        )}
      ) asked ("userId", "groupId", version),
      LATERAL (${groupsOfAsked(inGroup, isUnreadPast(sql`asked.version`))} UNION ALL ${ordersOfAsked(inGroup)}) thing`);
  }

  /** Those of the users whose stamps no longer add up to the sum that is known of them. */
  async outdated(known: readonly { userId: string; stampSum: number }[]): Promise<string[]> {
    const things = everything(sql`false`, this.clock.now());
    const rows = await this.database.rows<{ userId: string }>(sql`
      SELECT "userId" FROM unnest(
        ${listOf(known.map(({ userId }) => userId))}, ${listOf(
          known.map(({ stampSum }) => stampSum),
          'bigint',
        )}
      ) asked ("userId", total) WHERE total <> (SELECT coalesce(sum(stamp), 0) FROM (${things}) thing)`);
    return rows.map(({ userId }) => userId);
  }

  /** Who sold the orders of these groups. */
  async sellerIds(groupIds: readonly string[]): Promise<string[]> {
    if (groupIds.length === 0) return [];
    const rows = await this.database.rows<{ ownerId: string }>(sql`
      SELECT (SELECT "ownerId" FROM shops WHERE id = sold."shopId") FROM unnest(${listOf(groupIds)}) asked (id),
      LATERAL (SELECT "shopId" FROM orders WHERE "groupId" = asked.id LIMIT 1) sold`);
    return rows.map(({ ownerId }) => ownerId);
  }

  private async ofUsers(userIds: readonly string[], things: Sql): Promise<Thing[]> {
    if (userIds.length === 0) return [];
    return this.database.rows(sql`
      SELECT asked."userId", thing.* FROM unnest(${listOf(userIds)}) asked ("userId"), LATERAL (${things}) thing`);
  }
}
