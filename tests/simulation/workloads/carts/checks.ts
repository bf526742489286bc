import { expect } from 'vitest';
import { cents } from '../../../support/cents.js';
import type { Data } from '../../clients/actor.js';
import type { Town } from '../../town.js';
import { jumpsUntil } from './booking.js';
import { type Cart, lineCents } from './cart.js';
import type { HighStreet } from './high-street.js';
import { commissionCents } from './order.js';
import { CARTS_IN_A_READ, READ_CARTS, READ_SHOP, READ_TAB } from './requests.js';
import type { Shop } from './shops.js';

function predictedCart({ version, isLocked, schedule, placingFailure, items, members, order }: Cart) {
  const lines = items.map((item) => [item.note, item.quantity, lineCents(item)]);
  return {
    ...{ version, status: order ? 'COMPLETED' : 'OPEN', isLocked, isScheduled: !!schedule, placingFailure },
    items: lines,
    members: members.map(({ id }) => [id, order?.shares.of(id)]).sort(),
    order: order && {
      ...{ status: order.standing.status, settlement: order.standing.settlement, jumpsLeft: order.standing.jumpsLeft },
      ...{ total: order.totalCents, refunded: order.totalCents - order.standing.leftCents },
      ...{ commission: commissionCents(order), addressId: order.plan.address?.id, lines },
    },
  };
}

function shownCart(town: Town, { items, members, order, ...plain }: Data) {
  const lineOf = ({ note, quantity, lineTotal }: Data) => [note, quantity, cents(lineTotal.amount)];
  return {
    ...plain,
    items: items.nodes.map(lineOf),
    members: members.nodes.map(({ user, share }: Data) => [user.id, share ? cents(share.amount) : undefined]).sort(),
    order: order
      ? {
          ...{ status: order.status, settlement: order.settlement, jumpsLeft: jumpsUntil(town, order.settlesAt) },
          ...{ total: cents(order.total.amount), refunded: cents(order.refunded.amount) },
          ...{
            commission: cents(order.commission.amount),
            addressId: order.address?.id,
            lines: order.lines.map(lineOf),
          },
        }
      : undefined,
  };
}

async function checkCarts({ town, changed }: HighStreet) {
  const waiting = [...changed];
  changed.clear();
  while (waiting.length > 0) {
    const carts = waiting.splice(0, CARTS_IN_A_READ);
    const ids = Array.from({ length: CARTS_IN_A_READ }, (_, index) => [`cart${index}`, (carts[index] ?? carts[0]!).id]);
    const shown = await town.admin.read(READ_CARTS, Object.fromEntries(ids));
    for (const [index, cart] of carts.entries()) {
      const what = `the cart ${cart.id}, with the order ${cart.order?.id}`;
      expect(shownCart(town, shown[`cart${index}`]), what).toEqual(predictedCart(cart));
    }
  }
}

async function checkShop({ town, stock, incoming }: HighStreet, { id, seller, menu }: Shop) {
  const { products, wallet } = await town.admin.read(READ_SHOP, { id, sellerId: seller.id });
  const choices = products.nodes.flatMap(({ optionGroups }: Data) =>
    optionGroups.flatMap(({ choices }: Data) => choices),
  );
  const shown = [...products.nodes, ...choices].map((part) => [part.id, part.stock?.onHand ?? Infinity]);
  const predicted = Object.values(menu).map((part) => [part.id, stock.onHand(part)]);
  expect(Object.fromEntries(shown), `the stock of ${id}`).toEqual(Object.fromEntries(predicted));
  expect(cents(wallet.incoming.amount), `what is coming to ${seller.id}`).toBe(incoming.of(seller.id));
}

async function checkTab({ town, tab }: HighStreet) {
  const { expenses, members } = (await tab.founder.read(READ_TAB, { id: tab.id })).group;
  const shown = members.nodes.map(({ user, balance }: Data) => [user.id, cents(balance.amount)]);
  const predicted = town.people.map(({ id }) => [id, tab.balances.of(id)]);
  expect([expenses.totalCount, shown.sort()], `the expenses of ${tab.id}`).toEqual([
    tab.expenseCount,
    predicted.sort(),
  ]);
}

export async function check(street: HighStreet) {
  // First, since a cart that differs says more than the sums that follow from it.
  await checkCarts(street);
  const shops = Object.values(street.shops).map((shop) => checkShop(street, shop));
  await Promise.all([...shops, checkTab(street), street.addresses.check()]);
}
