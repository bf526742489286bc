import { LatestValues } from '../../common/latest-values.js';
import type { Thing } from './things.js';

/** Which thing has changed. The first value of a stream names none. */
export type Change = Partial<Pick<Thing, 'type' | 'id' | 'figure'>>;

interface Counts {
  readonly unreadGroupCount: number;
  readonly invitationCount: number;
}

export type Update = Change & Counts;

/**
 * One subscription. It holds one change for each thing, so a slow reader costs no more than the person has things. It
 * is not itself a `LatestValues`, because the server renders those without a viewer.
 */
export class UpdateStream implements AsyncIterableIterator<Update> {
  private readonly changes: LatestValues<Change>;
  private failure: Error | undefined;

  constructor(
    private readonly person: Counts,
    onEnd: () => void,
  ) {
    this.changes = new LatestValues(onEnd);
    this.push({});
  }

  push(change: Change): void {
    this.changes.push(`${change.type} ${change.id}`, change);
  }

  fail(error: Error): void {
    this.failure = error;
    this.changes.end();
  }

  async next(): Promise<IteratorResult<Update, undefined>> {
    const { value } = await this.changes.next();
    // The counts are taken last, so that a change which waited does not bring back old ones.
    const { unreadGroupCount, invitationCount } = this.person;
    if (value) return { value: { ...value, unreadGroupCount, invitationCount } };
    if (this.failure) throw this.failure;
    return { done: true, value: undefined };
  }

  async return(): Promise<IteratorResult<Update, undefined>> {
    await this.changes.return();
    return { done: true, value: undefined };
  }

  [Symbol.asyncIterator](): this {
    return this;
  }
}
