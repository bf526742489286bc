import { chunks } from '../../common/collections.js';
import type { Clock } from '../clock.js';
import { coalesced } from '../coalesced.js';
import { levelOf, type Log } from '../log.js';
import type { Alarms } from './alarms.js';

const SWEEP_MS = 10_000;
const FIND_AT_ONCE = 2000;
const ACT_AT_ONCE = 50;

/** Something that must happen when a time in a column has passed. */
export interface DeadlineTask {
  /** Letters and hyphens only: it becomes part of a job id. */
  readonly name: string;
  findDue(now: Date, limit: number): Promise<string[]>;
  /** Must lock and look again, because any server may call it for the same ids at the same time. */
  act(ids: string[]): Promise<void>;
}

/** Runs each task when its alarm rings, and all of them in a regular sweep that makes up for lost alarms. */
export class Deadlines {
  /** For each task, when it last ran to its end, or else when it was registered. */
  readonly lastFinishedAtMs = new Map<string, number>();
  private readonly runs = new Map<string, () => Promise<void>>();
  private readonly inFlight = new Set<Promise<void>>();
  private timer: NodeJS.Timeout | undefined;
  private isClosed = false;

  constructor(
    private readonly alarms: Alarms,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  register(task: DeadlineTask): void {
    this.registerChore(task.name, () => this.actOnAllDue(task));
  }

  /** Housekeeping that runs in every sweep. */
  registerChore(name: string, chore: () => Promise<void>): void {
    const noteFinish = (): void => void this.lastFinishedAtMs.set(name, Date.now());
    const logFailure = (error: unknown): void =>
      this.log[levelOf(error)]({ err: error, task: name }, 'A background task failed');
    noteFinish();
    this.runs.set(
      name,
      coalesced(() => chore().then(noteFinish, logFailure)),
    );
  }

  /** Asks for the task to run at `dueAt`. Call it after the commit that stored the deadline. */
  wakeAt(taskName: string, dueAt: Date): void {
    this.alarms.set(taskName, dueAt.getTime() - this.clock.now().getTime());
  }

  async sweep(): Promise<void> {
    await Promise.all([...this.runs.keys()].map((name) => this.run(name)));
  }

  start(): void {
    this.alarms.start((name) => this.run(name));
    this.timer = setInterval(() => void this.sweep(), SWEEP_MS);
    void this.sweep();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearInterval(this.timer);
    await Promise.all([this.alarms.close(), ...this.inFlight]);
  }

  private async run(name: string): Promise<void> {
    const running = this.isClosed ? undefined : this.runs.get(name)?.();
    if (!running) return;
    this.inFlight.add(running);
    await running;
    this.inFlight.delete(running);
  }

  private async actOnAllDue(task: DeadlineTask): Promise<void> {
    const failed = new Set<string>();
    for (let previous = ''; ;) {
      const found = await task.findDue(this.clock.now(), FIND_AT_ONCE + failed.size);
      const due = found.filter((id) => !failed.has(id));
      for (const ids of chunks(due, ACT_AT_ONCE)) {
        if (this.isClosed) return;
        await this.act(task, ids, failed);
      }
      if (due.length < FIND_AT_ONCE || due.join() === previous) return;
      previous = due.join();
    }
  }

  /** A batch that fails is halved until the id at fault stands alone, so that it holds up no other. */
  private async act(task: DeadlineTask, ids: string[], failed: Set<string>): Promise<void> {
    try {
      await task.act(ids);
    } catch (error) {
      if (ids.length > 1 && !this.isClosed) {
        for (const half of chunks(ids, Math.ceil(ids.length / 2))) await this.act(task, half, failed);
        return;
      }
      ids.forEach((id) => failed.add(id));
      this.log[levelOf(error)]({ err: error, task: task.name, ids }, 'A deadline is left for the next sweep');
    }
  }
}
