import { setTimeout as sleep } from 'node:timers/promises';
import { DAY_MS, later, MINUTE_MS } from '../../platform/clock.js';
import { levelOf } from '../../platform/log.js';
import type { Platform } from '../../platform/platform.js';
import { nextAttemptAt } from '../../plugins/delivery/retry-schedule.js';
import type { Mail, MailWording } from '../../plugins/mail.js';
import type { MailQueue, QueuedMail } from './mail-queue.js';
import type { MailReader } from './mail-reader.js';
import { CONNECTIONS, type Failure, type SmtpSender } from './smtp-sender.js';

export const MAIL_TASK = 'send-mail';
// Longer than all the timeouts of one attempt together.
const CLAIM_MS = 5 * MINUTE_MS;
const MAX_PAUSE_MS = 5 * MINUTE_MS;
const KEEP_TRYING_MS = 3 * DAY_MS;
const CLOSE_WAIT_MS = 2000;

/** Empties the queue, a few mails side by side. Nothing waits for it. */
export class Courier {
  private readonly workers = new Set<Promise<void>>();
  /** A worker that finds nothing looks again if this has moved, because its look may have come before that commit. */
  private wakeCount = 0;
  private isClosed = false;

  constructor(
    private readonly queue: MailQueue,
    private readonly reader: MailReader,
    private readonly word: (mail: Mail) => Promise<MailWording | null>,
    private readonly sender: SmtpSender,
    private readonly platform: Pick<Platform, 'clock' | 'log' | 'deadlines'>,
  ) {}

  wake(): void {
    this.wakeCount += 1;
    this.addWorker();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.race([Promise.all(this.workers), sleep(CLOSE_WAIT_MS, undefined, { ref: false })]);
    this.sender.close();
    // Those that were cut off put their mail back.
    await Promise.race([Promise.all(this.workers), sleep(CLOSE_WAIT_MS, undefined, { ref: false })]);
  }

  private addWorker(): void {
    if (this.isClosed || this.workers.size >= CONNECTIONS) return;
    const worker = this.work()
      .catch((error: unknown) => this.platform.log[levelOf(error)]({ err: error }, 'Mail is held up'))
      .finally(() => this.workers.delete(worker));
    this.workers.add(worker);
  }

  /** Stops when the mail server is away, so that one mail at a time finds out when it is back. */
  private async work(): Promise<void> {
    while (!this.isClosed) {
      const { wakeCount } = this;
      const now = this.platform.clock.now();
      const queued = await this.queue.claim(now, later(now, CLAIM_MS));
      if (!queued && wakeCount === this.wakeCount) return;
      if (!queued) continue;
      if ((await this.deliver(queued, now))?.scope === 'server') return;
      this.addWorker();
    }
  }

  private async deliver(queued: QueuedMail, now: Date): Promise<Failure | null> {
    const { id: mailId, topic, groupId, attempts, createdAt } = queued;
    const { clock, log, deadlines } = this.platform;
    const facts = { mailId, topic, groupId, attempts };
    const failure: Failure | null =
      now > later(createdAt, KEEP_TRYING_MS)
        ? { scope: 'for good', reason: 'too old' }
        : await this.attempt(queued).catch((error: unknown) => {
            log[levelOf(error)]({ ...facts, err: error }, 'A mail could not be written');
            return { scope: 'for now', reason: 'not written' } as const;
          });

    if (!failure || failure.scope === 'for good') {
      if (failure) log.warn({ ...facts, reason: failure.reason }, 'A mail was given up');
      await this.queue.remove(queued);
    } else if (this.isClosed) {
      await this.queue.postpone(queued, now);
    } else {
      const failedAt = clock.now();
      const retryAt = new Date(Math.min(+nextAttemptAt(attempts, failedAt), +later(failedAt, MAX_PAUSE_MS)));
      await this.queue.postpone(queued, retryAt);
      log.warn({ ...facts, reason: failure.reason, retryAt }, 'A mail was not sent');
      deadlines.wakeAt(MAIL_TASK, retryAt);
    }
    return failure;
  }

  private async attempt(queued: QueuedMail): Promise<Failure | null> {
    if (queued.userId === null && queued.topic !== 'INVITATION') return this.queue.spread(queued).then(() => null);
    const mail = await this.reader.read(queued);
    const wording = mail && (await this.word(mail));
    return mail && wording && this.sender.send(queued.id, mail.to, wording);
  }
}
