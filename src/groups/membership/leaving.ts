import { certain } from '../../common/certain.js';
import { insertRows } from '../../platform/database/sql.js';
import { displayName, newGuestUser } from '../../users/user.service.js';
import type { GroupChange } from '../changing/group-change.js';
import { changesBetween } from '../events/event-details.js';
import { GroupEvents } from '../group-enums.js';
import type { MemberRow } from '../rows.js';
import { changeStanding, isLastAdmin, revokeOpenInvitations } from './standing.js';

const GONE = { role: 'MEMBER', status: 'LEFT' } as const;

/** Only acts since they last came in count: whatever they did before, they did not ask to be added again. */
export async function hasActed({ tx }: GroupChange, { id, groupId, userId, joinedAt }: MemberRow): Promise<boolean> {
  const latest = await tx.prisma.groupEvent.findFirst({
    where: { groupId, OR: [{ actorId: userId }, { type: GroupEvents.MEMBER_JOINED, subjectId: id }] },
    orderBy: { version: 'desc' },
  });
  if (latest?.actorId === userId) return true;
  // Asking to join is an act too, though the log names the manager who approved.
  const where = { userId, groupId, status: 'APPROVED', decidedAt: joinedAt } as const;
  return (await tx.prisma.joinRequest.findFirst({ where })) !== null;
}

/** Makes the longest-standing other user an admin. Returns whether there was one. */
async function appointSuccessor({ tx, draft }: GroupChange, { id, groupId }: MemberRow): Promise<boolean> {
  const successor = await tx.prisma.member.findFirst({
    where: { groupId, status: 'ACTIVE', isGuest: false, id: { not: id } },
    orderBy: { position: 'asc' },
  });
  if (!successor) return false;
  const changes = changesBetween(successor, { role: 'ADMIN' });
  draft.changeMember(successor, { role: 'ADMIN' });
  draft.record(GroupEvents.MEMBER_UPDATED, null, successor.id, { changes });
  return true;
}

/** The place stays, with its history, under a guest of the same name. The user gets a new, empty one that has left. */
async function leavePlaceBehind({ tx, draft, now }: GroupChange, member: MemberRow): Promise<void> {
  const user = certain(await tx.prisma.user.findUnique({ where: { id: member.userId } }), 'the user');
  const guest = newGuestUser({ name: displayName(user) }, now);
  await tx.write(insertRows('users', [guest]));
  draft.changeMember(member, { userId: guest.id, isGuest: true, role: 'MEMBER', suppliedEmail: null });
  draft.addMember({ userId: user.id, status: 'LEFT' });
}

/** Anyone can put a stranger into a group, so neither a debt nor being its last admin may keep them there. */
async function leaveUnasked(change: GroupChange, member: MemberRow): Promise<void> {
  const { policy, draft } = change;
  const keepsPlace = await policy.leavesPlaceBehind?.(change, member);
  if (!keepsPlace) await policy.beforeMemberChange?.(change, member, GONE);
  const isAbandoned = (await isLastAdmin(change, member)) && !(await appointSuccessor(change, member));
  if (isAbandoned) await (policy.beforeAbandon ?? policy.beforeDelete)?.(change);

  await revokeOpenInvitations(change, { inviterId: member.userId });
  if (keepsPlace) await leavePlaceBehind(change, member);
  else draft.changeMember(member, GONE);
  change.record(GroupEvents.MEMBER_LEFT, member.id);
  if (isAbandoned) draft.markDeleted(null, 'Its last admin left, and nobody could take over');
}

export async function leave(change: GroupChange, member: MemberRow): Promise<void> {
  if (await hasActed(change, member)) await changeStanding(change, member, GONE, GroupEvents.MEMBER_LEFT);
  else await leaveUnasked(change, member);
}
