import type { WorkloadMaker } from '../../workload.js';
import { Buying } from './buying.js';
import { catalogOf } from './catalog.js';
import { checkoutsOf } from './checkouts.js';
import { comparisonOf } from './comparison.js';
import { type DueGroup, expire, findDue } from './deadlines.js';
import { Market } from './market.js';
import { orderStepsOf } from './orders.js';
import { seatChangesOf } from './seat-changes.js';

/** Group buying and its catalog. The longest deadline and the hold after it end within the jumps that close a season. */
export const purchases: WorkloadMaker = async (town) => {
  const market = new Market(town);
  const buying = new Buying(market);
  const checkouts = checkoutsOf(market, buying, await town.newcomer());
  const { check, newOrders } = comparisonOf(market);
  const catalog = await catalogOf(market);
  let due: DueGroup[] = [];

  return {
    operations: {
      buySeats: buying.operation,
      ...checkouts.operations,
      ...seatChangesOf(market),
      ...orderStepsOf(market, newOrders),
      ...catalog.operations,
    },
    mustSee: [
      ...['COMPLETED', 'FAILED', 'DELETED'].map((state) => `a purchase group that is ${state}`),
      'a group that its minimum completed',
      'seats that moved at a deadline',
      'a group short of stock',
      'a withdrawal from a blocked group',
      'a seat with an extra',
      'a tier refund beside a hold',
      'a commission on seats',
      'a seat order that was cancelled',
      'a checkout that a top-up paid',
    ],
    afterRound: () => market.endRound(),
    beforeJump: async () => (due = await findDue(market)),
    async afterJump() {
      checkouts.expireAll();
      // First, because the holds of the orders that a deadline makes begin only now.
      market.runHoldTimers();
      for (const group of due) expire(market, group);
      market.endRound();
      if (town.dice.oneIn(2)) await catalog.emptyAShelf();
    },
    check,
  };
};
