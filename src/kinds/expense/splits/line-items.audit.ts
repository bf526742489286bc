import type { AuditCheck } from '../../../platform/audit.js';
import { sql } from '../../../platform/database/sql.js';

export const lineItemChecks: AuditCheck[] = [
  {
    // A merge adds up two parts that were each rounded, so every guest who is gone allows one unit more.
    rule: 'Each share of an itemised expense is within one minor unit of what its items give',
    offenders: sql`
      SELECT DISTINCT e.id FROM expenses e,
        LATERAL (SELECT sum("amountMinor") FROM jsonb_to_recordset(e."lineItems") item ("amountMinor" numeric)) items (total),
        LATERAL (
          SELECT sum(amount) FROM (
            SELECT sharer, e."amountMinor"::numeric(40, 20) * item."amountMinor" / (items.total * jsonb_array_length("memberIds"))
            FROM jsonb_to_recordset(e."lineItems") item ("amountMinor" numeric, "memberIds" jsonb),
              jsonb_array_elements_text("memberIds") sharer
            UNION ALL
            SELECT "memberId", -part."amountMinor" FROM jsonb_to_recordset(e."owedBy") part ("memberId" text, "amountMinor" numeric)
          ) sides ("memberId", amount) GROUP BY "memberId"
        ) member (gap)
      WHERE e."lineItems" IS NOT NULL AND abs(gap) > 1 AND abs(gap) > 1 + (
        SELECT count(*) FROM members WHERE "groupId" = e."groupId" AND "isGuest" AND status <> 'ACTIVE'
      )`,
  },
];
