import { type IQueueBackend, type Job, type JobProgress, Worker } from 'bullmq';

const PAUSE_MS = 1000;

/**
 * BullMQ pauses only after a refused or closed connection. Any other error, such as that of a PostgreSQL which is
 * starting or a Redis which is loading, it retries at once.
 */
export class PatientWorker<Backend extends IQueueBackend, Connection> extends Worker<
  unknown,
  void,
  string,
  Backend,
  JobProgress,
  Connection
> {
  /** BullMQ names no time for its pause after a failed wait for jobs, which would be a tenth of a second. */
  override delay(milliseconds: number = PAUSE_MS, abort?: Parameters<Worker['delay']>[1]): Promise<void> {
    return super.delay(milliseconds, abort);
  }

  /** A forced close leaves the wait for the next job running, and its timer would keep the process alive until then. */
  override async close(force?: boolean): Promise<void> {
    await Promise.all([super.close(force), this.backend.disconnectBlocking(false)]);
  }

  protected override async moveToActive(token: string, name?: string): Promise<Job<unknown, void>> {
    try {
      return await super.moveToActive(token, name);
    } catch (error) {
      if (!this.closing) await this.delay();
      throw error;
    }
  }
}
