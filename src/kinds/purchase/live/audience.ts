import { setTimeout as sleep } from 'node:timers/promises';
import { LatestValues } from '../../../common/latest-values.js';
import type { SeatProgress } from '../purchase-group.type.js';

const WORTH_A_REST_MS = 2;

/** The subscribers of one feed in this process. */
export class Audience {
  private readonly subscribers = new Set<LatestValues<SeatProgress>>();
  private busyMs = 0;

  constructor(private readonly onEmpty: () => void) {}

  get isEmpty(): boolean {
    return this.subscribers.size === 0;
  }

  /** The newcomer starts with `current`. */
  join(current: Iterable<SeatProgress>): LatestValues<SeatProgress> {
    const subscriber = new LatestValues<SeatProgress>(() => {
      this.subscribers.delete(subscriber);
      if (this.isEmpty) this.onEmpty();
    });
    this.subscribers.add(subscriber);
    for (const progress of current) subscriber.push(progress.id, progress);
    return subscriber;
  }

  tell(progress: SeatProgress): void {
    const startMs = performance.now();
    for (const subscriber of this.subscribers) subscriber.push(progress.id, progress);
    this.busyMs += performance.now() - startMs;
  }

  /** Waits for as long as the telling took, so that a large audience leaves half the process to the buyers. */
  async rest(): Promise<void> {
    const { busyMs } = this;
    this.busyMs = 0;
    if (busyMs > WORTH_A_REST_MS) await sleep(busyMs);
  }

  dismiss(): void {
    for (const subscriber of this.subscribers) subscriber.end();
  }
}
