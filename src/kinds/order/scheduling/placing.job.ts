import { certain } from '../../../common/certain.js';
import type { ErrorCode } from '../../../common/error-codes.js';
import { Refusal } from '../../../common/refusal.js';
import type { GroupChange } from '../../../groups/changing/group-change.js';
import { changesBetween } from '../../../groups/events/event-details.js';
import type { Foundation } from '../../../groups/foundation.js';
import type { GroupRow } from '../../../groups/rows.js';
import { MINUTE_MS } from '../../../platform/clock.js';
import { selectByIds, sql } from '../../../platform/database/sql.js';
import type { DeadlineTask } from '../../../platform/jobs/deadlines.js';
import type { UserRow } from '../../../users/user.service.js';
import { onBehalfOf } from '../../../users/viewer.js';
import { isPastClosing } from '../cart/cart-rules.js';
import { IN_CART, readCarts, updateCarts } from '../cart/cart-store.js';
import type { PlacingService } from '../placing/placing.service.js';
import type { CartRow } from '../rows.js';
import { PLACING_TASK, type Schedule, ScheduleEvents, scheduleOf } from './schedule.js';

// Any later, and the host may well have ordered their lunch elsewhere.
const MAX_DELAY_MS = 15 * MINUTE_MS;

type DueWork = (change: GroupChange, cart: CartRow, schedule: Schedule) => Promise<unknown>;

function recordFailure(change: GroupChange, cart: CartRow, placingFailure: ErrorCode): Promise<void> {
  const outcome = { isLocked: true, placingFailure };
  change.draft.record(ScheduleEvents.PLACING_FAILED, null, null, { changes: changesBetween(cart, outcome) });
  return change.save(updateCarts([{ ...cart, ...outcome, schedule: null }]));
}

/** Places each scheduled cart whose closing time has come, or else locks it and says why not. */
export function placingTask({ database, changes }: Foundation, placing: PlacingService): DeadlineTask {
  function ifStillDue(group: GroupRow, work: DueWork): Promise<void> {
    return changes.run(onBehalfOf(group.createdById), group.id, IN_CART, async (change) => {
      const cart = certain((await readCarts(change.tx, [group.id]))[0], 'the cart');
      if (!isPastClosing(cart, change.now)) return;
      const schedule = scheduleOf(change.group, cart);
      if (schedule) await work(change, cart, schedule);
      else if (cart.schedule) await change.save(updateCarts([{ ...cart, schedule: null }]));
    });
  }

  const attempt: DueWork = async (change, cart, { input, maxTotal }) => {
    const delayMs = change.now.getTime() - certain(cart.closesAt, 'the closing time').getTime();
    if (delayMs > MAX_DELAY_MS) return recordFailure(change, cart, 'UNAVAILABLE');
    const [host] = await change.tx.rows<UserRow>(selectByIds('users', [change.viewer.id]));
    if (host?.suspendedAt) return recordFailure(change, cart, 'SUSPENDED');
    return placing.carryOut(change, await placing.plan(change, cart, input, maxTotal), null);
  };

  return {
    name: PLACING_TASK,

    async findDue(now, limit) {
      const due = await database.rows<{ groupId: string }>(sql`
        SELECT "groupId" FROM carts WHERE "closesAt" <= ${now} AND schedule IS NOT NULL
        ORDER BY "closesAt" LIMIT ${limit}::int`);
      return due.map(({ groupId }) => groupId);
    },

    async act(groupIds) {
      for (const group of await database.rows<GroupRow>(sql`${selectByIds('groups', groupIds)} ORDER BY id`)) {
        try {
          await ifStillDue(group, attempt);
        } catch (error) {
          // A fault of the database is no verdict on the cart, and the next sweep comes back to it.
          if (!(error instanceof Refusal)) throw error;
          await ifStillDue(group, (change, cart) => recordFailure(change, cart, error.code));
        }
      }
    },
  };
}
