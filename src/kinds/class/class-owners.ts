import { invalidInput, Refusal } from '../../common/refusal.js';
import type { GroupChange } from '../../groups/changing/group-change.js';
import { GroupEvents } from '../../groups/group-enums.js';
import { listedMember } from '../../groups/membership/admission.js';
import { hasActed } from '../../groups/membership/leaving.js';
import { isActiveAdmin } from '../../groups/membership/standing.js';
import type { GroupRow } from '../../groups/rows.js';

/** Having no school is not something that two people share, so a class without one has no users of its own. */
export function isOfSchool(user: { schoolId: string | null }, { schoolId }: GroupRow): boolean {
  return schoolId !== null && user.schoolId === schoolId;
}

export async function ownerIdOf({ tx, group }: GroupChange): Promise<string> {
  return (await tx.prisma.classOwner.findUnique({ where: { groupId: group.id } }))?.userId ?? group.createdById;
}

export async function handOver(change: GroupChange, userId: string): Promise<void> {
  const { tx, group, viewer } = change;
  const ownerId = await ownerIdOf(change);
  if (!change.oversees && viewer.id !== ownerId) {
    throw new Refusal('ACCESS_DENIED', 'Only the owner of this class, or an admin of its school, can hand it over');
  }
  if (userId === ownerId) return;

  const member = await listedMember(change, userId);
  if (member.isGuest || !isActiveAdmin(member)) {
    throw invalidInput('userId', 'A class can go only to one of its active admins who is not a guest');
  }
  // An owner cannot leave, so a stranger who was merely added must not be made one.
  const user = await tx.prisma.user.findUniqueOrThrow({ where: { id: userId } });
  if (!isOfSchool(user, group) && !(await hasActed(change, member))) {
    throw invalidInput('userId', 'A class can go only to someone who has acted in it, or is of its school');
  }
  const where = { groupId: group.id };
  await tx.prisma.classOwner.upsert({ where, create: { ...where, userId }, update: { userId } });
  change.record(GroupEvents.GROUP_UPDATED, null, { changes: [{ field: 'owner', from: ownerId, to: userId }] });
}
