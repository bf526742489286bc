import { certain } from '../../../common/certain.js';
import type { GroupChange } from '../../../groups/changing/group-change.js';
import { sql, type Statement, updateRows } from '../../../platform/database/sql.js';
import type { Session } from '../../../platform/database/transaction.js';
import type { CartRow, ItemRow } from '../rows.js';
import { assertPending, assertUnlocked, type Tally } from './cart-rules.js';

export function readCarts(session: Session, groupIds: readonly string[]): Promise<CartRow[]> {
  return session.rows(sql`
    SELECT c.*, s."deliveryFeeMinor" AS "shopFeeMinor", s."maxDiscountMinor", s."ownerId" AS "sellerId"
    FROM carts c JOIN shops s ON s.id = c."shopId" WHERE c."groupId" = ANY(${groupIds}::uuid[])`);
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

export async function readTally({ tx, group, viewer }: GroupChange, productId: string): Promise<Tally> {
  const [tally] = await tx.rows<Tally>(sql`
    SELECT count(*)::int AS "itemCount",
      coalesce(sum("unitPriceMinor" * quantity), 0)::bigint AS "subtotalMinor",
      coalesce(sum("unitPriceMinor" * quantity) FILTER (WHERE "userId" = ${viewer.id}::uuid), 0)::bigint
        AS "memberSubtotalMinor",
      coalesce(sum(quantity) FILTER (WHERE "productId" = ${productId}::uuid), 0)::bigint AS "productUnits"
    FROM cart_items WHERE "groupId" = ${group.id}::uuid AND "removedAt" IS NULL`);
  return certain(tally, 'the tally');
}

export function updateCarts(carts: readonly CartRow[]): Statement {
  return updateRows('carts', ['groupId'], ['closesAt', 'isLocked', 'orderId'], carts);
}

export function updateItems(items: readonly ItemRow[]): Statement {
  return updateRows('cart_items', ['id'], ['quantity', 'unitPriceMinor', 'note', 'updatedAt', 'removedAt'], items);
}
