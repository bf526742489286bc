import { orderMovements } from '../../orders/orders.audit.js';
import type { AuditCheck } from '../../platform/audit.js';
import { sql } from '../../platform/database/sql.js';

export const cartChecks: AuditCheck[] = [
  {
    rule: 'A placed cart has exactly one order, and any other cart has none',
    offenders: sql`
      SELECT g.id FROM groups g LEFT JOIN carts c ON c."groupId" = g.id
      WHERE g.kind = 'ORDER' AND (
        c."groupId" IS NULL OR (g.status = 'COMPLETED') <> (c."orderId" IS NOT NULL)
        OR ARRAY(SELECT id FROM orders WHERE "groupId" = g.id) <> array_remove(ARRAY[c."orderId"], NULL))`,
  },
  {
    rule: 'The lines of the order of a cart are its active items',
    offenders: sql`
      SELECT DISTINCT "groupId" AS id FROM (
        SELECT "groupId", "userId", "productId", "unitPriceMinor", quantity, options, 1 AS side
        FROM cart_items JOIN carts USING ("groupId") WHERE "removedAt" IS NULL AND "orderId" IS NOT NULL
        UNION ALL
        SELECT "groupId", "orderedById", "productId", "unitPriceMinor", quantity, coalesce(options, '[]'), -1
        FROM order_lines JOIN carts USING ("orderId")
      ) lines GROUP BY "groupId", "userId", "productId", "unitPriceMinor", quantity, options HAVING sum(side) <> 0`,
  },
  {
    rule: 'The shares of a cart add up to the total of its order',
    offenders: sql`
      SELECT c."groupId" AS id FROM carts c LEFT JOIN orders o ON o.id = c."orderId"
      WHERE coalesce(o."totalMinor", 0) <> (
        SELECT coalesce(sum("amountMinor"), 0) FROM cart_shares WHERE "groupId" = c."groupId")`,
  },
  {
    rule: 'Where each member of a cart pays, each wallet paid its share',
    offenders: sql`
      SELECT DISTINCT "groupId" AS id FROM (
        SELECT "groupId", "userId", "amountMinor", billing FROM cart_shares JOIN carts USING ("groupId")
        UNION ALL
        SELECT "groupId", "userId", -"amountMinor", billing FROM order_payments JOIN carts USING ("orderId")
      ) amounts WHERE billing = 'EACH_PAYS' GROUP BY "groupId", "userId" HAVING sum("amountMinor") <> 0`,
  },
  {
    rule: 'The ledger took from each wallet what it paid for a cart, and gave it back if the order was cancelled',
    offenders: sql`
      SELECT DISTINCT "groupId" AS id FROM (
        SELECT "groupId", "ownerId", "amountMinor" FROM ledger_entries JOIN carts USING ("groupId")
        UNION ALL
        SELECT "groupId", "ownerId", -"amountMinor" FROM (${orderMovements}) due JOIN carts USING ("groupId")
      ) amounts GROUP BY "groupId", "ownerId" HAVING sum("amountMinor") <> 0`,
  },
  {
    rule: 'The price of an item covers the extras of its options',
    offenders: sql`
      SELECT DISTINCT "groupId" AS id FROM cart_items WHERE options <> '[]' AND "unitPriceMinor" < (
        SELECT sum((chosen ->> 'extraMinor')::bigint) FROM jsonb_array_elements(options) chosen)`,
  },
  {
    rule: 'Where each member of a cart pays, the share of the host covers the tip',
    offenders: sql`
      SELECT c."groupId" AS id FROM carts c JOIN orders o ON o.id = c."orderId"
        LEFT JOIN cart_shares s ON (s."groupId", s."userId") = (c."groupId", o."userId")
      WHERE c.billing = 'EACH_PAYS' AND coalesce(s."amountMinor", 0) < o."tipMinor"`,
  },
  {
    rule: 'No member of a cart is over its spending limit',
    offenders: sql`
      SELECT DISTINCT "groupId" AS id FROM cart_items JOIN carts USING ("groupId") WHERE "removedAt" IS NULL
      GROUP BY "groupId", "userId", "spendingLimitMinor" HAVING sum("unitPriceMinor" * quantity) > "spendingLimitMinor"`,
  },
];
