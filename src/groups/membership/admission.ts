import { Refusal } from '../../common/refusal.js';
import { sql } from '../../platform/database/sql.js';
import { newGuestUser, type UserRow } from '../../users/user.service.js';
import { type GroupChange, placesOf } from '../changing/group-change.js';
import type { NewMember } from '../changing/group-draft.js';
import { GroupEvents } from '../group-enums.js';
import type { MemberRow } from '../rows.js';

// Every way in but getting seats ends here, so the cap and the rules of returning hold for all of them.

export function isListed({ status }: MemberRow): boolean {
  return status === 'ACTIVE' || status === 'INACTIVE';
}

export async function listedMember({ tx, group }: GroupChange, userId: string): Promise<MemberRow> {
  const [member] = await placesOf(tx, group.id, [userId]);
  if (!member || !isListed(member)) throw new Refusal('MEMBER_NOT_FOUND', 'That user is not a member of this group');
  return member;
}

export function alreadyMember(userId: string): Refusal {
  return new Refusal('ALREADY_MEMBER', 'User is already a member of this group', { userId });
}

/** Call it once before admitting anyone. */
export async function assertTakesMembers(change: GroupChange): Promise<void> {
  change.assertOpen();
  // Without this the database takes us for a release that ignores approval, and refuses a manager who adds themselves.
  if (change.group.needsApproval) await change.tx.rows(sql`SELECT set_config('muster.knows_approval', 'on', true)`);
  await change.policy.beforeJoin?.(change);
}

/**
 * For someone who lets themselves in. One who was removed or deactivated needs an admin's later act: an invitation
 * made when the group was at `invitedAtVersion`.
 */
export function assertMayEnter(place: MemberRow | null, invitedAtVersion: number = 0): void {
  if (place?.status === 'ACTIVE') throw alreadyMember(place.userId);
  if (!place || place.status === 'LEFT' || invitedAtVersion >= (place.accessEndedVersion ?? 0)) return;
  throw new Refusal('ACCESS_DENIED', 'An admin ended your access to this group, and only an admin can let you back in');
}

/** Gives someone a place, or their `earlier` one back without its role. */
export function admit(change: GroupChange, earlier: MemberRow | null | undefined, newcomer: NewMember): MemberRow {
  const { role = 'MEMBER', status = 'ACTIVE', suppliedEmail } = newcomer;
  if (earlier) change.draft.readmit(earlier, { role, status, suppliedEmail: suppliedEmail ?? earlier.suppliedEmail });
  const member = earlier ?? change.draft.addMember(newcomer);
  change.record(GroupEvents.MEMBER_JOINED, member.id);
  return member;
}

export interface NewGuest extends Partial<Pick<UserRow, 'name' | 'firstName' | 'lastName'>> {
  readonly email?: string | null;
  readonly role?: MemberRow['role'];
}

/** The caller saves `user` to the `users` table together with the draft. */
export function admitGuest(change: GroupChange, guest: NewGuest): { user: UserRow; member: MemberRow } {
  const user = newGuestUser(guest, change.now);
  const member = admit(change, null, { userId: user.id, role: guest.role, isGuest: true, suppliedEmail: guest.email });
  return { user, member };
}
