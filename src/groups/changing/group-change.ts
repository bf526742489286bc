import { isId } from '../../common/ids.js';
import { Refusal } from '../../common/refusal.js';
import type { Query } from '../../platform/database/query.js';
import { listOf, sql, type Statement } from '../../platform/database/sql.js';
import type { Session, Transaction } from '../../platform/database/transaction.js';
import type { Viewer } from '../../users/viewer.js';
import { Access } from '../access.js';
import type { KindHooks, KindRules } from '../policy/kind-policy.js';
import type { Change, EventDetails } from '../policy/kind.js';
import type { MemberRow } from '../rows.js';
import { GroupDraft } from './group-draft.js';
import type { GroupStore } from './group-store.js';
import { LockedGroup } from './locked-group.js';

/** The places, past or present, that these users have in a group. */
export function placesOf(session: Session, groupId: string, userIds: readonly string[]): Promise<MemberRow[]> {
  return session.rows(sql`
    SELECT * FROM members WHERE "userId" = ANY(${listOf(userIds.filter(isId))}) AND "groupId" = ${groupId}::uuid`);
}

export async function memberById({ prisma }: Session, id: string): Promise<MemberRow | null> {
  return isId(id) ? prisma.member.findUnique({ where: { id } }) : null;
}

/** All that `groups/` knows of a kind. */
export type KindPolicy = KindRules & KindHooks<GroupChange>;

/** One viewer's change to one locked group. */
export class GroupChange extends Access<KindPolicy> implements Change {
  private readonly locked: LockedGroup;

  constructor(
    private readonly store: GroupStore,
    readonly tx: Transaction,
    readonly draft: GroupDraft,
    policy: KindPolicy,
    viewer: Viewer,
    member: MemberRow | null,
  ) {
    super(policy, draft.group, viewer, member);
    this.locked = new LockedGroup(tx, draft, policy, viewer.id);
  }

  get now(): Date {
    return this.draft.now;
  }

  rows<Row>(query: Query): Promise<Row[]> {
    return this.locked.rows(query);
  }

  record(type: string, subjectId?: string | null, details?: EventDetails): void {
    this.locked.record(type, subjectId, details);
  }

  setStatus(status: Parameters<Change['setStatus']>[0]): void {
    this.locked.setStatus(status);
  }

  /** Writes the draft so far together with `statements`, as one statement. */
  save(...statements: Statement[]): Promise<void> {
    return this.store.save(this.tx, [this.draft], ...statements);
  }

  assertNotDeleted(): void {
    this.locked.assertNotDeleted();
  }

  assertOpen(): void {
    const { status } = this.group;
    if (status !== 'OPEN') throw new Refusal('GROUP_NOT_OPEN', `This group is not open. Its status is ${status}`);
  }
}
