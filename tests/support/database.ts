import { randomBytes } from 'node:crypto';
import { inject } from 'vitest';
import { idleApp } from '../../src/cli/idle-app.js';
import { readSettings } from '../../src/platform/settings.js';
import { JWT_SECRET } from './people.js';
import { runSql, urlOfDatabase } from './sql.js';

/** A database of its own: migrated, or empty. */
export async function createDatabase({ migrated = true } = {}) {
  const postgresUrl = inject('postgresUrl');
  const name = `muster_test_${randomBytes(6).toString('hex')}`;
  await runSql(postgresUrl, `CREATE DATABASE ${name} TEMPLATE ${migrated ? inject('templateName') : 'template0'}`);
  // Every test runs on a database whose own zone is not UTC, where a connection that forgot to ask for UTC shifts times.
  await runSql(postgresUrl, `ALTER DATABASE ${name} SET TimeZone = 'Africa/Dar_es_Salaam'`);
  return {
    url: urlOfDatabase(postgresUrl, name),
    drop: () => runSql(postgresUrl, `DROP DATABASE ${name} WITH (FORCE)`),
  };
}

/** What `muster audit` would find, without the start of a process. */
export async function auditOf(DATABASE_URL: string) {
  const app = idleApp({ settings: readSettings({ DATABASE_URL, JWT_SECRET, LOG_LEVEL: 'error' }), plugins: [] });
  return app.audit().finally(() => app.close());
}
