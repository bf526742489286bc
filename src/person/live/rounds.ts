import { setTimeout as sleep } from 'node:timers/promises';
import { chunks, groupBy } from '../../common/collections.js';
import { coalesced } from '../../platform/coalesced.js';
import { refusalForDatabaseError } from '../../platform/database/database-errors.js';
import type { Touch } from '../../platform/database/transaction.js';
import { Doubts, type Follower } from './follower.js';
import type { Followers } from './followers.js';
import type { Things } from './things.js';

export const PEOPLE_IN_A_STATEMENT = 250;

// Someone who was just told rests for a time that grows with the number who wait, so that telling a crowd of a rush
// leaves the process to the buyers. The rest ends early once their things have been still for a moment.
const REST_MS_FOR_EACH = 10;
const MAX_REST_MS = 5000;
const STILL_MS = 150;
const BETWEEN_ROUNDS_MS = 20;

/** Reads what may have changed for whom, in one round at a time, so that no read overtakes another. */
export class Rounds {
  private heard = new Set<Touch>();
  private readonly doubted = new Map<Follower, Doubts>();
  private readonly run = coalesced(async () => {
    await this.round();
    await sleep(BETWEEN_ROUNDS_MS, undefined, { ref: false });
    if (this.doubted.size > 0) void this.run();
  });

  constructor(
    private readonly followers: Followers,
    private readonly things: Things,
  ) {}

  /** Whom they concern is worked out in the next round: the one under way may find someone's new place. */
  hear(touches: readonly Touch[]): void {
    for (const touch of touches) this.heard.add(touch);
    void this.run();
  }

  readEverythingOf(userId: string): void {
    this.doubtUser(userId, 'everything');
    void this.run();
  }

  isWaiting(follower: Follower): boolean {
    return this.doubted.has(follower);
  }

  private doubtUser(userId: string, part: 'everything' | 'walletsAndShops'): void {
    const follower = this.followers.find(userId);
    if (follower) this.doubt(follower)[part] = true;
  }

  private doubt(follower: Follower): Doubts {
    const doubts = this.doubted.get(follower) ?? new Doubts();
    doubts.lastRaisedAtMs = performance.now();
    this.doubted.set(follower, doubts);
    return doubts;
  }

  private async round(): Promise<void> {
    await this.raiseDoubts();
    const nowMs = performance.now();
    const restMs = Math.min(MAX_REST_MS, this.doubted.size * REST_MS_FOR_EACH);
    const due = [...this.doubted].filter(
      ([{ arrivals, restsUntilMs }, { lastRaisedAtMs }]) =>
        arrivals.length > 0 || nowMs >= restsUntilMs || nowMs >= lastRaisedAtMs + STILL_MS,
    );
    for (const some of chunks(due, PEOPLE_IN_A_STATEMENT)) {
      for (const [follower] of some) {
        this.doubted.delete(follower);
        follower.restsUntilMs = performance.now() + restMs;
      }
      await this.settle(some);
    }
  }

  private async raiseDoubts(): Promise<void> {
    const { heard } = this;
    this.heard = new Set();
    const groupIdsWithOrders: string[] = [];
    for (const touch of heard) {
      const [what, id = ''] = touch.split(':');
      if (what === 'group') for (const follower of this.followers.inGroup(id)) this.doubt(follower).groupIds.add(id);
      else if (what === 'orders') groupIdsWithOrders.push(id);
      else this.doubtUser(id, what === 'wallet' ? 'walletsAndShops' : 'everything');
    }
    // If this fails, the next recheck finds the sellers.
    const sellerIds = await this.things.sellerIds(groupIdsWithOrders).catch(() => []);
    for (const sellerId of sellerIds) this.doubtUser(sellerId, 'walletsAndShops');
  }

  private async settle(due: readonly [Follower, Doubts][]): Promise<void> {
    // Those who arrive from here on wait for the next round, which starts reading after they asked.
    const arrivals = due.flatMap(([follower]) => follower.arrivals.splice(0));
    const partly = due.filter(([, { everything }]) => !everything);
    const idsOf = (some: typeof due): string[] => some.map(([{ userId }]) => userId);
    try {
      const read = await Promise.all([
        this.things.all(idsOf(due.filter(([, { everything }]) => everything))),
        this.things.inGroups(
          partly.flatMap(([follower, { groupIds }]) => [...groupIds].map((id) => follower.questionAbout(id))),
        ),
        this.things.walletsAndShops(idsOf(partly.filter(([, { walletsAndShops }]) => walletsAndShops))),
      ]);
      const things = groupBy(read.flat(), ({ userId }) => userId);
      for (const [follower, doubts] of due) {
        if (this.followers.has(follower)) follower.learn(things.get(follower.userId) ?? [], doubts);
      }
      for (const arrival of arrivals) arrival.admit();
    } catch (error) {
      for (const arrival of arrivals) arrival.refuse(error as Error);
      // While the database is away, subscribers stay. The next recheck finds what they have missed.
      if (refusalForDatabaseError(error)?.code === 'UNAVAILABLE') return;
      for (const [{ streams }] of due) for (const stream of streams) stream.fail(error as Error);
    }
  }
}
