import { type OffsetPageArgs, orderedById, pageRequest } from '../../common/pages/page-request.js';
import { Page } from '../../common/pages/page.type.js';
import { Refusal } from '../../common/refusal.js';
import type { GroupStatus } from '../../generated/prisma/client.js';
import type { Database } from '../../platform/database/database.js';
import { RowLoader } from '../../platform/database/loaders.js';
import { sql, sqlIf } from '../../platform/database/sql.js';
import { isSystemAdmin, type Viewer } from '../../users/viewer.js';
import { Access, groupNotFound } from '../access.js';
import { normalizeCode } from '../joining/codes.js';
import type { Guesses } from '../joining/guesses.js';
import type { KindPolicies } from '../policy/kind-policies.js';
import type { GroupRow } from '../rows.js';
import type { MemberReader } from './member-reader.js';
import { RecentGroups } from './recent-groups.js';

export interface GroupFilter {
  kind?: string | null;
  status?: GroupStatus | null;
}

export function codeNotFound(typed: string): Refusal {
  return new Refusal('GROUP_NOT_FOUND', `Group not found with code: ${normalizeCode(typed) ?? '(not a code)'}`);
}

export class GroupReader {
  /** Checks no access. */
  readonly byId: RowLoader<GroupRow>;

  constructor(
    private readonly database: Database,
    private readonly policies: KindPolicies,
    private readonly members: MemberReader,
    private readonly guesses: Guesses,
  ) {
    const recent = new RecentGroups(database);
    this.byId = new RowLoader(
      (ids) => recent.read(ids),
      ({ id }) => id,
    );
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

  /** The group, or the refusal that the viewer gets for it. Public groups pass without a viewer. */
  async find(viewer: Viewer | null, groupId: string): Promise<GroupRow> {
    const group = await this.byId.find(groupId);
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

  /** Checks no access, and counts no guess. */
  async withCode(typed: string): Promise<GroupRow | null> {
    const code = normalizeCode(typed);
    const group = code === null ? null : await this.database.prisma.group.findUnique({ where: { code } });
    return group?.status === 'DELETED' && !this.policies.of(group).staysReadableWhenDeleted ? null : group;
  }

  findByCode(viewer: Viewer, typed: string): Promise<GroupRow> {
    return this.guesses.attempt(viewer, async () => {
      const group = await this.withCode(typed);
      if (!group || !(await this.access(viewer, group)).reads) throw codeNotFound(typed);
      return group;
    });
  }

  async pageOfMember(viewer: Viewer, { kind, status }: GroupFilter, args: OffsetPageArgs): Promise<Page<GroupRow>> {
    const request = pageRequest<GroupRow>(args, orderedById('groups'));
    const listed =
      status === 'DELETED'
        ? sql`g.status = 'DELETED' AND m.status IN ('ACTIVE', 'REFUNDED', 'TRANSFERRED_OUT')
            AND (m.role = 'ADMIN' OR g.kind = ANY(${this.policies.kindsReadableWhenDeleted()}::text[])
              OR ${isSystemAdmin(viewer)}::boolean)`
        : sql`g.status <> 'DELETED' AND m.status IN ('ACTIVE', 'REFUNDED') ${sqlIf(status, sql`AND g.status::text = ${status}`)}`;
    const from = sql`FROM members m JOIN groups g ON g.id = m."groupId"
      WHERE m."userId" = ${viewer.id}::uuid AND ${listed} ${sqlIf(kind, sql`AND m.kind = ${kind}`)}`;

    const groups = await this.database.rows<GroupRow>(sql`
      SELECT g.* ${from} ${sqlIf(request.afterKey, sql`AND m."groupId" < ${request.afterKey}::uuid`)}
      ORDER BY m."groupId" DESC LIMIT ${request.take}::int OFFSET ${request.offset}::int`);
    return new Page(request, groups, () => this.database.count(from));
  }
}
