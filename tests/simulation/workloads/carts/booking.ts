import { expect } from 'vitest';
import { cents } from '../../../support/cents.js';
import type { Data } from '../../clients/actor.js';
import { STEP_MS } from '../../site/site.js';
import type { Town } from '../../town.js';
import { type Cart, type Item, type Plan, sharesOf, subtotalCents, totalCents, wantedItems } from './cart.js';
import type { HighStreet } from './high-street.js';
import type { Order } from './order.js';
import { verdictOn } from './placing-rules.js';
import { READ_ORDER_TERMS } from './requests.js';
import { NO_TERMS, type Terms } from './shops.js';

/** A cart that the server has made an order of. */
export interface Placing {
  cart: Cart;
  plan: Plan;
  reply: { id: string; lines: { note: string }[] };
}

export function jumpsUntil({ site }: Town, time: string | null) {
  return time && Math.ceil((Date.parse(time) - site.nowMs) / STEP_MS);
}

function commissionOn(goodsCents: number, { basisPoints }: Terms) {
  return Math.round((goodsCents * basisPoints) / 10_000);
}

/** If the shop's terms changed in this round, the order has one of them, whole. */
async function termsOf(town: Town, { cart, plan, reply }: Placing, goodsCents: number) {
  const candidates = plan.isCash ? [NO_TERMS] : cart.shop.terms;
  if (candidates.length === 1) return candidates[0]!;
  const { order }: Data = await town.admin.read(READ_ORDER_TERMS, { id: reply.id });
  const terms = candidates.find(
    (terms) =>
      terms.holdJumps === jumpsUntil(town, order.settlesAt) &&
      commissionOn(goodsCents, terms) === cents(order.commission.amount),
  );
  expect(terms, `the terms of ${reply.id}, of the cart ${cart.id}`).toBeDefined();
  return terms!;
}

async function orderOf(town: Town, placing: Placing): Promise<Order> {
  const { cart, plan, reply } = placing;
  const [total, shares] = [totalCents(cart.items, plan), sharesOf(cart, cart.items, plan)];
  const goodsCents = subtotalCents(cart.items) - plan.discountCents;
  const terms = await termsOf(town, placing, goodsCents);
  const payers: [string, number][] = cart.eachPays ? shares.entries() : [[cart.host.id, total]];
  return {
    ...{ id: reply.id, plan, terms, shares, totalCents: total, firstCommissionCents: commissionOn(goodsCents, terms) },
    standing: {
      ...{ status: 'PAID', settlement: terms.holdJumps ? 'HELD' : 'RELEASED', jumpsLeft: terms.holdJumps },
      ...{ leftCents: total, isRestocked: false, events: [] },
      paid: plan.isCash ? [] : payers.sort(([a], [b]) => (a < b ? -1 : 1)),
    },
  };
}

/** Returns the items that were skipped for want of stock. */
async function book(street: HighStreet, placing: Placing) {
  const { town, tab, pauper } = street;
  const { cart, plan, reply } = placing;
  const [wanted, notes] = [wantedItems(cart, plan), reply.lines.map(({ note }) => note)];
  const ordered = wanted.filter(({ note }) => !plan.skipsUnavailable || notes.includes(note));
  expect(
    { notes, verdict: verdictOn(cart, ordered, plan, pauper), version: plan.expectedVersion ?? cart.version },
    `the order of ${cart.id}`,
  ).toEqual({ notes: ordered.map(({ note }) => note), verdict: 'OK', version: cart.version });
  street.record(cart, 1 + cart.items.length - ordered.length);
  cart.items = ordered;

  const order = await orderOf(town, placing);
  street.addOrder(cart, order);
  town.keepPrivate('order', order.id);
  // The others are left to their timers.
  if (!town.dice.oneIn(5)) street.placed.add(cart);
  if (cart.eachPays && order.standing.paid.length > 1) town.saw('an order that several wallets paid');
  if (plan.isCash) town.saw('an order for cash');
  if (plan.isOnTab) {
    tab.expenseCount += 1;
    tab.balances.add(cart.host.id, order.totalCents);
    for (const [userId, shareCents] of order.shares.entries()) tab.balances.add(userId, -shareCents);
    town.saw('an order that became an expense');
  }
  return wanted.filter((item) => !ordered.includes(item));
}

/** Once every reply of a round is in, so that each edit that raced a placing is known to be in the order or refused. */
export async function bookRound(street: HighStreet, placings: Placing[]) {
  const skipped: Item[] = [];
  for (const placing of placings) skipped.push(...(await book(street, placing)));
  for (const { id, parts, quantity } of skipped) {
    const units = Math.min(...parts.map((part) => street.stock.lowest(part)));
    expect(units, `the stock for the skipped item ${id}`).toBeLessThan(quantity);
  }
  street.endRound();
}
