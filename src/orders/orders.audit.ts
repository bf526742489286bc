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
];
