import { unitsOfRequiredChoices, type WithOptions } from '../../../catalog/options/product-options.js';
import type { ProductRow } from '../../../catalog/product.service.js';
import { unitsAvailable } from '../../../catalog/shelves.js';
import { Refusal } from '../../../common/refusal.js';
import type { Block } from '../purchase-enums.js';
import type { TermsRow } from '../rows.js';

/** What it takes of a product to tell whether its groups are blocked. */
export type Supply = Pick<ProductRow, 'isAvailable' | 'groupSize' | 'stockOnHand' | 'stockHeld'> & WithOptions;

/** Below what any group needs, even one that has its minimum. */
const NO_GROUP = -1;

/**
 * The one rule of what is blocked: a group that needs more than `seats`, and `block` says why. It is a ceiling, and no
 * test of one group, so that a list can hand it to the database.
 */
export function ceilingOf(product: Supply): { seats: number; block: Block } {
  if (product.groupSize === null) return { seats: NO_GROUP, block: 'GROUP_BUYING_OFF' };
  if (!product.isAvailable) return { seats: NO_GROUP, block: 'OFF_SALE' };
  return {
    seats: Math.min(unitsAvailable(product) ?? Infinity, unitsOfRequiredChoices(product)),
    block: 'SHORT_OF_STOCK',
  };
}

export type SeatCounts = Pick<TermsRow, 'totalSeats' | 'minimumSize' | 'seatsOccupied'>;

/** What a group lacks to succeed at its deadline. */
export function seatsNeeded({ totalSeats, minimumSize, seatsOccupied }: SeatCounts): number {
  return Math.max(0, (minimumSize ?? totalSeats) - seatsOccupied);
}

/** What keeps an open group that needs so many seats from succeeding, if anything does. */
export function blockOf(product: Supply, needed: number): Block | null {
  const { seats, block } = ceilingOf(product);
  return needed > seats ? block : null;
}

/** Refuses every block but short stock. */
export function assertOnSale(product: Supply): void {
  const { block } = ceilingOf(product);
  if (block === 'GROUP_BUYING_OFF') {
    throw new Refusal('PRODUCT_UNAVAILABLE', 'Group buying is not enabled for this product');
  }
  if (block === 'OFF_SALE') throw new Refusal('PRODUCT_UNAVAILABLE', 'This product is not available');
}

export function assertNotBlocked(product: ProductRow, needed: number): void {
  if (blockOf(product, needed) === null) return;
  assertOnSale(product);
  const available = ceilingOf(product).seats;
  const message = `Not enough stock of ${product.name} to fill the group. Needed: ${needed}, Available: ${available}`;
  throw new Refusal('OUT_OF_STOCK', message, { productId: product.id, available });
}
