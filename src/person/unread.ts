import { indexBy } from '../common/collections.js';
import { invalidInput } from '../common/refusal.js';
import { ORDER_EVENT_PREFIX } from '../groups/changing/group-store.js';
import type { Foundation } from '../groups/foundation.js';
import { HAS_PLACE } from '../groups/reading/group-reader.js';
import type { GroupRow } from '../groups/rows.js';
import { sharedLoader } from '../platform/database/loaders.js';
import { sql, type Sql } from '../platform/database/sql.js';
import type { Viewer } from '../users/viewer.js';

const MAX_UNREAD_COUNT = 100;

interface Place {
  readonly userId: string;
  readonly groupId: string;
}

/**
 * Selects the events after a version that are news to the user, for a `place` that has "userId" and "groupId". The
 * orders of a group share their shop and their readers, and a user has at most one, so they are looked up only once.
 */
function newsAfter(version: Sql): Sql {
  return sql`
    SELECT e.version FROM group_events e
    WHERE e."groupId" = place."groupId" AND e.version > ${version} AND e."actorId" IS DISTINCT FROM place."userId" AND (
      NOT starts_with(e.type, ${ORDER_EVENT_PREFIX})
      OR e."subjectId" = (SELECT id FROM orders WHERE "groupId" = place."groupId" AND "userId" = place."userId")
      OR (
        SELECT "isSharedWithGroup" OR (SELECT "ownerId" FROM shops WHERE id = "shopId") = place."userId"
        FROM orders WHERE "groupId" = place."groupId" LIMIT 1
      ) IS NOT FALSE
    ) ORDER BY e.version`;
}

/** Not EXISTS, which the planner may turn into a join over all events. */
export function hasNewsAfter(version: Sql): Sql {
  return sql`(${newsAfter(version)} LIMIT 1) IS NOT NULL`;
}

/** How far people have read their groups, and what has happened since. */
export class Unread {
  private readonly counts = sharedLoader<Place, number>(async (places) => {
    const rows = await this.foundation.database.rows<{ number: number; count: number }>(sql`
      SELECT number::int, (SELECT count(*)::int FROM (${newsAfter(sql`mark.version`)} LIMIT ${MAX_UNREAD_COUNT}::int) news)
      FROM unnest(
        ${places.map(({ userId }) => userId)}::uuid[], ${places.map(({ groupId }) => groupId)}::uuid[]
      ) WITH ORDINALITY place ("userId", "groupId", number), LATERAL (
        SELECT r.version FROM members m JOIN read_marks r USING ("userId", "groupId")
        WHERE m."userId" = place."userId" AND m."groupId" = place."groupId" AND ${HAS_PLACE} LIMIT 1
      ) mark`);
    const counts = indexBy(rows, ({ number }) => number);
    return places.map((_place, index) => counts.get(index + 1)?.count ?? 0);
  });

  constructor(private readonly foundation: Pick<Foundation, 'database' | 'groups'>) {}

  countIn(group: GroupRow, viewer: Viewer): Promise<number> {
    return this.counts.load({ userId: viewer.id, groupId: group.id });
  }

  countGroups(viewer: Viewer): Promise<number> {
    return this.foundation.database.count(sql`
      FROM groups WHERE status <> 'DELETED' AND id = ANY(ARRAY(
        SELECT "groupId" FROM read_marks place WHERE "userId" = ${viewer.id}::uuid AND ${hasNewsAfter(sql`place.version`)}
        INTERSECT SELECT "groupId" FROM members m WHERE "userId" = ${viewer.id}::uuid AND ${HAS_PLACE}
      ))`);
  }

  /** Someone who reads a group without a place in it has nothing unread there, so nothing changes for them. */
  async markRead(viewer: Viewer, groupId: string, upTo: number | null): Promise<GroupRow> {
    const { database, groups } = this.foundation;
    const group = await groups.find(viewer, groupId);
    const version = upTo ?? group.version;
    if (version < 0 || version > group.version) {
      throw invalidInput('version', `version must be from 0 to the version of the group, which is ${group.version}`);
    }
    await database.transaction(async (tx) => {
      const moved = await tx.rows(sql`
        INSERT INTO read_marks SELECT "userId", "groupId", ${version}::int FROM members m
        WHERE "userId" = ${viewer.id}::uuid AND "groupId" = ${group.id}::uuid AND ${HAS_PLACE}
        ON CONFLICT ("userId", "groupId") DO UPDATE SET version = excluded.version
        WHERE read_marks.version < excluded.version RETURNING version`);
      if (moved.length > 0) tx.touches.add(`place:${viewer.id}`);
    });
    return group;
  }
}
