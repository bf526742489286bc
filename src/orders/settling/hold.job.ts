import { sql } from '../../platform/database/sql.js';
import type { DeadlineTask } from '../../platform/jobs/deadlines.js';
import type { Platform } from '../../platform/platform.js';
import type { OrderGroups } from '../order-groups.js';
import { LockedOrders } from './locked-orders.js';
import { HOLD_TASK } from './order-money.js';

/** Ends the holds whose time is up: pays for what was fulfilled, and cancels what was not. */
export function holdTask({ database, clock }: Pick<Platform, 'database' | 'clock'>, groups: OrderGroups): DeadlineTask {
  return {
    name: HOLD_TASK,
    async findDue(now, limit) {
      const due = await database.rows<{ id: string }>(sql`
        SELECT id FROM orders WHERE "settlesAt" <= ${now} ORDER BY "settlesAt", id LIMIT ${limit}::int`);
      return due.map(({ id }) => id);
    },
    act: (orderIds) =>
      database.transaction(async (tx) => {
        const seen = await tx.rows<{ id: string; groupId: string }>(sql`
          SELECT id, "groupId" FROM orders WHERE id = ANY(${orderIds}::uuid[])`);
        const locked = await LockedOrders.lock(tx, groups, clock, seen);
        locked.settleDue();
        await locked.save();
      }),
  };
}
