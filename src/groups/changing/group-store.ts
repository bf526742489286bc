import { isId } from '../../common/ids.js';
import type { Bus } from '../../platform/bus/bus.js';
import type { Clock } from '../../platform/clock.js';
import { insertRows, lockByIds, type Statement, updateRows } from '../../platform/database/sql.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { groupNotFound } from '../access.js';
import type { GroupRow } from '../rows.js';
import { GroupDraft } from './group-draft.js';

const GROUP_COLUMNS = [
  'name',
  'description',
  'imageUrl',
  'code',
  'status',
  'version',
  'maxMembers',
  'memberCount',
  'lastPosition',
  'updatedAt',
  'deletedAt',
  'deletedById',
  'deletionReason',
] as const;

const MEMBER_COLUMNS = [
  'userId',
  'role',
  'status',
  'position',
  'isGuest',
  'suppliedEmail',
  'accessEndedVersion',
  'joinedAt',
] as const;

export function groupChannel(groupId: string): string {
  return `group:${groupId}`;
}

/** Every write to a group passes through here, so each raises its version, logs its events and tells its watchers. */
export class GroupStore {
  constructor(
    private readonly bus: Bus,
    private readonly clock: Clock,
  ) {}

  async lock(tx: Transaction, groupId: string): Promise<GroupDraft> {
    const [group] = isId(groupId) ? await tx.rows<GroupRow>(lockByIds('groups', [groupId])) : [];
    if (!group) throw groupNotFound(groupId);
    // Read the clock after the lock: a deadline may have passed while we waited for it.
    return new GroupDraft(group, this.clock.now());
  }

  /** Writes what the drafts have not saved yet, and `others`, in one statement. */
  async save(tx: Transaction, drafts: readonly GroupDraft[], ...others: Statement[]): Promise<void> {
    const changes = drafts
      .map((draft) => ({ group: draft.group, ...draft.takeUnsaved() }))
      .filter(({ events }) => events.length > 0);
    await tx.write(
      insertRows(
        'groups',
        changes.filter(({ isNew }) => isNew).map(({ group }) => group),
      ),
      updateRows(
        'groups',
        ['id'],
        GROUP_COLUMNS,
        changes.filter(({ isNew }) => !isNew).map(({ group }) => group),
      ),
      insertRows(
        'members',
        changes.flatMap(({ addedMembers }) => [...addedMembers]),
      ),
      updateRows(
        'members',
        ['id'],
        MEMBER_COLUMNS,
        changes.flatMap(({ changedMembers }) => [...changedMembers]),
      ),
      insertRows(
        'group_events',
        changes.flatMap(({ events }) => events),
      ),
      ...others,
    );
    tx.afterCommit(() => {
      for (const { group } of changes) this.bus.publish(groupChannel(group.id), String(group.version));
    });
  }
}
