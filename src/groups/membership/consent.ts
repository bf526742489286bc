import { sql, type Sql } from '../../platform/database/sql.js';
import type { Session } from '../../platform/database/transaction.js';
import type { GroupRow } from '../rows.js';

/**
 * Whether a user must accept before they are in a group of this school. Only classes have a school, and its own users
 * cannot keep out of them.
 */
export function needsInvitation(userId: Sql, schoolId: Sql): Sql {
  return sql`coalesce((
    SELECT "joinsByInvitationOnly" AND (SELECT "schoolId" = ${schoolId} FROM users WHERE id = p."userId") IS NOT TRUE
    FROM user_preferences p WHERE p."userId" = ${userId}), false)`;
}

/** Those of the users whom nobody may put into this group. */
export async function thoseWhoNeedInvitations(
  session: Session,
  { schoolId }: GroupRow,
  userIds: readonly string[],
): Promise<Set<string>> {
  const rows = await session.rows<{ id: string }>(sql`
    SELECT id FROM unnest(${userIds}::uuid[]) named (id)
    WHERE ${needsInvitation(sql`named.id`, sql`${schoolId}::text`)}`);
  return new Set(rows.map(({ id }) => id));
}
