import { atLeast } from '../common/input.js';
import { money, parsePositiveAmount, withinAmountLimit } from '../common/money/money.js';
import { invalidInput, Refusal } from '../common/refusal.js';
import type { Product as ProductRow } from '../generated/prisma/client.js';
import { HOUR_MS, SECOND_MS } from '../platform/clock.js';
import type { Tier } from './cost.js';
import { type GroupBuyingTerms, type GroupBuyingTermsInput, showTier } from './group-terms.type.js';
import { readTiers, storedTiers, tiersFrom } from './tiers.js';

const MAX_SEATS = 100_000;
/** The most members that any group has. */
export const MAX_BUYERS = 10_000;
const MAX_TIME_LIMIT_HOURS = 10 * 365 * 24;

export interface GroupTerms {
  readonly groupPriceMinor: bigint;
  readonly groupSize: number;
  readonly timeLimitHours: number;
  readonly maxPerCustomer: number | null;
  readonly minimumSize: number | null;
  readonly tiers: readonly Tier[];
  readonly startsAt: Date | null;
  readonly endsAt: Date | null;
  readonly allowsWithdrawal: boolean;
}

type TermColumns = Pick<ProductRow, keyof GroupTerms>;

const NO_TERMS: TermColumns = {
  groupPriceMinor: null,
  groupSize: null,
  timeLimitHours: null,
  maxPerCustomer: null,
  minimumSize: null,
  tiers: [],
  startsAt: null,
  endsAt: null,
  allowsWithdrawal: false,
};

/** Null when group buying is off. */
export function groupTermsOf(product: ProductRow): GroupTerms | null {
  const { groupPriceMinor, groupSize, timeLimitHours, maxPerCustomer } = product;
  if (groupPriceMinor === null || groupSize === null || timeLimitHours === null) return null;
  const { minimumSize, startsAt, endsAt, allowsWithdrawal } = product;
  const optional = { maxPerCustomer, minimumSize, tiers: tiersFrom(product.tiers), startsAt, endsAt, allowsWithdrawal };
  return { groupPriceMinor, groupSize, timeLimitHours, ...optional };
}

export function showGroupTerms(product: ProductRow): GroupBuyingTerms | null {
  const terms = groupTermsOf(product);
  if (!terms) return null;
  const tiers = terms.tiers.map((tier) => showTier(tier, product.currency));
  return { ...terms, groupPrice: money(terms.groupPriceMinor, product.currency), tiers };
}

/** Whether the most buyers that a group can have may hold all its seats between them. */
export function canFill({ groupSize, maxPerCustomer }: Pick<GroupTerms, 'groupSize' | 'maxPerCustomer'>): boolean {
  return maxPerCustomer === null || groupSize <= maxPerCustomer * MAX_BUYERS;
}

export function readGroupTerms(input: GroupBuyingTermsInput | null | undefined, currency: string): TermColumns {
  // A copy, because an update adds its other changes to the result.
  if (!input) return { ...NO_TERMS };
  const {
    groupSize,
    timeLimitHours,
    maxPerCustomer = null,
    minimumSize = null,
    startsAt = null,
    endsAt = null,
  } = input;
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
  if (minimumSize !== null && (minimumSize < 2 || minimumSize > groupSize)) {
    throw invalidInput('minimumSize', `minimumSize must be from 2 to the groupSize, ${groupSize}`);
  }
  if (startsAt && endsAt && endsAt <= startsAt) throw invalidInput('endsAt', 'endsAt must be after startsAt');
  const tiers = storedTiers(readTiers(input.tiers ?? [], terms, currency));
  return { ...terms, minimumSize, tiers, startsAt, endsAt, allowsWithdrawal: input.allowsWithdrawal ?? false };
}

export function assertGroupPriceWithinPrice({ groupPriceMinor, priceMinor }: ProductRow): void {
  if (groupPriceMinor !== null && groupPriceMinor > priceMinor) {
    throw invalidInput('groupPrice', 'groupPrice must not be above the regular price');
  }
}
