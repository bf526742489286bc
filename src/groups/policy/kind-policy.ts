import type { Viewer } from '../../users/viewer.js';
import type { GroupRow, MemberRow } from '../rows.js';
import type { CodeFormat, Kind, Standing } from './kind.js';

export type GroupDetails = Partial<Pick<GroupRow, 'name' | 'description' | 'imageUrl'>>;

/** What any plugin can say of a kind, and more that only Muster's own kinds can. */
export interface KindRules extends Pick<Kind, 'kind' | 'description' | 'events' | 'features'> {
  readonly code: CodeFormat;
  /** It keeps state beside its groups, so no other plugin may make one or set its status. */
  readonly isSealed?: boolean;
  /** Anyone signed in may read it. Otherwise only its active members and its managers. */
  readonly isPublic?: boolean;
  /** Otherwise a deleted group exists only for its managers. */
  readonly staysReadableWhenDeleted?: boolean;

  /** Whether a platform role makes the viewer a manager without being a member. System admins always are. */
  oversees?(viewer: Viewer, group: GroupRow): boolean;
}

/** Those of `Kind` and more, over a change that can do more. */
export interface KindHooks<Change> {
  /** Replaces the rule that managers may update. */
  assertMayUpdate?(change: Change): void;
  /** Replaces the rule that managers may delete. */
  assertMayDelete?(change: Change): void;

  /** Runs before the shared checks of the details and of the group's status. */
  beforeUpdate?(change: Change, details: GroupDetails): Promise<void> | void;
  beforeDelete?(change: Change): Promise<void> | void;
  /** Runs instead of `beforeDelete` when a group is deleted because no user is left to run it. It must not refuse. */
  beforeAbandon?(change: Change): Promise<void>;
  /** Runs in each live group of a user who is being erased, as their act, before they leave it if it can be left. */
  beforeErase?(change: Change): Promise<void>;
  beforeJoin?(change: Change): Promise<void> | void;
  beforeMemberChange?(change: Change, member: MemberRow, next: Standing): Promise<void> | void;
  /**
   * Whether the place of someone who leaves without ever having acted stays in the group, as a guest's. Then
   * `beforeMemberChange` is skipped.
   */
  leavesPlaceBehind?(change: Change, member: MemberRow): Promise<boolean>;
  /** Runs while the guest still has their old name. */
  beforeRenameGuest?(change: Change, guest: MemberRow, name: string): Promise<void>;
  mergeGuest?(change: Change, guest: MemberRow, into: MemberRow): Promise<void>;
}
