import { andThen } from '../../common/and-then.js';
import { indexBy } from '../../common/collections.js';
import { isIntegerKey, type OffsetPageArgs, type Ordering, pageRequest } from '../../common/pages/page-request.js';
import { Page } from '../../common/pages/page.type.js';
import type { MemberRole, MemberStatus } from '../../generated/prisma/client.js';
import type { Database } from '../../platform/database/database.js';
import { questionLoader, type RowLoader, sharedLoader, tableLoader } from '../../platform/database/loaders.js';
import { matchesSearch, type Search } from '../../platform/database/search.js';
import { listOf, sql, type Sql, sqlIf } from '../../platform/database/sql.js';
import type { MemberRow } from '../rows.js';
import { type NameReader, readsName } from './buyer-names.js';
import { IS_LISTED, type ReadGroup } from './group-records.js';

const JOINING_ORDER: Ordering<MemberRow> = {
  name: 'members',
  keyOf: ({ position }) => String(position),
  isKey: isIntegerKey,
};

interface MemberSearch {
  readonly text: Search;
  readonly reader: NameReader;
}

export interface MemberFilter {
  /** Absent: all but those who left, were removed or transferred out. */
  readonly statuses?: readonly MemberStatus[];
  readonly role?: MemberRole;
  readonly search?: MemberSearch;
}

interface MemberQuestion extends MemberFilter {
  afterPosition: number;
  take: number;
  offset: number;
}

type Place = Pick<MemberRow, 'groupId' | 'userId'>;

/** A hidden name is never compared, so neither a page nor a count tells anything about it. */
function isFoundBy({ text, reader }: MemberSearch): Sql {
  return sql`(
    SELECT ${matchesSearch(text, sql`username`)} OR CASE WHEN ${readsName(reader, sql`u.id`, sql`members."groupId"`)}
      THEN ${matchesSearch(text, sql`name`, sql`concat_ws(' ', "firstName", "lastName")`)} ELSE false END
    FROM users u WHERE u.id = members."userId")`;
}

function matching({ statuses, role, search }: MemberFilter): Sql {
  return sql`${statuses ? sql`status::text = ANY(${statuses}::text[])` : IS_LISTED} ${sqlIf(role, sql`AND role::text = ${role}`)}
    ${search ? sql`AND ${isFoundBy(search)}` : sql``}`;
}

export class MemberReader {
  readonly byId: RowLoader<MemberRow>;

  private readonly places = sharedLoader<Place, MemberRow | null>(async (places) => {
    const members = await this.database.rows<MemberRow>(sql`
      SELECT member.* FROM unnest(
        ${listOf(places.map(({ userId }) => userId))}, ${listOf(places.map(({ groupId }) => groupId))}
      ) wanted ("userId", "groupId"), LATERAL (
        SELECT * FROM members WHERE ("userId", "groupId") = (wanted."userId", wanted."groupId") LIMIT 1
      ) member`);
    const keyOf = ({ groupId, userId }: Place): string => groupId + userId;
    const found = indexBy(members, keyOf);
    return places.map((place) => found.get(keyOf(place)) ?? null);
  });

  private readonly pages = questionLoader(
    (groupIds, { afterPosition, take, offset, ...filter }: MemberQuestion) =>
      this.database.rows<MemberRow>(sql`
        SELECT member.* FROM unnest(${listOf(groupIds)}) wanted (id), LATERAL (
          SELECT * FROM members
          WHERE "groupId" = wanted.id AND position > ${afterPosition}::int AND ${matching(filter)}
          ORDER BY position LIMIT ${take}::int OFFSET ${offset}::int
        ) member`),
    (member) => member.groupId,
  );

  private readonly counts = questionLoader(
    (groupIds, filter: MemberFilter) =>
      this.database.rows<{ groupId: string; count: number }>(sql`
        SELECT "groupId", count(*)::int FROM members
        WHERE "groupId" = ANY(${groupIds}::uuid[]) AND ${matching(filter)} GROUP BY "groupId"`),
    (row) => row.groupId,
  );

  constructor(private readonly database: Database) {
    this.byId = tableLoader(database, 'members');
  }

  /** A user's place in a group, past or present. Both ids must come from rows. */
  placeOf(groupId: string, userId: string): Promise<MemberRow | null> {
    return this.places.load({ groupId, userId });
  }

  page(group: ReadGroup, filter: MemberFilter, args: OffsetPageArgs): Page<MemberRow> | Promise<Page<MemberRow>> {
    const request = pageRequest(args, JOINING_ORDER);
    const isFiltered = Boolean(filter.statuses ?? filter.role ?? filter.search);
    const { afterKey, take, offset } = request;
    const { firstMembers } = group;
    const isAtHand = firstMembers && take <= firstMembers.take && !isFiltered && afterKey === null && offset === 0;
    const members = isAtHand
      ? firstMembers.members
      : this.pages(group.id, { ...filter, afterPosition: Number(afterKey), take, offset });
    const count = async (): Promise<number> => (await this.counts(group.id, filter))[0]?.count ?? 0;
    return andThen(members, (rows) => new Page(request, rows, count));
  }
}
