import type { AuditCheck } from '../../platform/audit.js';
import { sql } from '../../platform/database/sql.js';

/** Everything that moves a balance, one row for each person in it. */
const MOVES = sql`
  SELECT e."groupId", part."memberId", e.currency, part."amountMinor" AS net, 0 AS "oddUnit"
  FROM expenses e, jsonb_to_recordset(e."paidBy") part ("memberId" uuid, "amountMinor" bigint)
  WHERE e."deletedAt" IS NULL
  UNION ALL
  SELECT e."groupId", part."memberId", e.currency, -part."amountMinor", coalesce(part."oddUnit", 0)
  FROM expenses e, jsonb_to_recordset(e."owedBy") part ("memberId" uuid, "amountMinor" bigint, "oddUnit" int)
  WHERE e."deletedAt" IS NULL
  UNION ALL
  SELECT p."groupId", side."memberId", p.currency, side.net, 0
  FROM expense_payments p,
    LATERAL (VALUES (p."fromMemberId", p."amountMinor"), (p."toMemberId", -p."amountMinor")) side ("memberId", net)
  WHERE p."deletedAt" IS NULL`;

export const expenseChecks: AuditCheck[] = [
  {
    rule: 'The balances of an expense group sum to zero in each currency',
    offenders: sql`
      SELECT DISTINCT "groupId" AS id FROM expense_balances GROUP BY "groupId", currency HAVING sum("balanceMinor") <> 0`,
  },
  {
    rule: 'What was paid and what is owed of an expense each add up to its amount',
    offenders: sql`
      SELECT id FROM expenses e
      WHERE "amountMinor" <> (SELECT sum("amountMinor") FROM jsonb_to_recordset(e."paidBy") part ("amountMinor" bigint))
        OR "amountMinor" <> (SELECT sum("amountMinor") FROM jsonb_to_recordset(e."owedBy") part ("amountMinor" bigint))`,
  },
  {
    rule: 'The balance and the odd units of a member equal their expenses and payments',
    offenders: sql`
      SELECT DISTINCT "memberId" AS id FROM (
        ${MOVES}
        UNION ALL SELECT "groupId", "memberId", currency, -"balanceMinor", -"oddUnits" FROM expense_balances
      ) moves GROUP BY "groupId", "memberId", currency HAVING sum(net) <> 0 OR sum("oddUnit") <> 0`,
  },
  {
    // The server deletes an expense group only when its last user walks away from it.
    rule: 'Only an active member has a balance, in their own group, and in a deleted one only an abandoned guest',
    offenders: sql`
      SELECT DISTINCT m.id FROM expense_balances balance
      JOIN members m ON m.id = balance."memberId" JOIN groups g ON g.id = balance."groupId"
      WHERE m."groupId" <> g.id OR (balance."balanceMinor" <> 0 AND (
        m.status <> 'ACTIVE' OR (g.status = 'DELETED' AND NOT (m."isGuest" AND g."deletedById" IS NULL))
      ))`,
  },
  {
    rule: 'The totals of an expense group equal its expenses',
    offenders: sql`
      SELECT DISTINCT "groupId" AS id FROM (
        SELECT "groupId", currency, "amountMinor", 1 AS count FROM expenses WHERE "deletedAt" IS NULL
        UNION ALL SELECT "groupId", currency, -"spentMinor", -"expenseCount" FROM expense_totals
      ) spending GROUP BY "groupId", currency HAVING sum("amountMinor") <> 0 OR sum(count) <> 0`,
  },
  {
    rule: 'A kept plan brings the balances of its group to zero',
    offenders: sql`
      SELECT DISTINCT total."groupId" AS id FROM expense_totals total, LATERAL (
        SELECT side.* FROM
          jsonb_to_recordset(total."keptPlan") step ("fromMemberId" uuid, "toMemberId" uuid, "amountMinor" bigint),
          LATERAL (VALUES ("fromMemberId", "amountMinor"), ("toMemberId", -"amountMinor")) side ("memberId", net)
        UNION ALL
        SELECT "memberId", "balanceMinor" FROM expense_balances WHERE ("groupId", currency) = (total."groupId", total.currency)
      ) moves
      WHERE total."keptPlan" IS NOT NULL GROUP BY total."groupId", total.currency, "memberId" HAVING sum(net) <> 0`,
  },
  {
    rule: 'The occurrences of a series run from its first to its last without a gap',
    offenders: sql`
      SELECT series.id FROM expense_series series,
        LATERAL (SELECT count(*), max(occurrence) FROM expenses WHERE "seriesId" = series.id) added
      WHERE (added.count - 1, added.max) IS DISTINCT FROM ("lastOccurrence"::bigint, "lastOccurrence")`,
  },
];
