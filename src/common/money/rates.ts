import { currencyDigits } from './currency.js';
import { absolute, type Amount, formatScaled } from './money.js';

/** Enough for a rate to give back the largest amount that it was worked out from. */
const SIGNIFICANT_DIGITS = 20;

/** Units of `to` for one unit of `from`, on a day written YYYY-MM-DD. */
export interface RateQuestion {
  readonly from: string;
  readonly to: string;
  readonly day: string;
}

export interface ReferenceRate {
  readonly rate: string;
  /** Earlier than the day that was asked for, if none was published then. */
  readonly day: string;
}

/** Lets a kind ask for a rate without importing the integration that knows it. */
export interface ExchangeRates {
  /** Null if there is none. It may call another service, so never use it inside a transaction. */
  lookUp(question: RateQuestion): Promise<ReferenceRate | null>;
}

function tenTo(power: number): bigint {
  return 10n ** BigInt(power);
}

/** "1.25" is 125 over 100. */
function fractionOf(decimal: string): [numerator: bigint, denominator: bigint] {
  const [whole = '', places = ''] = decimal.split('.');
  return [BigInt(whole + places), tenTo(places.length)];
}

export function isRate(decimal: string): boolean {
  return /^\d+(\.\d+)?$/.test(decimal) && /[1-9]/.test(decimal);
}

/** In minor units of `currency`, rounded once, half away from zero. */
export function convertAt(rate: string, paid: Amount, currency: string): bigint {
  const [units, per] = fractionOf(rate);
  const dividend = absolute(paid.amountMinor) * units * tenTo(currencyDigits(currency));
  const divisor = per * tenTo(currencyDigits(paid.currency));
  return (paid.amountMinor < 0n ? -1n : 1n) * ((2n * dividend + divisor) / (2n * divisor));
}

/** The last digit is rounded up. Were 1/12 cut off instead, 6 times it would fall short of a half and round down. */
function quotient(dividend: bigint, divisor: bigint): string {
  const places = Math.max(SIGNIFICANT_DIGITS + String(divisor).length - String(dividend).length, 1);
  const scaled = (dividend * tenTo(places) + divisor - 1n) / divisor;
  return formatScaled(scaled, places).replace(/\.?0+$/, '');
}

/** The rate from one currency to another, given what a third buys of each. */
export function crossRate(fromRate: string, toRate: string): string {
  const [[from, fromPer], [to, toPer]] = [fractionOf(fromRate), fractionOf(toRate)];
  return quotient(to * fromPer, from * toPer);
}

/** A rate at which `paid` converts to `booked`. Neither is zero. */
export function rateBetween(paid: Amount, booked: Amount): string {
  return quotient(
    absolute(booked.amountMinor) * tenTo(currencyDigits(paid.currency)),
    absolute(paid.amountMinor) * tenTo(currencyDigits(booked.currency)),
  );
}
