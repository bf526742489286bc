import { newId } from '../../common/ids.js';
import { Refusal } from '../../common/refusal.js';
import { type NewDetails, toStored } from '../events/event-details.js';
import { GroupEvents } from '../group-enums.js';
import { newCode } from '../joining/codes.js';
import type { KindRules } from '../policy/kind-policy.js';
import type { GroupEventRow, GroupRow, MemberRow } from '../rows.js';

const MAX_MEMBERS = 10_000;

export function assertWithinMemberLimit(count: number, figures?: { field: string }): void {
  if (count > MAX_MEMBERS) throw new Refusal('LIMIT_EXCEEDED', `A group has at most ${MAX_MEMBERS} members`, figures);
}

export type NewGroup = Pick<GroupRow, 'name' | 'createdById'> &
  Partial<Pick<GroupRow, 'code' | 'description' | 'imageUrl' | 'schoolId' | 'maxMembers'>>;

export type NewMember = Pick<MemberRow, 'userId'> &
  Partial<Pick<MemberRow, 'role' | 'status' | 'isGuest' | 'suppliedEmail'>>;

type MemberChanges = Partial<Pick<MemberRow, 'userId' | 'role' | 'status' | 'isGuest' | 'suppliedEmail'>>;

export interface UnsavedChanges {
  isNew: boolean;
  events: GroupEventRow[];
  addedMembers: Set<MemberRow>;
  changedMembers: Set<MemberRow>;
}

function noChanges(): UnsavedChanges {
  return { isNew: false, events: [], addedMembers: new Set(), changedMembers: new Set() };
}

/**
 * A locked or new group, and what a transaction has decided to do to it. Change `group` and its members first, then
 * `record` the event that says so: a draft without an event is not saved.
 */
export class GroupDraft {
  private unsaved = noChanges();

  constructor(
    readonly group: GroupRow,
    readonly now: Date,
  ) {}

  /** A new group, with its creator as its first admin. */
  static open(policy: KindRules, fields: NewGroup, now: Date): { draft: GroupDraft; creator: MemberRow } {
    const group: GroupRow = {
      id: newId(),
      kind: policy.kind,
      name: fields.name,
      description: fields.description ?? null,
      imageUrl: fields.imageUrl ?? null,
      code: fields.code ?? (policy.code.isOnFromStart ? newCode(policy.code) : null),
      status: 'OPEN',
      version: 0,
      schoolId: fields.schoolId ?? null,
      maxMembers: fields.maxMembers ?? null,
      needsApproval: false,
      memberCount: 0,
      lastPosition: 0,
      createdById: fields.createdById,
      createdAt: now,
      updatedAt: now,
      deletedAt: null,
      deletedById: null,
      deletionReason: null,
    };
    const draft = new GroupDraft(group, now);
    draft.unsaved.isNew = true;
    const creator = draft.addMember({ userId: fields.createdById, role: 'ADMIN' });
    draft.record(GroupEvents.GROUP_CREATED, fields.createdById);
    return { draft, creator };
  }

  /** `actorId` is null when the server acts. */
  record(type: string, actorId: string | null, subjectId: string | null = null, details?: NewDetails): void {
    const { group, now } = this;
    group.version += 1;
    group.updatedAt = now;
    this.unsaved.events.push({
      groupId: group.id,
      version: group.version,
      id: newId(),
      type,
      actorId,
      subjectId,
      occurredAt: now,
      details: details ? toStored(details) : null,
    });
  }

  markDeleted(actorId: string | null, reason: string | null): void {
    const deletion = { status: 'DELETED', deletedAt: this.now, deletedById: actorId, deletionReason: reason } as const;
    Object.assign(this.group, deletion);
    this.record(GroupEvents.GROUP_DELETED, actorId);
  }

  /** Refuses unless so many more active members fit. */
  assertRoomFor(count: number): void {
    const { memberCount, maxMembers } = this.group;
    if (maxMembers !== null && memberCount + count > maxMembers) {
      throw new Refusal('GROUP_FULL', `Group is full. Members: ${memberCount}/${maxMembers}`, { maxMembers });
    }
    assertWithinMemberLimit(memberCount + count);
  }

  addMember({
    userId,
    role = 'MEMBER',
    status = 'ACTIVE',
    isGuest = false,
    suppliedEmail = null,
  }: NewMember): MemberRow {
    const { group } = this;
    if (status === 'ACTIVE') this.countIn();
    const member: MemberRow = {
      id: newId(),
      groupId: group.id,
      kind: group.kind,
      userId,
      role,
      status,
      position: ++group.lastPosition,
      isGuest,
      suppliedEmail,
      accessEndedVersion: status === 'ACTIVE' ? null : group.version + 1,
      joinedAt: this.now,
    };
    this.unsaved.addedMembers.add(member);
    return member;
  }

  /** `member` must have been read under the group's lock. It is changed in place. */
  changeMember(member: MemberRow, changes: MemberChanges): void {
    const { status = member.status } = changes;
    if (status !== member.status) {
      if (status === 'ACTIVE') this.countIn();
      if (member.status === 'ACTIVE') this.group.memberCount -= 1;
      member.accessEndedVersion = status === 'ACTIVE' ? null : this.group.version + 1;
    }
    Object.assign(member, changes);
    if (!this.unsaved.addedMembers.has(member)) this.unsaved.changedMembers.add(member);
  }

  /** Someone comes back to their old place. They keep its history, and go to the end of the joining order. */
  readmit(member: MemberRow, changes: MemberChanges): void {
    this.changeMember(member, changes);
    member.position = ++this.group.lastPosition;
    member.joinedAt = this.now;
  }

  takeUnsaved(): UnsavedChanges {
    const { unsaved } = this;
    if (unsaved.events.length === 0 && unsaved.addedMembers.size + unsaved.changedMembers.size > 0) {
      throw new Error('Members were changed without an event');
    }
    this.unsaved = noChanges();
    return unsaved;
  }

  private countIn(): void {
    this.assertRoomFor(1);
    this.group.memberCount += 1;
  }
}
