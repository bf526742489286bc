import { LatestValues } from '../../../common/latest-values.js';
import type { SeatProgress } from '../reading/purchase-group.type.js';
import { Round } from './round.js';

/** The subscribers of one feed in this process. */
export class Audience {
  private readonly subscribers = new Set<LatestValues<SeatProgress>>();
  /** By group id: the subscribers who have not heard of a group, and are not to hear of it for now. */
  private readonly unaware = new Map<string, Set<LatestValues<SeatProgress>>>();
  private readonly round = new Round();

  constructor(private readonly onEmpty: () => void) {}

  get isEmpty(): boolean {
    return this.subscribers.size === 0;
  }

  /** The newcomer starts with `current`, and hears nothing of the groups in `withheldIds` until they are revealed. */
  join(current: Iterable<SeatProgress>, withheldIds: readonly string[] = []): LatestValues<SeatProgress> {
    const subscriber = new LatestValues<SeatProgress>(() => {
      this.subscribers.delete(subscriber);
      for (const unaware of this.unaware.values()) unaware.delete(subscriber);
      if (this.isEmpty) this.onEmpty();
    });
    this.subscribers.add(subscriber);
    for (const progress of current) subscriber.push(progress.id, progress);
    for (const id of withheldIds) this.unaware.set(id, (this.unaware.get(id) ?? new Set()).add(subscriber));
    return subscriber;
  }

  tell(progress: SeatProgress): void {
    const unaware = this.unaware.get(progress.id);
    const told = unaware ? [...this.subscribers].filter((each) => !unaware.has(each)) : this.subscribers;
    for (const subscriber of told) subscriber.put(progress.id, progress);
    this.round.include(told);
  }

  /** For a group that nobody has heard of yet. */
  withhold(groupId: string): void {
    this.unaware.set(groupId, new Set(this.subscribers));
  }

  /** Tells those from whom the group was withheld, if there are any. */
  reveal(progress: SeatProgress): void {
    const unaware = this.unaware.get(progress.id) ?? [];
    this.unaware.delete(progress.id);
    for (const subscriber of unaware) subscriber.push(progress.id, progress);
  }

  dismiss(): void {
    for (const subscriber of this.subscribers) subscriber.end();
  }
}
