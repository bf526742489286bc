import { Refusal } from '../common/refusal.js';
import type { Foundation } from '../groups/foundation.js';
import { GroupEvents } from '../groups/group-enums.js';
import { typeNameOf } from '../groups/group.type.js';
import type { KindPolicies } from '../groups/policy/kind-policies.js';
import type { GroupRow, MemberRow } from '../groups/rows.js';
import { inGroup, METADATA_CHANGED, type NodeSource } from '../plugins/node-source.js';
import { isStaff, type Viewer } from '../users/viewer.js';

export function groupNodes({ groups, changes }: Foundation): NodeSource<GroupRow> {
  return {
    type: 'Group',
    table: 'groups',
    find: (viewer, id) => groups.find(viewer, id),
    objectTypeOf: ({ kind }) => typeNameOf(kind, 'Group'),
    metadata: {
      change: (viewer, { id }, write) =>
        changes.run(viewer, id, {}, async (change) => {
          if (change.policy.assertMayUpdate) change.policy.assertMayUpdate(change);
          else change.assertManages();
          if (await write(change.tx)) change.record(GroupEvents.GROUP_UPDATED, null, METADATA_CHANGED);
        }),
    },
  };
}

export function memberNodes({ groups, members, changes }: Foundation, policies: KindPolicies): NodeSource<MemberRow> {
  // Anyone can read a public group, and its admin is only the stranger who came first.
  const isPersonal = (member: MemberRow): boolean => policies.of(member).isPublic === true;
  const owns = (viewer: Viewer | null, { userId }: MemberRow): boolean => viewer?.id === userId || isStaff(viewer);

  return {
    type: 'Member',
    table: 'members',
    find: inGroup(groups, members.byId),
    objectTypeOf: ({ kind }) => typeNameOf(kind, 'Member'),
    metadata: {
      isShownTo: (viewer, member) => !isPersonal(member) || owns(viewer, member),
      change: (viewer, { id }, write) =>
        changes.runOnMember(viewer, id, {}, async (change, member) => {
          if (!isPersonal(member)) change.assertManages();
          else if (!owns(viewer, member)) throw new Refusal('ACCESS_DENIED', 'Only this member can set their metadata');
          if (!(await write(change.tx))) return;
          const visibleTo = isPersonal(member) ? 'ACTOR' : undefined;
          change.record(GroupEvents.MEMBER_UPDATED, id, { ...METADATA_CHANGED, visibleTo });
        }),
    },
  };
}
