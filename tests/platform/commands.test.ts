import { createHash } from 'node:crypto';
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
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

test('a checkout with CRLF line ends and one with LF accept the same databases', async () => {
  const { folder } = new EmbeddedHome();
  const original = (name: string) => fileURLToPath(new URL(`../../${name}`, import.meta.url));
  for (const name of ['package.json', 'dist', 'prisma'])
    cpSync(original(name), join(folder, name), { recursive: true });
  symlinkSync(original('node_modules'), join(folder, 'node_modules'));
  const crlfChecksums = MIGRATIONS.map((name) => {
    const file = join(folder, 'prisma/migrations', name, 'migration.sql');
    writeFileSync(file, readFileSync(file, 'utf8').replace(/\r?\n/g, '\r\n'));
    return createHash('sha256').update(readFileSync(file)).digest('hex');
  });
  const env = await emptyDatabase();
  const fromCrlf = () => muster(['migrate'], env, join(folder, 'dist/main.js'));
  const fromBoth = async () => (await Promise.all([fromCrlf(), muster(['migrate'], env)])).map(({ stdout }) => stdout);
  await fromCrlf();
  const recorded = await runSql(env.DATABASE_URL, 'SELECT checksum FROM _prisma_migrations ORDER BY migration_name');
  expect(recorded[0].checksum).toBe('47fb3f86de575a720968ea6338de87d7b5959c491c2d6429f0e726fb5d6fc537');
  expect(await fromBoth()).toEqual(Array(2).fill('The database is up to date.\n'));

  const record =
    'UPDATE _prisma_migrations SET checksum = ($1::text[])[array_position($2::text[], migration_name::text)]';
  await runSql(env.DATABASE_URL, record, [crlfChecksums, MIGRATIONS]);

  expect(await fromBoth()).toEqual(Array(2).fill('The database is up to date.\n'));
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
