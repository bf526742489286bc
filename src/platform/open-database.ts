import type { Settings } from './settings.js';

export interface OpenDatabase {
  readonly settings: Settings & { DATABASE_URL: string };
  release(): Promise<void>;
}

/** Gives the settings a DATABASE_URL: the one that is set, or that of the embedded PostgreSQL, which this starts. */
export async function openDatabase(settings: Settings): Promise<OpenDatabase> {
  if (settings.DATABASE_URL) {
    const { withFoundSchema } = await import('./database/connections/schemas.js');
    const found = await withFoundSchema({ ...settings, DATABASE_URL: settings.DATABASE_URL });
    return { settings: found, release: () => Promise.resolve() };
  }
  const { openEmbeddedPostgres } = await import('./embedded/embedded-postgres.js');
  const postgres = await openEmbeddedPostgres(settings.DATA_DIR);
  return { settings: { ...settings, DATABASE_URL: postgres.url }, release: () => postgres.release() };
}
