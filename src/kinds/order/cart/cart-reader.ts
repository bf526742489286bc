import { orderedById, type PageArgs, pageRequest } from '../../../common/pages/page-request.js';
import { Page } from '../../../common/pages/page.type.js';
import type { GroupRow, MemberRow } from '../../../groups/rows.js';
import type { Database } from '../../../platform/database/database.js';
import { oncePer, questionLoader, RowLoader, tableLoader } from '../../../platform/database/loaders.js';
import { sql, sqlIf } from '../../../platform/database/sql.js';
import type { CartRow, ItemRow } from '../rows.js';
import { readCarts } from './cart-store.js';

export interface CartTotals {
  readonly groupId: string;
  readonly itemCount: number;
  readonly subtotalMinor: bigint;
}

export interface MemberTotals {
  readonly memberId: string;
  readonly currency: string;
  readonly subtotalMinor: bigint;
  /** Null until the cart is placed. */
  readonly shareMinor: bigint | null;
}

/** Checks no access: its callers hold a group or a member that the viewer may read. */
export class CartReader {
  readonly itemsById: RowLoader<ItemRow>;
  readonly cartOf = oncePer(({ id }: GroupRow) => this.carts.get(id));
  readonly totalsOf = oncePer(({ id }: GroupRow) => this.cartTotals.get(id));
  readonly totalsOfMember = oncePer(({ id }: MemberRow) => this.memberTotals.get(id));

  private readonly carts = new RowLoader<CartRow>(
    (groupIds) => readCarts(this.database, groupIds),
    (cart) => cart.groupId,
  );

  private readonly cartTotals = new RowLoader<CartTotals>(
    (groupIds) =>
      this.database.rows(sql`
        SELECT wanted.id AS "groupId", totals.* FROM unnest(${groupIds}::uuid[]) wanted (id), LATERAL (
          SELECT count(*)::int AS "itemCount", coalesce(sum("unitPriceMinor" * quantity), 0)::bigint AS "subtotalMinor"
          FROM cart_items WHERE "groupId" = wanted.id AND "removedAt" IS NULL
        ) totals`),
    (totals) => totals.groupId,
  );

  private readonly memberTotals = new RowLoader<MemberTotals>(
    (memberIds) =>
      this.database.rows(sql`
        SELECT m.id AS "memberId", c.currency,
          (SELECT coalesce(sum("unitPriceMinor" * quantity), 0)::bigint FROM cart_items
            WHERE ("userId", "groupId") = (m."userId", m."groupId") AND "removedAt" IS NULL) AS "subtotalMinor",
          CASE WHEN c."orderId" IS NOT NULL THEN coalesce(s."amountMinor", 0) END AS "shareMinor"
        FROM members m JOIN carts c ON c."groupId" = m."groupId"
          LEFT JOIN cart_shares s ON (s."groupId", s."userId") = (m."groupId", m."userId")
        WHERE m.id = ANY(${memberIds}::uuid[])`),
    (totals) => totals.memberId,
  );

  private readonly itemPages = questionLoader(
    (groupIds, { afterKey, take }: { afterKey: string | null; take: number }) =>
      this.database.rows<ItemRow>(sql`
        SELECT item.* FROM unnest(${groupIds}::uuid[]) wanted ("groupId"), LATERAL (
          SELECT * FROM cart_items
          WHERE "groupId" = wanted."groupId" AND "removedAt" IS NULL ${sqlIf(afterKey, sql`AND id > ${afterKey}::uuid`)}
          ORDER BY id LIMIT ${take}::int
        ) item`),
    (item) => item.groupId,
  );

  constructor(private readonly database: Database) {
    this.itemsById = tableLoader(database, 'cart_items');
  }

  async pageOfItems(group: GroupRow, args: PageArgs): Promise<Page<ItemRow>> {
    const request = pageRequest<ItemRow>(args, orderedById('items'));
    const items = await this.itemPages(group.id, { afterKey: request.afterKey, take: request.take });
    return new Page(request, items, async () => (await this.totalsOf(group)).itemCount);
  }
}
