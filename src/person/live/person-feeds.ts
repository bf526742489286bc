import { chunks } from '../../common/collections.js';
import { RECHECK_MS } from '../../groups/events/group-watcher.js';
import type { Bus } from '../../platform/bus/bus.js';
import type { Clock } from '../../platform/clock.js';
import { coalesced } from '../../platform/coalesced.js';
import type { Database } from '../../platform/database/database.js';
import type { Follower } from './follower.js';
import { Followers } from './followers.js';
import { PEOPLE_IN_A_STATEMENT, Rounds } from './rounds.js';
import { Things } from './things.js';
import { messagesFor, TOO_MANY, TOUCHES_CHANNEL, touchesIn } from './touches.js';
import { UpdateStream } from './update-stream.js';

// With very many followers the rechecks come less often, so that they take at most this share of one connection.
const RECHECK_SHARE = 0.1;
const MAX_RECHECK_MS = 30_000;
// Someone who waits to be told of a change always differs from the database, and would each time be read whole.
const RECHECK_OF_WAITING_MS = 15_000;

/**
 * The source of `myUpdates`. What people are told always comes from comparing their things with the database. The bus
 * only says where to look at once, and a recheck looks everywhere, so a lost message only delays.
 */
export class PersonFeeds {
  private readonly followers = new Followers();
  private readonly things: Things;
  private readonly rounds: Rounds;
  private stopListening: (() => void) | undefined;
  private recheckTimer: NodeJS.Timeout | undefined;

  private readonly recheck = coalesced(async () => {
    clearTimeout(this.recheckTimer);
    const startMs = performance.now();
    const due = this.followers.all.filter(
      (follower) => !this.rounds.isWaiting(follower) || startMs >= follower.recheckedAtMs + RECHECK_OF_WAITING_MS,
    );
    for (const follower of due) follower.recheckedAtMs = startMs;
    try {
      for (const some of chunks(due, PEOPLE_IN_A_STATEMENT)) {
        for (const userId of await this.things.outdated(some)) this.rounds.readEverythingOf(userId);
      }
      this.recheckIn(Math.min(MAX_RECHECK_MS, (performance.now() - startMs) / RECHECK_SHARE));
    } catch {
      // The database is away.
      this.recheckIn(RECHECK_MS);
    }
  });

  constructor(
    private readonly bus: Bus,
    database: Database,
    clock: Clock,
  ) {
    this.things = new Things(database, clock);
    this.rounds = new Rounds(this.followers, this.things);
    database.onTouches((touches) => messagesFor(touches).forEach((text) => bus.publish(TOUCHES_CHANNEL, text)));
  }

  /** Resolves once the person's things have been read, so that every later change is told. */
  follow(userId: string): Promise<UpdateStream> {
    if (this.followers.count === 0) this.listen();
    const follower = this.followers.findOrAdd(userId);
    follower.subscriptionCount += 1;
    return new Promise((resolve, reject) => {
      follower.arrivals.push({
        admit: () => resolve(this.openStream(follower)),
        refuse: (error) => {
          this.release(follower);
          reject(error);
        },
      });
      this.rounds.readEverythingOf(userId);
    });
  }

  private openStream(follower: Follower): UpdateStream {
    const stream = new UpdateStream(follower, () => {
      follower.streams.delete(stream);
      this.release(follower);
    });
    follower.streams.add(stream);
    return stream;
  }

  private release(follower: Follower): void {
    follower.subscriptionCount -= 1;
    if (follower.subscriptionCount === 0) this.followers.remove(follower);
    if (this.followers.count > 0) return;
    this.stopListening?.();
    clearTimeout(this.recheckTimer);
  }

  private listen(): void {
    this.stopListening = this.bus.subscribe(TOUCHES_CHANNEL, {
      onMessage: (text) => (text === TOO_MANY ? void this.recheck() : this.rounds.hear(touchesIn(text))),
      onListening: () => void this.recheck(),
    });
    this.recheckTimer = setTimeout(() => void this.recheck(), RECHECK_MS).unref();
  }

  private recheckIn(waitMs: number): void {
    clearTimeout(this.recheckTimer);
    if (this.followers.count === 0) return;
    this.recheckTimer = setTimeout(() => void this.recheck(), Math.max(RECHECK_MS, waitMs)).unref();
  }
}
