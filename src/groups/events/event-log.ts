import { isIntegerKey, type Ordering, type PageArgs, pageRequest } from '../../common/pages/page-request.js';
import { Page } from '../../common/pages/page.type.js';
import type { Database } from '../../platform/database/database.js';
import { questionLoader } from '../../platform/database/loaders.js';
import { sql } from '../../platform/database/sql.js';
import type { GroupEventRow, GroupRow } from '../rows.js';

const OLDEST_FIRST: Ordering<GroupEventRow> = {
  name: 'events',
  keyOf: ({ version }) => String(version),
  isKey: isIntegerKey,
};
const NEWEST_FIRST: Ordering<GroupEventRow> = { ...OLDEST_FIRST, name: 'newest-events' };

/** Reads the events of groups. It checks no access. */
export class EventLog {
  private readonly ranges = questionLoader(
    (groupIds, { afterVersion, count }: { afterVersion: number; count: number }) =>
      this.database.rows<GroupEventRow>(sql`
        SELECT * FROM group_events WHERE "groupId" = ANY(${groupIds}::uuid[])
        AND version > ${afterVersion}::int AND version <= ${afterVersion + count}::bigint ORDER BY "groupId", version`),
    (event) => event.groupId,
  );

  constructor(private readonly database: Database) {}

  after(groupId: string, afterVersion: number, count: number): Promise<GroupEventRow[]> {
    return this.ranges(groupId, { afterVersion, count });
  }

  async page(group: GroupRow, args: PageArgs, newestFirst: boolean = false): Promise<Page<GroupEventRow>> {
    const request = pageRequest(args, newestFirst ? NEWEST_FIRST : OLDEST_FIRST);
    const { afterKey, take } = request;
    const events = newestFirst
      ? await this.downFrom(group.id, Math.min(group.version, Number(afterKey ?? Infinity) - 1), take)
      : await this.after(group.id, Number(afterKey), take);
    return new Page(request, events, () => group.version);
  }

  /** Versions have no gaps, so the newest events are a range like any other. */
  private async downFrom(groupId: string, version: number, count: number): Promise<GroupEventRow[]> {
    return (await this.after(groupId, version - count, count)).toReversed();
  }
}
