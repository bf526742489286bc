import { canFill, type GroupTerms, groupTermsOf } from '../../../catalog/group-terms.js';
import type { ProductRow } from '../../../catalog/product.service.js';
import { certain } from '../../../common/certain.js';
import { describeAmount } from '../../../common/money/money.js';
import { Refusal } from '../../../common/refusal.js';
import { MINUTE_MS } from '../../../platform/clock.js';
import type { CheckoutRow } from '../rows.js';
import { assertOnSale } from '../seats/blocking.js';
import { assertWithinLimit, assertWithinSize } from '../seats/seat-rules.js';

export const SESSION_MS = 15 * MINUTE_MS;

export function checkoutStatus({ status, expiresAt }: CheckoutRow, now: Date): CheckoutRow['status'] | 'EXPIRED' {
  return status === 'PENDING_PAYMENT' && now >= expiresAt ? 'EXPIRED' : status;
}

export function assertPending(session: CheckoutRow, now: Date): void {
  const status = checkoutStatus(session, now);
  if (status !== 'PENDING_PAYMENT') {
    throw new Refusal('CHECKOUT_CLOSED', `This checkout session is closed. Its status is ${status}`, { status });
  }
}

/** In words, the first term that is worse for the buyer than it was quoted. */
function worseTerm(session: CheckoutRow, terms: GroupTerms): string | null {
  const { unitPriceMinor, currency, quotedSize, quotedHours, quotedMaxPerCustomer } = session;
  const { groupPriceMinor, groupSize, timeLimitHours, maxPerCustomer } = terms;
  if (groupPriceMinor > unitPriceMinor) {
    const [quoted, current] = [unitPriceMinor, groupPriceMinor].map((amount) => describeAmount(amount, currency));
    return `The price has risen from ${quoted} to ${current}`;
  }
  // A quote from before terms were kept, whose product had none at the upgrade.
  if (quotedSize === null || quotedHours === null) return 'The terms have changed';
  if (groupSize > quotedSize) return `The group size has risen from ${quotedSize} to ${groupSize}`;
  if (timeLimitHours > quotedHours) return `The time limit has risen from ${quotedHours} to ${timeLimitHours} hours`;
  if (maxPerCustomer !== null && maxPerCustomer < Math.min(quotedMaxPerCustomer ?? Infinity, groupSize)) {
    return `The most seats for one buyer have fallen to ${maxPerCustomer}`;
  }
  return null;
}

/** For a session that opens a new group. One that exists keeps the terms that were quoted. */
export function assertWithinQuote(session: CheckoutRow, terms: GroupTerms): void {
  const worse = worseTerm(session, terms);
  if (worse) throw new Refusal('CHECKOUT_CLOSED', `${worse}. Start a new checkout`);
}

/** The product's terms, if it can be bought in groups now. */
export function offeredTerms(product: ProductRow): GroupTerms {
  assertOnSale(product);
  return certain(groupTermsOf(product), 'the terms of a product on sale');
}

export function assertMayOpen(terms: GroupTerms, quantity: number): void {
  // Such terms are refused when they are set, but an earlier release stored them.
  if (!canFill(terms)) {
    throw new Refusal(
      'PRODUCT_UNAVAILABLE',
      'No group can fill on the terms of this product. Its seller must change them',
    );
  }
  assertWithinSize(quantity, terms.groupSize);
  assertWithinLimit(quantity, 0, terms.maxPerCustomer);
}
