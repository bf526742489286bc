import { certain } from '../../common/certain.js';
import { isId } from '../../common/ids.js';
import { Refusal } from '../../common/refusal.js';
import type { Clock } from '../../platform/clock.js';
import type { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/transaction.js';
import type { Viewer } from '../../users/viewer.js';
import { Access, groupNotFound, unsupported } from '../access.js';
import type { KindPolicies } from '../policy/kind-policies.js';
import type { Feature } from '../policy/kind.js';
import type { GroupRow, MemberRow } from '../rows.js';
import { GroupChange, memberById, placesOf } from './group-change.js';
import { GroupDraft, type NewGroup } from './group-draft.js';
import type { GroupStore } from './group-store.js';
import { LockedGroup } from './locked-group.js';

/** What an operation needs. The checks run in this order, after the check that the viewer may read the group. */
export interface Needs {
  readonly kind?: string;
  readonly feature?: Feature;
  readonly toManage?: boolean;
  /** Otherwise a deleted group refuses with `GROUP_NOT_OPEN`. */
  readonly evenIfDeleted?: boolean;
}

export function assertSupports({ policy, group }: Access, { kind, feature }: Needs): void {
  if (kind && group.kind !== kind) throw unsupported(group, `this operation, which is for ${kind}`);
  if (feature && !policy.features.includes(feature)) throw unsupported(group, feature);
}

export function assertAllowed(access: Access, needs: Needs): void {
  access.assertReads();
  assertSupports(access, needs);
  if (needs.toManage) access.assertManages();
}

/** The way of a write: lock the group, check access, decide, save. */
export class GroupChanges {
  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly store: GroupStore,
    private readonly policies: KindPolicies,
  ) {}

  /** Runs `work` in a transaction of its own, and saves the draft after it. */
  run<Result>(
    viewer: Viewer,
    groupId: string,
    needs: Needs,
    work: (change: GroupChange) => Promise<Result> | Result,
  ): Promise<Result> {
    return this.database.transaction(async (tx) => {
      const change = await this.begin(tx, viewer, groupId, needs);
      const result = await work(change);
      await change.save();
      return result;
    });
  }

  /** Like `run`, in the group of a member. `work` gets the member as they are under the lock. */
  async runOnMember<Result>(
    viewer: Viewer,
    memberId: string,
    needs: Needs,
    work: (change: GroupChange, member: MemberRow) => Promise<Result>,
  ): Promise<Result> {
    const seen = await memberById(this.database, memberId);
    if (!seen) throw new Refusal('MEMBER_NOT_FOUND', 'No member has this id');
    return this.run(viewer, seen.groupId, needs, async (change) =>
      work(change, certain(await memberById(change.tx, memberId), 'the member')),
    );
  }

  /** The same for what the server does by itself, with no check. */
  runAsSystem<Result>(groupId: string, work: (change: LockedGroup) => Promise<Result> | Result): Promise<Result> {
    return this.database.transaction(async (tx) => {
      const draft = await this.store.lock(tx, groupId);
      const result = await work(new LockedGroup(tx, draft, this.policies.of(draft.group), null));
      await this.store.save(tx, [draft]);
      return result;
    });
  }

  /** Locks and checks within a transaction that is under way. The caller saves. */
  async begin(tx: Transaction, viewer: Viewer, groupId: string, needs: Needs): Promise<GroupChange> {
    const change = await this.beginUnchecked(tx, viewer, groupId);
    assertAllowed(change, needs);
    if (!needs.evenIfDeleted) change.assertNotDeleted();
    return change;
  }

  /** For an outsider whose right comes from elsewhere, such as a code or an invitation. */
  async beginUnchecked(tx: Transaction, viewer: Viewer, groupId: string): Promise<GroupChange> {
    if (!isId(groupId)) throw groupNotFound(groupId);
    // The place is read after the lock, though they travel together.
    const [draft, [member = null]] = await Promise.all([
      this.store.lock(tx, groupId),
      placesOf(tx, groupId, [viewer.id]),
    ]);
    return new GroupChange(this.store, tx, draft, this.policies.of(draft.group), viewer, member);
  }

  /** Makes a group with the viewer as its admin. `work` can add what the kind stores beside it. */
  create(
    viewer: Viewer,
    kind: string,
    fields: Omit<NewGroup, 'createdById'>,
    work?: (change: GroupChange) => Promise<void>,
  ): Promise<GroupRow> {
    const policy = this.policies.of({ kind });
    return this.database.transaction(async (tx) => {
      const { draft, creator } = GroupDraft.open(policy, { ...fields, createdById: viewer.id }, this.clock.now());
      const change = new GroupChange(this.store, tx, draft, policy, viewer, creator);
      await work?.(change);
      await change.save();
      return draft.group;
    });
  }
}
