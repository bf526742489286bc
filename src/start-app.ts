import { type App, buildApp } from './app.js';
import { type Configuration, withKey } from './configuration.js';
import type { NearlyFullGroup } from './demo/purchase.seed.js';
import { seedDemo } from './demo/seed.js';
import { systemClock } from './platform/clock.js';
import { migrate } from './platform/database/migrations.js';
import { createLog } from './platform/log.js';
import { openDatabase } from './platform/open-database.js';
import { assertNotCluster } from './platform/redis.js';
import { migrationsOf } from './plugins/plugin-migrations.js';

export interface StartedApp {
  readonly app: App;
  /** In demo mode. */
  readonly groupToTry: NearlyFullGroup | null;
  /** Also lets go of the embedded PostgreSQL. It may be called twice. */
  readonly close: () => Promise<void>;
}

/** All of a start but listening. If it fails, nothing is left running. */
export async function startApp({ settings: given, plugins }: Configuration): Promise<StartedApp> {
  if (given.REDIS_URL) await assertNotCluster(given.REDIS_URL);
  const database = await openDatabase(withKey(given));
  const { settings } = database;
  let app: App | undefined;
  let closing: Promise<void> | undefined;
  const close = (): Promise<void> => (closing ??= Promise.resolve(app?.close()).finally(() => database.release()));

  try {
    // Built first, so that a wrong plugin is found before it migrates anything.
    app = buildApp(settings, systemClock, createLog(settings.LOG_LEVEL), plugins);
    await migrate(settings.DATABASE_DIRECT_URL ?? settings.DATABASE_URL, { added: migrationsOf(plugins) });
    await app.start();
    return { app, groupToTry: settings.isDemo ? await seedDemo(app.endpoint, settings) : null, close };
  } catch (error) {
    await close();
    throw error;
  }
}
