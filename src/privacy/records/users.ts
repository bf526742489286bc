import { sql } from '../../platform/database/sql.js';
import type { PersonalRecords } from '../../plugins/personal-data.js';

export const userRecords: PersonalRecords[] = [
  // Callers choose their keys, so one may say anything. This reads the whole table, which holds eight days.
  {
    table: 'idempotency_keys',
    columns: ['scope'],
    where: ({ userId }) => sql`scope = ${userId}`,
    erase: 'delete',
    notExported: true,
  },
  { table: 'user_preferences', columns: ['userId'], erase: 'delete' },
  { table: 'token_times', columns: ['userId'], erase: 'delete' },
  {
    table: 'users',
    columns: ['id'],
    erase: sql`"externalId" = NULL, username = 'Deleted user', name = 'Deleted user', "firstName" = NULL, "lastName" = NULL,
      "avatarUrl" = NULL, email = NULL, "emailVerified" = false, "schoolId" = NULL, "suspendedAt" = NULL,
      "suspensionReason" = NULL`,
  },
];
