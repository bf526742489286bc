import type DataLoader from 'dataloader';
import { indexBy } from '../../common/collections.js';
import { isId } from '../../common/ids.js';
import { isInstantKey } from '../../common/pages/instant-key.js';
import { type OffsetPageArgs, orderedById, type Ordering, pageRequest } from '../../common/pages/page-request.js';
import { Page } from '../../common/pages/page.type.js';
import { Refusal } from '../../common/refusal.js';
import type { GroupStatus } from '../../generated/prisma/client.js';
import type { Database } from '../../platform/database/database.js';
import { type RowLoader, sharedLoader, tableLoader } from '../../platform/database/loaders.js';
import { matchesSearch, readSearch } from '../../platform/database/search.js';
import { listOf, sql, type Sql, sqlIf } from '../../platform/database/sql.js';
import { isStaff, type Viewer, withoutSupportRole } from '../../users/viewer.js';
import { Access, groupNotFound } from '../access.js';
import { normalizeCode } from '../joining/codes.js';
import type { Guesses } from '../joining/guesses.js';
import type { KindPolicies } from '../policy/kind-policies.js';
import type { GroupRow } from '../rows.js';
import type { MemberReader } from './member-reader.js';
import { WholeGroups } from './whole-groups.js';

export interface GroupFilter {
  kind?: string | null;
  status?: GroupStatus | null;
  search?: string | null;
  order?: keyof typeof GROUP_ORDERS;
}

/** Over the member `m` and the group `g`. */
interface GroupOrder extends Ordering<GroupRow> {
  readonly sorting: Sql;
  after(key: string): Sql;
}

const NEWEST: GroupOrder = {
  ...orderedById('groups'),
  sorting: sql`m."groupId" DESC`,
  after: (id) => sql`m."groupId" < ${id}::uuid`,
};

// This sorts all of one user's groups. An index on "updatedAt" would cost every purchase its update in place.
const RECENTLY_ACTIVE: GroupOrder = {
  name: 'active-groups',
  keyOf: ({ updatedAt, id }) => `${updatedAt.toISOString()} ${id}`,
  isKey(key) {
    const [instant = '', id = '', ...rest] = key.split(' ');
    return isInstantKey(instant) && isId(id) && rest.length === 0;
  },
  sorting: sql`g."updatedAt" DESC, g.id DESC`,
  after(key) {
    const [instant, id] = key.split(' ');
    return sql`(g."updatedAt", g.id) < (${instant}::timestamptz, ${id}::uuid)`;
  },
};

const GROUP_ORDERS = { NEWEST, RECENTLY_ACTIVE };

/** Whether the member `m` has a place: they are active, or were until the group refunded them. */
export const HAS_PLACE = sql`m.status IN ('ACTIVE', 'REFUNDED')`;

export function codeNotFound(typed: string): Refusal {
  return new Refusal('GROUP_NOT_FOUND', `Group not found with code: ${normalizeCode(typed) ?? '(not a code)'}`);
}

export class GroupReader {
  /** Checks no access. */
  readonly byId: RowLoader<GroupRow>;
  readonly whole: WholeGroups;
  private readonly byCode: DataLoader<string, GroupRow | null>;

  constructor(
    private readonly database: Database,
    private readonly policies: KindPolicies,
    private readonly members: MemberReader,
    private readonly guesses: Guesses,
  ) {
    this.byId = tableLoader(database, 'groups');
    this.byCode = sharedLoader(async (codes) => {
      const groups = await database.rows<GroupRow>(
        sql`SELECT * FROM groups WHERE code = ANY(${listOf(codes, 'text')})`,
      );
      const found = indexBy(groups, ({ code }) => code);
      return codes.map((code) => found.get(code) ?? null);
    }, database.scheduleBatch);
    this.whole = new WholeGroups(database, policies);
  }

  async access(viewer: Viewer, group: GroupRow): Promise<Access> {
    return new Access(this.policies.of(group), group, viewer, await this.members.placeOf(group.id, viewer.id));
  }

  /** The viewer's access to a group by its id, whatever that access is. */
  async accessById(viewer: Viewer, groupId: string): Promise<Access> {
    const group = await this.byId.find(groupId);
    if (!group) throw groupNotFound(groupId);
    return this.access(viewer, group);
  }

  /** The group, or the refusal that the viewer gets for it. Public groups pass without a viewer. With `membersWanted` it is read whole. */
  async find(viewer: Viewer | null, groupId: string, membersWanted?: number): Promise<GroupRow> {
    const group = await (membersWanted === undefined
      ? this.byId.find(groupId)
      : this.whole.find(groupId, membersWanted));
    if (!group) throw groupNotFound(groupId);
    const { isPublic, staysReadableWhenDeleted } = this.policies.of(group);
    if (isPublic && staysReadableWhenDeleted) return group;
    if (!viewer) throw groupNotFound(groupId);
    (await this.access(viewer, group)).assertReads();
    return group;
  }

  /** The group, or null if the viewer may not read it. */
  async findIfReadable(viewer: Viewer, groupId: string): Promise<GroupRow | null> {
    const { reads, group } = await this.accessById(viewer, groupId);
    return reads ? group : null;
  }

  /** The code of a group that the viewer holds, if it is for them. The support role gives nobody a way in. */
  codeFor(viewer: Viewer | null, group: GroupRow): string | null | Promise<string | null> {
    const { isPublic, code } = this.policies.of(group);
    if (group.code === null || isPublic) return group.code;
    const asUser = viewer && withoutSupportRole(viewer);
    if (code.isOnFromStart && asUser === viewer) return group.code;
    if (!asUser) return null;
    return this.access(asUser, group).then(({ reads, manages }) =>
      (code.isOnFromStart ? reads : manages) ? group.code : null,
    );
  }

  /** The kinds whose deleted groups stay open to all their members. */
  get kindsReadableWhenDeleted(): string[] {
    return this.policies.kindsReadableWhenDeleted();
  }

  /** Checks no access, and counts no guess. */
  async withCode(typed: string): Promise<GroupRow | null> {
    const code = normalizeCode(typed);
    const group = code === null ? null : await this.byCode.load(code);
    return group?.status === 'DELETED' && !this.policies.of(group).staysReadableWhenDeleted ? null : group;
  }

  findByCode(viewer: Viewer, typed: string): Promise<GroupRow> {
    return this.guesses.attempt(viewer, async () => {
      const group = await this.withCode(typed);
      if (!group || !(await this.access(viewer, group)).reads) throw codeNotFound(typed);
      return group;
    });
  }

  async pageOfMember(viewer: Viewer, filter: GroupFilter, args: OffsetPageArgs): Promise<Page<GroupRow>> {
    const { kind, status } = filter;
    const order = GROUP_ORDERS[filter.order ?? 'NEWEST'];
    const request = pageRequest(args, order);
    const listed =
      status === 'DELETED'
        ? sql`g.status = 'DELETED' AND m.status IN ('ACTIVE', 'REFUNDED', 'TRANSFERRED_OUT')
            AND (m.role = 'ADMIN' OR g.kind = ANY(${this.kindsReadableWhenDeleted}::text[])
              OR ${isStaff(viewer)}::boolean)`
        : sql`g.status <> 'DELETED' AND ${HAS_PLACE} ${sqlIf(status, sql`AND g.status::text = ${status}`)}`;
    const from = sql`FROM members m, LATERAL (SELECT * FROM groups WHERE id = m."groupId" LIMIT 1) g
      WHERE m."userId" = ${viewer.id}::uuid AND ${listed} ${sqlIf(kind, sql`AND m.kind = ${kind}`)}
        AND ${matchesSearch(readSearch(filter.search), sql`g.name`)}`;

    const groups = await this.database.rows<GroupRow>(sql`
      SELECT g.* ${from} AND ${request.afterKey === null ? sql`true` : order.after(request.afterKey)}
      ORDER BY ${order.sorting} LIMIT ${request.take}::int OFFSET ${request.offset}::int`);
    return new Page(request, groups, () => this.database.count(from));
  }
}
