import { parseAnyCurrency, parseCurrency } from '../../../common/money/currency.js';
import { type Amount, describeAmount, money, parseAmount, withinAmountLimit } from '../../../common/money/money.js';
import { convertAt, isRate, rateBetween, type RateQuestion, type ReferenceRate } from '../../../common/money/rates.js';
import { invalidInput } from '../../../common/refusal.js';
import type { Conversion } from '../book/entries.js';
import type { Day } from '../days.js';

export interface ConversionForm {
  readonly currency?: string | null;
  readonly rate?: string | null;
  readonly amount?: string | null;
}

/** The amount that counts in the balances, and how it came about. */
export interface Booking extends Amount {
  readonly conversion: Conversion | null;
}

export type Converter = (paid: Amount, date: Day) => Booking;
export type RateFinder = (question: RateQuestion) => ReferenceRate;

export const AS_PAID: Converter = ({ amountMinor, currency }) => ({ amountMinor, currency, conversion: null });

export function bookAt(rate: string, paid: Amount, currency: string, rateDate: Day | null = null): Booking {
  const conversion = { ...money(paid.amountMinor, paid.currency), rate, rateDate };
  return { amountMinor: convertAt(rate, paid, currency), currency, conversion };
}

function readRate({ rate, amount }: ConversionForm, paid: Amount, currency: string): string | null {
  if (typeof rate === 'string') {
    if (typeof amount === 'string') throw invalidInput('convert', 'convert takes a rate or an amount, not both');
    if (!isRate(rate)) throw invalidInput('convert.rate', 'The rate must be above zero');
    return rate;
  }
  if (typeof amount !== 'string') return null;
  const amountMinor = parseAmount(amount, currency, 'convert.amount');
  if (amountMinor * paid.amountMinor <= 0n) {
    throw invalidInput('convert.amount', 'The converted amount must have the sign of the expense, and not be zero');
  }
  return rateBetween(paid, money(amountMinor, currency));
}

/** `earlierCurrency` is that of an expense being edited, which may stay in it even if it has been withdrawn. */
export function converterOf(
  form: ConversionForm,
  groupCurrency: string,
  findRate: RateFinder,
  earlierCurrency?: string,
): Converter {
  return (paid, date) => {
    const code = parseAnyCurrency(form.currency ?? groupCurrency, 'convert.currency');
    const currency = code === earlierCurrency ? code : parseCurrency(code, 'convert.currency');
    const typedRate = readRate(form, paid, currency);
    if (currency === paid.currency) {
      if (convertAt(typedRate ?? '1', paid, currency) === paid.amountMinor) return AS_PAID(paid, date);
      throw invalidInput('convert', `The expense was paid in ${currency}, so it cannot be converted to ${currency}`);
    }
    const { rate, day } =
      typedRate === null ? findRate({ from: paid.currency, to: currency, day: date }) : { rate: typedRate, day: null };
    const booking = bookAt(rate, paid, currency, day);
    if (withinAmountLimit(booking.amountMinor, 'convert') === 0n) {
      const what = describeAmount(paid.amountMinor, paid.currency);
      throw invalidInput('convert', `${what} comes to zero in ${currency} at a rate of ${rate}`);
    }
    return booking;
  };
}
