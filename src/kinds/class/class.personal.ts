import { sql } from '../../platform/database/sql.js';
import type { PersonalData } from '../../plugins/personal-data.js';
import { inTheirGroups } from '../../plugins/personal-rows.js';

export const classData: PersonalData = {
  records: [
    { table: 'roster_entries', columns: ['memberId'], erase: 'delete' },
    { table: 'roster_earlier_names', ...inTheirGroups('memberId'), erase: 'delete' },
    { table: 'class_owners', columns: ['userId'], erase: 'keep' },
  ],
  obstacles: [
    {
      reason: 'CLASS_OWNER',
      description: 'it owns a class that has other users',
      rows: (userId) => sql`
        SELECT FROM members m JOIN groups g ON g.id = m."groupId"
        WHERE m."userId" = ${userId}::uuid AND m.kind = 'CLASS' AND g.status <> 'DELETED'
          AND coalesce((SELECT "userId" FROM class_owners WHERE "groupId" = g.id), g."createdById") = m."userId"
          AND EXISTS (
            SELECT FROM members WHERE "groupId" = g.id AND id <> m.id AND NOT "isGuest" AND status IN ('ACTIVE', 'INACTIVE')
          )`,
    },
  ],
};
