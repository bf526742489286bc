import { type GroupTerms, groupTermsOf } from '../../../catalog/group-terms.js';
import type { ProductRow } from '../../../catalog/product.service.js';
import { describeAmount } from '../../../common/money.js';
import { Refusal } from '../../../common/refusal.js';
import { MINUTE_MS } from '../../../platform/clock.js';
import type { CheckoutRow } from '../rows.js';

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

export function assertWithinQuote({ unitPriceMinor, currency }: CheckoutRow, priceMinor: bigint): void {
  if (priceMinor <= unitPriceMinor) return;
  const [quoted, current] = [unitPriceMinor, priceMinor].map((amount) => describeAmount(amount, currency));
  throw new Refusal('CHECKOUT_CLOSED', `The price has risen from ${quoted} to ${current}. Start a new checkout`);
}

/** The product's terms, if it can be bought in groups now. */
export function offeredTerms(product: ProductRow): GroupTerms {
  const terms = groupTermsOf(product);
  if (!terms) throw new Refusal('PRODUCT_UNAVAILABLE', 'Group buying is not enabled for this product');
  if (!product.isAvailable) throw new Refusal('PRODUCT_UNAVAILABLE', 'This product is not available');
  return terms;
}
