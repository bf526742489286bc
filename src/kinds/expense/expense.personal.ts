import { sql } from '../../platform/database/sql.js';
import type { PersonalData } from '../../plugins/personal-data.js';
import { inTheirGroups, selectCurrentGroupIds } from '../../plugins/personal-rows.js';

export const expenseData: PersonalData = {
  records: [
    {
      table: 'expenses',
      columns: ['createdById'],
      // Others can edit an expense, so those of a group that the person has left are no longer theirs to read.
      where: (person) => sql`"groupId" = ANY(ARRAY(${selectCurrentGroupIds(person)})) AND (
        "createdById" = ${person.userId}::uuid OR EXISTS (
          SELECT FROM jsonb_array_elements("paidBy" || "owedBy") part WHERE (part ->> 'memberId')::uuid = ANY(${person.ids}::uuid[])
        ))`,
      erase: 'keep',
      notExported: ['searchText', 'importKey'],
    },
    {
      table: 'expense_payments',
      ...inTheirGroups('fromMemberId', 'toMemberId', 'createdById'),
      erase: 'keep',
      notExported: ['importKey'],
    },
    { table: 'expense_balances', columns: ['memberId'], erase: 'keep' },
    { table: 'expense_imported_names', ...inTheirGroups('memberId'), erase: 'delete' },
    { table: 'expense_comments', columns: ['authorId'], erase: 'delete' },
    // Their contents go with them, from the bucket too.
    { table: 'expense_attachments', columns: ['createdById'], erase: 'delete', notExported: ['linkKey'] },
  ],
  obstacles: [
    {
      reason: 'UNSETTLED_BALANCE',
      description: 'it owes or is owed money in an expense group',
      rows: (userId) => sql`
        SELECT FROM members m JOIN expense_balances b ON b."memberId" = m.id
        WHERE m."userId" = ${userId}::uuid AND b."balanceMinor" <> 0
          AND (SELECT status FROM groups WHERE id = m."groupId") <> 'DELETED'`,
    },
  ],
};
