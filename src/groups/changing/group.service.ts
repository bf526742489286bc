import { optionalText } from '../../common/input.js';
import type { Viewer } from '../../users/viewer.js';
import { changesBetween } from '../events/event-details.js';
import { GroupEvents } from '../group-enums.js';
import type { UpdateGroupInput } from '../group.type.js';
import type { GroupRow } from '../rows.js';
import type { GroupChanges } from './group-changes.js';
import { readChangedDetails, readGroupName } from './group-details.js';

/** The changes that every kind has. */
export class GroupService {
  constructor(private readonly changes: GroupChanges) {}

  update(viewer: Viewer, input: UpdateGroupInput): Promise<GroupRow> {
    return this.changes.run(viewer, input.groupId, { evenIfDeleted: true }, async (change) => {
      const { policy, group } = change;
      if (policy.assertMayUpdate) policy.assertMayUpdate(change);
      else change.assertManages('Only admins can update group settings');

      const details = readChangedDetails(input);
      await policy.beforeUpdate?.(change, details);
      change.assertNotDeleted();
      if (details.name !== undefined) readGroupName(details.name);
      const changes = changesBetween(group, details);
      Object.assign(group, details);
      change.record(GroupEvents.GROUP_UPDATED, null, { changes });
      return group;
    });
  }

  delete(viewer: Viewer, groupId: string, reason?: string | null): Promise<GroupRow> {
    return this.changes.run(viewer, groupId, { evenIfDeleted: true }, async (change) => {
      const { policy, group, draft } = change;
      if (policy.assertMayDelete) policy.assertMayDelete(change);
      else change.assertManages('Only admins can delete the group');

      const deletionReason = optionalText(reason, 'reason');
      if (group.status === 'DELETED') return group;
      await policy.beforeDelete?.(change);
      draft.markDeleted(viewer.id, deletionReason);
      return group;
    });
  }
}
