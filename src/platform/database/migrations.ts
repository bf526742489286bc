import { createHash, randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import type pg from 'pg';
import { DEFAULT_SCHEMA } from '../installation.js';
import { StartupError } from '../startup-error.js';
import { withConnection } from './connections/connection.js';
import {
  assertNothingLeftBehind,
  createSchemaIfMissing,
  findSchema,
  holdsInstallation,
  noteChoiceOfSchema,
  searchPathSetting,
} from './connections/schemas.js';

const MIGRATIONS_FOLDER = new URL('../../../prisma/migrations/', import.meta.url);
// The lock that `prisma migrate deploy` takes, so that the two never run at once either.
const MIGRATION_LOCK = 72_707_369;
const DEADLOCK = '40P01';
const MAX_LOCK_ATTEMPTS = 20;

const CREATE_HISTORY_TABLE = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id varchar(36) PRIMARY KEY,
    checksum varchar(64) NOT NULL,
    finished_at timestamptz,
    migration_name varchar(255) NOT NULL,
    logs text,
    rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(),
    applied_steps_count integer NOT NULL DEFAULT 0
  )`;

const SELECT_APPLIED = `
  SELECT migration_name AS name, checksum FROM _prisma_migrations
  WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL`;

interface AppliedMigration {
  name: string;
  checksum: string;
}

export interface Migration {
  name: string;
  script: string;
}

/** Muster's own and then those `added`, with LF line ends whatever the checkout has. */
function readMigrations(added: readonly Migration[]): Migration[] {
  const folders = readdirSync(MIGRATIONS_FOLDER, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  const own = folders
    .map(({ name }) => name)
    .sort()
    .map((name) => ({ name, script: readFileSync(new URL(`${name}/migration.sql`, MIGRATIONS_FOLDER), 'utf8') }));
  return [...own, ...added].map(({ name, script }) => ({ name, script: script.replaceAll('\r\n', '\n') }));
}

function checksumOf(script: string): string {
  return createHash('sha256').update(script).digest('hex');
}

/** Prisma's command and version 0.1.0 record the checksum of the file as it was checked out. */
function isSameScript({ checksum }: AppliedMigration, script: string): boolean {
  return [script, script.replaceAll('\n', '\r\n')].map(checksumOf).includes(checksum);
}

async function lockMigrations(client: pg.Client, schema: string): Promise<void> {
  if (schema === DEFAULT_SCHEMA) await client.query('SELECT pg_advisory_xact_lock($1)', [MIGRATION_LOCK]);
  else await client.query('SELECT pg_advisory_xact_lock($1, hashtext($2))', [MIGRATION_LOCK, schema]);
}

/**
 * Takes at once the locks that the scripts would take one by one. Otherwise a request of a running server could come
 * to wait between two of them, and the deadlock would end the migration after its slow part.
 */
async function lockTablesNamedIn(client: pg.Client, migrations: Migration[]): Promise<void> {
  const words = migrations.flatMap(({ script }) => script.replace(/--.*/g, '').match(/\w+/g) ?? []);
  const { rows } = await client.query<{ name: string }>(
    `SELECT quote_ident(tablename) AS name FROM pg_tables
    WHERE schemaname = current_schema() AND tablename = ANY($1) AND pg_has_role(tableowner, 'USAGE') ORDER BY 1`,
    [[...new Set(words)]],
  );
  if (rows.length === 0) return;
  await client.query('SAVEPOINT before_locks');
  for (let attempt = 1; ; attempt++) {
    try {
      await client.query(`LOCK TABLE ${rows.map(({ name }) => name).join(', ')}`);
      return;
    } catch (error) {
      const { code, message } = error as pg.DatabaseError;
      if (code !== DEADLOCK || attempt === MAX_LOCK_ATTEMPTS) {
        throw new StartupError(`The tables cannot be locked, so no migration was applied: ${message}`);
      }
      await client.query('ROLLBACK TO before_locks');
    }
  }
}

async function applyPending(client: pg.Client, migrations: Migration[]): Promise<string[]> {
  const { rows: applied } = await client.query<AppliedMigration>(SELECT_APPLIED);
  const pending = migrations.filter(({ name }) => !applied.some((migration) => migration.name === name));
  if (pending.length > 0) await lockTablesNamedIn(client, pending);
  const names: string[] = [];
  for (const { name, script } of migrations) {
    const earlier = applied.find((migration) => migration.name === name);
    if (earlier && isSameScript(earlier, script)) continue;
    if (earlier) throw new StartupError(`The migration ${name} differs from the one applied to this database`);
    await client.query(script).catch(({ message }: Error) => {
      throw new StartupError(`The migration ${name} failed, so none was applied: ${message}`);
    });
    await client.query(
      'INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count) VALUES ($1, $2, $3, now(), 1)',
      [randomUUID(), checksumOf(script), name],
    );
    names.push(name);
  }
  return names;
}

/** A trigger looks for tables on the path of whoever fires it. SQL run by hand must not reach another installation's. */
async function tieTriggersToSchema(client: pg.Client, migrations: Migration[]): Promise<void> {
  const names = migrations.flatMap(({ script }) => script.match(/(?<=CREATE (OR REPLACE )?FUNCTION )\w+/g) ?? []);
  const { rows } = await client.query<{ signature: string }>(
    `SELECT pg_proc.oid::regprocedure::text AS signature FROM pg_proc JOIN pg_namespace ON pg_namespace.oid = pronamespace
    WHERE nspname = current_schema() AND proname = ANY($1) AND prorettype = 'trigger'::regtype
      AND pg_has_role(proowner, 'USAGE') AND (proconfig @> ARRAY['search_path=' || quote_ident(nspname)]) IS NOT TRUE`,
    [names],
  );
  for (const { signature } of rows) await client.query(`ALTER FUNCTION ${signature} SET search_path FROM CURRENT`);
}

interface MigrateOptions {
  /** Those of plugins. */
  readonly added?: readonly Migration[];
  /** The operator's word that the data in `public` belongs to another installation. */
  readonly isSeparate?: boolean;
}

/**
 * Applies the pending migrations, all or none, and returns their names. It records them as Prisma does, but needs
 * neither Prisma's command nor its schema engine, which is a download that closed networks refuse.
 */
export function migrate(
  databaseUrl: string,
  { added = [], isSeparate = false }: MigrateOptions = {},
): Promise<string[]> {
  return withConnection(databaseUrl, async (client) => {
    const schema = await findSchema(client, databaseUrl);
    await client.query('BEGIN');
    // The role may have settings that suit requests, as it must behind a pooler.
    await client.query('SET LOCAL lock_timeout = 0; SET LOCAL statement_timeout = 0; SET LOCAL enable_seqscan = on');
    await lockMigrations(client, schema);
    if (!isSeparate) await assertNothingLeftBehind(client, schema);
    const isNew = !(await holdsInstallation(client, schema));
    await createSchemaIfMissing(client, schema);
    await client.query(`SET LOCAL ${searchPathSetting(schema)}`);
    await client.query(CREATE_HISTORY_TABLE).catch(({ message }: Error) => {
      throw new StartupError(`Cannot create tables in the schema ${schema}: ${message}`);
    });
    if (isNew || (isSeparate && schema !== DEFAULT_SCHEMA)) await noteChoiceOfSchema(client, databaseUrl);

    const migrations = readMigrations(added);
    const names = await applyPending(client, migrations);
    await tieTriggersToSchema(client, migrations);
    await client.query('COMMIT');
    return names;
  });
}

/** For commands that read the tables but must not change them. */
export function assertMigrated(databaseUrl: string, added: readonly Migration[] = []): Promise<void> {
  return withConnection(databaseUrl, async (client) => {
    const schema = await findSchema(client, databaseUrl);
    await assertNothingLeftBehind(client, schema);
    await client.query(`BEGIN; SET LOCAL ${searchPathSetting(schema)}`);
    const history = await client.query("SELECT WHERE to_regclass('_prisma_migrations') IS NOT NULL");
    const applied = history.rowCount ? (await client.query<AppliedMigration>(SELECT_APPLIED)).rows : [];
    await client.query('COMMIT');
    const pending = readMigrations(added).find(({ name }) => !applied.some((migration) => migration.name === name));
    if (pending) throw new StartupError(`The database lacks the migration ${pending.name}. Run "muster migrate"`);
  });
}
