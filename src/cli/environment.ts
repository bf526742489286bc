import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { keptSecret } from '../platform/kept-secret.js';
import { readSettings, type Settings } from '../platform/settings.js';
import { StartupError } from '../platform/startup-error.js';

/** The settings of this process, with the generated key in demo mode. */
export function settingsWithKey(): Settings {
  const settings = readSettings(process.env);
  if (settings.isDemo) return { ...settings, JWT_SECRET: keptSecret(join(settings.DATA_DIR, 'demo-secret')) };
  if (!settings.JWT_SECRET && !settings.JWKS_URL) {
    throw new StartupError('No key to verify tokens with. Set JWT_SECRET (32 bytes or more) or JWKS_URL');
  }
  return settings;
}

/** For a command that only looks: it must not make an empty database and report on that. */
export function assertDatabaseExists({ DATABASE_URL, DATA_DIR }: Settings): void {
  if (DATABASE_URL || existsSync(join(DATA_DIR, 'postgres'))) return;
  throw new StartupError(`There is no database in ${DATA_DIR}. Set DATABASE_URL or DATA_DIR`);
}

/** Runs `work` with a DATABASE_URL: the one that is set, or that of the embedded PostgreSQL. */
export async function withDatabase(
  settings: Settings,
  work: (settings: Settings & { DATABASE_URL: string }) => Promise<void>,
): Promise<void> {
  if (settings.DATABASE_URL) {
    const { withFoundSchema } = await import('../platform/database/schemas.js');
    return work(await withFoundSchema({ ...settings, DATABASE_URL: settings.DATABASE_URL }));
  }
  const { openEmbeddedPostgres } = await import('../platform/embedded/embedded-postgres.js');
  const postgres = await openEmbeddedPostgres(settings.DATA_DIR);
  try {
    await work({ ...settings, DATABASE_URL: postgres.url });
  } finally {
    await postgres.release();
  }
}
