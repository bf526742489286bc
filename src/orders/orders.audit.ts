import type { AuditCheck } from '../platform/audit.js';
import { sql } from '../platform/database/sql.js';

/**
 * What the ledger should show for standing orders, as rows of "groupId", "ownerId", currency and "amountMinor": each wallet
 * gave what it has still paid, and that is in the order's hold, or else with the seller and the operator (no owner).
 */
export const orderMovements = sql`
  SELECT o."groupId", p."userId" AS "ownerId", o.currency, p."refundedMinor" - p."amountMinor" AS "amountMinor"
  FROM orders o JOIN order_payments p ON p."orderId" = o.id WHERE o.status <> 'CANCELLED'
  UNION ALL
  SELECT "groupId", id, currency, "totalMinor" - "refundedMinor" FROM orders WHERE settlement IN ('HELD', 'DISPUTED')
  UNION ALL
  SELECT o."groupId", part."ownerId", o.currency, part."amountMinor" FROM orders o JOIN shops s ON s.id = o."shopId",
    LATERAL (VALUES (s."ownerId", "totalMinor" - "refundedMinor" - "commissionMinor"), (NULL, "commissionMinor"))
      part ("ownerId", "amountMinor")
  WHERE status <> 'CANCELLED' AND settlement = 'RELEASED' AND "paymentMethod" = 'WALLET'`;

export const orderChecks: AuditCheck[] = [
  {
    rule: 'The subtotal of an order equals its lines',
    offenders: sql`
      SELECT id FROM orders o WHERE "subtotalMinor" IS DISTINCT FROM (
        SELECT sum("unitPriceMinor" * quantity) FROM order_lines WHERE "orderId" = o.id)`,
  },
  {
    rule: 'Wallets paid the total of a wallet order, and nothing of a cash order',
    offenders: sql`
      SELECT id FROM orders o WHERE CASE "paymentMethod" WHEN 'WALLET' THEN "totalMinor" ELSE 0 END <> (
        SELECT coalesce(sum("amountMinor"), 0) FROM order_payments WHERE "orderId" = o.id)`,
  },
  {
    rule: 'Wallets got back what was refunded of a wallet order',
    offenders: sql`
      SELECT id FROM orders o WHERE "paymentMethod" = 'WALLET' AND "refundedMinor" <> (
        SELECT coalesce(sum("refundedMinor"), 0) FROM order_payments WHERE "orderId" = o.id)`,
  },
  {
    rule: 'An order is cancelled exactly when all of it was refunded',
    offenders: sql`
      SELECT id FROM orders WHERE (status = 'CANCELLED') <> (settlement = 'REFUNDED')
        OR "totalMinor" > 0 AND (status = 'CANCELLED') <> ("refundedMinor" = "totalMinor")`,
  },
  {
    rule: 'The hold of a held or disputed order equals what is left of it, and that of any other is zero',
    offenders: sql`
      SELECT id FROM orders o LEFT JOIN accounts hold ON (hold."ownerId", hold.currency) = (o.id, o.currency)
      WHERE coalesce("balanceMinor", 0)
        <> CASE WHEN settlement IN ('HELD', 'DISPUTED') THEN "totalMinor" - "refundedMinor" ELSE 0 END`,
  },
  {
    rule: 'The commission of an order is its first one, in proportion to what is left',
    offenders: sql`
      SELECT id FROM orders WHERE "commissionMinor" <> coalesce(div(
        2::numeric * "firstCommissionMinor" * ("totalMinor" - "refundedMinor") + "totalMinor", nullif(2 * "totalMinor", 0)
      ), 0)`,
  },
  {
    rule: 'The operator got from each group the commission of its released orders',
    offenders: sql`
      SELECT DISTINCT "groupId" AS id FROM (
        SELECT "groupId", currency, "amountMinor" FROM ledger_entries WHERE type = 'COMMISSION' AND "ownerId" IS NULL
        UNION ALL SELECT "groupId", currency, -"commissionMinor" FROM orders WHERE settlement = 'RELEASED'
      ) amounts GROUP BY "groupId", currency HAVING sum("amountMinor") <> 0`,
  },
];
