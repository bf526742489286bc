import type { Redis } from 'ioredis';
import { certain } from '../common/certain.js';
import { Bus } from './bus/bus.js';
import { PostgresTransport } from './bus/postgres-transport.js';
import { RedisTransport } from './bus/redis-transport.js';
import type { Clock } from './clock.js';
import { Database } from './database/database.js';
import { forgetOldKeys } from './idempotency/idempotency.js';
import { installationTag } from './installation.js';
import { Alarms } from './jobs/alarms.js';
import { Deadlines } from './jobs/deadlines.js';
import { postgresJobStore, redisJobStore } from './jobs/job-stores.js';
import type { Log } from './log.js';
import { connectInBackground, RedisClients } from './redis.js';
import type { Settings } from './settings.js';

/** The connections and background work of one process. Nothing connects until it is used or started. */
export class Platform {
  readonly database: Database;
  readonly bus: Bus;
  readonly alarms: Alarms;
  readonly deadlines: Deadlines;
  /** For rate limits. */
  readonly redis: Redis | null;
  private readonly redisClients: RedisClients | null;

  constructor(
    readonly settings: Settings,
    readonly clock: Clock,
    readonly log: Log,
  ) {
    const directUrl = settings.DATABASE_DIRECT_URL ?? certain(settings.DATABASE_URL, 'DATABASE_URL');
    const clients = settings.REDIS_URL ? new RedisClients(settings.REDIS_URL, log) : null;
    this.database = new Database(settings, log);
    const tag = installationTag(settings.databaseSchema);
    this.redisClients = clients;
    const transport = clients ? new RedisTransport(clients) : new PostgresTransport(directUrl, log);
    this.bus = new Bus(transport, tag ? `${tag}:` : '');
    this.alarms = new Alarms(clients ? redisJobStore(clients, log, tag) : postgresJobStore(directUrl, log, tag), log);
    this.deadlines = new Deadlines(this.alarms, clock, log);
    const keyPrefix = tag ? `muster:${tag}:` : '';
    // Dropping a silent connection makes requests stop waiting for a Redis that is frozen.
    this.redis = clients?.create({ keyPrefix, commandTimeout: 200, socketTimeout: 1000 }) ?? null;
    this.deadlines.registerChore('forget-old-keys', () => forgetOldKeys(this.database, clock.now()));
  }

  start(): void {
    if (this.redis) connectInBackground(this.redis);
    this.bus.start();
    this.deadlines.start();
  }

  async close(): Promise<void> {
    await this.deadlines.close();
    await Promise.all([this.bus.close(), this.database.close()]);
    this.redisClients?.close();
  }
}
