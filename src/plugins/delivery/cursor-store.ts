import pg from 'pg';
import { newId } from '../../common/ids.js';
import type { WebhookCursor } from '../../generated/prisma/client.js';
import type { Database } from '../../platform/database/database.js';
import { listOf, sql, type Sql, tableName } from '../../platform/database/sql.js';
import type { GroupEvent } from '../plugin.js';

/** Every table of cursors has the columns of the webhooks' one. */
export type Cursor = WebhookCursor;

/** Where a turn at a group left off. */
export interface Progress extends Pick<Cursor, 'doneVersion' | 'attempts' | 'failingSince'> {
  /** When to go on, if events remain. */
  readonly resumeAt: Date;
}

const SCAN_AT_ONCE = 20_000;
const BEFORE_ALL_IDS = '00000000-0000-0000-0000-000000000000';

export function cursorTableOf(pluginName: string): string {
  return `cursors:${pluginName}`;
}

/** Makes a plugin's cursors, each at its group's newest event. Its checksum is stored, so this text must not change. */
export function createCursorsSql(pluginName: string): string {
  const table = pg.escapeIdentifier(cursorTableOf(pluginName));
  return `CREATE TABLE ${table} (LIKE webhook_cursors INCLUDING ALL);
INSERT INTO ${table} ("groupId", "newestVersion", "doneVersion") SELECT id, version, version FROM groups;`;
}

/**
 * A cursor for each group, beside the event table, so that a change to a group writes nothing more. A group's versions
 * commit in order, under its lock, so a cursor cannot pass an event whose transaction is still open.
 */
export class CursorStore {
  private readonly table: Sql;

  constructor(
    private readonly database: Database,
    table: string,
  ) {
    this.table = tableName(table);
  }

  /** Makes these groups due if they have new events. */
  async notice(groupIds: readonly string[], now: Date): Promise<void> {
    await this.database.rows(
      this.catchUp(sql`(SELECT id, version FROM groups WHERE id = ANY(${listOf(groupIds)}))`, now),
    );
  }

  /** The same for every group, a page at a time. */
  async noticeAll(now: Date, shouldStop: () => boolean = () => false): Promise<void> {
    for (let afterId: string | undefined = BEFORE_ALL_IDS; afterId && !shouldStop();) {
      const lastOfPage: { id: string }[] = await this.database.rows(sql`
        WITH page AS (SELECT id, version FROM groups WHERE id > ${afterId}::uuid ORDER BY id LIMIT ${SCAN_AT_ONCE}),
          noticed AS (${this.catchUp(sql`page`, now)})
        SELECT id FROM page ORDER BY id OFFSET ${SCAN_AT_ONCE - 1}`);
      afterId = lastOfPage[0]?.id;
    }
  }

  /** Takes due groups, other than those `inHand`, until `until`. If this server dies, another takes them then. */
  claim(count: number, inHand: readonly Cursor[], now: Date, until: Date): Promise<Cursor[]> {
    return this.database.rows(sql`
      UPDATE ${this.table} SET "dueAt" = ${until}, "claimId" = ${newId()}::uuid WHERE "groupId" = ANY(ARRAY(
        SELECT "groupId" FROM ${this.table}
        WHERE "dueAt" <= ${now} AND "groupId" <> ALL(${inHand.map(({ groupId }) => groupId)}::uuid[])
        ORDER BY attempts > 0, "dueAt" LIMIT ${count} FOR NO KEY UPDATE SKIP LOCKED))
      RETURNING *`);
  }

  async renew(cursors: readonly Cursor[], until: Date): Promise<void> {
    await this.database.rows(sql`
      UPDATE ${this.table} SET "dueAt" = ${until} WHERE "groupId" = ANY(ARRAY(
        SELECT "groupId" FROM ${this.table} WHERE "groupId" = ANY(${cursors.map(({ groupId }) => groupId)}::uuid[])
        AND "claimId" = ANY(${cursors.map(({ claimId }) => claimId)}::uuid[]) ORDER BY "groupId" FOR NO KEY UPDATE))`);
  }

  eventsAfter({ groupId, doneVersion, newestVersion }: Cursor, count: number): Promise<GroupEvent[]> {
    return this.database.rows(sql`
      SELECT id, type, "groupId", version, "actorId", "subjectId", "occurredAt" FROM group_events
      WHERE "groupId" = ${groupId}::uuid AND version > ${doneVersion} AND version <= ${newestVersion}
      ORDER BY version LIMIT ${count}`);
  }

  async release(
    { groupId, claimId }: Cursor,
    { doneVersion, attempts, failingSince, resumeAt }: Progress,
  ): Promise<void> {
    await this.database.rows(sql`
      UPDATE ${this.table} SET "claimId" = NULL, "doneVersion" = ${doneVersion}, attempts = ${attempts},
        "failingSince" = ${failingSince}, "dueAt" = CASE WHEN "newestVersion" > ${doneVersion} THEN ${resumeAt}::timestamptz END
      WHERE "groupId" = ${groupId}::uuid AND "claimId" = ${claimId}::uuid`);
  }

  /** Counts every waiting event as done, and returns how many there were. */
  async skipAll(now: Date): Promise<number> {
    await this.noticeAll(now);
    const waiting = await this.countWaiting();
    await this.database.rows(sql`
      UPDATE ${this.table} SET "doneVersion" = "newestVersion", "dueAt" = NULL, "claimId" = NULL, attempts = 0,
        "failingSince" = NULL WHERE "dueAt" IS NOT NULL`);
    return waiting;
  }

  async countWaiting(): Promise<number> {
    const [row] = await this.database.rows<{ count: number | null }>(sql`
      SELECT sum("newestVersion" - "doneVersion")::float8 AS count FROM ${this.table} WHERE "dueAt" IS NOT NULL`);
    return row?.count ?? 0;
  }

  /** In the order of ids, so that two servers cannot wait for each other. */
  private catchUp(groups: Sql, now: Date): Sql {
    return sql`
      INSERT INTO ${this.table} AS stored ("groupId", "newestVersion", "dueAt")
      SELECT g.id, g.version, ${now} FROM ${groups} g
      WHERE g.version > coalesce((SELECT "newestVersion" FROM ${this.table} WHERE "groupId" = g.id), 0) ORDER BY g.id
      ON CONFLICT ("groupId") DO UPDATE
      SET "newestVersion" = excluded."newestVersion", "dueAt" = coalesce(stored."dueAt", excluded."dueAt")
      WHERE stored."newestVersion" < excluded."newestVersion"`;
  }
}
