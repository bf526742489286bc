import { certain } from '../common/certain.js';
import { distinct, indexBy } from '../common/collections.js';
import { isId } from '../common/ids.js';
import { found, invalidInput, Refusal } from '../common/refusal.js';
import type { Product as ProductRow } from '../generated/prisma/client.js';
import { listOf, sql, type Statement, updateRows } from '../platform/database/sql.js';
import type { Transaction } from '../platform/database/transaction.js';
import type { Seller } from './sale-terms.js';
import type { Chosen } from './options/chosen.js';
import { choicesOf, choiceStockOf, unitsOfChoice } from './options/product-options.js';

const MAX_UNITS = 2 ** 31 - 1;

type NamedChoice = Pick<Chosen, 'choiceId' | 'name'>;

export interface ShelvedProduct extends ProductRow, Seller {}

/** Null when stock is not tracked. */
export function unitsAvailable({
  stockOnHand,
  stockHeld,
}: Pick<ProductRow, 'stockOnHand' | 'stockHeld'>): number | null {
  return stockOnHand === null ? null : stockOnHand - stockHeld;
}

function outOfStock(what: string, quantity: number, available: number, productId: string, choiceId?: string): Refusal {
  const message = `Not enough stock of ${what}. Requested: ${quantity}, Available: ${available}`;
  return new Refusal('OUT_OF_STOCK', message, { productId, choiceId, available });
}

export function assertChoiceInStock(product: ProductRow, quantity: number, { choiceId, name }: NamedChoice): void {
  const available = unitsOfChoice(product, choiceId);
  if (quantity <= available) return;
  throw outOfStock(`${product.name} with ${name}`, quantity, available, product.id, choiceId);
}

/** The product, and each of the choices, has so many units that are not held. */
export function assertInStock(product: ProductRow, quantity: number, options: readonly Chosen[] = []): void {
  const available = unitsAvailable(product) ?? Infinity;
  if (quantity > available) throw outOfStock(product.name, quantity, available, product.id);
  for (const option of options) assertChoiceInStock(product, quantity, option);
}

/**
 * Locked products, and the changes to their stock that a transaction has decided on. The choices in `options` move
 * with their product, unit for unit. A change that is refused for want of stock changes nothing.
 */
export class Shelves {
  private readonly changed = new Set<ShelvedProduct>();

  private constructor(private readonly products: Map<string, ShelvedProduct>) {}

  static async lock(tx: Transaction, productIds: readonly string[]): Promise<Shelves> {
    const products = await tx.rows<ShelvedProduct>(sql`
      SELECT p.*, seller.* FROM products p, LATERAL (
        SELECT "ownerId" AS "sellerId", "commissionPpm", "holdHours", "acceptsCash" FROM shops WHERE id = p."shopId" LIMIT 1
      ) seller
      WHERE p.id = ANY(${listOf(distinct(productIds).filter(isId))}) ORDER BY p.id FOR NO KEY UPDATE OF p`);
    return new Shelves(indexBy(products, ({ id }) => id));
  }

  find(productId: string): ShelvedProduct | undefined {
    return this.products.get(productId);
  }

  get(productId: string): ShelvedProduct {
    return certain(this.find(productId), 'the locked product');
  }

  /** Sets units aside, or with a negative number frees them. */
  hold(productId: string, units: number, options: readonly Chosen[] = []): void {
    this.change(productId, 0, units, options);
  }

  /** Takes units that were held off the shelf. */
  sellHeld(productId: string, units: number, options: readonly Chosen[] = []): void {
    this.change(productId, -units, -units, options);
  }

  /** Adds to the units on hand, or with a negative number takes from those not held. */
  adjust(productId: string, units: number, options: readonly Chosen[] = []): void {
    this.change(productId, units, 0, options);
  }

  /** The same for one choice alone. */
  adjustChoice(productId: string, choiceId: string, units: number): void {
    const product = this.get(productId);
    const { name } = found(
      choicesOf(product).find(({ id }) => id === choiceId),
      'Choice',
    );
    if (!choiceStockOf(product)[choiceId]) throw invalidInput('choiceId', `The stock of ${name} is not tracked`);
    assertChoiceInStock(product, -units, { choiceId, name });
    this.changeChoice(product, choiceId, units, 0);
  }

  /** Takes back the units of a cancelled order, as many as fit: a full shelf must not hold up a refund. */
  putBack(productId: string, units: number, options: readonly Chosen[]): void {
    const product = this.get(productId);
    const fitting = (onHand: number): number => Math.min(units, MAX_UNITS - onHand);
    this.adjust(productId, fitting(product.stockOnHand ?? 0));
    for (const { choiceId } of options) {
      this.changeChoice(product, choiceId, fitting(choiceStockOf(product)[choiceId]?.onHand ?? 0), 0);
    }
  }

  statement(): Statement {
    return updateRows('products', ['id'], ['stockOnHand', 'stockHeld', 'choiceStock'], [...this.changed]);
  }

  private change(productId: string, onHandBy: number, heldBy: number, options: readonly Chosen[]): void {
    const product = this.get(productId);
    assertInStock(product, heldBy - onHandBy, options);
    for (const { choiceId } of options) this.changeChoice(product, choiceId, onHandBy, heldBy);
    if (product.stockOnHand === null) return;
    product.stockOnHand += onHandBy;
    product.stockHeld += heldBy;
    this.changed.add(product);
  }

  private changeChoice(product: ShelvedProduct, choiceId: string, onHandBy: number, heldBy: number): void {
    const stock = choiceStockOf(product)[choiceId];
    if (!stock) return;
    if (stock.onHand + onHandBy > MAX_UNITS) {
      throw new Refusal('LIMIT_EXCEEDED', `A choice has at most ${MAX_UNITS} units on hand`);
    }
    stock.onHand += onHandBy;
    stock.held += heldBy;
    this.changed.add(product);
  }
}
