import { managesShop, type ShopRow } from '../../catalog/shop.service.js';
import { parseCurrency } from '../../common/money/currency.js';
import { type Amount, money } from '../../common/money/money.js';
import { invalidInput } from '../../common/refusal.js';
import { DAY_MS } from '../../platform/clock.js';
import type { Database } from '../../platform/database/database.js';
import { questionLoader } from '../../platform/database/loaders.js';
import { sql, type Sql } from '../../platform/database/sql.js';
import { assertRole, type Viewer } from '../../users/viewer.js';
import { assertInOrder, endOf, startOf } from '../days.js';
import type { DailySales } from './daily-sales.type.js';

const MAX_DAYS = 366;

/** Sums travel as text, because they can pass the end of `bigint`. */
interface DayRow extends Record<'shopId' | 'date' | 'total' | 'refunded' | 'commission', string> {
  readonly orderCount: number;
}

/** Sums over orders, for sellers and the operator. */
export class SalesFigures {
  private readonly days = questionLoader(
    (shopIds, { from, to }: { from: string; to: string }) =>
      this.database.rows<DayRow>(sql`
        SELECT "shopId", to_char("createdAt" AT TIME ZONE 'UTC', 'YYYY-MM-DD') AS date, count(*)::int AS "orderCount",
          sum("totalMinor")::text AS total, sum("refundedMinor")::text AS refunded, sum("commissionMinor")::text AS commission
        FROM orders WHERE "shopId" = ANY(${shopIds}::uuid[]) AND "createdAt" BETWEEN ${startOf(from)} AND ${endOf(to)}
        GROUP BY 1, 2 ORDER BY 2`),
    ({ shopId }) => shopId,
  );

  constructor(private readonly database: Database) {}

  async daily(viewer: Viewer | null, shop: ShopRow, from: string, to: string): Promise<DailySales[] | null> {
    if (!viewer || !managesShop(viewer, shop)) return null;
    assertInOrder({ from, to });
    if (endOf(to).getTime() - startOf(from).getTime() > MAX_DAYS * DAY_MS) {
      throw invalidInput('to', `from and to must span at most ${MAX_DAYS} days`);
    }
    const amount = (minor: string): Amount => money(BigInt(minor), shop.currency);
    return (await this.days(shop.id, { from, to })).map(({ date, orderCount, total, refunded, commission }) => ({
      date,
      orderCount,
      total: amount(total),
      refunded: amount(refunded),
      commission: amount(commission),
    }));
  }

  /** It checks no access. */
  incoming(sellerId: string, currency: string): Promise<Amount> {
    return this.sumOf(
      currency,
      sql`SELECT held.* FROM shops, LATERAL (
        SELECT sum("totalMinor" - "refundedMinor" - "commissionMinor") AS amount FROM orders
        WHERE "shopId" = shops.id AND settlement IN ('HELD', 'DISPUTED')
      ) held WHERE "ownerId" = ${sellerId}::uuid AND currency = ${currency}`,
    );
  }

  commissionEarned(viewer: Viewer, currencyCode: string): Promise<Amount> {
    assertRole(viewer, 'SUPPORT');
    const currency = parseCurrency(currencyCode);
    return this.sumOf(
      currency,
      sql`SELECT "commissionMinor" AS amount FROM orders
        WHERE currency = ${currency} AND settlement = 'RELEASED' AND "commissionMinor" > 0`,
    );
  }

  private async sumOf(currency: string, amounts: Sql): Promise<Amount> {
    const [row] = await this.database.rows<{ sum: string | null }>(
      sql`SELECT sum(amount)::text FROM (${amounts}) parts`,
    );
    return money(BigInt(row?.sum ?? 0), currency);
  }
}
