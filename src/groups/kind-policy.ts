import type { Viewer } from '../users/viewer.js';
import type { GroupChange } from './group-change.js';
import type { GroupRow, MemberRow } from './rows.js';

/** The shared operations that a kind can take up. The others are refused with `UNSUPPORTED_FOR_KIND`. */
export type Feature =
  'joining by code' | 'changing its join code' | 'managing members' | 'invitations' | 'guests' | 'a member cap';

export interface CodeFormat {
  readonly prefix: string;
  readonly length: number;
  /** Otherwise a group has no code until a manager asks for one, and only managers see it. */
  readonly isOnFromStart: boolean;
}

export type GroupDetails = Partial<Pick<GroupRow, 'name' | 'description' | 'imageUrl'>>;

/** The role and status that a member is about to have. */
export type Standing = Pick<MemberRow, 'role' | 'status'>;

/**
 * All that `groups/` knows of a kind. Hooks run inside the transaction, with the group locked, and refuse by throwing.
 * The GraphQL types of the kind FOO must be named FooGroup and FooMember.
 */
export interface KindPolicy {
  readonly kind: string;
  readonly features: readonly Feature[];
  readonly code: CodeFormat;
  /** Anyone signed in may read it. Otherwise only its active members and its managers. */
  readonly isPublic?: boolean;
  /** Otherwise a deleted group exists only for its managers. */
  readonly staysReadableWhenDeleted?: boolean;

  /** Whether a platform role makes the viewer a manager without being a member. System admins always are. */
  oversees?(viewer: Viewer, group: GroupRow): boolean;
  /** Replaces the rule that managers may update. */
  assertMayUpdate?(change: GroupChange): void;
  /** Replaces the rule that managers may delete. */
  assertMayDelete?(change: GroupChange): void;

  /** Runs before the shared checks of the details and of the group's status. */
  beforeUpdate?(change: GroupChange, details: GroupDetails): Promise<void> | void;
  /** Undoes what the group holds, or refuses. */
  beforeDelete?(change: GroupChange): Promise<void> | void;
  /** Runs instead of `beforeDelete` when a group is deleted because no user is left to run it. It must not refuse. */
  beforeAbandon?(change: GroupChange): Promise<void>;
  /** Runs on every way in, once the group is known to be open. */
  beforeJoin?(change: GroupChange): Promise<void> | void;
  /** Runs before a member's role or status changes, leaving and removal included. */
  beforeMemberChange?(change: GroupChange, member: MemberRow, next: Standing): Promise<void> | void;
  /**
   * Whether the place of someone who leaves without ever having acted stays in the group, as a guest's. Then
   * `beforeMemberChange` is skipped.
   */
  leavesPlaceBehind?(change: GroupChange, member: MemberRow): Promise<boolean>;
  /** Runs while the guest still has their old name. */
  beforeRenameGuest?(change: GroupChange, guest: MemberRow, name: string): Promise<void>;
  /** Moves all that the kind holds of a guest to an active member. The guest is then removed under the usual rules. */
  mergeGuest?(change: GroupChange, guest: MemberRow, into: MemberRow): Promise<void>;
}
