import { orderedById, type PageArgs, type PageRequest, pageRequest } from '../common/pages/page-request.js';
import { Page } from '../common/pages/page.type.js';
import type { GroupRow } from '../groups/rows.js';
import type { Database } from '../platform/database/database.js';
import { readSearch, type Search } from '../platform/database/search.js';
import { sql, type Sql, sqlIf } from '../platform/database/sql.js';

/** A word that fills a page from so many groups is too common for its index to help. */
const NEWEST_LOOKED_AT = 400;
const TRIGRAM_BYTES = 3;

export interface GroupFilter {
  readonly kind?: string | null;
  readonly status?: GroupRow['status'] | null;
  readonly userId?: string | null;
  readonly search?: string | null;
}

function conditionOf({ kind, status }: GroupFilter, search: Search | null): Sql {
  return sql`true ${sqlIf(kind, sql`AND kind = ${kind}`)} ${sqlIf(status, sql`AND status = ${status}::"GroupStatus"`)}
    ${sqlIf(search, sql`AND position((SELECT search_key(${search})) IN search_key(name)) > 0`)}`;
}

function groupsOfUser(userId: string): Sql {
  return sql`
    SELECT m."groupId" AS id, g.kind, g.status, g.name FROM members m,
    LATERAL (SELECT * FROM groups WHERE id = m."groupId" LIMIT 1) g WHERE m."userId" = ${userId}::uuid`;
}

/** `OFFSET 0` keeps the planner from walking all groups in the order of the page instead. */
function groupsNamedLike(search: Search): Sql {
  return sql`SELECT * FROM groups WHERE trigrams_of(search_key(name)) @> trigrams_of(search_key(${search})) OFFSET 0`;
}

function before({ afterKey }: PageRequest<GroupRow>): Sql {
  return afterKey === null ? sql`true` : sql`id < ${afterKey}::uuid`;
}

/** All groups, newest first. Checks no access. */
export class GroupSearch {
  constructor(
    private readonly database: Database,
    private readonly allKinds: () => string[],
  ) {}

  async page(filter: GroupFilter, args: PageArgs): Promise<Page<GroupRow>> {
    const request = pageRequest<GroupRow>(args, orderedById('all-groups'));
    const search = readSearch(filter.search);
    const condition = conditionOf(filter, search);
    const isIndexed = search !== null && Buffer.byteLength(search) >= TRIGRAM_BYTES;
    const unnamed = filter.userId ? groupsOfUser(filter.userId) : sql`SELECT * FROM groups`;
    const all = isIndexed && !filter.userId ? groupsNamedLike(search) : unnamed;
    const read = (candidates: Sql): Promise<GroupRow[]> =>
      this.database.rows(sql`
        SELECT * FROM groups WHERE id = ANY(ARRAY(
          SELECT id FROM (${candidates}) candidate WHERE ${condition} AND ${before(request)}
          ORDER BY id DESC LIMIT ${request.take}::int
        )) ORDER BY id DESC`);

    let groups = await read(
      filter.userId ? all : this.newest(filter, request, search ? NEWEST_LOOKED_AT : request.take),
    );
    if (search && !filter.userId && groups.length < request.take) groups = await read(all);
    return new Page(request, groups, () => this.database.count(sql`FROM (${all}) candidate WHERE ${condition}`));
  }

  /** With a filter, it merges the newest of each kind and status, so that a rare one costs no more than a common one. */
  private newest({ kind, status }: GroupFilter, request: PageRequest<GroupRow>, count: number): Sql {
    const newestFirst = sql`ORDER BY id DESC LIMIT ${count}::int`;
    if (!kind && !status) return sql`SELECT * FROM groups WHERE ${before(request)} ${newestFirst}`;
    const statuses = status ? sql`ARRAY[${status}::"GroupStatus"]` : sql`enum_range(NULL::"GroupStatus")`;
    // Ranges, because with equalities the planner may walk the primary key, which has the same order.
    return sql`
      SELECT found.* FROM unnest(${kind ? [kind] : this.allKinds()}::text[]) k, unnest(${statuses}) s, LATERAL (
        SELECT * FROM groups WHERE kind = k AND status BETWEEN s AND s AND ${before(request)}
        ORDER BY status DESC, id DESC LIMIT ${count}::int
      ) found ${newestFirst}`;
  }
}
