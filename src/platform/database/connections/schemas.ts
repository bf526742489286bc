import pg from 'pg';
import { DEFAULT_SCHEMA } from '../../installation.js';
import type { Settings } from '../../settings.js';
import { StartupError } from '../../startup-error.js';
import { withConnection } from './connection.js';
import { parameterOf } from './database-url.js';

// One of these is the comment on an installation's `_prisma_migrations`. Version 0.1.0 left none.
const NAMED = 'Muster chose this schema by the schema parameter of its URL';
const FOUND = 'Muster chose this schema by the search_path';

/** For each schema with an installation that this role may read, its comment. Other programs use Prisma's table too. */
async function installations(client: pg.Client): Promise<Map<string, string | null>> {
  const { rows } = await client.query<{ schema: string; note: string | null }>(`
    SELECT nspname AS schema, obj_description(history.oid, 'pg_class') AS note
    FROM pg_namespace JOIN pg_class history ON history.relnamespace = pg_namespace.oid
    JOIN pg_class own USING (relnamespace)
    WHERE history.relname = '_prisma_migrations' AND own.relname = 'user_edits'
      AND has_table_privilege(own.oid, 'SELECT')`);
  return new Map(rows.map(({ schema, note }) => [schema, note]));
}

async function firstOnSearchPath(client: pg.Client): Promise<string> {
  const { rows } = await client.query<{ schemas: string[]; path: string; role: string }>(
    "SELECT current_schemas(false)::text[] AS schemas, current_setting('search_path') AS path, current_user AS role",
  );
  const { schemas: [first, second] = [], path = '', role } = rows[0] ?? {};
  if (first === undefined) {
    throw new StartupError(
      `The search_path (${path}) names no schema that this role can use. Create one, or add ?schema=NAME to DATABASE_URL`,
    );
  }
  if (first !== role || second === undefined || !path.startsWith('"$user"')) return first;
  // The default path starts with the role's namesake. One that appears later must not hide the data behind it.
  const known = await installations(client);
  const isOurs = known.has(first) ? known.get(first) !== NAMED : !known.has(second);
  return isOurs ? first : second;
}

/** The schema of the installation that `url` means. It need not exist yet. */
export async function findSchema(client: pg.Client, url: string): Promise<string> {
  return parameterOf(url, 'schema') ?? firstOnSearchPath(client);
}

/** Only that schema, so that no statement can fall through to the tables of another installation. */
export function searchPathSetting(schema: string): string {
  return `search_path=${pg.escapeIdentifier(schema)}`;
}

/** Version 0.1.0 kept its data in `public` whatever its URL said, so the data there may be this installation's. */
export async function assertNothingLeftBehind(client: pg.Client, schema: string): Promise<void> {
  const known = await installations(client);
  if (schema === DEFAULT_SCHEMA || known.get(schema) || known.get(DEFAULT_SCHEMA) !== null) return;
  throw new StartupError(
    `The schema public holds data from Muster 0.1.0, which used no other, but the settings name the schema ${schema}. ` +
      'To go on with that data, set schema=public in DATABASE_URL. ' +
      `For a separate installation in ${schema}, run "muster migrate --separate" once`,
  );
}

export async function holdsInstallation(client: pg.Client, schema: string): Promise<boolean> {
  return (await installations(client)).has(schema);
}

/** Records, in the schema that the connection is in, that the installation is there on purpose. */
export async function noteChoiceOfSchema(client: pg.Client, url: string): Promise<void> {
  const note = parameterOf(url, 'schema') ? NAMED : FOUND;
  await client.query(`COMMENT ON TABLE _prisma_migrations IS ${pg.escapeLiteral(note)}`);
}

export async function createSchemaIfMissing(client: pg.Client, schema: string): Promise<void> {
  // IF NOT EXISTS would ask for the right to create schemas even when this one exists.
  if ((await client.query('SELECT FROM pg_namespace WHERE nspname = $1', [schema])).rowCount) return;
  await client.query(`CREATE SCHEMA ${pg.escapeIdentifier(schema)}`).catch(({ message }: Error) => {
    throw new StartupError(`Cannot create the schema ${schema}: ${message}`);
  });
}

/** A pooler forgets what a connection has set, and raw SQL would then reach other tables than the models do. */
async function assertSchemaIsDefault(client: pg.Client, schema: string): Promise<void> {
  const { rowCount } = await client.query(
    `SELECT WHERE $1 IN (current_schema(), trim(split_part(current_setting('search_path'), ',', 1), ' "'))`,
    [schema],
  );
  if (rowCount) return;
  throw new StartupError(
    `With DATABASE_DIRECT_URL the role's search_path must start with the schema. Run: ALTER ROLE CURRENT_USER SET ${searchPathSetting(schema)}`,
  );
}

/** The settings, with the schema that the database's `search_path` chooses if the URL names none. */
export async function withFoundSchema<Given extends Settings & { DATABASE_URL: string }>(
  settings: Given,
): Promise<Given> {
  const { DATABASE_URL, DATABASE_DIRECT_URL } = settings;
  const url = DATABASE_DIRECT_URL ?? DATABASE_URL;
  return withConnection(url, async (client) => {
    const databaseSchema = await findSchema(client, url);
    if (DATABASE_DIRECT_URL) await assertSchemaIsDefault(client, databaseSchema);
    return { ...settings, databaseSchema };
  });
}
