import { createHash, randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import pg from 'pg';
import { StartupError } from '../startup-error.js';

const MIGRATIONS_FOLDER = new URL('../../../prisma/migrations/', import.meta.url);
// The lock that `prisma migrate deploy` takes, so that the two never run at once either.
const MIGRATION_LOCK = 72_707_369;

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

interface Migration extends AppliedMigration {
  script: string;
}

function readMigrations(): Migration[] {
  const folders = readdirSync(MIGRATIONS_FOLDER, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return folders
    .map(({ name }) => name)
    .sort()
    .map((name) => {
      const script = readFileSync(new URL(`${name}/migration.sql`, MIGRATIONS_FOLDER), 'utf8');
      return { name, script, checksum: createHash('sha256').update(script).digest('hex') };
    });
}

async function connect(databaseUrl: string): Promise<pg.Client> {
  try {
    const client = new pg.Client({ connectionString: databaseUrl, connectionTimeoutMillis: 5000 });
    client.on('error', () => undefined);
    await client.connect();
    return client;
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    throw new StartupError(`Cannot reach the database at DATABASE_URL: ${message || code}`);
  }
}

/**
 * Applies the pending migrations, all or none, and returns their names. It records them as Prisma does, but needs
 * neither Prisma's command nor its schema engine, which is a download that closed networks refuse.
 */
export async function migrate(databaseUrl: string): Promise<string[]> {
  const client = await connect(databaseUrl);
  try {
    await client.query('BEGIN');
    // The role may have settings that suit requests, as it must behind a pooler.
    await client.query('SET LOCAL lock_timeout = 0; SET LOCAL statement_timeout = 0; SET LOCAL enable_seqscan = on');
    await client.query('SELECT pg_advisory_xact_lock($1)', [MIGRATION_LOCK]);
    await client.query(CREATE_HISTORY_TABLE);
    const { rows: applied } = await client.query<AppliedMigration>(SELECT_APPLIED);

    const names: string[] = [];
    for (const { name, script, checksum } of readMigrations()) {
      const earlier = applied.find((migration) => migration.name === name);
      if (earlier?.checksum === checksum) continue;
      if (earlier) throw new StartupError(`The migration ${name} differs from the one applied to this database`);
      await client.query(script).catch(({ message }: Error) => {
        throw new StartupError(`The migration ${name} failed, so none was applied: ${message}`);
      });
      await client.query(
        'INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count) VALUES ($1, $2, $3, now(), 1)',
        [randomUUID(), checksum, name],
      );
      names.push(name);
    }
    await client.query('COMMIT');
    return names;
  } finally {
    await client.end();
  }
}

/** For commands that read the tables but must not change them. */
export async function assertMigrated(databaseUrl: string): Promise<void> {
  const client = await connect(databaseUrl);
  try {
    const history = await client.query("SELECT WHERE to_regclass('_prisma_migrations') IS NOT NULL");
    const applied = history.rowCount ? (await client.query<AppliedMigration>(SELECT_APPLIED)).rows : [];
    const pending = readMigrations().find(({ name }) => !applied.some((migration) => migration.name === name));
    if (pending) throw new StartupError(`The database lacks the migration ${pending.name}. Run "muster migrate"`);
  } finally {
    await client.end();
  }
}
