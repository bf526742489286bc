import { orderedById, type PageArgs, pageRequest } from '../common/pages/page-request.js';
import { Page } from '../common/pages/page.type.js';
import type { OrderRow } from '../orders/order.service.js';
import type { Database } from '../platform/database/database.js';
import { sql, sqlIf } from '../platform/database/sql.js';

export interface OrderFilter {
  readonly userId?: string | null;
  readonly shopId?: string | null;
  readonly status?: OrderRow['status'] | null;
  readonly settlement?: OrderRow['settlement'] | null;
}

/** All orders, newest first. Checks no access. */
export async function pageOfOrders(database: Database, args: OrderFilter & PageArgs): Promise<Page<OrderRow>> {
  const { userId, shopId, status, settlement } = args;
  const request = pageRequest<OrderRow>(args, orderedById('all-orders'));
  const from = sql`FROM orders WHERE true
    ${sqlIf(userId, sql`AND "userId" = ${userId}::uuid`)} ${sqlIf(shopId, sql`AND "shopId" = ${shopId}::uuid`)}
    ${sqlIf(status, sql`AND status = ${status}::"OrderStatus"`)}
    ${sqlIf(settlement, sql`AND settlement = ${settlement}::"Settlement"`)}`;
  const before = sqlIf(request.afterKey, sql`AND id < ${request.afterKey}::uuid`);
  const limit = sql`LIMIT ${request.take}::int`;

  // Merges the newest in each state, so that finding the few disputes reads no other order. A range, because with
  // equalities the planner may walk the primary key, which has the same order.
  const byState = sql`
    SELECT found.* FROM
      unnest(${status ? sql`ARRAY[${status}::"OrderStatus"]` : sql`enum_range(NULL::"OrderStatus")`}) a,
      unnest(${settlement ? sql`ARRAY[${settlement}::"Settlement"]` : sql`enum_range(NULL::"Settlement")`}) b, LATERAL (
        SELECT * FROM orders WHERE status = a AND settlement BETWEEN b AND b ${before}
        ORDER BY settlement DESC, id DESC ${limit}
      ) found`;
  const candidates = (status || settlement) && !userId && !shopId ? byState : sql`SELECT * ${from} ${before}`;
  const orders = await database.rows<OrderRow>(sql`${candidates} ORDER BY id DESC ${limit}`);
  return new Page(request, orders, () => database.count(from));
}
