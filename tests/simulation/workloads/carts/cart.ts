import type { Actor } from '../../clients/actor.js';
import { Tally } from '../../tally.js';
import type { Address } from './addresses.js';
import type { Order } from './order.js';
import type { Traffic } from './racing.js';
import { isScarce, type Part, type Shop } from './shops.js';

export interface Item {
  id: string;
  /** Its own, so that it can be found among an order's lines. */
  note: string;
  owner: Actor;
  /** The product, then the choices. */
  parts: Part[];
  quantity: number;
}

/** How a host wants a cart placed. */
export interface Plan {
  isCash: boolean;
  /** None for a pick-up. */
  address?: Address;
  feeCents: number;
  tipCents: number;
  discountCents: number;
  leftOut: Actor[];
  skipsUnavailable: boolean;
  isOnTab: boolean;
  expectedVersion?: number;
  maxTotalCents?: number;
}

export interface Cart {
  id: string;
  code: string;
  version: number;
  shop: Shop;
  host: Actor;
  members: Actor[];
  eachPays: boolean;
  limitCents?: number;
  /** When it closes, seen from the next jump. */
  closes?: 'just before' | 'hours before';
  /** The active ones, oldest first. */
  items: Item[];
  isLocked: boolean;
  isPlaced: boolean;
  schedule?: Plan;
  placingFailure: string | null;
  /** From the end of the round in which it was placed. */
  order?: Order;
  /** Joins, and changes to items. */
  edits: Traffic;
  /** Locking, scheduling and placing, which take turns. */
  hostMoves: Traffic;
}

export function lineCents({ parts, quantity }: Pick<Item, 'parts' | 'quantity'>) {
  return quantity * parts.reduce((sum, { cents }) => sum + cents, 0);
}

export function subtotalCents(items: Item[]) {
  return items.reduce((sum, item) => sum + lineCents(item), 0);
}

export function totalCents(items: Item[], { feeCents, tipCents, discountCents }: Plan) {
  return subtotalCents(items) + feeCents + tipCents - discountCents;
}

export function mayRunOut({ parts }: Pick<Item, 'parts'>) {
  return parts.some(isScarce);
}

export function wantedItems({ items }: Cart, { leftOut }: Plan) {
  return items.filter(({ owner }) => !leftOut.includes(owner));
}

/** In proportion. Odd cents go to the largest remainders, and of equal ones to the first. */
export function divide(amountCents: number, weights: [string, number][]) {
  const whole = weights.reduce((sum, [, weight]) => sum + weight, 0);
  const parts = new Tally();
  for (const [key, weight] of weights) parts.add(key, Math.floor((amountCents * weight) / whole));
  const byClaim = weights.toSorted(([, a], [, b]) => ((amountCents * b) % whole) - ((amountCents * a) % whole));
  for (const [key] of byClaim.slice(0, amountCents - parts.total)) parts.add(key, 1);
  return parts;
}

/** By user id. */
export function sharesOf({ eachPays, host }: Cart, items: Item[], plan: Plan) {
  const subtotals = new Tally();
  for (const item of items) subtotals.add(item.owner.id, lineCents(item));
  const ownTipCents = eachPays ? plan.tipCents : 0;
  const shares = divide(totalCents(items, plan) - ownTipCents, subtotals.entries());
  shares.add(host.id, ownTipCents);
  return shares;
}
