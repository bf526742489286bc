import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runMigrations } from 'bullmq';
import pg from 'pg';
import type { TestProject } from 'vitest/node';
import { migrate } from '../../src/platform/database/migrations.js';
import { openEmbeddedPostgres } from '../../src/platform/embedded/embedded-postgres.js';
import { runSql, urlOfDatabase } from './sql.js';

declare module 'vitest' {
  interface ProvidedContext {
    postgresUrl: string;
    templateName: string;
  }
}

// No test stops this one, so it needs nothing for a recovery.
const POSTGRES_SETTINGS = [
  'fsync=off',
  'full_page_writes=off',
  'synchronous_commit=off',
  'wal_level=minimal',
  'max_wal_senders=0',
  'max_connections=300',
];

/** The tests open thousands of connections, and each would hash its password 4,096 times. */
function cheapenSignIn(url: string) {
  const password = pg.escapeLiteral(decodeURIComponent(new URL(url).password));
  return runSql(url, `SET scram_iterations = 1; ALTER ROLE CURRENT_USER PASSWORD ${password}`);
}

/** As a server would at its first start. The tests on empty databases leave that to the server. */
async function createJobTables(url: string) {
  const client = new pg.Client(url);
  await client.connect();
  await runMigrations(client, 'bullmq').finally(() => client.end());
}

/** One PostgreSQL for the whole run, or the one at TEST_DATABASE_URL, with a migrated database for each file to copy. */
export default async function setup(project: TestProject) {
  const folder = mkdtempSync(join(tmpdir(), 'muster-test-'));
  const given = process.env.TEST_DATABASE_URL;
  const embedded = given ? null : await openEmbeddedPostgres(folder, POSTGRES_SETTINGS);
  const postgresUrl = given ?? embedded!.url;
  const templateName = `muster_template_${randomBytes(6).toString('hex')}`;
  const teardown = async () => {
    if (given) await runSql(given, `DROP DATABASE IF EXISTS ${templateName}`);
    await embedded?.release();
    rmSync(folder, { recursive: true, force: true });
  };

  try {
    if (embedded) await cheapenSignIn(postgresUrl);
    await runSql(postgresUrl, `CREATE DATABASE ${templateName}`);
    await migrate(urlOfDatabase(postgresUrl, templateName));
    await createJobTables(urlOfDatabase(postgresUrl, templateName));
  } catch (error) {
    await teardown();
    throw error;
  }
  project.provide('postgresUrl', postgresUrl);
  project.provide('templateName', templateName);
  return teardown;
}
