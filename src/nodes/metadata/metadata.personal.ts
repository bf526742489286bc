import { sql } from '../../platform/database/sql.js';
import type { PersonalData } from '../../plugins/personal-data.js';
import { selectCurrentGroupIds } from '../../plugins/personal-rows.js';

export const metadataOfPerson: PersonalData = {
  records: [
    { table: 'metadata', columns: ['id'], erase: 'delete', notExported: true },
    {
      table: 'metadata',
      columns: ['id'],
      // Managers can still write on a place that the person has lost, and can no longer read.
      where: (person) => sql`id = ANY(ARRAY(
        SELECT id FROM members WHERE "userId" = ${person.userId}::uuid
        AND (kind = 'PURCHASE' OR "groupId" = ANY(ARRAY(${selectCurrentGroupIds(person)})))))`,
      erase: 'keep',
    },
  ],
};
