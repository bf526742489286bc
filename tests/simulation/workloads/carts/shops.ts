import { decimal } from '../../../support/cents.js';
import type { Actor, Data } from '../../clients/actor.js';
import { Tally } from '../../tally.js';
import type { Town } from '../../town.js';
import { CREATE_PRODUCT, CREATE_SHOP, SET_OPTIONS, SET_TERMS } from './requests.js';

export const FEE_CENTS = 199;
export const MINIMUM_CENTS = 400;
export const MAX_DISCOUNT_CENTS = 300;
export const FEW_UNITS = 6;
const MANY_UNITS = 1_000_000;

/** A product, or one of its choices. */
export interface Part {
  id: string;
  productId: string;
  cents: number;
  /** What it starts with, if its stock is tracked. */
  stock?: number;
}

export interface Terms {
  /** The commission, in hundredths of a percent. */
  basisPoints: number;
  /** How many jumps of the clock a hold lasts. */
  holdJumps: 1 | 2 | 3 | null;
}

export const NO_TERMS: Terms = { basisPoints: 0, holdJumps: null };

export interface Shop {
  id: string;
  seller: Actor;
  menu: Record<'soup' | 'cake' | 'pizza' | 'small' | 'large' | 'ham' | 'olives', Part>;
  /** All that were in force in this round. The last still is. */
  terms: Terms[];
}

export function isScarce({ stock }: Part) {
  return stock === FEW_UNITS;
}

/** The units of products and choices. */
export class Stock {
  private readonly changes = new Tally();
  private arrivals = new Tally();

  move({ id }: Part, units: number) {
    this.changes.add(id, units);
    if (units > 0) this.arrivals.add(id, units);
  }

  onHand({ id, stock }: Part) {
    return (stock ?? Infinity) + this.changes.of(id);
  }

  /** There were never fewer in this round, in whatever order its units came and went. */
  lowest(part: Part) {
    return this.onHand(part) - this.arrivals.of(part.id);
  }

  endRound() {
    this.arrivals = new Tally();
  }
}

export async function setTerms(town: Town, shop: Shop, terms: Terms) {
  const { basisPoints, holdJumps } = terms;
  const own = { commissionPercent: decimal(basisPoints), holdHours: holdJumps && town.hoursToDeadline(holdJumps) };
  await town.admin.once(SET_TERMS, { id: shop.id, terms: terms === NO_TERMS ? null : own });
  shop.terms.push(terms);
}

export async function openShop(seller: Actor, name: string): Promise<Shop> {
  const [deliveryFee, minimumOrder, maxDiscount] = [FEE_CENTS, MINIMUM_CENTS, MAX_DISCOUNT_CENTS].map(decimal);
  const shop = await seller.once(CREATE_SHOP, {
    input: { name, currency: 'USD', deliveryFee, minimumOrder, maxDiscount },
  });
  async function product(name: string, cents: number, stock?: number): Promise<Part> {
    const { id } = await seller.once(CREATE_PRODUCT, {
      input: { shopId: shop.id, name, price: decimal(cents), stock },
    });
    return { id, productId: id, cents, stock };
  }
  const [soup, cake, pizza] = await Promise.all([
    product('Soup', 450),
    product('Cake', 275, FEW_UNITS),
    product('Pizza', 301, MANY_UNITS),
  ]);

  const extras = [
    { name: 'small', cents: 0 },
    { name: 'large', cents: 149, stock: MANY_UNITS },
    { name: 'ham', cents: 75, stock: FEW_UNITS },
    { name: 'olives', cents: 33 },
  ];
  const choices = extras.map(({ name, cents, stock }) => ({ name, extraPrice: decimal(cents), stock }));
  const groups = [
    { name: 'Size', min: 1, max: 1, choices: choices.slice(0, 2) },
    { name: 'Toppings', max: 2, choices: choices.slice(2) },
  ];
  const { optionGroups } = await seller.once(SET_OPTIONS, { id: pizza.id, groups });
  const [small, large, ham, olives] = optionGroups
    .flatMap((group: Data) => group.choices)
    .map(({ id }: Data, index: number) => ({ ...extras[index], id, productId: pizza.id }));
  return { id: shop.id, seller, menu: { soup, cake, pizza, small, large, ham, olives }, terms: [NO_TERMS] };
}
