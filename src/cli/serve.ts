import { format } from 'node:util';
import { setFlagsFromString } from 'node:v8';
import type { Configuration } from '../configuration.js';
import { welcome } from '../demo/welcome.js';
import { createLog, type Log } from '../platform/log.js';
import { startApp } from '../start-app.js';

const STOP_WITHIN_MS = 9500;

function stopSignal(): Promise<void> {
  // `on`, not `once`: Ctrl-C under npm arrives twice, and the second must not cut the shutdown short.
  return new Promise((resolve) =>
    ['SIGINT', 'SIGTERM', 'SIGHUP'].forEach((signal) => process.on(signal, () => resolve())),
  );
}

/** Whatever still hangs by then, leaving is safe: PostgreSQL rolls back what was not committed. */
function exitAtTheLatest(log: Log): void {
  setTimeout(() => {
    log.warn('Muster did not stop in time, and exits as it is');
    process.exit(1);
  }, STOP_WITHIN_MS).unref();
}

/** ioredis and BullMQ warn on the console, once for each connection, and take no logger. */
function logConsoleWarnings(log: Log): void {
  let last = '';
  console.warn = (...parts: unknown[]): void => {
    const warning = format(...parts);
    if (warning !== last) log.warn(warning);
    last = warning;
  };
}

/** The library, and what only the owner of a process may do: signals, flags, the console and exiting. */
export async function serve(configuration: Configuration): Promise<void> {
  // On a machine with much memory, V8 lets the heap grow to four times what is alive before it collects.
  setFlagsFromString('--heap-growing-percent=40');
  // A batch's rows all live while it is answered. V8 takes that for a long life, and would make them in the old heap.
  setFlagsFromString('--no-allocation-site-pretenuring');
  const log = createLog(configuration.settings.LOG_LEVEL);
  logConsoleWarnings(log);
  const stopped = stopSignal().then(() => exitAtTheLatest(log));

  const { app, groupToTry, close } = await startApp(configuration);
  try {
    const { settings } = app.platform;
    const base = (await app.listen()) + settings.BASE_PATH;
    if (settings.isDemo) console.log(welcome(base, settings, groupToTry));
    else log.info({ url: `${base}/graphql` }, 'Muster is ready');
    await stopped;
  } finally {
    await close();
  }
}
