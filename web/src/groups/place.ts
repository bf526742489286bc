import type { MemberStatus } from '../generated/operations.js';

/** `myUpdates` tells of a group, and `myGroups` lists it, only while the person has a place there. */
export function hasPlaceIn({ myMember }: { myMember: { status: MemberStatus } | null }): boolean {
  return myMember?.status === 'ACTIVE' || myMember?.status === 'REFUNDED';
}
