// What a plugin knows of groups. All of it is part of the package's public interface.
import type { Query } from '../../platform/database/query.js';
import type { Viewer } from '../../users/viewer.js';

export interface GroupRecord {
  readonly id: string;
  readonly kind: string;
  readonly name: string;
  readonly status: 'OPEN' | 'INACTIVE' | 'COMPLETED' | 'FAILED' | 'DELETED';
  readonly version: number;
  readonly memberCount: number;
  readonly maxMembers: number | null;
  readonly createdById: string;
  readonly createdAt: Date;
}

export interface MemberRecord {
  readonly id: string;
  readonly groupId: string;
  readonly userId: string;
  readonly role: 'ADMIN' | 'MEMBER';
  readonly status: 'ACTIVE' | 'INACTIVE' | 'LEFT' | 'REMOVED' | 'TRANSFERRED_OUT' | 'REFUNDED';
  readonly isGuest: boolean;
  /** The address that a manager gave for this place, as in an invitation. Show it to managers only. */
  readonly suppliedEmail: string | null;
}

/** The role and status that a member is about to have. */
export type Standing = Pick<MemberRecord, 'role' | 'status'>;

/** `field` is the name in the schema. Values are written as the API writes them, and are null for a list or an object. */
export interface FieldChange {
  readonly field: string;
  readonly from: string | null;
  readonly to: string | null;
}

/** What an event tells a feed, in the fields of `GroupEvent` that have the same names. It is kept for ever. */
export interface EventDetails {
  /** Cut to 500 characters. */
  readonly title?: string;
  /** 5.90 USD is `{ amountMinor: 590n, currency: 'USD' }`. */
  readonly amount?: { readonly amountMinor: bigint; readonly currency: string };
  readonly quantity?: number;
  /** At most 50. Values are cut to 2,048 characters. */
  readonly changes?: readonly FieldChange[];
  /** Absent: everyone who reads the group's log. The others still see the event, without these details. */
  readonly visibleTo?: 'ACTOR' | 'MANAGERS';
}

/** One transaction on one locked group. It commits if the work returns, and may be run again after a deadlock. */
export interface SystemChange {
  readonly group: GroupRecord;
  /** Read after the lock was taken. */
  readonly now: Date;
  /** Runs a statement in the transaction. Await one at a time. */
  rows<Row>(query: Query): Promise<Row[]>;
  /** Logs an event of the group's kind, or one that all kinds have. It raises the version and tells subscribers. */
  record(type: string, subjectId?: string | null, details?: EventDetails): void;
  /** Also logs the event that says so. */
  setStatus(status: Exclude<GroupRecord['status'], 'DELETED'>): void;
}

/** A change that someone asked for. They are the actor of its events. */
export interface Change extends SystemChange {
  readonly viewer: Viewer;
  /** Whether they are an admin of the group, or of the whole system. */
  readonly manages: boolean;
  /** Their place. Refuses unless they are an active member. */
  activeMember(): MemberRecord;
  /** Refuses unless the group is `OPEN`. */
  assertOpen(): void;
}

export const FEATURES = [
  'joining by code',
  'changing its join code',
  'managing members',
  'invitations',
  'guests',
  'a member cap',
] as const;

/** The shared operations that a kind can take up. The others are refused with `UNSUPPORTED_FOR_KIND`. */
export type Feature = (typeof FEATURES)[number];

export interface CodeFormat {
  /** Capital letters, digits and hyphens. */
  readonly prefix: string;
  /** The number of random characters: 6 or more, and at most 20 with the prefix. */
  readonly length: number;
  /** Otherwise a group has no code until a manager asks for one, and only managers see it. */
  readonly isOnFromStart: boolean;
}

/** A kind of group. Hooks run inside the transaction, with the group locked, and refuse by throwing. */
export interface Kind {
  /** Its value in `GroupKind`. BOOK_CLUB has the types BookClubGroup and BookClubMember. */
  readonly kind: string;
  readonly description: string;
  /** The values that it adds to `GroupEventType`, with what each means. */
  readonly events?: Readonly<Record<string, string>>;
  readonly features: readonly Feature[];
  /** By default, 8 characters that a manager has to ask for. */
  readonly code?: CodeFormat;

  /** Runs on every way in, once the group is known to be open. */
  beforeJoin?(change: Change): Promise<void> | void;
  /** Runs before a member's role or status changes, leaving and removal included. */
  beforeMemberChange?(change: Change, member: MemberRecord, next: Standing): Promise<void> | void;
  /** Undoes what the group holds, or refuses. It also runs when the group ends because its last user leaves. */
  beforeDelete?(change: Change): Promise<void> | void;
  /** Moves all that the kind holds of a guest to an active member. The guest is then removed under the usual rules. */
  mergeGuest?(change: Change, guest: MemberRecord, into: MemberRecord): Promise<void>;
}
