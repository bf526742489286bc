import { sql, type Sql } from '../../../platform/database/sql.js';

/** Whether the invitation `i` can still be accepted, as far as its own row and its group's say. */
export function isOpen(now: Date): Sql {
  return sql`i."revokedAt" IS NULL AND i."declinedAt" IS NULL AND i."expiresAt" > ${now}::timestamptz AND i.uses < i."maxUses"
    AND (SELECT status <> 'DELETED' FROM groups WHERE id = i."groupId")`;
}

/** Whether the invitation `i` was made for this user, or for the address that their newest token has verified. */
export function isAddressedTo(userId: Sql): Sql {
  const address = sql`(SELECT email FROM users WHERE id = ${userId} AND "emailVerified")`;
  return sql`(i."inviteeId" = ${userId} OR i."inviteeEmail" = ${address})`;
}

/** From FROM on: the open invitations `i` of one user, less those that they could never accept. */
export function inboxOf(userId: Sql, now: Date): Sql {
  return sql`
    FROM invitations i WHERE ${isAddressedTo(userId)} AND ${isOpen(now)}
      AND (i."guestMemberId" IS NULL OR (SELECT "isGuest" FROM members WHERE id = i."guestMemberId"))
      AND coalesce((
        SELECT i."guestMemberId" IS NULL AND status <> 'ACTIVE' AND (status = 'LEFT' OR i."groupVersion" >= "accessEndedVersion")
        FROM members WHERE "userId" = ${userId} AND "groupId" = i."groupId"
      ), true)`;
}
