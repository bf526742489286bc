import { isIntegerKey, type Ordering, type PageArgs, pageRequest } from '../../common/pages/page-request.js';
import { Page } from '../../common/pages/page.type.js';
import type { Database } from '../../platform/database/database.js';
import { questionLoader } from '../../platform/database/loaders.js';
import { sql } from '../../platform/database/sql.js';
import type { GroupEventRow, GroupRow } from '../rows.js';

const VERSION_ORDER: Ordering<GroupEventRow> = {
  name: 'events',
  keyOf: ({ version }) => String(version),
  isKey: isIntegerKey,
};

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

  async page(group: GroupRow, args: PageArgs): Promise<Page<GroupEventRow>> {
    const request = pageRequest(args, VERSION_ORDER);
    return new Page(request, await this.after(group.id, Number(request.afterKey), request.take), () => group.version);
  }
}
