import { migrate } from '../platform/database/migrations.js';
import { readSettings } from '../platform/settings.js';
import { withDatabase } from './environment.js';

export function runMigrations(isSeparate: boolean): Promise<void> {
  return withDatabase(readSettings(process.env), async ({ DATABASE_URL, DATABASE_DIRECT_URL }) => {
    const applied = await migrate(DATABASE_DIRECT_URL ?? DATABASE_URL, { isSeparate });
    console.log(applied.length === 0 ? 'The database is up to date.' : `Applied ${applied.join(', ')}.`);
  });
}
