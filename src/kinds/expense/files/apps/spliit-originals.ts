import { z } from 'zod';
import { currencyDigits, isCurrency } from '../../../../common/money/currency.js';
import { absolute, type Amount, MAX_AMOUNT_MINOR, money } from '../../../../common/money/money.js';
import { convertAt, crossRate, isRate } from '../../../../common/money/rates.js';
import type { Conversion } from '../../book/entries.js';
import { rateOfRow } from '../reading/conversions.js';

/** Spliit counts these in whole units, where ISO 4217 has hundredths. */
const WHOLE_UNIT_CURRENCIES = ['COP', 'HUF', 'IDR'];

/** How many minor units Spliit counts as one. */
export function spliitUnitOf(currency: string): bigint {
  return WHOLE_UNIT_CURRENCIES.includes(currency) ? 100n : 1n;
}

const asText = z.union([z.string().trim().max(60), z.number().transform(String)]).catch('');
const originalSchema = z.object({ originalAmount: asText, originalCurrency: asText, conversionRate: asText });

/**
 * Older versions of Spliit stored the original amount in whole units and dropped the rest, 19 for 19.99. Nothing marks
 * those rows, so the reading counts that agrees with the rate.
 */
function paidMinorOf(written: bigint, currency: string, rate: string, booked: Amount): bigint | null {
  const inMinorUnits = written * spliitUnitOf(currency);
  if (!isRate(rate)) return inMinorUnits;
  const whole = 10n ** BigInt(currencyDigits(currency));
  const agrees = (amountMinor: bigint): boolean =>
    absolute(convertAt(rate, money(amountMinor, currency), booked.currency) - booked.amountMinor) <=
    spliitUnitOf(booked.currency);
  const asWritten = [inMinorUnits, written * whole].find(agrees);
  if (asWritten !== undefined) return asWritten;
  const workedBack = convertAt(crossRate(rate, '1'), booked, currency);
  return workedBack / whole === written ? workedBack : null;
}

/** What an expense cost where it was paid. No balance depends on it, so one that makes no sense only gets a note. */
export function originalOf(json: unknown, booked: Amount, note: (message: string) => void): Conversion | undefined {
  const { originalAmount, originalCurrency, conversionRate } = originalSchema.parse(json);
  const currency = originalCurrency.toUpperCase();
  if (originalAmount === '' || currency === '' || currency === booked.currency) return undefined;
  const size = money(absolute(booked.amountMinor), booked.currency);
  const isReadable = isCurrency(currency) && /^-?\d+$/.test(originalAmount);
  const paidMinor = isReadable ? paidMinorOf(absolute(BigInt(originalAmount)), currency, conversionRate, size) : null;
  if (!paidMinor || paidMinor > MAX_AMOUNT_MINOR) {
    note('The original amount is left out: it cannot be read, or does not agree with the amount and the rate');
    return undefined;
  }
  const paid = money(booked.amountMinor < 0n ? -paidMinor : paidMinor, currency);
  return { ...paid, rate: rateOfRow(conversionRate, paid, booked), rateDate: null };
}
