import type { MemberRow } from '../../../../groups/rows.js';
import { sql } from '../../../../platform/database/sql.js';
import type { Session } from '../../../../platform/database/transaction.js';
import { displayName, type UserRow } from '../../../../users/user.service.js';

export interface NamedMember {
  readonly memberId: string;
  readonly name: string;
  readonly isActive: boolean;
  /** The keys of the names in files that were those of guests who have been merged into this member. */
  readonly mergedNames: readonly string[];
}

type Row = UserRow & Pick<MemberRow, 'status'> & { memberId: string; mergedNames: string[] | null };

/** Past and present, in joining order. */
export async function namedMembers(session: Session, groupId: string): Promise<NamedMember[]> {
  const rows = await session.rows<Row>(sql`
    SELECT u.*, m.id AS "memberId", m.status, merged.names AS "mergedNames"
    FROM members m JOIN users u ON u.id = m."userId" LEFT JOIN (
      SELECT "memberId", array_agg(name) AS names FROM expense_imported_names
      WHERE "groupId" = ${groupId}::uuid AND "isMerged" GROUP BY "memberId"
    ) merged ON merged."memberId" = m.id
    WHERE m."groupId" = ${groupId}::uuid ORDER BY m.position`);
  return rows.map((row) => ({
    memberId: row.memberId,
    name: displayName(row),
    isActive: row.status === 'ACTIVE',
    mergedNames: row.mergedNames ?? [],
  }));
}
