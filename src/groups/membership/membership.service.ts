import { indexBy } from '../../common/collections.js';
import { isId } from '../../common/ids.js';
import { optionalEmail, requiredText } from '../../common/input.js';
import { invalidInput, Refusal } from '../../common/refusal.js';
import { insertRows, selectByIds } from '../../platform/database/sql.js';
import { assertNotErased } from '../../users/standing.js';
import type { UserRow } from '../../users/user.service.js';
import type { Viewer } from '../../users/viewer.js';
import { placesOf } from '../changing/group-change.js';
import type { GroupChanges, Needs } from '../changing/group-changes.js';
import { readMaxMembers } from '../changing/group-details.js';
import { assertWithinMemberLimit } from '../changing/group-draft.js';
import { changesBetween } from '../events/event-details.js';
import { GroupEvents } from '../group-enums.js';
import type { GroupRow, MemberRow } from '../rows.js';
import { admit, admitGuest, alreadyMember, assertTakesMembers, isListed, listedMember } from './admission.js';
import { thoseWhoNeedInvitations } from './consent.js';
import { mergeGuest, renameGuest } from './guest-corrections.js';
import { leave } from './leaving.js';
import type { AddGuestInput, NewMemberInput, UpdateMemberInput } from './membership.type.js';
import { changeStanding } from './standing.js';

const AS_MEMBER: Needs = { feature: 'managing members' };
const AS_MANAGER: Needs = { ...AS_MEMBER, toManage: true };
const FOR_GUESTS: Needs = { feature: 'guests', toManage: true };

/** Who is in a group, as its admins and its members decide. */
export class MembershipService {
  constructor(private readonly changes: GroupChanges) {}

  addMembers(viewer: Viewer, groupId: string, newcomers: NewMemberInput[]): Promise<GroupRow> {
    return this.changes.run(viewer, groupId, AS_MANAGER, async (change) => {
      const userIds = newcomers.map(({ userId }) => userId);
      if (userIds.length === 0) throw invalidInput('members', 'members must name at least one user');
      assertWithinMemberLimit(userIds.length);
      if (new Set(userIds).size < userIds.length) throw invalidInput('members', 'members names a user twice');
      await assertTakesMembers(change);

      const users = indexBy(await change.tx.rows<UserRow>(selectByIds('users', userIds.filter(isId))), ({ id }) => id);
      const places = indexBy(await placesOf(change.tx, groupId, userIds), ({ userId }) => userId);
      for (const userId of userIds) {
        const place = places.get(userId);
        if (place && isListed(place)) throw alreadyMember(userId);
        assertNotErased(users.get(userId), 'userId');
        // A guest belongs to one group. To any other, they do not exist.
        if (!place && !users.get(userId)?.externalId)
          throw new Refusal('NOT_FOUND', 'User not found', { field: 'userId' });
      }
      const others = userIds.filter((userId) => userId !== viewer.id);
      const [userId] = await thoseWhoNeedInvitations(change.tx, change.group, others);
      if (userId) throw new Refusal('ACCESS_DENIED', 'This user joins groups only by invitation', { userId });
      for (const newcomer of newcomers) admit(change, places.get(newcomer.userId), newcomer);
      return change.group;
    });
  }

  addGuest(viewer: Viewer, input: AddGuestInput): Promise<MemberRow> {
    return this.changes.run(viewer, input.groupId, FOR_GUESTS, async (change) => {
      const name = requiredText(input.name, 'name');
      const email = optionalEmail(input.email, 'email');
      await assertTakesMembers(change);
      const where = {
        groupId: change.group.id,
        suppliedEmail: email,
        status: { in: ['ACTIVE' as const, 'INACTIVE' as const] },
      };
      const namesake = email && (await change.tx.prisma.member.findFirst({ where }));
      if (namesake) throw alreadyMember(namesake.userId);

      const { user, member } = admitGuest(change, { name, email });
      await change.save(insertRows('users', [user]));
      return member;
    });
  }

  renameGuest(viewer: Viewer, memberId: string, name: string): Promise<MemberRow> {
    return this.changes.runOnMember(viewer, memberId, FOR_GUESTS, (change, guest) => renameGuest(change, guest, name));
  }

  mergeGuest(viewer: Viewer, guestMemberId: string, intoMemberId: string): Promise<MemberRow> {
    return this.changes.runOnMember(viewer, guestMemberId, FOR_GUESTS, (change, guest) =>
      mergeGuest(change, guest, intoMemberId),
    );
  }

  updateMember(viewer: Viewer, input: UpdateMemberInput): Promise<MemberRow> {
    return this.changes.run(viewer, input.groupId, AS_MANAGER, async (change) => {
      if (!input.role && !input.status) throw invalidInput('input', 'Give a role or a status');
      const member = await listedMember(change, input.userId);
      const status = input.status ?? member.status;
      // Like removal, deactivation ends the role, so that nobody comes back as an admin by oversight.
      const keptRole = member.status === 'ACTIVE' && status === 'INACTIVE' ? 'MEMBER' : member.role;
      const next = { role: input.role ?? keptRole, status };
      if (next.role !== member.role || next.status !== member.status) {
        await changeStanding(change, member, next, GroupEvents.MEMBER_UPDATED);
      }
      return member;
    });
  }

  async leave(viewer: Viewer, groupId: string): Promise<void> {
    await this.changes.run(viewer, groupId, AS_MEMBER, async (change) => {
      const member = await listedMember(change, viewer.id);
      // An overseer can get this far while deactivated, and leaving would let them back in by code.
      change.activeMember();
      await leave(change, member);
    });
  }

  async remove(viewer: Viewer, groupId: string, userId: string): Promise<void> {
    if (userId === viewer.id) return this.leave(viewer, groupId);
    await this.changes.run(viewer, groupId, AS_MANAGER, async (change) => {
      const member = await listedMember(change, userId);
      await changeStanding(change, member, { role: 'MEMBER', status: 'REMOVED' }, GroupEvents.MEMBER_REMOVED);
    });
  }

  setMaxMembers(viewer: Viewer, groupId: string, wanted?: number | null): Promise<GroupRow> {
    return this.changes.run(viewer, groupId, { feature: 'a member cap', toManage: true }, (change) => {
      const { group } = change;
      change.policy.assertMayUpdate?.(change);
      const maxMembers = readMaxMembers(wanted);
      if (maxMembers !== null && maxMembers < group.memberCount) {
        throw invalidInput('maxMembers', `maxMembers must be at least the ${group.memberCount} active members`);
      }
      if (maxMembers !== group.maxMembers) {
        const changes = changesBetween(group, { maxMembers });
        group.maxMembers = maxMembers;
        change.record(GroupEvents.GROUP_UPDATED, null, { changes });
      }
      return group;
    });
  }
}
