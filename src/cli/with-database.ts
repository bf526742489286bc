import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Configuration } from '../configuration.js';
import { assertMigrated } from '../platform/database/migrations.js';
import { type OpenDatabase, openDatabase } from '../platform/open-database.js';
import type { Settings } from '../platform/settings.js';
import { StartupError } from '../platform/startup-error.js';
import { migrationsOf } from '../plugins/plugin-migrations.js';

type Work = (settings: OpenDatabase['settings']) => Promise<void>;

export async function withDatabase(settings: Settings, work: Work): Promise<void> {
  const database = await openDatabase(settings);
  await work(database.settings).finally(() => database.release());
}

/** For a command that only looks: it must not make an empty database and report on that. */
export function withMigratedDatabase({ settings: given, plugins }: Configuration, work: Work): Promise<void> {
  if (!given.DATABASE_URL && !existsSync(join(given.DATA_DIR, 'postgres'))) {
    throw new StartupError(`There is no database in ${given.DATA_DIR}. Set DATABASE_URL or DATA_DIR`);
  }
  return withDatabase(given, async (settings) => {
    await assertMigrated(settings.DATABASE_URL, migrationsOf(plugins));
    await work(settings);
  });
}
