import type { AuditCheck } from '../platform/audit.js';
import { sql } from '../platform/database/sql.js';

export const groupChecks: AuditCheck[] = [
  {
    rule: 'The events of a group run from 1 to its version without a gap',
    offenders: sql`
      SELECT g.id FROM groups g LEFT JOIN (
        SELECT "groupId", count(*), min(version), max(version) FROM group_events GROUP BY "groupId"
      ) events ON events."groupId" = g.id
      WHERE (events.count, events.min, events.max) IS DISTINCT FROM (g.version::bigint, 1, g.version)`,
  },
  {
    rule: 'The member count of a group equals its active members',
    offenders: sql`
      SELECT id FROM groups g
      WHERE "memberCount" <> (SELECT count(*) FROM members WHERE "groupId" = g.id AND status = 'ACTIVE')`,
  },
];
