import type { RosterEntry } from '../../../generated/prisma/client.js';
import type { GroupRow, MemberRow } from '../../../groups/rows.js';
import { insertRows, sql, type Statement } from '../../../platform/database/sql.js';
import type { Session } from '../../../platform/database/transaction.js';
import { fullName, type UserRow } from '../../../users/user.service.js';
import { nameKeyOf } from './names.js';
import type { Identity, RosterPerson } from './read-roster.js';

/** A place in the class, past or present, and what managers have said of the person in it. */
export interface Place extends Identity {
  readonly member: MemberRow;
}

type PlaceRow = MemberRow & Identity & Pick<UserRow, 'name' | 'firstName' | 'lastName'>;

export async function placesInClass(session: Session, groupId: string): Promise<Place[]> {
  const rows = await session.rows<PlaceRow>(sql`
    SELECT m.*, e."sourceId", e.username, e.email, e."nameKey", u.name, u."firstName", u."lastName"
    FROM members m
    LEFT JOIN roster_entries e ON e."memberId" = m.id
    LEFT JOIN users u ON u.id = m."userId" AND m."isGuest"
    WHERE m."groupId" = ${groupId}::uuid ORDER BY m.position`);
  return rows.map(({ sourceId, username, email, nameKey, name, firstName, lastName, ...member }) => ({
    member,
    sourceId,
    username,
    email: email ?? member.suppliedEmail,
    // Only a guest's name counts. Users choose their own, and could take a classmate's.
    nameKey: nameKey ?? nameKeyOf(fullName({ name, firstName, lastName })),
  }));
}

/** The users who have verified one of the addresses, and those of the class's school who have one of the ids. */
export function usersNamedBy(session: Session, group: GroupRow, people: readonly RosterPerson[]): Promise<UserRow[]> {
  const emails = people.flatMap(({ email }) => email ?? []);
  const externalIds = people.flatMap(({ externalId }) => externalId ?? []);
  return session.rows(sql`
    SELECT * FROM users WHERE "emailVerified" AND email = ANY(${emails}::text[])
    UNION
    SELECT * FROM users WHERE "externalId" = ANY(${externalIds}::text[]) AND "schoolId" = ${group.schoolId}::text`);
}

export function saveEntries(entries: readonly RosterEntry[]): Statement {
  return insertRows(
    'roster_entries',
    entries,
    sql`ON CONFLICT ("memberId") DO UPDATE SET ("sourceId", username, email, "nameKey") =
      (excluded."sourceId", excluded.username, excluded.email, excluded."nameKey")`,
  );
}
