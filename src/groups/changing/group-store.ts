import { isId } from '../../common/ids.js';
import type { Bus } from '../../platform/bus/bus.js';
import type { Clock } from '../../platform/clock.js';
import { insertRows, lockByIds, type Statement, updateRows } from '../../platform/database/sql.js';
import type { Touch, Transaction } from '../../platform/database/transaction.js';
import { groupNotFound } from '../access.js';
import { GroupEvents } from '../group-enums.js';
import type { GroupRow } from '../rows.js';
import { GroupDraft, type UnsavedChanges } from './group-draft.js';
import type { Outbox } from './outbox.js';

const GROUP_COLUMNS = [
  'name',
  'description',
  'imageUrl',
  'code',
  'status',
  'version',
  'maxMembers',
  'needsApproval',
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

/** The type of every event about one order starts with this. Its subject is the order. */
export const ORDER_EVENT_PREFIX = 'ORDER_';

/** Those who already have a place hear of the group, so only those who may just have gained one are named. */
function* touchesOf(groupId: string, { events, addedMembers, changedMembers }: UnsavedChanges): Iterable<Touch> {
  yield `group:${groupId}`;
  if (events.some(({ type }) => type === GroupEvents.GROUP_COMPLETED || type.startsWith(ORDER_EVENT_PREFIX))) {
    yield `orders:${groupId}`;
  }
  for (const { userId, status, isGuest } of [...addedMembers, ...changedMembers]) {
    if (status === 'ACTIVE' && !isGuest) yield `place:${userId}`;
  }
}

/** Every write to a group passes through here, so each raises its version, logs its events and tells its watchers. */
export class GroupStore {
  /** Set while mail is on. */
  outbox: Outbox | undefined;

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
      ...changes.map(({ group, events }) => this.outbox?.tellOfEvents(tx, group, events) ?? null),
      ...others,
    );
    for (const change of changes) {
      for (const touch of touchesOf(change.group.id, change)) tx.touches.add(touch);
    }
    tx.afterCommit(() => {
      for (const { group } of changes) this.bus.publish(groupChannel(group.id), String(group.version));
    });
  }
}
