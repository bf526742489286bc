import { format } from 'node:util';
import { createLog, type Log } from '../platform/log.js';
import { assertNotCluster } from '../platform/redis.js';
import { readSettings } from '../platform/settings.js';

/** ioredis and BullMQ warn on the console, once for each connection, and take no logger. */
function logConsoleWarnings(log: Log): void {
  let last = '';
  console.warn = (...parts: unknown[]): void => {
    const warning = format(...parts);
    if (warning !== last) log.warn(warning);
    last = warning;
  };
}

export async function beforeServing(): Promise<void> {
  const { LOG_LEVEL, REDIS_URL } = readSettings(process.env);
  logConsoleWarnings(createLog(LOG_LEVEL));
  if (REDIS_URL) await assertNotCluster(REDIS_URL);
}
