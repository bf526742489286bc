import { join } from '@prisma/client/runtime/client';
import { groupBy } from '../common/collections.js';
import { found } from '../common/refusal.js';
import type { Foundation } from '../groups/foundation.js';
import { sql } from '../platform/database/sql.js';
import type { Session } from '../platform/database/transaction.js';
import type { Person, PersonalRecords } from '../plugins/personal-data.js';
import { conditionOf, quoted } from '../plugins/personal-rows.js';
import { assertRole, type Viewer } from '../users/viewer.js';
import { personOf } from './person.js';

export const MAX_EXPORTED_ROWS = 50_000;

export interface UserData {
  readonly userId: string;
  readonly exportedAt: string;
  readonly tables: Record<string, unknown[]>;
  /** The tables that have more rows about the person than an export holds. */
  readonly cutShort: string[];
}

async function readRows(
  session: Session,
  table: string,
  declared: PersonalRecords[],
  person: Person,
): Promise<unknown[]> {
  const hidden = declared.flatMap(({ notExported }) => (Array.isArray(notExported) ? (notExported as string[]) : []));
  const columns = await session.rows<{ name: string; isLong: boolean }>(sql`
    SELECT attname::text AS name, atttypid IN ('int8'::regtype, 'numeric'::regtype) AS "isLong" FROM pg_attribute
    WHERE attrelid = quote_ident(${table})::regclass AND attnum > 0 AND NOT attisdropped ORDER BY attnum`);
  // A misspelt name must not let a secret out.
  const unknown = hidden.find((name) => !columns.some((column) => column.name === name));
  if (unknown) throw new Error(`notExported names ${unknown}, which is no column of ${table}`);
  // A JSON number could not hold every amount.
  const shown = columns
    .filter(({ name }) => !hidden.includes(name))
    .map(({ name, isLong }) => (isLong ? sql`${quoted(name)}::text` : quoted(name)));
  const conditions = declared.map((records) => conditionOf(records, person));
  const rows = await session.rows<{ text: string }>(sql`
    SELECT to_json(exported)::text AS text FROM (
      SELECT ${join(shown)} FROM ${quoted(table)} WHERE ${join(conditions, ' OR ')} LIMIT ${MAX_EXPORTED_ROWS + 1}::int
    ) exported`);
  return rows.map(({ text }): unknown => JSON.parse(text));
}

/** Every declared row about a user, as all of them were at one instant. */
export async function exportUserData(
  { database, clock, users }: Foundation,
  records: readonly PersonalRecords[],
  viewer: Viewer,
  userId: string,
): Promise<UserData> {
  if (userId !== viewer.id) assertRole(viewer, 'SYSTEM_ADMIN');
  const user = found(await users.byId.find(userId), 'User');
  const exported = groupBy(
    records.filter(({ notExported }) => notExported !== true),
    ({ table }) => table,
  );

  return database.snapshot(async (session) => {
    const person = await personOf(session, user);
    const data: UserData = { userId, exportedAt: clock.now().toISOString(), tables: {}, cutShort: [] };
    for (const [table, declared] of [...exported].sort(([a], [b]) => (a < b ? -1 : 1))) {
      const rows = await readRows(session, table, declared, person);
      if (rows.length > 0) data.tables[table] = rows.slice(0, MAX_EXPORTED_ROWS);
      if (rows.length > MAX_EXPORTED_ROWS) data.cutShort.push(table);
    }
    return data;
  });
}
