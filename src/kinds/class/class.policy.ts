import { Refusal } from '../../common/refusal.js';
import type { Access } from '../../groups/access.js';
import type { KindPolicy } from '../../groups/changing/group-change.js';
import type { GroupRow } from '../../groups/rows.js';
import { mergeInRosters, renameInRosters } from './class-guests.js';
import { CLASS } from './class.type.js';

/** Having no school is not something that two people share, so a class without one has no users of its own. */
export function isOfSchool(user: { schoolId: string | null }, { schoolId }: GroupRow): boolean {
  return schoolId !== null && user.schoolId === schoolId;
}

export function assertMayUpdateClass({ oversees, manages, viewer }: Access): void {
  if (oversees || (manages && viewer.roles.includes('TEACHER'))) return;
  throw new Refusal('ACCESS_DENIED', 'Only a school admin, or a teacher who is an admin of this class, can update it');
}

export const classPolicy: KindPolicy = {
  kind: CLASS,
  description: 'Teachers and students, within a school.',
  isSealed: true,
  features: ['joining by code', 'changing its join code', 'managing members', 'invitations', 'guests', 'a member cap'],
  code: { prefix: '', length: 8, isOnFromStart: false },

  oversees: (viewer, group) => viewer.roles.includes('SCHOOL_ADMIN') && viewer.schoolId === group.schoolId,
  assertMayUpdate: assertMayUpdateClass,
  beforeRenameGuest: renameInRosters,
  mergeGuest: mergeInRosters,

  beforeMemberChange({ group }, member) {
    if (member.userId !== group.createdById) return;
    throw new Refusal(
      'CANNOT_REMOVE_CREATOR',
      'The creator of a class cannot leave it, or be removed, demoted or deactivated',
    );
  },
};
