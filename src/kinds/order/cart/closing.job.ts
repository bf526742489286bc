import { certain } from '../../../common/certain.js';
import { indexBy } from '../../../common/collections.js';
import { GroupDraft } from '../../../groups/changing/group-draft.js';
import { changesBetween } from '../../../groups/events/event-details.js';
import type { Foundation } from '../../../groups/foundation.js';
import { GroupEvents } from '../../../groups/group-enums.js';
import type { GroupRow } from '../../../groups/rows.js';
import { lockByIds, sql } from '../../../platform/database/sql.js';
import type { DeadlineTask } from '../../../platform/jobs/deadlines.js';
import { isPastClosing } from './cart-rules.js';
import { readCarts, updateCarts } from './cart-store.js';

export const CLOSING_TASK = 'close-carts';

/** Stores the lock of each cart whose closing time has come, so that its members get an event. A scheduled cart has a task of its own. */
export function closingTask({ database, clock, store }: Foundation): DeadlineTask {
  return {
    name: CLOSING_TASK,

    async findDue(now, limit) {
      const due = await database.rows<{ groupId: string }>(sql`
        SELECT "groupId" FROM carts WHERE "closesAt" <= ${now} AND NOT "isLocked" AND schedule IS NULL
        ORDER BY "closesAt" LIMIT ${limit}::int`);
      return due.map(({ groupId }) => groupId);
    },

    act: (groupIds) =>
      database.transaction(async (tx) => {
        const groups = indexBy(await tx.rows<GroupRow>(lockByIds('groups', groupIds)), ({ id }) => id);
        const now = clock.now();
        const due = (await readCarts(tx, groupIds)).filter((cart) => !cart.isLocked && isPastClosing(cart, now));
        const drafts = due.map(({ groupId }) => new GroupDraft(certain(groups.get(groupId), 'the group'), now));
        const changes = changesBetween({ isLocked: false }, { isLocked: true });
        for (const draft of drafts) draft.record(GroupEvents.GROUP_UPDATED, null, null, { changes });
        await store.save(tx, drafts, updateCarts(due.map((cart) => ({ ...cart, isLocked: true }))));
      }),
  };
}
