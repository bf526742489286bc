import { outdatedChoices } from '../../../catalog/options/choosing.js';
import { chosenIn } from '../../../catalog/options/chosen.js';
import type { Shelves } from '../../../catalog/shelves.js';
import { Refusal } from '../../../common/refusal.js';
import { assertOnSale } from '../cart/cart-rules.js';
import type { ItemRow } from '../rows.js';

export interface Picking {
  readonly ordered: readonly ItemRow[];
  readonly leftOut: readonly ItemRow[];
}

/** Refuses an item that cannot be had, and then takes nothing. */
function take(shelves: Shelves, item: ItemRow): void {
  const product = shelves.get(item.productId);
  const options = chosenIn(item.options);
  assertOnSale(product);
  const refusal = outdatedChoices(product, options);
  if (refusal) throw refusal;
  shelves.adjust(product.id, -item.quantity, options);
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
    if (leaveOutUserIds.has(item.userId)) {
      leftOut.push(item);
      continue;
    }
    try {
      take(shelves, item);
      ordered.push(item);
    } catch (error) {
      if (!skipUnavailable || !(error instanceof Refusal)) throw error;
      leftOut.push(item);
    }
  }
  return { ordered, leftOut };
}
