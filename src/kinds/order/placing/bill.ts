import { certain } from '../../../common/certain.js';
import { groupBy } from '../../../common/collections.js';
import { allocate } from '../../../common/money/allocate.js';
import {
  describeAmount,
  formatAmount,
  parseNonNegativeAmount,
  sum,
  withinAmountLimit,
} from '../../../common/money/money.js';
import { invalidInput, Refusal } from '../../../common/refusal.js';
import { lineTotalMinor } from '../../../orders/new-orders.js';
import { deliveryFeeMinor } from '../cart/cart-rules.js';
import type { CartRow, ItemRow } from '../rows.js';
import type { Picking } from './picking.js';
import type { PlaceGroupOrderInput } from './placing.type.js';

type PricedItem = Pick<ItemRow, 'userId' | 'unitPriceMinor' | 'quantity'>;

export interface Share {
  readonly userId: string;
  readonly amountMinor: bigint;
}

/** What the host adds to the subtotal and takes off it. */
export interface Charges {
  readonly deliveryFeeMinor: bigint;
  readonly tipMinor: bigint;
  readonly discountMinor: bigint;
}

export interface Bill {
  readonly totalMinor: bigint;
  /** They add up to the total, and none is zero. */
  readonly shares: readonly Share[];
}

function readFee(cart: CartRow, { type, deliveryFee }: PlaceGroupOrderInput): bigint {
  const dueMinor = type === 'DELIVERY' ? deliveryFeeMinor(cart) : 0n;
  if (deliveryFee === null || deliveryFee === undefined) return dueMinor;
  const feeMinor = parseNonNegativeAmount(deliveryFee, cart.currency, 'deliveryFee');
  const due = describeAmount(dueMinor, cart.currency);
  if (cart.billing === 'EACH_PAYS' && feeMinor !== dueMinor) {
    throw invalidInput('deliveryFee', `deliveryFee must be exactly ${due} when each member pays`);
  }
  if (feeMinor < dueMinor) throw invalidInput('deliveryFee', `deliveryFee must be at least ${due}`);
  return feeMinor;
}

/** The host sets neither the price of the shop nor that of the other members. */
export function readCharges(cart: CartRow, input: PlaceGroupOrderInput): Charges {
  const { currency, maxDiscountMinor } = cart;
  const discountMinor = parseNonNegativeAmount(input.discount ?? '0', currency, 'discount');
  if (discountMinor > maxDiscountMinor) {
    throw invalidInput(
      'discount',
      `discount must be at most ${describeAmount(maxDiscountMinor, currency)} in this shop`,
    );
  }
  const tipMinor = parseNonNegativeAmount(input.tip ?? '0', currency, 'tip');
  return { deliveryFeeMinor: readFee(cart, input), tipMinor, discountMinor };
}

function subtotalOf(items: readonly PricedItem[]): bigint {
  return sum(items.map(lineTotalMinor));
}

function totalOf(items: readonly PricedItem[], { deliveryFeeMinor, tipMinor, discountMinor }: Charges): bigint {
  return withinAmountLimit(subtotalOf(items) + deliveryFeeMinor + tipMinor - discountMinor, 'total');
}

export function assertWithinMaxTotal(
  { currency }: CartRow,
  items: readonly PricedItem[],
  charges: Charges,
  maxTotal: string,
): void {
  const maxTotalMinor = parseNonNegativeAmount(maxTotal, currency, 'maxTotal');
  const totalMinor = totalOf(items, charges);
  if (totalMinor <= maxTotalMinor) return;
  const [total, limit] = [totalMinor, maxTotalMinor].map((amount) => describeAmount(amount, currency));
  throw new Refusal('SPENDING_LIMIT_EXCEEDED', `The order comes to ${total}, which is over the limit of ${limit}`);
}

/** Null if the items that are really ordered make an order. */
export function whyTooSmall(cart: CartRow, { ordered, leftOut }: Picking, { discountMinor }: Charges): Refusal | null {
  const { currency, minimumOrderMinor } = cart;
  if (ordered.length === 0) {
    const message = leftOut.length === 0 ? 'The group order has no items' : 'Every item would be left out of the order';
    return new Refusal('EMPTY_ORDER', message);
  }
  const subtotalMinor = subtotalOf(ordered);
  const [subtotal, minimum] = [subtotalMinor, minimumOrderMinor].map((amount) => describeAmount(amount, currency));
  if (subtotalMinor < minimumOrderMinor) {
    return new Refusal('BELOW_MINIMUM_ORDER', `The minimum order is ${minimum}, and the items come to ${subtotal}`, {
      shortfall: formatAmount(minimumOrderMinor - subtotalMinor, currency),
      currency,
    });
  }
  if (discountMinor <= subtotalMinor) return null;
  return invalidInput('discount', `discount must be at most the subtotal, ${subtotal}`);
}

/** Divides an amount by the members' subtotals. Where everything is free, they share it equally. */
function divide(amountMinor: bigint, items: readonly PricedItem[]): Map<string, bigint> {
  const itemsByUser = groupBy(items, ({ userId }) => userId);
  const subtotals = [...itemsByUser.values()].map(subtotalOf);
  const parts = allocate(amountMinor, sum(subtotals) > 0n ? subtotals : subtotals.map(() => 1n));
  return new Map([...itemsByUser.keys()].map((userId, index) => [userId, certain(parts[index], 'the share')]));
}

/**
 * `items` are not too small an order. The tip is that of `tipperId` alone, or with null it is shared like the rest.
 * Of equal claims to an odd minor unit, that of the earlier item wins.
 */
export function billOf(items: readonly PricedItem[], charges: Charges, tipperId: string | null): Bill {
  const totalMinor = totalOf(items, charges);
  const parts = divide(tipperId === null ? totalMinor : totalMinor - charges.tipMinor, items);
  if (tipperId !== null) parts.set(tipperId, (parts.get(tipperId) ?? 0n) + charges.tipMinor);
  const shares = [...parts].map(([userId, amountMinor]) => ({ userId, amountMinor }));
  return { totalMinor, shares: shares.filter(({ amountMinor }) => amountMinor > 0n) };
}
