import { randomBytes } from 'node:crypto';
import { buildApp } from '../app.js';
import { assertMigrated } from '../platform/database/migrations.js';
import { readSettings } from '../platform/settings.js';
import { assertDatabaseExists, withDatabase } from './environment.js';

export function runAudit(): Promise<void> {
  const given = readSettings(process.env);
  assertDatabaseExists(given);
  return withDatabase(given, async (settings) => {
    await assertMigrated(settings.DATABASE_URL);
    // This app never listens, so the operator need not have the real key at hand.
    const app = buildApp({ ...settings, JWKS_URL: undefined, JWT_SECRET: randomBytes(32).toString('hex') });
    try {
      const findings = await app.audit();
      for (const { rule, ids } of findings) console.log(`FAILED: ${rule}\n  ${ids.join('\n  ')}`);
      if (findings.length === 0) console.log('The audit passed.');
      else process.exitCode = 1;
    } finally {
      await app.close();
    }
  });
}
