import { groupBy } from '../../../common/collections.js';
import { Refusal } from '../../../common/refusal.js';
import { isLockTimeout, refusalForDatabaseError, unavailable } from '../../../platform/database/database-errors.js';
import type { Database } from '../../../platform/database/database.js';
import { sql } from '../../../platform/database/sql.js';
import type { Transaction } from '../../../platform/database/transaction.js';

const MAX_BATCH_SIZE = 500;
// With two lock timeouts on top, a command is answered within 10 seconds.
const MAX_QUEUED_MS = 3000;
// A batch that takes longer than this no longer keeps commands with other keys waiting.
const PATIENCE_MS = 200;
// The next batch may be stuck behind a lock, and never get to its write.
const MAX_ANSWER_DELAY_MS = 10;

interface Queued<Command, Result> {
  readonly command: Command;
  readonly key: string;
  readonly queuedAtMs: number;
  resolve(result: Result): void;
  reject(error: unknown): void;
}

/** What a batch has decided, and not written yet. */
export interface Decided<Result> {
  /** One for each command, in order. A refusal must leave no trace in the transaction. */
  readonly outcomes: (Result | Refusal)[];
  save(): Promise<void>;
}

type BatchWork<Command, Result> = (tx: Transaction, commands: Command[]) => Promise<Decided<Result>>;

/**
 * Runs many commands in one transaction: those that queued during the last transaction go into the next, so a lone
 * command waits for nothing. A key names the row that a command locks first. A row that stays locked holds up only the
 * commands with its key, which wait here and not on the pool's connections.
 */
export class BatchedTransactions<Command, Result> {
  private queue: Queued<Command, Result>[] = [];
  private readonly busyKeys = new Set<string>();
  private isPaused = false;
  private answerTimer: NodeJS.Timeout | undefined;
  private readonly delayedAnswers: (() => void)[] = [];

  constructor(
    private readonly database: Database,
    private readonly work: BatchWork<Command, Result>,
  ) {}

  submit(key: string, command: Command): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.queue.push({ command, key, queuedAtMs: performance.now(), resolve, reject });
      this.wake();
    });
  }

  private wake(): void {
    if (this.isPaused) return;
    this.isPaused = true;
    // Requests that were read in the same turn of the event loop still get in.
    setImmediate(() => this.startNext());
  }

  private startNext(): void {
    const batch = this.takeBatch();
    if (batch.length === 0) {
      this.isPaused = false;
      return;
    }
    let hasResumed = false;
    const resume = (): void => {
      if (!hasResumed) this.isPaused = false;
      hasResumed = true;
      clearTimeout(patience);
      this.wake();
    };
    const patience = setTimeout(resume, PATIENCE_MS);
    void this.run(batch).finally(resume);
  }

  private takeBatch(): Queued<Command, Result>[] {
    const [batch, left]: [Queued<Command, Result>[], Queued<Command, Result>[]] = [[], []];
    const oldestMs = performance.now() - MAX_QUEUED_MS;
    for (const queued of this.queue) {
      if (queued.queuedAtMs < oldestMs) queued.reject(unavailable());
      else (batch.length < MAX_BATCH_SIZE && !this.busyKeys.has(queued.key) ? batch : left).push(queued);
    }
    this.queue = left;
    return batch;
  }

  private async run(batch: Queued<Command, Result>[]): Promise<void> {
    const byKey = groupBy(batch, ({ key }) => key);
    for (const key of byKey.keys()) this.busyKeys.add(key);
    if (byKey.size > 1 && (await this.attempt(batch, true))) {
      for (const key of byKey.keys()) this.busyKeys.delete(key);
      return;
    }
    await Promise.all([...byKey].map(([key, commands]) => this.runOneKey(key, commands)));
  }

  private async runOneKey(key: string, batch: Queued<Command, Result>[]): Promise<void> {
    const isAnswered = await this.attempt(batch, false);
    // Something in the batch broke it. Alone, each command can fail only itself.
    if (!isAnswered) for (const queued of batch) await this.attempt([queued], false);
    this.busyKeys.delete(key);
    this.wake();
  }

  /** Answers every command and returns true, or answers none because smaller batches may do better. */
  private async attempt(batch: Queued<Command, Result>[], isMixed: boolean): Promise<boolean> {
    let mayHaveCommitted = false;
    try {
      const outcomes = await this.database.transaction(async (tx) => {
        if (isMixed) await tx.rows(sql`SELECT set_config('lock_timeout', ${String(PATIENCE_MS)}, true)`);
        const decided = await this.work(
          tx,
          batch.map(({ command }) => command),
        );
        setImmediate(() => this.sendDelayedAnswers());
        await decided.save();
        mayHaveCommitted = true;
        return decided.outcomes;
      });
      this.answerDuringNextWrite(() =>
        outcomes.forEach((outcome, index) =>
          outcome instanceof Refusal ? batch[index]?.reject(outcome) : batch[index]?.resolve(outcome),
        ),
      );
    } catch (cause) {
      const isOutage = refusalForDatabaseError(cause)?.code === 'UNAVAILABLE' && !(isMixed && isLockTimeout(cause));
      // Running again what may have committed could charge twice.
      if (batch.length > 1 && !isOutage && !mayHaveCommitted) return false;
      for (const queued of batch) queued.reject(cause);
    }
    return true;
  }

  /**
   * Sending answers keeps this process busy, and would leave PostgreSQL idle between the short reads of the next batch.
   * So if a batch is waiting, the answers go out during its one long write.
   */
  private answerDuringNextWrite(answer: () => void): void {
    if (this.queue.length === 0) return answer();
    this.delayedAnswers.push(answer);
    clearTimeout(this.answerTimer);
    this.answerTimer = setTimeout(() => this.sendDelayedAnswers(), MAX_ANSWER_DELAY_MS);
  }

  private sendDelayedAnswers(): void {
    for (const answer of this.delayedAnswers.splice(0)) answer();
  }
}
