import { currencyDigits, isCurrency } from '../../common/money/currency.js';
import { type Amount, describeAmount, money } from '../../common/money/money.js';
import { invalidInput } from '../../common/refusal.js';

/** Where Stripe counts in other decimals than ISO 4217 does. */
const STRIPE_DIGITS: Partial<Record<string, number>> = { ISK: 2, MGA: 0 };

/** Stripe's pages disagree on the decimals of this one, and a wrong guess is a factor of 100. */
const UNCLEAR = 'UGX';

/** ISO's code for "no currency". */
const NO_CURRENCY = 'XXX';

/** How many of each side's units make one whole unit of the currency. */
function unitsOf(currency: string): { iso: bigint; stripe: bigint } {
  const digits = currencyDigits(currency);
  return { iso: 10n ** BigInt(digits), stripe: 10n ** BigInt(STRIPE_DIGITS[currency] ?? digits) };
}

/** Refuses what Stripe could charge only by rounding. */
export function toStripeAmount({ amountMinor, currency }: Amount): number {
  if (currency === UNCLEAR) throw invalidInput('currency', `Card top-ups are not available in ${currency}`);
  const { iso, stripe } = unitsOf(currency);
  // Stripe charges at most two decimals, also where it counts in three.
  const chargeable = stripe < 100n ? stripe : 100n;
  const stepMinor = iso > chargeable ? iso / chargeable : 1n;
  if (amountMinor % stepMinor !== 0n) {
    throw invalidInput('amount', `amount must be a multiple of ${describeAmount(stepMinor, currency)}`);
  }
  return Number((amountMinor * stripe) / iso);
}

/** What cannot be converted exactly gets no currency, so that it matches no top-up and the audit reports it. */
export function fromStripeAmount(amount: number, stripeCurrency: string): Amount {
  const currency = stripeCurrency.toUpperCase();
  if (isCurrency(currency) && currency !== UNCLEAR) {
    const { iso, stripe } = unitsOf(currency);
    const scaled = BigInt(amount) * iso;
    if (scaled % stripe === 0n) return money(scaled / stripe, currency);
  }
  return money(BigInt(amount), NO_CURRENCY);
}
