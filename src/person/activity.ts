import { isId } from '../common/ids.js';
import { isInstantKey } from '../common/pages/instant-key.js';
import { isIntegerKey, type Ordering, type PageArgs, pageRequest } from '../common/pages/page-request.js';
import { Page } from '../common/pages/page.type.js';
import type { Foundation } from '../groups/foundation.js';
import { HAS_PLACE } from '../groups/reading/group-reader.js';
import type { GroupEventRow } from '../groups/rows.js';
import { sql, type Sql, sqlIf } from '../platform/database/sql.js';
import type { Viewer } from '../users/viewer.js';

export interface ActivityArgs extends PageArgs {
  kind?: string | null;
}

export type Activity = Omit<Page<GroupEventRow>, 'totalCount'>;

const TIME_ORDER: Ordering<GroupEventRow> = {
  name: 'activity',
  keyOf: ({ occurredAt, version, groupId }) => `${occurredAt.toISOString()} ${version} ${groupId}`,
  isKey(key) {
    const [instant = '', version = '', groupId = '', ...rest] = key.split(' ');
    return isInstantKey(instant) && isIntegerKey(version) && isId(groupId) && rest.length === 0;
  },
};

const NEWEST_FIRST = sql`ORDER BY "occurredAt" DESC, version DESC, "groupId" DESC`;

/** The first comparison is the part that the index can serve. */
function olderThan(key: string | null): Sql {
  if (key === null) return sql`true`;
  const [instant, version, groupId] = key.split(' ');
  return sql`("occurredAt", version) <= (${instant}::timestamptz, ${version}::int)
    AND ("occurredAt", version, "groupId") < (${instant}::timestamptz, ${version}::int, ${groupId}::uuid)`;
}

/**
 * The events of all the groups where the viewer has a place. A page of n events comes from at most n groups, so it
 * looks at one event of each group, and reads on in only the n whose event is newest.
 */
export async function readActivity(
  { database, groups }: Pick<Foundation, 'database' | 'groups'>,
  viewer: Viewer,
  args: ActivityArgs,
): Promise<Activity> {
  const request = pageRequest(args, TIME_ORDER);
  const isAhead = olderThan(request.afterKey);
  const events = await database.rows<GroupEventRow>(sql`
    SELECT event.* FROM (
      SELECT "groupId" AS id FROM (
        SELECT head.*, m.kind FROM members m, LATERAL (
          SELECT "groupId", "occurredAt", version FROM group_events
          WHERE "groupId" = m."groupId" AND ${isAhead} ${NEWEST_FIRST} LIMIT 1
        ) head
        WHERE m."userId" = ${viewer.id}::uuid AND ${HAS_PLACE} ${sqlIf(args.kind, sql`AND m.kind = ${args.kind}`)}
        ${NEWEST_FIRST} OFFSET 0
      ) heads
      WHERE kind = ANY(${groups.kindsReadableWhenDeleted}::text[])
        OR (SELECT status FROM groups WHERE id = heads."groupId") <> 'DELETED'
      ${NEWEST_FIRST} LIMIT ${request.take}::int
    ) latest, LATERAL (
      SELECT * FROM group_events WHERE "groupId" = latest.id AND ${isAhead} ${NEWEST_FIRST} LIMIT ${request.take}::int
    ) event ${NEWEST_FIRST} LIMIT ${request.take}::int`);
  return new Page(request, events, () => {
    throw new Error('The activity of a person is not counted');
  });
}
