import { sql } from '../../platform/database/sql.js';
import type { PersonalRecords } from '../../plugins/personal-data.js';
import { inTheirGroups, isInTheirGroups, loggedValuesOf, selectCurrentGroupIds } from '../../plugins/personal-rows.js';

export const groupRecords: PersonalRecords[] = [
  {
    table: 'groups',
    columns: ['createdById', 'deletedById'],
    where: (person) => sql`id = ANY(ARRAY(${selectCurrentGroupIds(person)}))`,
    erase: 'keep',
    notExported: ['code'],
  },
  { table: 'group_events', ...inTheirGroups('actorId'), erase: 'keep' },
  loggedValuesOf('name', 'subjectId'),
  // Those that they sent hold other people's addresses. The event of joining tells of those that they took.
  {
    table: 'invitations',
    columns: ['inviterId'],
    // Leaving revokes those of an admin. A platform role can invite without a place, so this reads the whole table.
    where: ({ userId }) => sql`"inviterId" = ${userId}::uuid
      AND "revokedAt" IS NULL AND "declinedAt" IS NULL AND "expiresAt" > now() AND uses < "maxUses"`,
    erase: sql`"revokedAt" = now()`,
    notExported: true,
  },
  {
    table: 'invitations',
    columns: ['inviteeId', 'guestMemberId'],
    where: (
      person,
    ) => sql`"inviteeEmail" = ${person.email}::text OR "inviteeId" = ${person.userId}::uuid OR id = ANY(ARRAY(
      SELECT id FROM invitations sent WHERE ${isInTheirGroups(person)} AND ("guestMemberId" = ANY(${person.ids}::uuid[]) OR EXISTS (
        SELECT FROM members
        WHERE id = ANY(${person.ids}::uuid[]) AND "groupId" = sent."groupId" AND "suppliedEmail" = sent."inviteeEmail"
      ))))`,
    // Without its address, anyone could take it.
    erase: sql`"inviteeEmail" = NULL, "revokedAt" = coalesce("revokedAt", CASE WHEN uses < "maxUses" THEN now() END)`,
    notExported: ['tokenHash', 'spareTokenHash'],
  },
  { table: 'join_requests', columns: ['userId'], erase: 'delete' },
  { table: 'former_guests', columns: ['memberId', 'userId'], erase: 'keep', notExported: true },
  { table: 'members', columns: ['userId'], erase: sql`"suppliedEmail" = NULL` },
];
