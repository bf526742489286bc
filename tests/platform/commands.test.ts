import { existsSync, readdirSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { freePort } from '../../src/platform/free-port.js';
import { createDatabase } from '../support/database.js';
import { JWT_SECRET } from '../support/people.js';
import { muster } from '../support/process.js';
import { runSql } from '../support/sql.js';
import { EmbeddedHome } from './embedded-home.js';

const MIGRATIONS = readdirSync(new URL('../../prisma/migrations', import.meta.url)).filter((name) => /^\d/.test(name));

async function emptyDatabase() {
  const { url, drop } = await createDatabase({ migrated: false });
  onTestFinished(async () => void (await drop()));
  return { DATABASE_URL: url };
}

function failure(message: string) {
  return { exitCode: 1, stdout: '', stderr: `muster: ${message}\n` };
}

test('of two migrate commands at once, one applies everything and records it as Prisma does', async () => {
  const env = await emptyDatabase();

  const runs = await Promise.all([muster(['migrate'], env), muster(['migrate'], env)]);

  expect(runs.map(({ stdout }) => stdout).sort()).toEqual([
    `Applied ${MIGRATIONS.join(', ')}.\n`,
    'The database is up to date.\n',
  ]);
  const query = 'SELECT migration_name AS name FROM _prisma_migrations WHERE finished_at IS NOT NULL ORDER BY 1';
  expect((await runSql(env.DATABASE_URL, query)).map(({ name }) => name)).toEqual(MIGRATIONS);
});

test('a migration that fails is named, and none is applied', async () => {
  const env = await emptyDatabase();
  await runSql(env.DATABASE_URL, 'CREATE TABLE webhook_cursors ()');

  expect(await muster(['migrate'], env)).toEqual(
    failure('The migration 0006_webhooks failed, so none was applied: relation "webhook_cursors" already exists'),
  );
  expect(await runSql(env.DATABASE_URL, `SELECT tablename FROM pg_tables WHERE schemaname = 'public'`)).toEqual([
    { tablename: 'webhook_cursors' },
  ]);
});

test('a migration that differs from the one applied is refused', async () => {
  const env = await emptyDatabase();
  await muster(['migrate'], env);
  await runSql(env.DATABASE_URL, `UPDATE _prisma_migrations SET checksum = 'other'`);

  expect(await muster(['migrate'], env)).toEqual(
    failure('The migration 0001_foundation differs from the one applied to this database'),
  );
});

test('audit neither migrates nor makes a database', async () => {
  const { env } = new EmbeddedHome();

  expect(await Promise.all([muster(['audit'], await emptyDatabase()), muster(['audit'], env)])).toEqual([
    failure('The database lacks the migration 0001_foundation. Run "muster migrate"'),
    failure(`There is no database in ${env.DATA_DIR}. Set DATABASE_URL or DATA_DIR`),
  ]);
  expect(existsSync(env.DATA_DIR)).toBe(false);
});

test('serve stops with one line that names a bad setting, a missing key or an unreachable database', async () => {
  const port = await freePort();
  const settings = [
    { PORT: 'http' },
    { NODE_ENV: 'production' },
    { JWT_SECRET, DATABASE_URL: `postgres://me:pw@127.0.0.1:${port}/db` },
  ];

  expect(await Promise.all(settings.map((env) => muster(['serve'], env)))).toEqual([
    failure('PORT must be a whole number from 0 to 65535'),
    failure('No key to verify tokens with. Set JWT_SECRET (32 bytes or more) or JWKS_URL'),
    failure(`Cannot reach the database at DATABASE_URL: connect ECONNREFUSED 127.0.0.1:${port}`),
  ]);
});
