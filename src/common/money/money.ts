import { invalidInput, Refusal } from '../refusal.js';
import { currencyDigits } from './currency.js';

export const MAX_AMOUNT_MINOR = 10n ** 15n;

export interface Amount {
  readonly amountMinor: bigint;
  readonly currency: string;
}

export function money(amountMinor: bigint, currency: string): Amount {
  return { amountMinor, currency };
}

export function sum(amounts: Iterable<bigint>): bigint {
  let total = 0n;
  for (const amount of amounts) total += amount;
  return total;
}

export function absolute(amount: bigint): bigint {
  return amount < 0n ? -amount : amount;
}

export function withinAmountLimit(amountMinor: bigint, field: string): bigint {
  if (absolute(amountMinor) > MAX_AMOUNT_MINOR) {
    throw new Refusal('LIMIT_EXCEEDED', `${field} is over the limit of 10^15 minor units`, { field });
  }
  return amountMinor;
}

/** "5.9" with 2 digits is 590n. Null when the text is no plain decimal, or would need rounding. */
export function scaleDecimal(decimal: string, digits: number): bigint | null {
  const match = /^(-?\d+)(?:\.(\d+))?$/.exec(decimal);
  if (!match) return null;
  const [, whole = '', fraction = ''] = match;
  if (/[^0]/.test(fraction.slice(digits))) return null;
  return BigInt(whole + fraction.slice(0, digits).padEnd(digits, '0'));
}

/** 590n with 2 digits is "5.90". */
export function formatScaled(scaled: bigint, digits: number): string {
  const sign = scaled < 0n ? '-' : '';
  const figures = String(absolute(scaled)).padStart(digits + 1, '0');
  return digits === 0 ? sign + figures : `${sign}${figures.slice(0, -digits)}.${figures.slice(-digits)}`;
}

/** Reads a `Decimal` as minor units, of either sign. */
export function parseAmount(decimal: string, currency: string, field: string): bigint {
  const digits = currencyDigits(currency);
  const amountMinor = scaleDecimal(decimal, digits);
  if (amountMinor === null) {
    throw invalidInput(field, `${field} must be a number with at most ${digits} decimal places in ${currency}`);
  }
  return withinAmountLimit(amountMinor, field);
}

export function parseNonNegativeAmount(decimal: string, currency: string, field: string): bigint {
  const amountMinor = parseAmount(decimal, currency, field);
  if (amountMinor < 0n) throw invalidInput(field, `${field} must not be negative`);
  return amountMinor;
}

export function parsePositiveAmount(decimal: string, currency: string, field: string): bigint {
  const amountMinor = parseAmount(decimal, currency, field);
  if (amountMinor <= 0n) throw invalidInput(field, `${field} must be above zero`);
  return amountMinor;
}

export function formatAmount(amountMinor: bigint, currency: string): string {
  return formatScaled(amountMinor, currencyDigits(currency));
}

/** For messages: "5.90 USD". */
export function describeAmount(amountMinor: bigint, currency: string): string {
  return `${formatAmount(amountMinor, currency)} ${currency}`;
}

/** `part` as a percentage of `whole`, rounded half up to two places. */
export function percentage(part: bigint | number, whole: bigint | number): number {
  const divisor = BigInt(whole);
  return divisor === 0n ? 0 : Number((BigInt(part) * 20_000n + divisor) / (2n * divisor)) / 100;
}
