import { orderMovements } from '../../orders/orders.audit.js';
import type { AuditCheck } from '../../platform/audit.js';
import { sql } from '../../platform/database/sql.js';

export const purchaseChecks: AuditCheck[] = [
  {
    rule: 'The escrow of an open group equals its seats times its price, and that of a closed one is zero',
    offenders: sql`
      SELECT g.id FROM groups g JOIN purchase_groups p ON p."groupId" = g.id
      LEFT JOIN accounts escrow ON escrow."ownerId" = g.id AND escrow.currency = p.currency
      WHERE coalesce(escrow."balanceMinor", 0) <> CASE g.status WHEN 'OPEN' THEN p."seatsOccupied" * p."groupPriceMinor" ELSE 0 END`,
  },
  {
    rule: 'The seat counts of a group equal the seats of its members',
    offenders: sql`
      SELECT p."groupId" AS id FROM purchase_groups p LEFT JOIN (
        SELECT m."groupId", sum(s.quantity) AS seats, count(*) FILTER (WHERE s.quantity > 0) AS holders
        FROM members m JOIN purchase_members s ON s."memberId" = m.id GROUP BY m."groupId"
      ) held USING ("groupId")
      WHERE p."seatsOccupied" <> coalesce(held.seats, 0) OR p."participantCount" <> coalesce(held.holders, 0)`,
  },
  {
    rule: 'A purchase group is open until it has a closing time, and completed only when full',
    offenders: sql`
      SELECT g.id FROM groups g JOIN purchase_groups p ON p."groupId" = g.id
      WHERE (g.status = 'OPEN') <> (p."closedAt" IS NULL) OR (g.status = 'COMPLETED') <> (p."seatsOccupied" = p."totalSeats")`,
  },
  {
    rule: 'The holds on tracked stock equal the seats of open groups',
    offenders: sql`
      SELECT id FROM products WHERE "stockOnHand" IS NOT NULL AND "stockHeld" <> (
        SELECT coalesce(sum("seatsOccupied"), 0) FROM purchase_groups WHERE "productId" = products.id AND "closedAt" IS NULL)`,
  },
  {
    rule: 'A completed purchase group has one order for the seats of each active member, and any other has none',
    offenders: sql`
      SELECT DISTINCT "groupId" AS id FROM (
        SELECT m."groupId", m."userId", s.quantity * p."groupPriceMinor" AS "dueMinor"
        FROM members m JOIN purchase_members s ON s."memberId" = m.id
        JOIN purchase_groups p USING ("groupId") JOIN groups g ON g.id = m."groupId"
        WHERE g.status = 'COMPLETED' AND m.status = 'ACTIVE'
      ) due FULL JOIN (
        SELECT "groupId", "userId", "totalMinor" FROM orders JOIN purchase_groups USING ("groupId")
      ) made USING ("groupId", "userId")
      WHERE "dueMinor" IS DISTINCT FROM "totalMinor"`,
  },
  {
    rule: 'The buyers of a failed or deleted group are refunded, and those of any other are not',
    offenders: sql`
      SELECT DISTINCT g.id FROM groups g JOIN purchase_groups p ON p."groupId" = g.id JOIN members m ON m."groupId" = g.id
      JOIN purchase_members s ON s."memberId" = m.id
      WHERE s.quantity > 0 AND (m.status = 'REFUNDED') <> (g.status IN ('FAILED', 'DELETED'))`,
  },
  {
    rule: 'A buyer has left or transferred out exactly when they have no seats',
    offenders: sql`
      SELECT m.id FROM members m JOIN purchase_members s ON s."memberId" = m.id
      WHERE (m.status IN ('LEFT', 'TRANSFERRED_OUT')) <> (s.quantity = 0)`,
  },
  {
    rule: 'A buyer has the seats that they bought or brought, less those that they moved or withdrew',
    offenders: sql`
      SELECT id FROM (
        SELECT "memberId" AS id, -quantity AS seats FROM purchase_members
        UNION ALL SELECT "memberId", quantity FROM checkout_sessions WHERE "memberId" IS NOT NULL
        UNION ALL SELECT "toMemberId", quantity FROM seat_transfers
        UNION ALL SELECT "fromMemberId", -quantity FROM seat_transfers
        UNION ALL SELECT "memberId", -quantity FROM seat_withdrawals
      ) changes GROUP BY id HAVING sum(seats) <> 0`,
  },
  {
    rule: 'Each withdrawal gave its buyer what the seats cost',
    offenders: sql`
      SELECT w."transactionId" AS id
      FROM seat_withdrawals w JOIN members m ON m.id = w."memberId" JOIN purchase_groups p USING ("groupId")
      LEFT JOIN ledger_entries e ON (e."transactionId", e."ownerId", e."groupId", e.currency, e.type)
        = (w."transactionId", m."userId", m."groupId", p.currency, 'REFUND')
      WHERE e."amountMinor" IS DISTINCT FROM w.quantity * p."groupPriceMinor"`,
  },
  {
    // Over all groups at once, because seats that were paid for in one can be refunded or sold in another.
    rule: 'Each wallet has paid for its seats in open groups and its standing orders, and was paid for those it sold',
    offenders: sql`
      SELECT "ownerId" || ':' || currency AS id FROM (
        SELECT e."ownerId", e.currency, e."amountMinor" FROM ledger_entries e JOIN purchase_groups USING ("groupId")
        WHERE NOT EXISTS (SELECT FROM purchase_groups escrow WHERE escrow."groupId" = e."ownerId")
        UNION ALL
        SELECT m."userId", p.currency, s.quantity * p."groupPriceMinor"
        FROM purchase_groups p JOIN members m USING ("groupId") JOIN purchase_members s ON s."memberId" = m.id
        WHERE p."closedAt" IS NULL
        UNION ALL
        SELECT "ownerId", due.currency, -"amountMinor" FROM (${orderMovements}) due JOIN purchase_groups USING ("groupId")
      ) amounts WHERE "ownerId" IS NOT NULL GROUP BY "ownerId", currency HAVING sum("amountMinor") <> 0`,
  },
];
