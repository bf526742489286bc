import { randomBytes } from 'node:crypto';
import { inject } from 'vitest';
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
