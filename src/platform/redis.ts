import { Redis, type RedisOptions } from 'ioredis';
import type { Log } from './log.js';

const RECONNECT_MS = 500;

/**
 * A client that connects when told to, and then for ever. While Redis is away its commands fail at once instead of
 * queueing, because nothing may wait for Redis.
 */
export function createRedis(url: string, log: Log, options: RedisOptions = {}): Redis {
  const redis = new Redis(url, {
    lazyConnect: true,
    enableOfflineQueue: false,
    maxRetriesPerRequest: 0,
    retryStrategy: () => RECONNECT_MS,
    ...options,
  });
  let isReported = false;
  redis.on('ready', () => (isReported = false));
  redis.on('error', (error: NodeJS.ErrnoException) => {
    if (!isReported) log.warn({ reason: error.code ?? error.message }, 'Redis is unreachable');
    isReported = true;
  });
  return redis;
}

/** A failure is logged by the client, which keeps trying. */
export function connectInBackground(redis: Redis): void {
  redis.connect().catch(() => undefined);
}
