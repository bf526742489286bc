import { isIP } from 'node:net';
import { Redis, type RedisOptions } from 'ioredis';
import type { Log } from './log.js';
import { StartupError } from './startup-error.js';

const RECONNECT_MS = 500;
const ASK_TIMEOUT_MS = 1000;
const CLUSTER_REFUSAL = 'Redis at REDIS_URL is in cluster mode. Use one without it, or unset REDIS_URL';

/** Node sends no server name by itself, and hosted Redis finds the database by it. An address is not a name. */
function tlsOptions(url: string): RedisOptions {
  const { protocol, hostname } = new URL(url);
  if (protocol !== 'rediss:') return {};
  return { tls: hostname.startsWith('[') || isIP(hostname) ? {} : { servername: hostname } };
}

async function isCluster(redis: Redis): Promise<boolean> {
  return (await redis.info('cluster').catch(() => '')).includes('cluster_enabled:1');
}

/** The connections of one process to one Redis. */
export class RedisClients {
  private readonly clients = new Set<Redis>();
  private isClusterReported = false;
  private isClosed = false;

  constructor(
    private readonly url: string,
    private readonly log: Log,
  ) {}

  /**
   * A client that connects when told to, and then for ever. While Redis is away its commands fail at once instead of
   * queueing, because nothing may wait for Redis.
   */
  create(options: RedisOptions = {}): Redis {
    const redis = new Redis(this.url, {
      lazyConnect: true,
      enableOfflineQueue: false,
      maxRetriesPerRequest: 0,
      retryStrategy: () => RECONNECT_MS,
      reconnectOnError: ({ message }) => message.includes('READONLY') && this.leaveReplica(),
      ...tlsOptions(this.url),
      ...options,
    });
    let isReported = false;
    redis.on('ready', () => (isReported = false));
    redis.on('error', (error: NodeJS.ErrnoException) => {
      if (!isReported) this.log.warn({ reason: error.code ?? error.message }, 'Redis is unreachable');
      isReported = true;
    });
    // One that was down at the start could not be refused then.
    redis.once('ready', () => void this.reportCluster(redis));
    // BullMQ makes a client of its own this way, and may connect it again after closing it while Redis is away.
    redis.duplicate = (more) => this.create({ ...options, ...more });
    redis.on('connecting', () => (this.isClosed ? redis.disconnect() : this.clients.add(redis)));
    redis.on('end', () => this.clients.delete(redis));
    return redis;
  }

  /** For good: one that kept trying would keep its host's process alive. */
  close(): void {
    this.isClosed = true;
    for (const redis of this.clients) redis.disconnect();
  }

  /** All of them leave, because a replica accepts PUBLISH without an error and keeps the message to itself. */
  private leaveReplica(): true {
    const connected = [...this.clients].filter(({ status, stream }) => status === 'ready' && stream.writable);
    if (connected.length > 0) this.log.warn('Redis has become a replica, so its connections are made again');
    for (const redis of connected) redis.disconnect(true);
    return true;
  }

  private async reportCluster(redis: Redis): Promise<void> {
    if (!(await isCluster(redis)) || this.isClusterReported) return;
    this.isClusterReported = true;
    this.log.error(CLUSTER_REFUSAL);
  }
}

/** A failure is logged by the client, which keeps trying. */
export function connectInBackground(redis: Redis): void {
  redis.connect().catch(() => undefined);
}

/** A Redis that does not answer passes, because a server must start without it. */
export async function assertNotCluster(url: string): Promise<void> {
  const patience = { connectTimeout: ASK_TIMEOUT_MS, commandTimeout: ASK_TIMEOUT_MS, retryStrategy: () => null };
  const redis = new Redis(url, { ...patience, ...tlsOptions(url) }).on('error', () => undefined);
  const isRefused = await isCluster(redis);
  redis.disconnect();
  if (isRefused) throw new StartupError(CLUSTER_REFUSAL);
}
