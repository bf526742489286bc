import type { Configuration } from '../configuration.js';
import { migrate } from '../platform/database/migrations.js';
import { migrationsOf } from '../plugins/plugin-migrations.js';
import { withDatabase } from './with-database.js';

export async function runMigrations(configuration: Configuration, isSeparate: boolean): Promise<void> {
  const { settings, plugins } = configuration;
  // A plugin that could not start must not migrate either.
  if (plugins.length > 0) (await import('./idle-app.js')).idleApp(configuration);
  await withDatabase(settings, async ({ DATABASE_URL, DATABASE_DIRECT_URL }) => {
    const applied = await migrate(DATABASE_DIRECT_URL ?? DATABASE_URL, { added: migrationsOf(plugins), isSeparate });
    console.log(applied.length === 0 ? 'The database is up to date.' : `Applied ${applied.join(', ')}.`);
  });
}
