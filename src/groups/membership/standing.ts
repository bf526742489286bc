import { Refusal } from '../../common/refusal.js';
import type { GroupChange } from '../changing/group-change.js';
import { changesBetween } from '../events/event-details.js';
import { GroupEvents } from '../group-enums.js';
import type { Standing } from '../policy/kind.js';
import type { MemberRow } from '../rows.js';

export function isActiveAdmin({ role, status }: Standing): boolean {
  return role === 'ADMIN' && status === 'ACTIVE';
}

/** Revokes the invitations that one admin made, or that were made for one guest, and that can still be accepted. */
export async function revokeOpenInvitations(
  { tx, group, now }: GroupChange,
  whose: { inviterId: string } | { guestMemberId: string },
): Promise<void> {
  const { invitation } = tx.prisma;
  const open = { revokedAt: null, declinedAt: null, expiresAt: { gt: now }, uses: { lt: invitation.fields.maxUses } };
  await invitation.updateMany({ where: { groupId: group.id, ...whose, ...open }, data: { revokedAt: now } });
}

export async function isLastAdmin({ tx }: GroupChange, member: MemberRow): Promise<boolean> {
  if (!isActiveAdmin(member)) return false;
  const otherAdmin = await tx.prisma.member.findFirst({
    where: { groupId: member.groupId, role: 'ADMIN', status: 'ACTIVE', isGuest: false, id: { not: member.id } },
  });
  return otherAdmin === null;
}

/** If `next` takes a member's admin rights: refuses for the last admin, and otherwise revokes their open invitations. */
async function giveUpAdminRights(change: GroupChange, member: MemberRow, next: Standing): Promise<void> {
  if (!isActiveAdmin(member) || isActiveAdmin(next) || member.isGuest) return;
  if (await isLastAdmin(change, member)) {
    throw new Refusal('CANNOT_REMOVE_LAST_ADMIN', 'A group needs an active admin. Make someone else an admin first');
  }
  await revokeOpenInvitations(change, { inviterId: member.userId });
}

/** Changes a member's role or status under all the rules, and logs it as `eventType`. */
export async function changeStanding(
  change: GroupChange,
  member: MemberRow,
  next: Standing,
  eventType: string,
): Promise<void> {
  await change.policy.beforeMemberChange?.(change, member, next);
  await giveUpAdminRights(change, member, next);
  if (member.isGuest && next.status !== member.status && next.status !== 'ACTIVE') {
    await revokeOpenInvitations(change, { guestMemberId: member.id });
  }
  const edit = eventType === GroupEvents.MEMBER_UPDATED ? { changes: changesBetween(member, next) } : undefined;
  change.draft.changeMember(member, next);
  change.record(eventType, member.id, edit);
}
