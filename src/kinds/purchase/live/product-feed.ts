import type { LatestValues } from '../../../common/latest-values.js';
import { RECHECK_MS } from '../../../groups/events/group-watcher.js';
import type { Foundation } from '../../../groups/foundation.js';
import { later, MINUTE_MS } from '../../../platform/clock.js';
import { coalesced } from '../../../platform/coalesced.js';
import { sql } from '../../../platform/database/sql.js';
import { progressOf, selectSuppliedStates, type SuppliedState } from '../reading/group-state.js';
import type { SeatProgress } from '../reading/purchase-group.type.js';
import { blockOf, seatsNeeded } from '../seats/blocking.js';
import { Audience } from './audience.js';

export function productChannel(productId: string): string {
  return `product:${productId}`;
}

/**
 * The live counters of the open groups of one product. A bus message names a group that changed. A blocked group is
 * offered to nobody, but whoever has heard of it already follows it to its end. The recheck notices a block that lifts.
 */
export class ProductFeed {
  /** The open groups, and those that closed lately, so that each final state is told once. */
  private known = new Map<string, SeatProgress>();
  private readonly blockedIds = new Set<string>();
  private readonly changedIds = new Set<string>();
  private isRecheckWanted = false;
  private checkedAt: Date;
  private joining = 0;
  private readonly audience = new Audience(() => this.endIfUnused());
  private readonly stop: () => void;
  // One read at a time, so that an older state cannot overtake a newer one.
  private readonly refresh = coalesced(() => (this.isRecheckWanted ? this.readAll() : this.readChanged()));

  constructor(
    private readonly productId: string,
    private readonly foundation: Pick<Foundation, 'database' | 'bus' | 'clock'>,
    onEnd: () => void,
  ) {
    this.checkedAt = foundation.clock.now();
    // While the database is away, subscribers keep what they have. The next recheck tries again.
    const inBackground = (refreshing: Promise<void>): void => void refreshing.catch(() => undefined);
    const timer = setInterval(() => inBackground(this.recheck()), RECHECK_MS).unref();
    const unsubscribe = foundation.bus.subscribe(productChannel(productId), {
      onMessage: (groupId) => {
        this.changedIds.add(groupId);
        inBackground(this.refresh());
      },
      onListening: () => inBackground(this.recheck()),
    });
    this.stop = () => {
      clearInterval(timer);
      unsubscribe();
      onEnd();
    };
  }

  async join(): Promise<LatestValues<SeatProgress>> {
    this.joining += 1;
    try {
      await this.recheck();
      const offered = [...this.known.values()].filter(
        ({ id, status }) => status === 'OPEN' && !this.blockedIds.has(id),
      );
      return this.audience.join(offered, [...this.blockedIds]);
    } finally {
      this.joining -= 1;
      this.endIfUnused();
    }
  }

  private endIfUnused(): void {
    if (this.audience.isEmpty && this.joining === 0) this.stop();
  }

  private recheck(): Promise<void> {
    this.isRecheckWanted = true;
    return this.refresh();
  }

  private async readChanged(): Promise<void> {
    const ids = [...this.changedIds];
    this.changedIds.clear();
    if (ids.length === 0) return;
    this.learn(
      await this.foundation.database.rows(selectSuppliedStates(sql`p."groupId" = ANY(${ids}::uuid[])`)),
      this.known,
    );
  }

  private async readAll(): Promise<void> {
    const { database, clock } = this.foundation;
    this.isRecheckWanted = false;
    this.changedIds.clear();
    const now = clock.now();
    const openIds = [...this.known.values()].filter(({ status }) => status === 'OPEN').map(({ id }) => id);
    // Closed ones too, for a group that opened and closed while messages were lost. The margin covers slow commits.
    const closedSince = later(this.checkedAt, -MINUTE_MS);
    const where = sql`p."groupId" = ANY(${openIds}::uuid[])
      OR (p."productId" = ${this.productId}::uuid AND p."closedAt" IS NULL)
      OR (p."productId" = ${this.productId}::uuid AND p."closedAt" > ${closedSince})`;
    const states = await database.rows<SuppliedState>(sql`${selectSuppliedStates(where)} ORDER BY "groupId"`);
    this.checkedAt = now;
    this.learn(states, new Map());
  }

  private learn(states: SuppliedState[], into: Map<string, SeatProgress>): void {
    for (const state of states) {
      const earlier = this.known.get(state.groupId);
      const progress = earlier && earlier.version >= state.version ? earlier : progressOf(state);
      into.set(progress.id, progress);
      const isBlocked = state.status === 'OPEN' && blockOf(state, seatsNeeded(state)) !== null;
      if (isBlocked) this.blockedIds.add(progress.id);
      if (isBlocked && !earlier) this.audience.withhold(progress.id);
      if (progress !== earlier) this.audience.tell(progress);
      if (!isBlocked && this.blockedIds.delete(progress.id)) this.audience.reveal(progress);
    }
    this.known = into;
  }
}
