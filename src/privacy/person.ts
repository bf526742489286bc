import { distinct } from '../common/collections.js';
import type { MemberRow } from '../groups/rows.js';
import { sql, sqlIf } from '../platform/database/sql.js';
import type { Session } from '../platform/database/transaction.js';
import type { Person } from '../plugins/personal-data.js';
import type { UserRow } from '../users/user.service.js';

type Place = Pick<MemberRow, 'id' | 'groupId' | 'userId' | 'isGuest'>;

export async function personOf(session: Session, user: UserRow): Promise<Person> {
  const places = await session.rows<Place>(sql`SELECT id, "groupId" FROM members WHERE "userId" = ${user.id}::uuid`);
  return {
    userId: user.id,
    ids: [user.id, ...places.map(({ id }) => id)],
    groupIds: places.map(({ groupId }) => groupId),
    email: user.emailVerified ? user.email : null,
  };
}

/** The places that they left behind as a guest's, which their act of leaving names, and those that wait for their address. */
function placesUnderOtherNames(session: Session, { userId, groupIds, email }: Person): Promise<Place[]> {
  return session.rows(sql`
    SELECT id, "groupId", "userId", "isGuest" FROM members WHERE "userId" <> ${userId}::uuid AND id = ANY(ARRAY(
      SELECT "subjectId" FROM group_events
      WHERE "groupId" = ANY(${groupIds}::uuid[]) AND type = 'MEMBER_LEFT' AND "actorId" = ${userId}::uuid
      ${sqlIf(email, sql`UNION SELECT id FROM members WHERE "isGuest" AND "suppliedEmail" = ${email}`)}
    ))`);
}

/** The same person, with every guest who stood for them: a guest has their name, and may have their address. */
export async function withTheirGuests(session: Session, person: Person): Promise<Person> {
  const others = await placesUnderOtherNames(session, person);
  // A place that another user has claimed since is that user's. Only the guest who had it in between is this person.
  const waiting = others.filter(({ isGuest }) => isGuest);
  const memberIds = [...person.ids, ...others.map(({ id }) => id)];
  // A guest who was merged into another guest still has a place, removed, into which others may have been merged.
  const former = await session.rows<{ userId: string; memberId: string | null }>(sql`
    WITH RECURSIVE guests AS (
      SELECT NULL::uuid AS "userId", unnest(${memberIds}::uuid[]) AS "memberId"
      UNION SELECT earlier."userId", (SELECT id FROM members WHERE "userId" = earlier."userId" LIMIT 1)
      FROM guests JOIN former_guests earlier USING ("memberId")
    ) SELECT * FROM guests WHERE "userId" IS NOT NULL`);
  return {
    ...person,
    ids: distinct([
      ...person.ids,
      ...waiting.flatMap(({ id, userId }) => [id, userId]),
      ...former.flatMap(({ userId, memberId }) => (memberId ? [userId, memberId] : [userId])),
    ]),
    groupIds: distinct([...person.groupIds, ...waiting.map(({ groupId }) => groupId)]),
  };
}
