import type { MemberRow } from '../../../groups/rows.js';
import { sql } from '../../../platform/database/sql.js';
import type { Session } from '../../../platform/database/transaction.js';
import { displayName, type UserRow } from '../../../users/user.service.js';

export interface NamedMember {
  readonly memberId: string;
  readonly name: string;
  readonly isActive: boolean;
}

/** Past and present, in joining order. */
export async function namedMembers(session: Session, groupId: string): Promise<NamedMember[]> {
  const rows = await session.rows<UserRow & { memberId: string; status: MemberRow['status'] }>(sql`
    SELECT u.*, m.id AS "memberId", m.status FROM members m JOIN users u ON u.id = m."userId"
    WHERE m."groupId" = ${groupId}::uuid ORDER BY m.position`);
  return rows.map((row) => ({ memberId: row.memberId, name: displayName(row), isActive: row.status === 'ACTIVE' }));
}
