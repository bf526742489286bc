import { orderMovements } from '../../orders/orders.audit.js';
import type { AuditCheck } from '../../platform/audit.js';
import { sql, type Sql } from '../../platform/database/sql.js';

// These work prices out again in SQL, for a group `p` and a row `s` with a quantity and options.

const TIER_PRICE = sql`coalesce((
  SELECT min((tier ->> 'priceMinor')::bigint) FROM jsonb_array_elements(p.tiers) tier
  WHERE (tier ->> 'fromSeats')::int <= p."seatsOccupied"), p."groupPriceMinor")`;

function seatsAt(price: Sql): Sql {
  return sql`s.quantity * (${price} + (
    SELECT coalesce(sum((chosen ->> 'extraMinor')::bigint), 0) FROM jsonb_array_elements(s.options) chosen))`;
}

const PAID = seatsAt(sql`p."groupPriceMinor"`);

const OPEN_SEATS = sql`purchase_groups p JOIN members m ON m."groupId" = p."groupId" AND p."closedAt" IS NULL
  JOIN purchase_members s ON s."memberId" = m.id`;

export const purchaseChecks: AuditCheck[] = [
  {
    rule: 'The escrow of an open group equals its seats times its price plus their extras, and that of a closed one is zero',
    offenders: sql`
      SELECT "groupId" AS id FROM purchase_groups
      LEFT JOIN (SELECT p."groupId", sum(${PAID}) AS "paidMinor" FROM ${OPEN_SEATS} GROUP BY 1) paid USING ("groupId")
      LEFT JOIN accounts escrow ON escrow."ownerId" = "groupId" AND escrow.currency = purchase_groups.currency
      WHERE coalesce(escrow."balanceMinor", 0) <> coalesce("paidMinor", 0)`,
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
    rule: 'A purchase group is open until it has a closing time, and completed only when full or at its deadline with its minimum',
    offenders: sql`
      SELECT g.id FROM groups g JOIN purchase_groups p ON p."groupId" = g.id
      WHERE (g.status = 'OPEN') <> (p."closedAt" IS NULL) OR ((g.status = 'COMPLETED') <> (p."seatsOccupied" = p."totalSeats")
        AND (p."seatsOccupied" BETWEEN p."minimumSize" AND p."totalSeats" - 1 AND p."closedAt" >= p."expiresAt") IS NOT TRUE)`,
  },
  {
    rule: 'The holds on tracked stock equal the seats of open groups',
    offenders: sql`
      SELECT id FROM products WHERE "stockOnHand" IS NOT NULL AND "stockHeld" <> (
        SELECT coalesce(sum("seatsOccupied"), 0) FROM purchase_groups WHERE "productId" = products.id AND "closedAt" IS NULL)`,
  },
  {
    rule: 'The holds on the tracked stock of a choice equal the seats of open groups that have it',
    offenders: sql`
      SELECT stock.key AS id FROM products CROSS JOIN jsonb_each("choiceStock") stock LEFT JOIN (
        SELECT chosen ->> 'choiceId' AS key, sum(s.quantity) AS seats
        FROM ${OPEN_SEATS}, jsonb_array_elements(s.options) chosen GROUP BY 1
      ) taken USING (key) WHERE (stock.value ->> 'held')::int <> coalesce(seats, 0)`,
  },
  {
    rule: 'A completed purchase group has one order for the seats of each active member, at its tier and with their options, and any other has none',
    offenders: sql`
      SELECT DISTINCT "groupId" AS id FROM (
        SELECT m."groupId", m."userId", ${seatsAt(TIER_PRICE)} AS "dueMinor", s.options AS chosen
        FROM members m JOIN purchase_members s ON s."memberId" = m.id
        JOIN purchase_groups p USING ("groupId") JOIN groups g ON g.id = m."groupId"
        WHERE g.status = 'COMPLETED' AND m.status = 'ACTIVE'
      ) due FULL JOIN (
        SELECT "groupId", "userId", "totalMinor", coalesce(line.options, '[]') AS ordered
        FROM orders JOIN purchase_groups USING ("groupId") LEFT JOIN order_lines line ON line."orderId" = orders.id
      ) made USING ("groupId", "userId")
      WHERE ("dueMinor", chosen) IS DISTINCT FROM ("totalMinor", ordered)`,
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
      SELECT s."transactionId" AS id
      FROM seat_withdrawals s JOIN members m ON m.id = s."memberId" JOIN purchase_groups p USING ("groupId")
      LEFT JOIN ledger_entries e ON (e."transactionId", e."ownerId", e."groupId", e.currency, e.type)
        = (s."transactionId", m."userId", m."groupId", p.currency, 'REFUND')
      WHERE e."amountMinor" IS DISTINCT FROM ${PAID}`,
  },
  {
    // Over all groups at once, because seats that were paid for in one can be refunded or sold in another.
    rule: 'Each wallet has paid for its seats in open groups and its standing orders, and was paid for those it sold',
    offenders: sql`
      SELECT "ownerId" || ':' || currency AS id FROM (
        SELECT e."ownerId", e.currency, e."amountMinor" FROM ledger_entries e JOIN purchase_groups USING ("groupId")
        WHERE NOT EXISTS (SELECT FROM purchase_groups escrow WHERE escrow."groupId" = e."ownerId")
        UNION ALL
        SELECT m."userId", p.currency, ${PAID} FROM ${OPEN_SEATS}
        UNION ALL
        SELECT "ownerId", due.currency, -"amountMinor" FROM (${orderMovements}) due JOIN purchase_groups USING ("groupId")
      ) amounts WHERE "ownerId" IS NOT NULL GROUP BY "ownerId", currency HAVING sum("amountMinor") <> 0`,
  },
];
