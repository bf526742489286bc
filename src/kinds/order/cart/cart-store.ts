import { choiceStockOf } from '../../../catalog/options/product-options.js';
import { certain } from '../../../common/certain.js';
import type { GroupChange } from '../../../groups/changing/group-change.js';
import type { Needs } from '../../../groups/changing/group-changes.js';
import { listOf, sql, type Statement, updateRows } from '../../../platform/database/sql.js';
import type { Session } from '../../../platform/database/transaction.js';
import type { CartRow, ItemRow } from '../rows.js';
import { assertPending, assertUnlocked, type Tally, type Wish } from './cart-rules.js';
import { ORDER } from './order-group.type.js';

// A retry gets its first result even if the cart has been cancelled since, so `pendingCart` does the refusing.
export const IN_CART: Needs = { kind: ORDER, evenIfDeleted: true };

export function readCarts(session: Session, groupIds: readonly string[]): Promise<CartRow[]> {
  return session.rows(sql`
    SELECT c.*, s."deliveryFeeMinor" AS "shopFeeMinor", s."maxDiscountMinor", s."minimumOrderMinor", s."acceptsCash",
      s."ownerId" AS "sellerId"
    FROM carts c JOIN shops s ON s.id = c."shopId" WHERE c."groupId" = ANY(${listOf(groupIds)})`);
}

/** The cart of a locked group. Refuses if it is placed or cancelled. */
export async function pendingCart({ tx, group }: GroupChange): Promise<CartRow> {
  assertPending(group);
  return certain((await readCarts(tx, [group.id]))[0], 'the cart');
}

/** The cart of a locked group. Refuses unless it takes joins and edits. */
export async function editableCart(change: GroupChange): Promise<CartRow> {
  const cart = await pendingCart(change);
  assertUnlocked(cart, change.now);
  return cart;
}

export function activeItems(session: Session, groupId: string): Promise<ItemRow[]> {
  return session.rows(sql`
    SELECT * FROM cart_items WHERE "groupId" = ${groupId}::uuid AND "removedAt" IS NULL ORDER BY id`);
}

async function readChoiceUnits({ tx, group }: GroupChange, { product, options }: Wish): Promise<Tally['choiceUnits']> {
  if (!options.some(({ choiceId }) => choiceStockOf(product)[choiceId])) return new Map();
  const rows = await tx.rows<{ choiceId: string; units: bigint }>(sql`
    SELECT chosen ->> 'choiceId' AS "choiceId", sum(quantity) AS units FROM cart_items, jsonb_array_elements(options) chosen
    WHERE "groupId" = ${group.id}::uuid AND "removedAt" IS NULL AND "productId" = ${product.id}::uuid GROUP BY 1`);
  return new Map(rows.map(({ choiceId, units }) => [choiceId, Number(units)]));
}

export async function readTally(change: GroupChange, wish: Wish): Promise<Tally> {
  const { tx, group, viewer } = change;
  const [sums] = await tx.rows<Omit<Tally, 'choiceUnits'>>(sql`
    SELECT count(*)::int AS "itemCount",
      coalesce(sum("unitPriceMinor" * quantity), 0)::bigint AS "subtotalMinor",
      coalesce(sum("unitPriceMinor" * quantity) FILTER (WHERE "userId" = ${viewer.id}::uuid), 0)::bigint
        AS "memberSubtotalMinor",
      coalesce(sum(quantity) FILTER (WHERE "productId" = ${wish.product.id}::uuid), 0)::bigint AS "productUnits"
    FROM cart_items WHERE "groupId" = ${group.id}::uuid AND "removedAt" IS NULL`);
  return { ...certain(sums, 'the tally'), choiceUnits: await readChoiceUnits(change, wish) };
}

export function updateCarts(carts: readonly CartRow[]): Statement {
  return updateRows('carts', ['groupId'], ['closesAt', 'isLocked', 'orderId', 'schedule', 'placingFailure'], carts);
}

export function updateItems(items: readonly ItemRow[]): Statement {
  return updateRows(
    'cart_items',
    ['id'],
    ['quantity', 'unitPriceMinor', 'options', 'timesPriced', 'note', 'updatedAt', 'removedAt'],
    items,
  );
}
