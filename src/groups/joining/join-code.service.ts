import { Refusal } from '../../common/refusal.js';
import type { Database } from '../../platform/database/database.js';
import type { Viewer } from '../../users/viewer.js';
import type { GroupChange } from '../changing/group-change.js';
import { assertSupports, type GroupChanges, type Needs } from '../changing/group-changes.js';
import { changeWithoutValues } from '../events/event-details.js';
import { GroupEvents } from '../group-enums.js';
import { admit, assertMayEnter, assertTakesMembers } from '../membership/admission.js';
import { codeNotFound, type GroupReader } from '../reading/group-reader.js';
import type { GroupRow } from '../rows.js';
import { newCode } from './codes.js';
import type { Guesses } from './guesses.js';

const TO_CHANGE_CODE: Needs = { feature: 'changing its join code', toManage: true };

/** Where only managers see the code, only they learn that it changed. */
function setCode(change: GroupChange, code: string | null): void {
  change.group.code = code;
  const visibleTo = change.policy.code.isOnFromStart ? undefined : 'MANAGERS';
  change.record(GroupEvents.GROUP_UPDATED, null, { changes: [changeWithoutValues('code')], visibleTo });
}

export class JoinCodeService {
  constructor(
    private readonly database: Database,
    private readonly changes: GroupChanges,
    private readonly groups: GroupReader,
    private readonly guesses: Guesses,
  ) {}

  preview(viewer: Viewer, code: string): Promise<GroupRow> {
    return this.guesses.attempt(viewer, () => this.groupOf(code));
  }

  join(viewer: Viewer, code: string): Promise<GroupRow> {
    return this.atGroupOf(viewer, code, async (change) => {
      const { group, member } = change;
      assertSupports(change, { feature: 'joining by code' });
      assertMayEnter(member);
      if (group.needsApproval) {
        change.assertOpen();
        throw new Refusal('APPROVAL_REQUIRED', 'A manager must approve new members of this group. Ask to join it');
      }
      await assertTakesMembers(change);
      admit(change, member, { userId: viewer.id });
      await change.save();
      return group;
    });
  }

  /** Locks the group that has this code, for an outsider. `work` saves. */
  async atGroupOf<Result>(
    viewer: Viewer,
    code: string,
    work: (change: GroupChange) => Promise<Result>,
  ): Promise<Result> {
    const seen = await this.preview(viewer, code);
    return this.database.transaction(async (tx) => {
      const change = await this.changes.beginUnchecked(tx, viewer, seen.id);
      const { group, policy } = change;
      // The code may have been rotated, or the group deleted, while we waited for the lock.
      if (group.code !== seen.code || (group.status === 'DELETED' && !policy.staysReadableWhenDeleted))
        throw codeNotFound(code);
      return work(change);
    });
  }

  rotate(viewer: Viewer, groupId: string): Promise<GroupRow> {
    return this.changes.run(viewer, groupId, TO_CHANGE_CODE, (change) => {
      setCode(change, newCode(change.policy.code));
      return change.group;
    });
  }

  disable(viewer: Viewer, groupId: string): Promise<GroupRow> {
    return this.changes.run(viewer, groupId, TO_CHANGE_CODE, (change) => {
      if (change.group.code !== null) setCode(change, null);
      return change.group;
    });
  }

  private async groupOf(code: string): Promise<GroupRow> {
    const group = await this.groups.withCode(code);
    if (!group) throw codeNotFound(code);
    return group;
  }
}
