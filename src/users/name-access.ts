import type { UserRow } from './user.service.js';

/** A user as the API shows them. It says how they were reached, never by whom, so viewers can share it. */
export type ShownUser = UserRow & { readonly seenInGroupId?: string };

/** For every edge to a user from a group that may be public. Their real names then need `NameAccess`. */
export function seenIn(groupId: string, user: UserRow): ShownUser {
  return { ...user, seenInGroupId: groupId };
}

/** What users need from the floor above. */
export interface NameAccess {
  /** Whether a viewer may read the real names of another user, whom they found in a group that they may read. */
  allows(viewerId: string, userId: string, groupId: string): Promise<boolean>;
}
