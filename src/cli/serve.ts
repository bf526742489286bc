import { setFlagsFromString } from 'node:v8';
import { type App, buildApp } from '../app.js';
import { seedDemo } from '../demo/seed.js';
import { welcome } from '../demo/welcome.js';
import { migrate } from '../platform/database/migrations.js';
import { StartupError } from '../platform/startup-error.js';
import { settingsWithKey, withDatabase } from './environment.js';

const STOP_WITHIN_MS = 9500;

function stopSignal(): Promise<void> {
  // `on`, not `once`: Ctrl-C under npm arrives twice, and the second must not cut the shutdown short.
  return new Promise((resolve) =>
    ['SIGINT', 'SIGTERM', 'SIGHUP'].forEach((signal) => process.on(signal, () => resolve())),
  );
}

/** Whatever still hangs by then, leaving is safe: PostgreSQL rolls back what was not committed. */
function exitAtTheLatest({ platform }: App): void {
  setTimeout(() => {
    platform.log.warn('Muster did not stop in time, and exits as it is');
    process.exit(1);
  }, STOP_WITHIN_MS).unref();
}

async function listen(app: App): Promise<string> {
  try {
    return await app.start();
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    const { HOST, PORT } = app.platform.settings;
    if (code === 'EADDRINUSE') throw new StartupError(`Port ${PORT} on ${HOST} is in use. Set PORT to another`);
    if (syscall) throw new StartupError(`Cannot listen on ${HOST}:${PORT} (${code}). Check HOST and PORT`);
    throw error;
  }
}

export async function serve(): Promise<void> {
  // On a machine with much memory, V8 lets the heap grow to four times what is alive before it collects.
  setFlagsFromString('--heap-growing-percent=40');
  await withDatabase(settingsWithKey(), async (settings) => {
    await migrate(settings.DATABASE_DIRECT_URL ?? settings.DATABASE_URL);
    const stopped = stopSignal();
    const app = buildApp(settings);
    try {
      if (settings.isDemo) app.server.unreadyBecause = 'the demo data is being made';
      const origin = await listen(app);
      const groupToTry = settings.isDemo ? await seedDemo(app.endpoint, settings) : null;
      app.server.unreadyBecause = undefined;
      if (settings.isDemo) console.log(welcome(origin, settings, groupToTry));
      else app.platform.log.info({ url: `${origin}/graphql` }, 'Muster is ready');
      await stopped;
      exitAtTheLatest(app);
    } finally {
      await app.close();
    }
  });
}
