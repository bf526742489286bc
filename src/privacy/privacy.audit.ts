import type { AuditCheck } from '../platform/audit.js';
import { sql } from '../platform/database/sql.js';

export const erasureChecks: AuditCheck[] = [
  {
    rule: 'An erased user has no money in a wallet',
    offenders: sql`
      SELECT DISTINCT users.id FROM users JOIN accounts ON "ownerId" = users.id
      WHERE "erasedAt" IS NOT NULL AND "balanceMinor" <> 0`,
  },
];
