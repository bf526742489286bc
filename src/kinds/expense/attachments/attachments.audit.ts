import type { AuditCheck } from '../../../platform/audit.js';
import { sql } from '../../../platform/database/sql.js';

export const attachmentChecks: AuditCheck[] = [
  {
    rule: 'An attachment belongs to an expense of its group, and neither is deleted',
    offenders: sql`
      SELECT a.id FROM expense_attachments a JOIN expenses e ON e.id = a."expenseId" JOIN groups g ON g.id = e."groupId"
      WHERE a."groupId" <> g.id OR e."deletedAt" IS NOT NULL OR g.status = 'DELETED'`,
  },
  {
    rule: 'An attachment has all its bytes in PostgreSQL, or else an object that is not about to be removed',
    offenders: sql`
      SELECT id FROM expense_attachments a
      LEFT JOIN attachment_contents stored USING (id) LEFT JOIN loose_objects loose USING (id)
      WHERE loose.id IS NOT NULL OR coalesce(octet_length(stored.content), 0) <> CASE WHEN "isInBucket" THEN 0 ELSE bytes END`,
  },
];
