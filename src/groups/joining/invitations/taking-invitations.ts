import { Refusal } from '../../../common/refusal.js';
import type { Session, Transaction } from '../../../platform/database/transaction.js';
import { type GroupChange, memberById } from '../../changing/group-change.js';
import { changesBetween } from '../../events/event-details.js';
import { GroupEvents } from '../../group-enums.js';
import { admit, alreadyMember, assertMayEnter, assertTakesMembers, isListed } from '../../membership/admission.js';
import type { GroupRow, InvitationRow, MemberRow } from '../../rows.js';

/** One answer for every reason, so that a token's holder learns nothing from it. */
export function invalidInvitation(): Refusal {
  return new Refusal('INVALID_INVITATION', 'Invalid or expired invitation token');
}

export function canBeAccepted(invitation: InvitationRow, group: GroupRow, now: Date): boolean {
  const { revokedAt, declinedAt, expiresAt, uses, maxUses } = invitation;
  return revokedAt === null && declinedAt === null && now < expiresAt && uses < maxUses && group.status !== 'DELETED';
}

export async function listedGuest(session: Session, groupId: string, memberId: string): Promise<MemberRow | null> {
  const member = await memberById(session, memberId);
  return member?.groupId === groupId && member.isGuest && isListed(member) ? member : null;
}

/** An invitation for a guest ends when the place is claimed. */
export async function waitingGuest(session: Session, groupId: string, memberId: string): Promise<MemberRow> {
  const guest = await listedGuest(session, groupId, memberId);
  if (!guest) throw invalidInvitation();
  return guest;
}

/** Makes `myUpdates` count the invitations of its addressees again. */
export async function touchInboxes(tx: Transaction, { inviteeId, inviteeEmail: email }: InvitationRow): Promise<void> {
  if (inviteeId !== null) tx.touches.add(`place:${inviteeId}`);
  if (email === null) return;
  const users = await tx.prisma.user.findMany({ where: { email, emailVerified: true }, select: { id: true } });
  for (const { id } of users) tx.touches.add(`place:${id}`);
}

async function takeOverGuest(change: GroupChange, guestMemberId: string, role: MemberRow['role']): Promise<void> {
  if (change.member) throw alreadyMember(change.viewer.id);
  const guest = await waitingGuest(change.tx, change.group.id, guestMemberId);
  // Deactivation revokes the invitations for a guest, so this one was made afterwards.
  if (guest.status !== 'ACTIVE') await assertTakesMembers(change);
  const taken = { isGuest: false, role: role === 'ADMIN' ? role : guest.role, status: 'ACTIVE' } as const;
  const changes = changesBetween(guest, taken);
  change.draft.changeMember(guest, { ...taken, userId: change.viewer.id });
  change.record(GroupEvents.MEMBER_UPDATED, guest.id, { changes });
}

/** Lets the viewer in. The invitation was read under the group's lock, can be accepted, and is theirs to take. */
export async function takeInvitation(change: GroupChange, invitation: InvitationRow): Promise<GroupRow> {
  const { tx, group, member, viewer, now } = change;
  const { id, role, guestMemberId, groupVersion, inviteeEmail } = invitation;
  if (guestMemberId !== null) {
    await takeOverGuest(change, guestMemberId, role);
  } else {
    assertMayEnter(member, groupVersion);
    await assertTakesMembers(change);
    // Otherwise an admin who was demoted could leave, and come back as an admin by the same invitation.
    const isFromBeforeLeaving = groupVersion < (member?.accessEndedVersion ?? 0);
    admit(change, member, {
      userId: viewer.id,
      role: isFromBeforeLeaving ? 'MEMBER' : role,
      suppliedEmail: inviteeEmail,
    });
  }
  await change.save();
  await tx.prisma.invitation.update({ where: { id }, data: { uses: { increment: 1 }, acceptedAt: now } });
  return group;
}
