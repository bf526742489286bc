import type { PlaceQuestion, Thing } from './things.js';
import type { Change, UpdateStream } from './update-stream.js';

interface KnownGroup {
  readonly stamp: number;
  readonly version: number;
  readonly isUnread: boolean;
}

/** What may have changed since it was last read. */
export class Doubts {
  everything = false;
  walletsAndShops = false;
  readonly groupIds = new Set<string>();
  lastRaisedAtMs = 0;
}

export interface PlaceListener {
  onGained(groupId: string, follower: Follower): void;
  onLost(groupId: string, follower: Follower): void;
}

/** What this process last read of one person's things. All their subscriptions share it. */
export class Follower {
  readonly streams = new Set<UpdateStream>();
  /** Subscriptions that wait for the next read of everything. */
  readonly arrivals: { admit(): void; refuse(error: Error): void }[] = [];
  /** Those that wait, those that are being read for, and those that run. */
  subscriptionCount = 0;
  unreadGroupCount = 0;
  invitationCount = 0;
  stampSum = 0;
  restsUntilMs = 0;
  recheckedAtMs = performance.now();
  private readonly groups = new Map<string, KnownGroup>();
  /** Orders, wallets, shops and the inbox, which nobody ever loses. */
  private readonly otherStamps = new Map<string, number>();

  constructor(
    readonly userId: string,
    private readonly places: PlaceListener,
  ) {}

  get groupIds(): string[] {
    return [...this.groups.keys()];
  }

  questionAbout(groupId: string): PlaceQuestion {
    const known = this.groups.get(groupId);
    return { userId: this.userId, groupId, clearVersion: known && !known.isUnread ? known.version : 0 };
  }

  /** Takes in what was read to settle the doubts, and tells the subscriptions what is new. */
  learn(things: readonly Thing[], doubts: Doubts): void {
    const missingIds = new Set(doubts.everything ? this.groups.keys() : doubts.groupIds);
    const changes: Change[] = [];
    for (const thing of things) {
      const { type, id, figure } = thing;
      if (type === 'group') missingIds.delete(id);
      if (type === 'inbox') this.invitationCount = Number(figure);
      if (type === 'group' ? this.keepGroup(thing) : this.keepOther(thing)) changes.push({ type, id, figure });
    }
    for (const id of missingIds) {
      if (!this.forgetGroup(id)) continue;
      this.places.onLost(id, this);
      changes.push({ type: 'group', id });
    }
    for (const stream of this.streams) for (const change of changes) stream.push(change);
  }

  // Each of these returns whether it changed anything.

  private keepGroup({ id, stamp, figure, isUnread }: Thing): boolean {
    if (this.groups.get(id)?.stamp === stamp) return false;
    if (!this.forgetGroup(id)) this.places.onGained(id, this);
    this.groups.set(id, { stamp, version: Number(figure), isUnread });
    this.stampSum += stamp;
    this.unreadGroupCount += Number(isUnread);
    return true;
  }

  private forgetGroup(id: string): boolean {
    const known = this.groups.get(id);
    if (!known) return false;
    this.stampSum -= known.stamp;
    this.unreadGroupCount -= Number(known.isUnread);
    return this.groups.delete(id);
  }

  private keepOther({ id, stamp }: Thing): boolean {
    const known = this.otherStamps.get(id);
    this.otherStamps.set(id, stamp);
    this.stampSum += stamp - (known ?? 0);
    return known !== stamp;
  }
}
