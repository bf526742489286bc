import { newId } from '../../common/ids.js';
import type { WebhookCursor, WebhookFailure } from '../../generated/prisma/client.js';
import type { Database } from '../../platform/database/database.js';
import { sql, type Sql } from '../../platform/database/sql.js';
import type { GroupEventRow } from '../rows.js';

export type { WebhookCursor };
export type FailedEvent = GroupEventRow & WebhookFailure;

/** Where a turn at a group left off. */
export interface Progress extends Pick<WebhookCursor, 'doneVersion' | 'attempts' | 'failingSince'> {
  /** When to go on, if events remain. */
  readonly resumeAt: Date;
  /** Set when the event at `doneVersion` was given up. */
  readonly gaveUp?: Pick<WebhookFailure, 'attempts' | 'reason'>;
}

const SCAN_AT_ONCE = 20_000;
const BEFORE_ALL_IDS = '00000000-0000-0000-0000-000000000000';

/**
 * A cursor for each group, beside the event table, so that a change to a group writes nothing more. A group's versions
 * commit in order, under its lock, so a cursor cannot pass an event whose transaction is still open.
 */
export class WebhookStore {
  constructor(private readonly database: Database) {}

  /** Makes these groups due if they have new events. */
  async notice(groupIds: readonly string[], now: Date): Promise<void> {
    await this.database.prisma.$executeRaw(
      this.catchUp(sql`(SELECT id, version FROM groups WHERE id = ANY(${groupIds}::uuid[]))`, now),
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

  /** Takes due groups until `until`. If this server dies, another takes them then. */
  claim(count: number, now: Date, until: Date): Promise<WebhookCursor[]> {
    return this.database.rows(sql`
      UPDATE webhook_cursors SET "dueAt" = ${until}, "claimId" = ${newId()}::uuid WHERE "groupId" = ANY(ARRAY(
        SELECT "groupId" FROM webhook_cursors WHERE "dueAt" <= ${now}
        ORDER BY attempts > 0, "dueAt" LIMIT ${count} FOR NO KEY UPDATE SKIP LOCKED))
      RETURNING *`);
  }

  eventsAfter({ groupId, doneVersion, newestVersion }: WebhookCursor, count: number): Promise<GroupEventRow[]> {
    return this.database.rows(sql`
      SELECT * FROM group_events WHERE "groupId" = ${groupId}::uuid
      AND version > ${doneVersion} AND version <= ${newestVersion} ORDER BY version LIMIT ${count}`);
  }

  async release({ groupId, claimId }: WebhookCursor, progress: Progress): Promise<void> {
    const { doneVersion, attempts, failingSince, resumeAt, gaveUp } = progress;
    await this.database.prisma.$executeRaw(sql`
      WITH released AS (
        UPDATE webhook_cursors SET "claimId" = NULL, "doneVersion" = ${doneVersion}, attempts = ${attempts},
          "failingSince" = ${failingSince}, "dueAt" = CASE WHEN "newestVersion" > ${doneVersion} THEN ${resumeAt}::timestamptz END
        WHERE "groupId" = ${groupId}::uuid AND "claimId" = ${claimId}::uuid RETURNING "groupId", "doneVersion")
      INSERT INTO webhook_failures ("groupId", version, attempts, reason, "gaveUpAt")
      SELECT "groupId", "doneVersion", ${gaveUp?.attempts ?? 0}, ${gaveUp?.reason ?? ''}, ${resumeAt}
      FROM released WHERE ${gaveUp !== undefined}`);
  }

  /** Counts every waiting event as done, and returns how many there were. */
  async skipAll(now: Date): Promise<number> {
    await this.noticeAll(now);
    const waiting = await this.countWaiting();
    await this.database.prisma.$executeRaw(sql`
      UPDATE webhook_cursors SET "doneVersion" = "newestVersion", "dueAt" = NULL, "claimId" = NULL, attempts = 0,
        "failingSince" = NULL WHERE "dueAt" IS NOT NULL`);
    return waiting;
  }

  async countWaiting(): Promise<number> {
    const [row] = await this.database.rows<{ count: number | null }>(sql`
      SELECT sum("newestVersion" - "doneVersion")::float8 AS count FROM webhook_cursors WHERE "dueAt" IS NOT NULL`);
    return row?.count ?? 0;
  }

  countFailed(): Promise<number> {
    return this.database.count(sql`FROM webhook_failures`);
  }

  failed(): Promise<FailedEvent[]> {
    return this.database.rows(sql`
      SELECT * FROM webhook_failures JOIN group_events USING ("groupId", version) ORDER BY "groupId", version`);
  }

  async forgetFailure({ groupId, version }: FailedEvent): Promise<void> {
    await this.database.prisma.webhookFailure.deleteMany({ where: { groupId, version } });
  }

  /** In the order of ids, so that two servers cannot wait for each other. */
  private catchUp(groups: Sql, now: Date): Sql {
    return sql`
      INSERT INTO webhook_cursors AS stored ("groupId", "newestVersion", "dueAt")
      SELECT g.id, g.version, ${now} FROM ${groups} g LEFT JOIN webhook_cursors known ON known."groupId" = g.id
      WHERE g.version > coalesce(known."newestVersion", 0) ORDER BY g.id
      ON CONFLICT ("groupId") DO UPDATE
      SET "newestVersion" = excluded."newestVersion", "dueAt" = coalesce(stored."dueAt", excluded."dueAt")
      WHERE stored."newestVersion" < excluded."newestVersion"`;
  }
}
