import type { AuditCheck } from '../platform/audit.js';
import { sql } from '../platform/database/sql.js';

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
