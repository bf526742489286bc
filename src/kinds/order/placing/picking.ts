import { type Shelves, unitsAvailable } from '../../../catalog/shelves.js';
import { Refusal } from '../../../common/refusal.js';
import { assertOnSale } from '../cart/cart-rules.js';
import type { ItemRow } from '../rows.js';

export interface Picking {
  readonly ordered: readonly ItemRow[];
  readonly leftOut: readonly ItemRow[];
}

function canBeHad(shelves: Shelves, { productId, quantity }: ItemRow): boolean {
  const product = shelves.get(productId);
  return product.isAvailable && quantity <= (unitsAvailable(product) ?? quantity);
}

/** Takes the items off the shelves, oldest first, so that the last units go to whoever asked first. */
export function pickItems(
  shelves: Shelves,
  items: readonly ItemRow[],
  leaveOutUserIds: ReadonlySet<string>,
  skipUnavailable: boolean,
): Picking {
  const ordered: ItemRow[] = [];
  const leftOut: ItemRow[] = [];
  for (const item of items) {
    if (leaveOutUserIds.has(item.userId) || (skipUnavailable && !canBeHad(shelves, item))) {
      leftOut.push(item);
      continue;
    }
    assertOnSale(shelves.get(item.productId));
    shelves.adjust(item.productId, -item.quantity);
    ordered.push(item);
  }
  if (ordered.length === 0) {
    const message = items.length === 0 ? 'The group order has no items' : 'Every item would be left out of the order';
    throw new Refusal('EMPTY_ORDER', message);
  }
  return { ordered, leftOut };
}
