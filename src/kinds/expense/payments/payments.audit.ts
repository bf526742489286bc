import type { AuditCheck } from '../../../platform/audit.js';
import { sql } from '../../../platform/database/sql.js';

export const paymentChecks: AuditCheck[] = [
  {
    // Not by the recipient's user: the place of someone who was added unasked, and left, passes to a guest.
    rule: 'A payment from a wallet equals what its author sent and another received, and each such transfer has one',
    offenders: sql`
      SELECT DISTINCT coalesce(expected.id, entry."transactionId") AS id FROM (
        SELECT p.*, side.* FROM expense_payments p,
          LATERAL (VALUES ('SENT', -"amountMinor"), ('RECEIVED', "amountMinor")) side (type, moved)
        WHERE "transactionId" IS NOT NULL
      ) expected FULL JOIN (SELECT * FROM ledger_entries WHERE type::text IN ('SENT', 'RECEIVED')) entry
        ON (entry."transactionId", entry.type::text) = (expected."transactionId", expected.type)
      WHERE (entry."amountMinor", entry.currency, entry."groupId", entry."ownerId" = expected."createdById")
        IS DISTINCT FROM (expected.moved, expected.currency, expected."groupId", expected.type = 'SENT')`,
  },
];
