import { Refusal } from '../common/refusal.js';
import { isStaff, type Viewer } from '../users/viewer.js';
import type { KindRules } from './policy/kind-policy.js';
import type { GroupRow, MemberRow } from './rows.js';

export function groupNotFound(groupId: string): Refusal {
  return new Refusal('GROUP_NOT_FOUND', `Group not found with ID: ${groupId.slice(0, 100)}`);
}

export function unsupported(group: GroupRow, operation: string): Refusal {
  return new Refusal('UNSUPPORTED_FOR_KIND', `A group of the kind ${group.kind} does not support ${operation}`);
}

/** What one viewer may do with one group. */
export class Access<Policy extends KindRules = KindRules> {
  constructor(
    readonly policy: Policy,
    readonly group: GroupRow,
    readonly viewer: Viewer,
    /** The viewer's place in the group, past or present. */
    readonly member: MemberRow | null,
  ) {}

  get isActiveMember(): boolean {
    return this.member?.status === 'ACTIVE';
  }

  /** Manages by a platform role, member or not. So does the support role, but only in a read: see `isStaff`. */
  get oversees(): boolean {
    return isStaff(this.viewer) || (this.policy.oversees?.(this.viewer, this.group) ?? false);
  }

  get manages(): boolean {
    return (this.isActiveMember && this.member?.role === 'ADMIN') || this.oversees;
  }

  get reads(): boolean {
    return !this.isHidden && (this.policy.isPublic === true || this.isActiveMember || this.oversees);
  }

  /** A public group's log is still only for those who are or were in it. */
  get readsEvents(): boolean {
    return this.reads && (this.member !== null || this.oversees);
  }

  assertReads(): void {
    if (this.isHidden) throw groupNotFound(this.group.id);
    if (!this.reads) throw notAMember();
  }

  assertManages(message: string = 'Only admins of this group can do this'): void {
    if (!this.manages) throw new Refusal('ACCESS_DENIED', message);
  }

  /** For what only a member can do, such as spending. A platform role is not enough. */
  activeMember(): MemberRow {
    if (!this.member || !this.isActiveMember) throw notAMember();
    return this.member;
  }

  private get isHidden(): boolean {
    return this.group.status === 'DELETED' && !this.policy.staysReadableWhenDeleted && !this.manages;
  }
}

export function notAMember(): Refusal {
  return new Refusal('ACCESS_DENIED', 'You are not a member of this group');
}
