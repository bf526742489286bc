import { costOf } from '../../../catalog/cost.js';
import type { GroupTerms } from '../../../catalog/group-terms.js';
import { type Chosen, chosenIn } from '../../../catalog/options/chosen.js';
import { storedTiers, tiersFrom } from '../../../catalog/tiers.js';
import { describeAmount } from '../../../common/money/money.js';
import { Refusal } from '../../../common/refusal.js';
import type { CheckoutRow } from '../rows.js';

type QuotedTerms = Pick<CheckoutRow, keyof CheckoutRow & `quoted${string}`>;

/** What a session keeps of the terms of a new group. Null for a group that exists, whose terms are fixed. */
export function quoteOf(terms: GroupTerms | null): QuotedTerms {
  return {
    quotedSize: terms?.groupSize ?? null,
    quotedHours: terms?.timeLimitHours ?? null,
    quotedMaxPerCustomer: terms?.maxPerCustomer ?? null,
    quotedMinimumSize: terms?.minimumSize ?? null,
    quotedTiers: terms && storedTiers(terms.tiers),
    quotedAllowsWithdrawal: terms?.allowsWithdrawal ?? null,
  };
}

export function quoteClosed(cause: string): Refusal {
  return new Refusal('CHECKOUT_CLOSED', `${cause}. Start a new checkout`);
}

function risen(what: string, quotedMinor: bigint, currentMinor: bigint, currency: string): string {
  return `${what} has risen from ${describeAmount(quotedMinor, currency)} to ${describeAmount(currentMinor, currency)}`;
}

/** Prices fall with the seats, so if any size has become dearer, then so has the start of a quoted tier. */
function worsePrice(session: CheckoutRow, { groupPriceMinor: priceMinor, tiers }: GroupTerms): string | null {
  const extrasMinor = costOf({ priceMinor: 0n, options: chosenIn(session.options) }).unitMinor;
  const quotedTiers = tiersFrom(session.quotedTiers ?? []);
  for (const quoted of [{ fromSeats: 0, priceMinor: session.unitPriceMinor - extrasMinor }, ...quotedTiers]) {
    const { unitMinor } = costOf({ priceMinor, tiers, seats: quoted.fromSeats });
    const what = quoted.fromSeats === 0 ? 'The price' : `The price from ${quoted.fromSeats} seats`;
    if (unitMinor > quoted.priceMinor) return risen(what, quoted.priceMinor, unitMinor, session.currency);
  }
  return null;
}

function worseRule(session: CheckoutRow, terms: GroupTerms): string | null {
  const { quotedSize, quotedHours, quotedMaxPerCustomer } = session;
  const { groupSize, timeLimitHours, maxPerCustomer } = terms;
  // A quote from before terms were kept, whose product had none at the upgrade.
  if (quotedSize === null || quotedHours === null) return 'The terms have changed';
  if (groupSize > quotedSize) return `The group size has risen from ${quotedSize} to ${groupSize}`;
  if (timeLimitHours > quotedHours) return `The time limit has risen from ${quotedHours} to ${timeLimitHours} hours`;
  if (maxPerCustomer !== null && maxPerCustomer < Math.min(quotedMaxPerCustomer ?? Infinity, groupSize)) {
    return `The most seats for one buyer have fallen to ${maxPerCustomer}`;
  }
  const [quotedLeast, least] = [session.quotedMinimumSize ?? quotedSize, terms.minimumSize ?? groupSize];
  if (least > quotedLeast) return `The seats that a group needs have risen from ${quotedLeast} to ${least}`;
  if (session.quotedAllowsWithdrawal && !terms.allowsWithdrawal) return 'Seats can no longer be withdrawn at any time';
  return null;
}

/** For a session that opens a new group. Names the first term that is worse for the buyer than it was quoted. */
export function assertWithinQuote(session: CheckoutRow, terms: GroupTerms): void {
  const worse = worsePrice(session, terms) ?? worseRule(session, terms);
  if (worse) throw quoteClosed(worse);
}

/** For every session: the product prices its choices, even in a group that exists. */
export function assertExtrasWithinQuote(session: CheckoutRow, options: readonly Chosen[]): void {
  const quoted = chosenIn(session.options);
  for (const { choiceId, groupName, name, extraMinor } of options) {
    const quotedMinor = BigInt(quoted.find((option) => option.choiceId === choiceId)?.extraMinor ?? 0);
    if (BigInt(extraMinor) <= quotedMinor) continue;
    throw quoteClosed(risen(`The price of ${groupName}: ${name}`, quotedMinor, BigInt(extraMinor), session.currency));
  }
}
