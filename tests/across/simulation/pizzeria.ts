import { expect } from 'vitest';
import * as api from '../../generated/operations.js';
import { Cart } from '../../kinds/order/carts.js';
import { withOptions } from '../../kinds/order/toppings.js';
import { cents, decimal, STOCK, Tally } from './model.js';
import type { Town } from './town.js';

const PRICE_CENTS = 301;
const EXTRA_CENTS = { Small: 0, Large: 149, Ham: 75, Olives: 33 };
const MAX_TOTAL_CENTS = 2500;
// One jump of the clock goes past it, but not by 15 minutes.
const OPEN_MS = 45 * 60_000;

type Choice = keyof typeof EXTRA_CENTS;

interface Supper {
  cart: Cart;
  eachPays: boolean;
  tipCents: number;
  subtotals: Tally;
  hams: number;
}

/** A shop of its own, whose carts have options and tips, and place themselves when the clock jumps. */
export async function pizzeriaOf({ world, dice, model, as, anyone }: Town) {
  const shop = await world.shop({ minimumOrder: '4' });
  const pizza = await shop.product({ price: decimal(PRICE_CENTS) });
  const choice = (name: Choice) => ({ name, extraPrice: decimal(EXTRA_CENTS[name]) });
  const options = await withOptions(shop.seller, pizza, [
    { name: 'Size', min: 1, choices: [choice('Small'), choice('Large')] },
    { name: 'Toppings', max: 2, choices: [{ ...choice('Ham'), stock: STOCK }, choice('Olives')] },
  ]);
  const waiting: Supper[] = [];
  const sold = { orders: 0, cents: 0, hams: 0 };

  async function settle({ cart, eachPays, tipCents, subtotals, hams }: Supper) {
    const { order, placingFailure, members } = await cart.read();
    const total = subtotals.total + tipCents;
    const certainFailure =
      (!eachPays && total > MAX_TOTAL_CENTS && 'SPENDING_LIMIT_EXCEEDED') ||
      (subtotals.total === 0 && 'EMPTY_ORDER') ||
      (subtotals.total < 400 && 'BELOW_MINIMUM_ORDER');
    // Whether a refund of the same jump reaches a wallet in time is the server's choice, and a jump can be long.
    expect(certainFailure ? [certainFailure, 'UNAVAILABLE'] : [null, 'INSUFFICIENT_FUNDS', 'UNAVAILABLE']).toContain(
      placingFailure,
    );
    expect(order && cents(order.total.amount)).toBe(placingFailure ? null : total);
    if (!order) return;
    for (const { user } of members.nodes) {
      const isHost = user.id === cart.host.id;
      const due = eachPays ? subtotals.of(user.id) + (isHost ? tipCents : 0) : isHost ? total : 0;
      model.wallets.add(user.id, -due);
    }
    Object.assign(sold, { orders: sold.orders + 1, cents: sold.cents + total, hams: sold.hams + hams });
  }

  const operations = {
    async scheduleCart() {
      const [host, eachPays, tipCents] = [as(anyone()), dice.oneIn(2), dice.below(200)];
      const closesAt = new Date(world.clock.now().getTime() + OPEN_MS).toISOString();
      const cart = await Cart.open(host, shop, { billing: eachPays ? 'EACH_PAYS' : 'HOST_PAYS', closesAt });
      await cart.schedule({ tip: decimal(tipCents) }, eachPays ? undefined : decimal(MAX_TOTAL_CENTS));
      waiting.push({ cart, eachPays, tipCents, subtotals: new Tally(), hams: 0 });
    },
    async addPizza() {
      const [supper, person, quantity] = [dice.pick(waiting), as(anyone()), dice.between(1, 2)];
      if (!supper) return false;
      const toppings = (['Ham', 'Olives'] as const).filter(() => dice.oneIn(2));
      const names: Choice[] = [dice.oneIn(2) ? 'Small' : 'Large', ...toppings];
      if (person.id !== supper.cart.host.id && supper.subtotals.of(person.id) === 0) {
        await person.run(api.JoinGroupDocument, { code: supper.cart.code });
      }
      await supper.cart.add(person, pizza, quantity, { choiceIds: options.ids(...names) });
      supper.subtotals.add(person.id, quantity * names.reduce((sum, name) => sum + EXTRA_CENTS[name], PRICE_CENTS));
      if (names.includes('Ham')) supper.hams += quantity;
    },
  };

  return {
    operations,
    sold,
    /** Takes in what each cart did at its closing time. */
    async afterJump() {
      for (const supper of waiting.splice(0)) await settle(supper);
      expect([cents(await shop.seller.balance()), await options.onHand('Ham')]).toEqual([
        sold.cents,
        STOCK - sold.hams,
      ]);
    },
  };
}
