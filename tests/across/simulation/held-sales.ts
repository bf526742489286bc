import { expect } from 'vitest';
import { SalesEarnedDocument, SalesIncomingDocument, SalesListDocument } from '../../generated/operations.js';
import { Cart } from '../../kinds/order/carts.js';
import { setTerms, stepsOf } from '../../orders/sale.js';
import { outcome } from '../../support/client.js';
import type { Person } from '../../support/people.js';
import { cents, decimal } from './model.js';
import type { Town } from './town.js';

export const HELD_SALE_WEIGHTS = { buyOnHold: 1, stepHeldOrder: 3 };

const PRICE_CENTS = 399;
const STEPS = ['fulfill', 'fulfill', 'confirm', 'dispute', 'resolve', 'refund', 'refund', 'cancel'] as const;
// The clock jumps by multiples of five minutes, so no timer ends in the middle of a round.
const HOLD_MS = 77.5 * 60_000;

interface HeldOrder {
  id: string;
  buyer: Person;
  totalCents: number;
  leftCents: number;
  isFulfilled: boolean;
  settlement: 'HELD' | 'DISPUTED' | 'RELEASED' | 'REFUNDED';
  settlesAtMs: number;
  isBusy: boolean;
}

const isInHold = ({ settlement }: HeldOrder) => settlement === 'HELD' || settlement === 'DISPUTED';
const commissionOf = ({ totalCents, leftCents }: HeldOrder) =>
  Math.round((Math.round((totalCents * 75) / 1000) * leftCents) / totalCents);

/** A shop that pays 7.5% and whose sales are held. The steps of one order take turns, so each answer is predicted. */
export async function heldSalesOf({ world, servers, dice, model, as, anyone, admin }: Town) {
  const shop = await world.shop();
  const product = await shop.product({ price: decimal(PRICE_CENTS) });
  await setTerms(world, shop, { commissionPercent: '7.5', holdHours: HOLD_MS / 3_600_000 });
  const orders: HeldOrder[] = [];
  const deadline = () => world.clock.now().getTime() + HOLD_MS;

  function giveBack(order: HeldOrder, amountCents: number) {
    model.wallets.add(order.buyer.id, amountCents);
    order.leftCents -= amountCents;
    if (order.leftCents === 0) order.settlement = 'REFUNDED';
  }

  /** Changes the model, and returns what the server must answer. */
  function predict(order: HeldOrder, step: (typeof STEPS)[number], amountCents: number) {
    const { settlement, leftCents } = order;
    if (step === 'fulfill') {
      if (settlement === 'REFUNDED') return 'INVALID_INPUT';
      if (!order.isFulfilled) Object.assign(order, { isFulfilled: true, settlesAtMs: deadline() });
    } else if (step === 'confirm') {
      if (settlement === 'REFUNDED') return 'ORDER_SETTLED';
      order.settlement = 'RELEASED';
    } else if (step === 'dispute') {
      if (!isInHold(order)) return 'ORDER_SETTLED';
      order.settlement = 'DISPUTED';
    } else if (step === 'cancel') {
      giveBack(order, leftCents);
    } else {
      if (step === 'resolve' && settlement !== 'DISPUTED') return 'ORDER_SETTLED';
      if (amountCents > leftCents) return 'INVALID_INPUT';
      if (step === 'resolve') order.settlement = 'RELEASED';
      giveBack(order, amountCents);
    }
    return 'OK';
  }

  const operations = {
    async buyOnHold() {
      const [buyer, quantity] = [as(anyone()), dice.between(1, 3)];
      const cart = await Cart.open(buyer, shop);
      await cart.add(buyer, product, quantity);
      const { id } = await cart.place();
      const totalCents = quantity * PRICE_CENTS;
      model.wallets.add(buyer.id, -totalCents);
      const state = { leftCents: totalCents, isFulfilled: false, settlement: 'HELD', isBusy: false } as const;
      orders.push({ id, buyer, totalCents, settlesAtMs: deadline(), ...state });
    },
    async stepHeldOrder() {
      const [order, step, amountCents] = [dice.recent(orders, 4), dice.pick(STEPS)!, dice.between(1, 450)];
      if (!order || order.isBusy) return false;
      const steps = stepsOf(dice.pick(servers)!, order.id, as(order.buyer), as(shop.seller));
      order.isBusy = true;
      const answer = await outcome(
        step === 'refund' || step === 'resolve' ? steps[step](decimal(amountCents)) : steps[step](),
      );
      expect(answer, `${step} of ${order.id}`).toBe(predict(order, step, amountCents));
      order.isBusy = false;
    },
  };

  async function afterJump() {
    const { nodes } = (await shop.seller.run(SalesListDocument, { shopId: shop.id })).shopOrders;
    for (const order of orders) {
      if (order.settlement !== 'HELD' || order.settlesAtMs > world.clock.now().getTime()) continue;
      if (order.isFulfilled) order.settlement = 'RELEASED';
      else giveBack(order, order.leftCents);
    }
    for (const { id, settlement } of nodes)
      expect(settlement, id).toBe(orders.find((order) => order.id === id)!.settlement);

    const released = orders.filter(({ settlement }) => settlement === 'RELEASED');
    const total = (some: HeldOrder[], part: (order: HeldOrder) => number) =>
      some.reduce((sum, order) => sum + part(order), 0);
    const net = (order: HeldOrder) => order.leftCents - commissionOf(order);
    const { wallet } = await shop.seller.run(SalesIncomingDocument);
    const { commissionEarned } = await admin.run(SalesEarnedDocument, { currency: 'USD' });
    expect([await shop.seller.balance(), wallet.incoming.amount, commissionEarned.amount].map(cents)).toEqual([
      total(released, net),
      total(orders.filter(isInHold), net),
      total(released, commissionOf),
    ]);
  }

  return { operations, afterJump, settlements: () => orders.map(({ settlement }) => settlement) };
}
