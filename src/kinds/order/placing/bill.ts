import { certain } from '../../../common/certain.js';
import { groupBy } from '../../../common/collections.js';
import { allocate } from '../../../common/money/allocate.js';
import { describeAmount, parseNonNegativeAmount, sum, withinAmountLimit } from '../../../common/money/money.js';
import { invalidInput } from '../../../common/refusal.js';
import { lineTotalMinor } from '../../../orders/new-orders.js';
import { deliveryFeeMinor } from '../cart/cart-rules.js';
import type { CartRow, ItemRow } from '../rows.js';
import type { PlaceGroupOrderInput } from './placing.type.js';

type PricedItem = Pick<ItemRow, 'userId' | 'unitPriceMinor' | 'quantity'>;

export interface Share {
  readonly userId: string;
  readonly amountMinor: bigint;
}

/** What the host adds to the subtotal and takes off it. */
export interface Charges {
  readonly deliveryFeeMinor: bigint;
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
  return { deliveryFeeMinor: readFee(cart, input), discountMinor };
}

/** Divides the total by the members' subtotals. Where everything is free, they share the fee equally. */
function divide(totalMinor: bigint, items: readonly PricedItem[]): Share[] {
  const itemsByUser = groupBy(items, ({ userId }) => userId);
  const subtotals = [...itemsByUser.values()].map((own) => sum(own.map(lineTotalMinor)));
  const parts = allocate(totalMinor, sum(subtotals) > 0n ? subtotals : subtotals.map(() => 1n));
  return [...itemsByUser.keys()]
    .map((userId, index) => ({ userId, amountMinor: certain(parts[index], 'the share') }))
    .filter(({ amountMinor }) => amountMinor > 0n);
}

/** `items` holds at least one. Of equal claims to an odd minor unit, that of the earlier item wins. */
export function billOf(items: readonly PricedItem[], charges: Charges, currency: string): Bill {
  const subtotalMinor = sum(items.map(lineTotalMinor));
  if (charges.discountMinor > subtotalMinor) {
    throw invalidInput('discount', `discount must be at most the subtotal, ${describeAmount(subtotalMinor, currency)}`);
  }
  const totalMinor = withinAmountLimit(subtotalMinor + charges.deliveryFeeMinor - charges.discountMinor, 'total');
  return { totalMinor, shares: divide(totalMinor, items) };
}
