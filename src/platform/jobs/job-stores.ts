import type { BackendFactory, Job, PostgresQueueBackend } from 'bullmq';
import type pg from 'pg';
import { createPool } from '../database/connections/pool.js';
import { searchPathSetting } from '../database/connections/schemas.js';
import type { Log } from '../log.js';
import type { RedisClients } from '../redis.js';

// By default a worker that met an error rests for 15 s, which is longer than the sweep takes to come round.
const WORKER_OPTIONS = { concurrency: 4, runRetryDelay: 1000, autorun: false };
// The worker keeps one for LISTEN.
const POOL_SIZE = 3;

interface Part {
  on(event: 'error', listener: (error: Error) => void): unknown;
  waitUntilReady(): Promise<unknown>;
  close(force?: boolean): Promise<void>;
}

export interface OpenQueue {
  readonly queue: Part & { add(name: string, data: object, options: object): Promise<unknown> };
  readonly worker: Part & { run(): Promise<void> };
}

/** Where BullMQ keeps its jobs. BullMQ is slow to load, so it loads in `open`, which only a server calls. */
export interface JobStore {
  /** May be tried again after it fails. */
  open(process: (job: Job) => Promise<void>): Promise<OpenQueue>;
  disconnect(): void;
}

/**
 * BullMQ remembers a failed start for good, and a running worker retries it without ever yielding, which freezes the
 * process. So the worker runs only once both have started, and after a failure both are thrown away.
 */
async function started({ queue, worker }: OpenQueue, log: Log): Promise<OpenQueue> {
  const report = (error: Error): void => log.debug({ reason: error.message }, 'The job queue is unreachable');
  for (const part of [queue, worker]) part.on('error', report);
  try {
    await Promise.all([queue.waitUntilReady(), worker.waitUntilReady()]);
  } catch (error) {
    for (const part of [queue, worker]) part.close(true).catch(report);
    throw error;
  }
  worker.run().catch(report);
  return { queue, worker };
}

function queueName(tag: string | null): string {
  return tag ? `muster-deadlines-${tag}` : 'muster-deadlines';
}

export function redisJobStore(clients: RedisClients, log: Log, tag: string | null = null): JobStore {
  const adding = clients.create({ commandTimeout: 2000 });
  const working = clients.create({ maxRetriesPerRequest: null, enableOfflineQueue: true });
  return {
    async open(process) {
      const { createRedisBackend, Queue } = await import('bullmq');
      const { PatientWorker } = await import('./patient-worker.js');
      if (adding.status === 'wait') await adding.connect();
      await adding.ping();
      const queue = new Queue(queueName(tag), { connection: adding, skipVersionCheck: true });
      const worker = new PatientWorker(
        queueName(tag),
        process,
        { connection: working, ...WORKER_OPTIONS },
        createRedisBackend,
      );
      return started({ queue, worker }, log);
    },
    disconnect: () => [adding, working].forEach((redis) => redis.disconnect()),
  };
}

export function postgresJobStore(url: string, log: Log, tag: string | null = null): JobStore {
  // A schema for each installation, because their roles may differ.
  const schema = tag ? `bullmq_${tag}` : 'bullmq';
  const connection = createPool(url, POOL_SIZE, `SET ${searchPathSetting(schema)}`, log);
  return {
    async open(process) {
      const { PostgresConnection, PostgresQueueBackend, Queue, runMigrations } = await import('bullmq');
      const { PatientWorker } = await import('./patient-worker.js');
      const client = await connection.connect();
      await runMigrations(client, schema).finally(() => client.release());
      // BullMQ's own factory takes a pool that it is given to be in the schema `bullmq`.
      const backend: BackendFactory<PostgresQueueBackend, pg.Pool> = (name, options, needs) => {
        const inSchema = Object.assign(new PostgresConnection(connection), { schema });
        const listenerName = needs?.withBlockingConnection ? name : undefined;
        return new PostgresQueueBackend(inSchema, name, options, true, listenerName);
      };
      const queue = new Queue(queueName(tag), { connection }, backend);
      const worker = new PatientWorker(queueName(tag), process, { connection, ...WORKER_OPTIONS }, backend);
      return started({ queue, worker }, log);
    },
    disconnect: () => void connection.end(),
  };
}
