import type { User as UserRow } from '../generated/prisma/client.js';
import type { Sql } from '../platform/database/sql.js';

/** A user as the API shows them. It says how they were reached, never by whom, so viewers can share it. */
export type ShownUser = Omit<UserRow, 'emailVerified' | 'schoolId' | 'createdAt' | 'tokensAfter'> & {
  readonly seenInGroupId?: string;
  readonly isSeenInPublic?: boolean;
};

/** For every edge to a user from a group that may be public. Their real names then need `NameAccess`. */
export function seenIn(groupId: string, user: UserRow, isSeenInPublic: boolean = false): ShownUser {
  return { ...user, seenInGroupId: groupId, isSeenInPublic };
}

/** What users need from the floor above. */
export interface NameAccess {
  /** Whether a viewer may read the real names of another user, whom they found in a group that they may read. */
  allows(viewerId: string, userId: string, groupId: string): Promise<boolean>;
  /** In SQL, whether no public group would show this user anyone else's name. */
  knowsNobody(userId: Sql): Sql;
}
