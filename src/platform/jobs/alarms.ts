import { setTimeout as sleep } from 'node:timers/promises';
import type { Log } from '../log.js';
import type { JobStore, OpenQueue } from './job-stores.js';

// Alarms within one slot share a job, so a thousand groups that end together ring once.
const SLOT_MS = 100;
const REOPEN_MS = 1000;
const CLOSE_WAIT_MS = 1000;

/** BullMQ delayed jobs, on Redis or else on PostgreSQL. A job only names a task to run, so losing one loses nothing. */
export class Alarms {
  /** Told how long after its time each alarm rang. */
  onRing: (taskName: string, lateMs: number) => void = () => undefined;
  /** The latest attempt to open the queue. */
  private opening: Promise<OpenQueue> | undefined;
  private reopenTimer: NodeJS.Timeout | undefined;
  private isClosed = false;
  private isFailing = false;

  constructor(
    private readonly store: JobStore,
    private readonly log: Log,
  ) {}

  start(ring: (taskName: string) => Promise<void>): void {
    this.opening = this.store.open(({ name, data }) => {
      this.onRing(name, Date.now() - (data as { dueAtMs: number }).dueAtMs);
      return ring(name);
    });
    this.opening.catch((error: Error) => {
      this.log.debug({ reason: error.message }, 'The job queue could not be opened');
      if (!this.isClosed) this.reopenTimer = setTimeout(() => this.start(ring), REOPEN_MS);
    });
  }

  set(taskName: string, inMs: number): void {
    const slot = Math.floor((Date.now() + Math.max(inMs, 0)) / SLOT_MS) + 1;
    const dueAtMs = slot * SLOT_MS;
    const options = { jobId: `${taskName}-${slot}`, removeOnComplete: true, removeOnFail: true };
    this.opening
      ?.then(({ queue }) => queue.add(taskName, { dueAtMs }, { ...options, delay: Math.max(dueAtMs - Date.now(), 0) }))
      .then(
        () => (this.isFailing = false),
        (error: Error) => {
          if (!this.isFailing) this.log.warn({ reason: error.message }, 'Alarms are not set; the sweep acts instead');
          this.isFailing = true;
        },
      );
  }

  async close(): Promise<void> {
    if (this.isClosed) return;
    this.isClosed = true;
    clearTimeout(this.reopenTimer);
    const closed = this.opening?.then(({ queue, worker }) => Promise.all([worker.close(true), queue.close()]));
    // BullMQ waits for a connection before it closes, which is for ever when its store is down.
    await Promise.race([closed?.catch(() => undefined), sleep(CLOSE_WAIT_MS, undefined, { ref: false })]);
    this.store.disconnect();
  }
}
