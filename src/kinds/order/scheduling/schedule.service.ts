import { invalidInput } from '../../../common/refusal.js';
import type { GroupChange } from '../../../groups/changing/group-change.js';
import type { GroupChanges } from '../../../groups/changing/group-changes.js';
import { changesBetween } from '../../../groups/events/event-details.js';
import { GroupEvents } from '../../../groups/group-enums.js';
import type { GroupRow } from '../../../groups/rows.js';
import type { Deadlines } from '../../../platform/jobs/deadlines.js';
import type { Viewer } from '../../../users/viewer.js';
import { assertHost } from '../cart/cart-rules.js';
import { IN_CART, pendingCart, updateCarts } from '../cart/cart-store.js';
import type { PlacingService } from '../placing/placing.service.js';
import type { CartRow } from '../rows.js';
import { PLACING_TASK, type Schedule, scheduleOf, withSchedule } from './schedule.js';

/** Thrown to roll back a placing that went well, but was only a rehearsal. */
class EndOfRehearsal extends Error {}

async function schedulableCart(
  change: GroupChange,
  { input, maxTotal }: Schedule,
): Promise<CartRow & { closesAt: Date }> {
  assertHost(change);
  const cart = await pendingCart(change);
  const { closesAt } = cart;
  if (closesAt === null || closesAt <= change.now) {
    throw invalidInput('closesAt', 'Only a group order whose closesAt is still to come can be scheduled');
  }
  if (typeof input.expectedVersion === 'number') {
    throw invalidInput('expectedVersion', 'A scheduled order takes no expectedVersion, because the cart stays open');
  }
  if (cart.billing === 'HOST_PAYS' && maxTotal === null) {
    throw invalidInput(
      'maxTotal',
      'maxTotal is required when the host pays, because anyone with the code can add items',
    );
  }
  return { ...cart, closesAt };
}

async function saveSchedule(change: GroupChange, cart: CartRow, schedule: Schedule | null): Promise<GroupRow> {
  const wasScheduled = scheduleOf(change.group, cart) !== null;
  const changes = changesBetween({ isScheduled: wasScheduled }, { isScheduled: schedule !== null });
  if (changes.length > 0) change.record(GroupEvents.GROUP_UPDATED, null, { changes });
  await change.save(updateCarts([withSchedule(cart, schedule)]));
  return change.group;
}

/** Lets a host have a cart placed at its closing time. */
export class ScheduleService {
  constructor(
    private readonly changes: GroupChanges,
    private readonly placing: PlacingService,
    private readonly deadlines: Deadlines,
  ) {}

  async schedule(viewer: Viewer, schedule: Schedule): Promise<GroupRow> {
    await this.rehearse(viewer, schedule);
    return this.changes.run(viewer, schedule.input.groupId, IN_CART, async (change) => {
      const cart = await schedulableCart(change, schedule);
      change.tx.afterCommit(() => this.deadlines.wakeAt(PLACING_TASK, cart.closesAt));
      return saveSchedule(change, cart, schedule);
    });
  }

  unschedule(viewer: Viewer, groupId: string): Promise<GroupRow> {
    return this.changes.run(viewer, groupId, IN_CART, async (change) => {
      change.assertManages('Only the host can unschedule the group order');
      return saveSchedule(change, await pendingCart(change), null);
    });
  }

  /** Places the cart and rolls that back, so that what is wrong already is refused by the very rules of placing. */
  private async rehearse(viewer: Viewer, schedule: Schedule): Promise<void> {
    try {
      await this.changes.run(viewer, schedule.input.groupId, IN_CART, async (change) => {
        const cart = await schedulableCart(change, schedule);
        const plan = await this.placing.plan(change, cart, schedule.input, schedule.maxTotal);
        if (!plan.tooSmall) await this.placing.carryOut(change, plan, null);
        throw new EndOfRehearsal();
      });
    } catch (error) {
      if (!(error instanceof EndOfRehearsal)) throw error;
    }
  }
}
