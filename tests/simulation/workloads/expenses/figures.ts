import type { Dice } from '../../../support/dice.js';

const DIGITS = { USD: 2, EUR: 2, JPY: 0 };
const DAY_MS = 86_400_000;

export type Currency = keyof typeof DIGITS;
export const CURRENCIES = Object.keys(DIGITS) as Currency[];

export interface Sum {
  minor: number;
  currency: Currency;
}

export function written(minor: number, currency: Currency) {
  return (minor / 10 ** DIGITS[currency]).toFixed(DIGITS[currency]);
}

export function shown({ minor, currency }: Sum) {
  return { amount: written(minor, currency), currency };
}

/** Rounded half away from zero. The rate is in ten-thousandths. */
export function converted(paid: Sum, rate: number, currency: Currency): Sum {
  const exact = BigInt(Math.abs(paid.minor) * rate * 10 ** DIGITS[currency]);
  const unit = BigInt(10_000 * 10 ** DIGITS[paid.currency]);
  return { minor: Math.sign(paid.minor) * Number((2n * exact + unit) / (2n * unit)), currency };
}

/** Large enough that no rate of the workload makes it zero. */
export function anyMinor(dice: Dice) {
  return dice.between(200, 20_000);
}

/** So many parts, none of them zero, that add up to the total. */
export function cutUp(dice: Dice, total: number, count: number) {
  let left = Math.abs(total);
  return Array.from({ length: count }, (_, index) => {
    const partsAfter = count - 1 - index;
    const part = partsAfter === 0 ? left : dice.between(1, left - partsAfter);
    left -= part;
    return Math.sign(total) * part;
  });
}

export function dayOf(ms: number) {
  return new Date(ms).toISOString().slice(0, 10);
}

export function daysAfter(day: string, days: number) {
  return dayOf(Date.parse(day) + days * DAY_MS);
}

/** A month that is too short gives its last day. */
export function monthsAfter(day: string, months: number) {
  const [year, month, date] = day.split('-').map(Number) as [number, number, number];
  return dayOf(Math.min(Date.UTC(year, month - 1 + months, date), Date.UTC(year, month + months, 0)));
}
