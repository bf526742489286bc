import type { Foundation } from '../../../groups/foundation.js';
import type { DeadlineTask } from '../../../platform/jobs/deadlines.js';
import { ExpenseBook } from '../book/expense-book.js';
import { dayOf } from '../days.js';
import { SERIES_TASK, type SeriesKeeper } from './series-keeper.js';
import { groupsWithDueSeries } from './series-store.js';

/** An occurrence falls due at midnight UTC. The ids of this task are those of groups. */
export function seriesTask({ database, store }: Foundation, keeper: SeriesKeeper): DeadlineTask {
  return {
    name: SERIES_TASK,
    findDue: (now, limit) => groupsWithDueSeries(database, dayOf(now), limit),
    async act(groupIds) {
      for (const groupId of groupIds) {
        await database.transaction(async (tx) => {
          const draft = await store.lock(tx, groupId);
          await keeper.catchUp(
            await ExpenseBook.open({ tx, draft, save: (...writes) => store.save(tx, [draft], ...writes) }),
          );
        });
      }
    },
  };
}
