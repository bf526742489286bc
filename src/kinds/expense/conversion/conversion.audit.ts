import { digitsByCurrency } from '../../../common/money/currency.js';
import type { AuditCheck } from '../../../platform/audit.js';
import { sql } from '../../../platform/database/sql.js';

/** Each converted expense, with what was paid and the minor units in one unit of both its currencies. */
const CONVERTED = sql`
  SELECT e.*, (conversion->>'amountMinor')::numeric AS "paidMinor",
    10::numeric ^ (digits->>(conversion->>'currency'))::int AS "paidUnit",
    10::numeric ^ (digits->>currency)::int AS "bookedUnit"
  FROM expenses e, (SELECT ${JSON.stringify(digitsByCurrency())}::text::jsonb AS digits) known
  WHERE conversion IS NOT NULL`;

export const conversionChecks: AuditCheck[] = [
  {
    // Multiplied out, because a division would round.
    rule: 'A converted expense is what was paid times its rate, rounded',
    offenders: sql`
      SELECT id FROM (${CONVERTED}) e, LATERAL (
        SELECT 2 * sign("amountMinor"::numeric) * ("paidMinor" * (conversion->>'rate')::numeric * "bookedUnit" - "amountMinor" * "paidUnit") AS gap
      ) rounding
      WHERE (gap >= -"paidUnit" AND gap < "paidUnit" AND conversion->>'currency' <> currency) IS NOT TRUE`,
  },
  {
    rule: 'The parts that were entered in the currency that was paid add up to what was paid',
    offenders: sql`
      SELECT DISTINCT id FROM (${CONVERTED}) e, LATERAL (VALUES ("paidBy"), ("owedBy")) side (parts)
      WHERE "paidMinor" <> "paidUnit" * (SELECT sum(original) FROM jsonb_to_recordset(parts) part (original numeric))`,
  },
];
