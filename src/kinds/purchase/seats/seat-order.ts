import { chosenIn } from '../../../catalog/options/chosen.js';
import type { NewOrder } from '../../../orders/new-orders.js';
import type { Holder, SeatGroup } from './seat-group.js';

/** The order that a buyer gets from a group that has succeeded. */
export function orderFor(group: SeatGroup, holder: Holder): NewOrder {
  const { productId, productName, shopId, currency } = group.terms;
  const [{ userId }, { quantity, addressId }] = [holder.member, holder.seats];
  const { unitMinor: unitPriceMinor, totalMinor } = group.finalCostOf(holder);
  const chosen = chosenIn(holder.seats.options);
  const options = chosen.length > 0 ? chosen : null;
  return {
    groupId: group.id,
    userId,
    shopId,
    type: addressId ? 'DELIVERY' : 'PICKUP',
    addressId,
    isSharedWithGroup: false,
    currency,
    deliveryFeeMinor: 0n,
    discountMinor: 0n,
    tipMinor: 0n,
    createdAt: group.draft.now,
    lines: [{ productId, productName, unitPriceMinor, quantity, orderedById: userId, note: null, options }],
    payments: [{ userId, amountMinor: totalMinor }],
  };
}
