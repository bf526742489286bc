import type { Job } from 'bullmq';
import { createPool } from '../database/pool.js';
import type { Log } from '../log.js';
import { createRedis } from '../redis.js';

const QUEUE = 'muster-deadlines';
// By default a worker that met an error rests for 15 s, which is longer than the sweep takes to come round.
const WORKER_OPTIONS = { concurrency: 4, runRetryDelay: 1000 };
// The worker keeps one for LISTEN.
const POOL_SIZE = 3;
const BULLMQ_SCHEMA = 'bullmq';

interface Part {
  on(event: 'error', listener: (error: Error) => void): unknown;
  close(force?: boolean): Promise<void>;
}

export interface OpenQueue {
  readonly queue: Part & { add(name: string, data: object, options: object): Promise<unknown> };
  readonly worker: Part;
}

/** Where BullMQ keeps its jobs. BullMQ is slow to load, so it loads in `open`, which only a server calls. */
export interface JobStore {
  /** May be tried again after it fails. */
  open(process: (job: Job) => Promise<void>): Promise<OpenQueue>;
  disconnect(): void;
}

export function redisJobStore(url: string, log: Log): JobStore {
  const adding = createRedis(url, log, { commandTimeout: 2000 });
  const working = createRedis(url, log, { maxRetriesPerRequest: null, enableOfflineQueue: true });
  return {
    async open(process) {
      const { Queue, Worker } = await import('bullmq');
      // BullMQ gives up for good if its first commands fail, so it gets a connection that is known to work.
      if (adding.status === 'wait') await adding.connect();
      await adding.ping();
      const queue = new Queue(QUEUE, { connection: adding, skipVersionCheck: true });
      return { queue, worker: new Worker(QUEUE, process, { connection: working, ...WORKER_OPTIONS }) };
    },
    disconnect: () => [adding, working].forEach((redis) => redis.disconnect()),
  };
}

export function postgresJobStore(url: string, log: Log): JobStore {
  const connection = createPool(url, POOL_SIZE, `SET search_path = ${BULLMQ_SCHEMA}`, log);
  return {
    async open(process) {
      const { createPostgresBackend, Queue, runMigrations, Worker } = await import('bullmq');
      const client = await connection.connect();
      await runMigrations(client).finally(() => client.release());
      return {
        queue: new Queue(QUEUE, { connection }, createPostgresBackend),
        worker: new Worker(QUEUE, process, { connection, ...WORKER_OPTIONS }, createPostgresBackend),
      };
    },
    disconnect: () => void connection.end(),
  };
}
