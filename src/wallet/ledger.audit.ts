import type { AuditCheck } from '../platform/audit.js';
import { sql } from '../platform/database/sql.js';

export const ledgerChecks: AuditCheck[] = [
  {
    rule: 'Every ledger transaction sums to zero',
    offenders: sql`
      SELECT DISTINCT "transactionId" AS id FROM ledger_entries
      GROUP BY "transactionId", currency HAVING sum("amountMinor") <> 0`,
  },
  {
    rule: 'Every balance equals the sum of its entries',
    offenders: sql`
      SELECT "ownerId" || ':' || currency AS id FROM accounts FULL JOIN (
        SELECT "ownerId", currency, sum("amountMinor") AS total FROM ledger_entries
        WHERE "ownerId" IS NOT NULL GROUP BY "ownerId", currency
      ) entries USING ("ownerId", currency)
      WHERE coalesce("balanceMinor", 0) <> coalesce(total, 0)`,
  },
];
