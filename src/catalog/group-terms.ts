import { atLeast } from '../common/input.js';
import { parsePositiveAmount, withinAmountLimit } from '../common/money/money.js';
import { invalidInput, Refusal } from '../common/refusal.js';
import type { Product as ProductRow } from '../generated/prisma/client.js';
import { HOUR_MS, SECOND_MS } from '../platform/clock.js';
import type { GroupBuyingTermsInput } from './product.type.js';

const MAX_SEATS = 100_000;
/** The most members that any group has. */
export const MAX_BUYERS = 10_000;
const MAX_TIME_LIMIT_HOURS = 10 * 365 * 24;

export interface GroupTerms {
  readonly groupPriceMinor: bigint;
  readonly groupSize: number;
  readonly timeLimitHours: number;
  readonly maxPerCustomer: number | null;
}

/** Null when group buying is off. */
export function groupTermsOf(product: ProductRow): GroupTerms | null {
  const { groupPriceMinor, groupSize, timeLimitHours, maxPerCustomer } = product;
  if (groupPriceMinor === null || groupSize === null || timeLimitHours === null) return null;
  return { groupPriceMinor, groupSize, timeLimitHours, maxPerCustomer };
}

/** Whether the most buyers that a group can have may hold all its seats between them. */
export function canFill({ groupSize, maxPerCustomer }: GroupTerms): boolean {
  return maxPerCustomer === null || groupSize <= maxPerCustomer * MAX_BUYERS;
}

export function readGroupTerms(
  input: GroupBuyingTermsInput | null | undefined,
  currency: string,
): Pick<ProductRow, keyof GroupTerms> {
  if (!input) return { groupPriceMinor: null, groupSize: null, timeLimitHours: null, maxPerCustomer: null };
  const { groupSize, timeLimitHours, maxPerCustomer = null } = input;
  const groupPriceMinor = parsePositiveAmount(input.groupPrice, currency, 'groupPrice');
  if (atLeast(2, groupSize, 'groupSize') > MAX_SEATS) {
    throw new Refusal('LIMIT_EXCEEDED', `A group has at most ${MAX_SEATS} seats`, { field: 'groupSize' });
  }
  // The escrow of a full group is one amount too.
  withinAmountLimit(groupPriceMinor * BigInt(groupSize), 'groupPrice');
  if (Math.round(timeLimitHours * HOUR_MS) < SECOND_MS || timeLimitHours > MAX_TIME_LIMIT_HOURS) {
    throw invalidInput('timeLimitHours', 'timeLimitHours must be from one second to ten years');
  }
  if (maxPerCustomer !== null) atLeast(1, maxPerCustomer, 'maxPerCustomer');
  const terms = { groupPriceMinor, groupSize, timeLimitHours, maxPerCustomer };
  if (!canFill(terms)) {
    const least = Math.ceil(groupSize / MAX_BUYERS);
    const message = `A group has at most ${MAX_BUYERS} buyers, so ${groupSize} seats need a maxPerCustomer of at least ${least}`;
    throw invalidInput('maxPerCustomer', message);
  }
  return terms;
}

export function assertGroupPriceWithinPrice({ groupPriceMinor, priceMinor }: ProductRow): void {
  if (groupPriceMinor !== null && groupPriceMinor > priceMinor) {
    throw invalidInput('groupPrice', 'groupPrice must not be above the regular price');
  }
}
