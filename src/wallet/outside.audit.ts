import type { AuditCheck } from '../platform/audit.js';
import { type Sql, sql } from '../platform/database/sql.js';

/** The rows of `expected` whose wallet has not gained exactly `gainMinor` in their name. */
function unlikeLedger(expected: Sql): Sql {
  return sql`
    SELECT expected.id FROM (${expected}) expected LEFT JOIN (
      SELECT "sourceId", "ownerId", currency, sum("amountMinor") AS total
      FROM ledger_origins JOIN ledger_entries USING ("transactionId") GROUP BY "sourceId", "ownerId", currency
    ) moved ON ("sourceId", "ownerId", moved.currency) = (expected.id, "userId", expected.currency)
    WHERE "gainMinor" <> coalesce(total, 0)`;
}

const STANDING_REVERSALS = sql`
  SELECT coalesce(sum("amountMinor"), 0) FROM provider_reversals reversal
  WHERE (reversal.provider, "paymentId", reversal.currency) = (payment.provider, payment.id, payment.currency)
    AND NOT "isUndone"`;

/** Money that came from the outside as a top-up, or left for it as a payout. */
export const outsideChecks: AuditCheck[] = [
  {
    rule: 'Every payout took its amount from the wallet, unless it was rejected',
    offenders: unlikeLedger(sql`
      SELECT *, CASE status WHEN 'REJECTED' THEN 0 ELSE -"amountMinor" END AS "gainMinor" FROM payouts`),
  },
  {
    rule: 'Every paid top-up gave the wallet its amount, less what was taken back',
    offenders: unlikeLedger(sql`
      SELECT *, CASE status WHEN 'PAID' THEN "amountMinor" ELSE 0 END - "reversedMinor" + "shortfallMinor" AS "gainMinor"
      FROM top_ups`),
  },
  {
    rule: 'Every top-up or payout that the ledger names exists',
    offenders: sql`
      SELECT "sourceId" AS id FROM ledger_origins WHERE "sourceId" IS NOT NULL
      EXCEPT SELECT id FROM top_ups EXCEPT SELECT id FROM payouts`,
  },
  {
    rule: 'Every top-up is paid and reversed as its provider reported',
    offenders: sql`
      SELECT top_up.id FROM top_ups top_up LEFT JOIN provider_payments payment ON "topUpId" = top_up.id AND "isCredited"
      WHERE (status = 'PAID') <> (payment.id IS NOT NULL)
        OR (payment."amountMinor", payment.currency) <> (top_up."amountMinor", top_up.currency)
        OR "reversedMinor" <> least((${STANDING_REVERSALS}), top_up."amountMinor")
        OR EXISTS (
          SELECT FROM provider_reversals reversal
          WHERE (reversal.provider, "paymentId") = (payment.provider, payment.id)
            AND reversal.currency <> payment.currency AND NOT "isUndone")`,
  },
  {
    rule: 'Every payment that did not fit its top-up has been refunded at the provider',
    offenders: sql`
      SELECT DISTINCT "topUpId" AS id FROM provider_payments payment
      WHERE NOT "isCredited" AND (${STANDING_REVERSALS}) < "amountMinor"`,
  },
];
