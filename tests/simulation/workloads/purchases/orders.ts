import { expect } from 'vitest';
import type { Operation } from '../../workload.js';
import { HOLD_JUMPS, type Market, type SeatOrder } from './market.js';

const step = (field: string) => `mutation ($id: ID!) { ${field}(orderId: $id) { status settlement } }`;
const [CANCEL, FULFILL, CONFIRM] = [step('cancelOrder'), step('fulfillOrder'), step('confirmReceipt')];

/** The steps of seat orders, each harmless to repeat. They are taken on the orders that the last comparison found. */
export function orderStepsOf(market: Market, found: () => SeatOrder[]): Record<string, Operation> {
  const { town } = market;

  async function take(fits: (order: SeatOrder) => boolean, request: string, predict: (order: SeatOrder) => void) {
    const order = town.dice.pick(found().filter(fits));
    if (!order) return;
    const { id, group, place } = order;
    await town.alone([id!], async () => {
      market.visit(group.offer);
      const reply = await (request === CONFIRM ? place.buyer : group.offer.shop.seller).once(request, { id });
      predict(order);
      market.changed.orders.add(order);
      expect(reply, `the order ${id}`).toEqual({ status: order.status, settlement: order.settlement });
    });
  }

  function fulfill(order: SeatOrder) {
    order.status = 'FULFILLED';
    order.jumpsToSettle = HOLD_JUMPS;
  }

  function confirm(order: SeatOrder) {
    order.status = 'FULFILLED';
    market.release(order);
  }

  function cancel(order: SeatOrder) {
    market.cancel(order);
    town.saw('a seat order that was cancelled');
  }

  return {
    cancelSeatOrder: { weight: 2, run: () => take(({ status }) => status !== 'CANCELLED', CANCEL, cancel) },
    fulfillSeatOrder: { weight: 2, run: () => take(({ status }) => status === 'PAID', FULFILL, fulfill) },
    confirmSeatOrder: { weight: 2, run: () => take(({ settlement }) => settlement === 'HELD', CONFIRM, confirm) },
  };
}
