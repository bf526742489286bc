import { type OffsetPageArgs, orderedById, pageRequest } from '../../common/pages/page-request.js';
import { Page } from '../../common/pages/page.type.js';
import type { GroupChanges } from '../../groups/changing/group-changes.js';
import { readNewGroup } from '../../groups/changing/group-details.js';
import { changesBetween } from '../../groups/events/event-details.js';
import { GroupEvents } from '../../groups/group-enums.js';
import type { CreateGroupInput } from '../../groups/group.type.js';
import type { GroupRow } from '../../groups/rows.js';
import type { Database } from '../../platform/database/database.js';
import { newestFirst } from '../../platform/database/id-pages.js';
import { assertRole, isStaff, type Viewer } from '../../users/viewer.js';
import { handOver } from './class-owners.js';
import { assertMayUpdateClass } from './class.policy.js';
import { CLASS } from './class.type.js';

export class ClassService {
  constructor(
    private readonly database: Database,
    private readonly changes: GroupChanges,
  ) {}

  create(viewer: Viewer, input: CreateGroupInput): Promise<GroupRow> {
    assertRole(viewer, 'TEACHER', 'SCHOOL_ADMIN');
    return this.changes.create(viewer, CLASS, { ...readNewGroup(input), schoolId: viewer.schoolId });
  }

  setActive(viewer: Viewer, groupId: string, isActive: boolean): Promise<GroupRow> {
    return this.changes.run(viewer, groupId, { kind: CLASS }, (change) => {
      assertMayUpdateClass(change);
      const status = isActive ? 'OPEN' : 'INACTIVE';
      if (change.group.status === status) return change.group;
      change.group.status = status;
      change.record(GroupEvents.GROUP_UPDATED, null, {
        changes: changesBetween({ isActive: !isActive }, { isActive }),
      });
      return change.group;
    });
  }

  handOver(viewer: Viewer, groupId: string, userId: string): Promise<GroupRow> {
    return this.changes.run(viewer, groupId, { kind: CLASS }, async (change) => {
      await handOver(change, userId);
      return change.group;
    });
  }

  async pageOfSchool(viewer: Viewer, args: OffsetPageArgs): Promise<Page<GroupRow>> {
    if (!isStaff(viewer)) assertRole(viewer, 'SCHOOL_ADMIN');
    const request = pageRequest<GroupRow>(args, orderedById('classes'));
    const schoolId = isStaff(viewer) ? undefined : viewer.schoolId;
    const where = { kind: CLASS, schoolId, deletedAt: null };
    const { group } = this.database.prisma;
    return new Page(request, await group.findMany(newestFirst(request, where)), () => group.count({ where }));
  }
}
