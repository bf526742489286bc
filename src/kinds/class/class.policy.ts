import { Refusal } from '../../common/refusal.js';
import type { Access } from '../../groups/access.js';
import type { KindPolicy } from '../../groups/changing/group-change.js';
import { mergeInRosters, renameInRosters } from './class-guests.js';
import { ownerIdOf } from './class-owners.js';
import { CLASS } from './class.type.js';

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

  async beforeMemberChange(change, member) {
    const ownerId = await ownerIdOf(change);
    if (member.userId !== ownerId) return;
    const who = ownerId === change.group.createdById ? 'creator' : 'owner';
    throw new Refusal(
      'CANNOT_REMOVE_CREATOR',
      `The ${who} of a class cannot leave it, or be removed, demoted or deactivated`,
    );
  },
};
