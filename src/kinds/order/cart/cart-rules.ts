import { costOf } from '../../../catalog/cost.js';
import { type Chosen, chosenIn } from '../../../catalog/options/chosen.js';
import type { ProductRow } from '../../../catalog/product.service.js';
import { assertChoiceInStock, assertInStock } from '../../../catalog/shelves.js';
import { describeAmount, formatAmount, withinAmountLimit } from '../../../common/money/money.js';
import { Refusal } from '../../../common/refusal.js';
import type { GroupChange } from '../../../groups/changing/group-change.js';
import type { GroupRow } from '../../../groups/rows.js';
import { lineTotalMinor } from '../../../orders/new-orders.js';
import type { CartRow, ItemRow } from '../rows.js';

const MAX_ITEMS = 10_000;

/** What the active items of a cart come to, seen by one member who wants more of one product. */
export interface Tally {
  readonly itemCount: number;
  readonly subtotalMinor: bigint;
  readonly memberSubtotalMinor: bigint;
  readonly productUnits: bigint;
  /** By choice id. Counted only if the member wants a choice whose stock is tracked. */
  readonly choiceUnits: ReadonlyMap<string, number>;
}

/** What a member wants of one product. */
export interface Wish {
  readonly product: ProductRow;
  readonly options: Chosen[];
  readonly quantity: number;
}

/** Members joined on the fee that the cart opened with, so it can only fall. */
export function deliveryFeeMinor({ openingFeeMinor, shopFeeMinor }: CartRow): bigint {
  return shopFeeMinor < openingFeeMinor ? shopFeeMinor : openingFeeMinor;
}

export function isPastClosing({ closesAt }: CartRow, now: Date): boolean {
  return closesAt !== null && closesAt <= now;
}

/** True from the closing time on, whether or not the job that stores the lock has run. */
export function isLockedAt(cart: CartRow, now: Date): boolean {
  return cart.isLocked || isPastClosing(cart, now);
}

/** Placing spends the money of the members, so the role of a system admin is not enough. */
export function assertHost({ group, viewer }: GroupChange): void {
  if (group.createdById !== viewer.id) throw new Refusal('ACCESS_DENIED', 'Only the host can place the group order');
}

export function assertPending({ status }: GroupRow): void {
  if (status === 'OPEN') return;
  const fate = status === 'COMPLETED' ? 'has already been placed' : 'has been cancelled';
  throw new Refusal('GROUP_NOT_OPEN', `This group order ${fate}`);
}

export function assertUnlocked(cart: CartRow, now: Date): void {
  if (isLockedAt(cart, now)) throw new Refusal('GROUP_NOT_OPEN', 'This group order is locked. Its host can unlock it');
}

export function assertOnSale({ id, name, isAvailable }: ProductRow): void {
  if (!isAvailable) throw new Refusal('PRODUCT_UNAVAILABLE', `${name} is not available`, { productId: id });
}

export function assertRoomForItem({ itemCount }: Tally): void {
  if (itemCount >= MAX_ITEMS) throw new Refusal('LIMIT_EXCEEDED', `A cart holds at most ${MAX_ITEMS} items`);
}

function assertWithinSpendingLimit(
  { spendingLimitMinor, currency }: CartRow,
  spentMinor: bigint,
  costMinor: bigint,
): void {
  if (spendingLimitMinor === null || spentMinor + costMinor <= spendingLimitMinor) return;
  const remainingMinor = spendingLimitMinor - spentMinor;
  const [limit, remaining] = [spendingLimitMinor, remainingMinor].map((amount) => describeAmount(amount, currency));
  throw new Refusal('SPENDING_LIMIT_EXCEEDED', `The spending limit is ${limit} each. You have ${remaining} left`, {
    remaining: formatAmount(remainingMinor, currency),
    currency,
  });
}

/**
 * Today's unit price of a line that a member may have, as a new one or in place of `replaced`.
 * The cart holds no stock, so placing checks the product again.
 */
export function priceLine(
  cart: CartRow,
  tally: Tally,
  { product, options, quantity }: Wish,
  replaced?: ItemRow,
): bigint {
  const { unitMinor, totalMinor } = costOf({ priceMinor: product.priceMinor, options, quantity });
  const costMinor = totalMinor - (replaced ? lineTotalMinor(replaced) : 0n);
  const freedUnits = replaced?.quantity ?? 0;
  const freedIds = new Set(chosenIn(replaced?.options).map(({ choiceId }) => choiceId));
  assertOnSale(product);
  assertInStock(product, Number(tally.productUnits) + quantity - freedUnits);
  for (const option of options) {
    const others = (tally.choiceUnits.get(option.choiceId) ?? 0) - (freedIds.has(option.choiceId) ? freedUnits : 0);
    assertChoiceInStock(product, others + quantity, option);
  }
  assertWithinSpendingLimit(cart, tally.memberSubtotalMinor, costMinor);
  withinAmountLimit(tally.subtotalMinor + costMinor, 'subtotal');
  return unitMinor;
}
