import { certain } from '../common/certain.js';
import { distinct, indexBy } from '../common/collections.js';
import { isId } from '../common/ids.js';
import { Refusal } from '../common/refusal.js';
import type { Product as ProductRow } from '../generated/prisma/client.js';
import { sql, type Statement, updateRows } from '../platform/database/sql.js';
import type { Transaction } from '../platform/database/transaction.js';

export interface ShelvedProduct extends ProductRow {
  /** The owner of its shop. */
  readonly sellerId: string;
}

/** Null when stock is not tracked. */
export function unitsAvailable({
  stockOnHand,
  stockHeld,
}: Pick<ProductRow, 'stockOnHand' | 'stockHeld'>): number | null {
  return stockOnHand === null ? null : stockOnHand - stockHeld;
}

export function assertInStock(product: ProductRow, quantity: number): void {
  const available = unitsAvailable(product);
  if (available === null || quantity <= available) return;
  const message = `Not enough stock of ${product.name}. Requested: ${quantity}, Available: ${available}`;
  throw new Refusal('OUT_OF_STOCK', message, { productId: product.id, available });
}

/** Locked products, and the changes to their stock that a transaction has decided on. */
export class Shelves {
  private readonly changed = new Set<ShelvedProduct>();

  private constructor(private readonly products: Map<string, ShelvedProduct>) {}

  static async lock(tx: Transaction, productIds: readonly string[]): Promise<Shelves> {
    const products = await tx.rows<ShelvedProduct>(sql`
      SELECT p.*, (SELECT "ownerId" FROM shops WHERE id = p."shopId") AS "sellerId" FROM products p
      WHERE p.id = ANY(${distinct(productIds).filter(isId)}::uuid[]) ORDER BY p.id FOR NO KEY UPDATE`);
    return new Shelves(indexBy(products, ({ id }) => id));
  }

  find(productId: string): ShelvedProduct | undefined {
    return this.products.get(productId);
  }

  get(productId: string): ShelvedProduct {
    return certain(this.find(productId), 'the locked product');
  }

  /** Sets units aside, or with a negative number frees them. */
  hold(productId: string, units: number): void {
    this.change(productId, 0, units);
  }

  /** Takes units that were held off the shelf. */
  sellHeld(productId: string, units: number): void {
    this.change(productId, -units, -units);
  }

  /** Adds to the units on hand, or with a negative number takes from those not held. */
  adjust(productId: string, units: number): void {
    this.change(productId, units, 0);
  }

  statement(): Statement {
    return updateRows('products', ['id'], ['stockOnHand', 'stockHeld'], [...this.changed]);
  }

  private change(productId: string, onHandBy: number, heldBy: number): void {
    const product = this.get(productId);
    if (product.stockOnHand === null) return;
    assertInStock(product, heldBy - onHandBy);
    product.stockOnHand += onHandBy;
    product.stockHeld += heldBy;
    this.changed.add(product);
  }
}
