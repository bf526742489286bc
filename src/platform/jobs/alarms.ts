import { setTimeout as sleep } from 'node:timers/promises';
import { createPostgresBackend, Queue, Worker } from 'bullmq';
import type { Log } from '../log.js';
import { createRedis } from '../redis.js';

const QUEUE = 'muster-deadlines';
// Alarms within one slot share a job, so a thousand groups that end together ring once.
const SLOT_MS = 100;
const CLOSE_WAIT_MS = 1500;

interface Closable {
  close(force?: boolean): Promise<void>;
}

interface AlarmQueue extends Closable {
  add(name: string, data: object, options: object): Promise<unknown>;
}

/** BullMQ delayed jobs, on Redis or else on PostgreSQL. A job only names a task to run, so losing one loses nothing. */
export class Alarms {
  private queue: AlarmQueue | undefined;
  private worker: Closable | undefined;
  private disconnect: () => void = () => undefined;

  constructor(
    private readonly databaseUrl: string,
    private readonly redisUrl: string | undefined,
    private readonly log: Log,
  ) {}

  start(ring: (taskName: string) => Promise<void>): void {
    const process = ({ name }: { name: string }): Promise<void> => ring(name);
    const report = (error: Error): void => this.log.debug({ reason: error.message }, 'The job queue is unreachable');
    const concurrency = 4;
    if (this.redisUrl) {
      const adding = createRedis(this.redisUrl, this.log);
      const working = createRedis(this.redisUrl, this.log, { maxRetriesPerRequest: null, enableOfflineQueue: true });
      this.queue = new Queue(QUEUE, { connection: adding }).on('error', report);
      this.worker = new Worker(QUEUE, process, { connection: working, concurrency }).on('error', report);
      this.disconnect = () => [adding, working].forEach((redis) => redis.disconnect());
    } else {
      const connection = { connectionString: this.databaseUrl, migrate: true, max: 2 };
      this.queue = new Queue(QUEUE, { connection }, createPostgresBackend).on('error', report);
      this.worker = new Worker(QUEUE, process, { connection, concurrency }, createPostgresBackend).on('error', report);
    }
  }

  set(taskName: string, inMs: number): void {
    const slot = Math.floor((Date.now() + Math.max(inMs, 0)) / SLOT_MS) + 1;
    const options = {
      jobId: `${taskName}-${slot}`,
      delay: slot * SLOT_MS - Date.now(),
      removeOnComplete: true,
      removeOnFail: true,
    };
    this.queue?.add(taskName, {}, options).catch((error: Error) => {
      this.log.warn({ reason: error.message, task: taskName }, 'An alarm was not set; the sweep will act instead');
    });
  }

  async close(): Promise<void> {
    // BullMQ waits for a connection before it closes, which is for ever when its store is down.
    const closed = Promise.allSettled([this.worker?.close(true), this.queue?.close()]);
    await Promise.race([closed, sleep(CLOSE_WAIT_MS, undefined, { ref: false })]);
    this.disconnect();
  }
}
