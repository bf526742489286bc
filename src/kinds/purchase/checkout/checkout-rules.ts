import { canFill, type GroupTerms, groupTermsOf } from '../../../catalog/group-terms.js';
import type { ProductRow } from '../../../catalog/product.service.js';
import { certain } from '../../../common/certain.js';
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

/** The product's terms, if it can be bought in groups now. */
export function offeredTerms(product: ProductRow): GroupTerms {
  assertOnSale(product);
  return certain(groupTermsOf(product), 'the terms of a product on sale');
}

function assertWithinCampaign({ startsAt, endsAt }: GroupTerms, now: Date): void {
  if (startsAt && now < startsAt) {
    throw new Refusal('PRODUCT_UNAVAILABLE', `This deal starts at: ${startsAt.toISOString()}`);
  }
  if (endsAt && now >= endsAt) {
    throw new Refusal('PRODUCT_UNAVAILABLE', `This deal stopped opening groups at: ${endsAt.toISOString()}`);
  }
}

export function assertMayOpen(terms: GroupTerms, quantity: number, now: Date): void {
  assertWithinCampaign(terms, now);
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
