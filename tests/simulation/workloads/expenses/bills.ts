import type { Dice } from '../../../support/dice.js';
import { anyMinor, converted, CURRENCIES, type Currency, cutUp, type Sum, written } from './figures.js';

/** Member ids, each with an amount or a weight. */
export type Parts = [string, number][];

/** The money of an expense. */
export interface Bill {
  booked: Sum;
  /** What was paid, if that was converted. */
  original: Sum | null;
  payers: Parts;
  weights: Parts;
  /** Whether the split can follow a new amount. */
  isExact: boolean;
}

/** A bill, and the fields of an input that ask for it. */
interface Drawn<Of = Bill> {
  bill: Of;
  input: Record<string, unknown>;
}

export function someOf(dice: Dice, memberIds: string[], most: number) {
  return dice.shuffled(memberIds).slice(0, dice.between(1, most));
}

export function partsOf(dice: Dice, total: number, memberIds: string[]): Parts {
  return cutUp(dice, total, memberIds.length).map((part, index) => [memberIds[index]!, part]);
}

function drawItems(dice: Dice, memberIds: string[], currency: Currency) {
  const items = Array.from({ length: dice.between(1, 4) }, () => ({
    price: dice.between(1, 3000),
    memberIds: someOf(dice, memberIds, 3),
  }));
  // In sixths, which one, two or three people divide.
  const subtotalOf = (id: string) =>
    items.reduce((sum, item) => sum + (item.memberIds.includes(id) ? (6 * item.price) / item.memberIds.length : 0), 0);
  const weights: Parts = memberIds.map((id) => [id, subtotalOf(id)]);
  const lineItems = items.map(({ price, memberIds }) => ({
    description: 'Dish',
    amount: written(price, currency),
    memberIds,
  }));
  return { bill: { weights, isExact: false }, input: { lineItems } };
}

function drawSplit(dice: Dice, memberIds: string[], paid: Sum): Drawn<Pick<Bill, 'weights' | 'isExact'>> {
  const sharers = someOf(dice, memberIds, 5);
  const split = (mode: string, weights: Parts, valueOf: (weight: number) => string | null) => ({
    bill: { weights, isExact: mode === 'EXACT' },
    input: { split: { mode, parts: weights.map(([memberId, weight]) => ({ memberId, value: valueOf(weight) })) } },
  });
  const upTo = (most: number): Parts => sharers.map((id) => [id, dice.between(1, most)]);
  return dice.pick([
    () => split('EQUAL', upTo(1), () => null),
    () => split('SHARES', upTo(4), String),
    () => split('PERCENT', partsOf(dice, 10_000, sharers), (weight) => (weight / 100).toFixed(2)),
    () => split('EXACT', partsOf(dice, paid.minor, sharers), (part) => written(part, paid.currency)),
    () => drawItems(dice, memberIds, paid.currency),
  ])!();
}

export function drawConversion(dice: Dice, paid: Sum): Drawn<Pick<Bill, 'booked' | 'original'>> {
  const currency = dice.pick(CURRENCIES.filter((other) => other !== paid.currency))!;
  // Round rates often end on exactly half a minor unit.
  const rate = dice.oneIn(2) ? 2500 * dice.between(2, 8) : dice.between(5000, 20_000);
  const booked = converted(paid, rate, currency);
  const typed = dice.oneIn(3) ? { amount: written(booked.minor, currency) } : { rate: (rate / 10_000).toFixed(4) };
  return { bill: { booked, original: paid }, input: { convert: { currency, ...typed } } };
}

/** Its input sets all the money of an expense, and so serves to add one or to replace one. */
export function drawBill(dice: Dice, memberIds: string[]): Drawn {
  const paid = { minor: anyMinor(dice) * (dice.oneIn(10) ? -1 : 1), currency: dice.pick(CURRENCIES)! };
  const payers = partsOf(dice, paid.minor, someOf(dice, memberIds, dice.oneIn(2) ? 1 : 3));
  const paidBy = payers.map(([memberId, part]) => ({ memberId, amount: written(part, paid.currency) }));
  const split = drawSplit(dice, memberIds, paid);
  const booking = dice.oneIn(3)
    ? drawConversion(dice, paid)
    : { bill: { booked: paid, original: null }, input: { convert: null } };
  const amount = written(paid.minor, paid.currency);
  return {
    bill: { payers, ...split.bill, ...booking.bill },
    input: { amount, currency: paid.currency, paidBy, ...split.input, ...booking.input },
  };
}

/** A new amount or a new rate alone, if the rest of the bill can follow it. */
export function drawCorrection(dice: Dice, earlier: Bill): Drawn | undefined {
  if (earlier.payers.length > 1) return undefined;
  if (earlier.isExact || dice.oneIn(2)) {
    const { bill, input } = drawConversion(dice, earlier.original ?? earlier.booked);
    return { bill: { ...earlier, ...bill }, input };
  }
  const { minor, currency } = earlier.booked;
  const booked = { minor: minor + Math.sign(minor) * anyMinor(dice), currency };
  return { bill: { ...earlier, booked, original: null }, input: { amount: written(booked.minor, currency) } };
}
