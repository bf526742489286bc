import { sql } from '../../platform/database/sql.js';
import type { PersonalData } from '../../plugins/personal-data.js';

export const purchaseData: PersonalData = {
  records: [
    { table: 'purchase_members', columns: ['memberId'], erase: 'keep' },
    {
      table: 'checkout_sessions',
      columns: ['userId', 'memberId'],
      where: ({ userId, ids }) =>
        sql`"memberId" = ANY(${ids}::uuid[]) OR "memberId" IS NULL AND "userId" = ${userId}::uuid`,
      erase: 'keep',
    },
    { table: 'seat_transfers', columns: ['fromMemberId', 'toMemberId'], erase: 'keep' },
    { table: 'seat_withdrawals', columns: ['memberId'], erase: 'keep' },
  ],
  obstacles: [
    {
      reason: 'OPEN_SEATS',
      description: 'it has seats in an open group',
      rows: (userId) => sql`
        SELECT FROM members m WHERE "userId" = ${userId}::uuid AND kind = 'PURCHASE' AND status = 'ACTIVE'
          AND (SELECT status FROM groups WHERE id = m."groupId") = 'OPEN'`,
    },
  ],
};
