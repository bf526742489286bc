import { Shelves } from '../../../catalog/shelves.js';
import { distinct, groupBy } from '../../../common/collections.js';
import { GroupEvents } from '../../../groups/group-enums.js';
import type { Clock } from '../../../platform/clock.js';
import type { Database } from '../../../platform/database/database.js';
import { sql } from '../../../platform/database/sql.js';
import type { Transaction } from '../../../platform/database/transaction.js';
import type { DeadlineTask } from '../../../platform/jobs/deadlines.js';
import { walletOf } from '../../../wallet/books.js';
import { seatsNeeded } from './blocking.js';
import type { Sale } from './sale.js';
import { EXPIRY_TASK, type Sales, sellerWallet } from './sales.js';
import type { SeatGroup } from './seat-group.js';
import { succeedsAtDeadline, targetOfMove } from './seat-rules.js';
import { type LockedGroup, lockGroups, readActiveHolders, readPlacesAmong } from './seat-store.js';

function fail(sale: Sale, group: SeatGroup, candidates: readonly SeatGroup[]): void {
  const product = sale.productOf(group);
  for (const holder of group.activeHolders) {
    const target = holder.seats.ifUnfilled === 'MOVE' ? targetOfMove(group, product, holder, candidates) : undefined;
    // The choice resets, so that money is never held without end.
    if (target) sale.transfer(group, holder, target, holder.seats.quantity, null).seats.ifUnfilled = 'REFUND';
  }
  const details = group.detailsOf(group.terms.seatsOccupied, sale.books.balance(group.escrow));
  sale.refundAll(group);
  group.draft.group.status = 'FAILED';
  group.draft.record(GroupEvents.GROUP_FAILED, null, null, details);
}

/**
 * Ends the groups whose deadline has come. It completes those that have their minimum. In the others it moves the seats
 * of those who asked for it, and refunds the rest.
 */
export class ExpiryJob implements DeadlineTask {
  readonly name = EXPIRY_TASK;

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly sales: Sales,
  ) {}

  async findDue(now: Date, limit: number): Promise<string[]> {
    const due = await this.database.prisma.purchaseGroup.findMany({
      select: { groupId: true },
      where: { closedAt: null, expiresAt: { lte: now } },
      orderBy: [{ expiresAt: 'asc' }, { groupId: 'asc' }],
      take: limit,
    });
    return due.map(({ groupId }) => groupId);
  }

  /**
   * Whether anyone wants to move is certain only under the lock, but a move needs more groups locked, all in one order.
   * So a transaction that meets movers it was not prepared for changes nothing, and the next one is prepared.
   */
  async act(groupIds: string[]): Promise<void> {
    const productsWithMovers: string[] = [];
    for (;;) {
      const unforeseen = await this.database.transaction((tx) => this.expire(tx, groupIds, productsWithMovers));
      if (unforeseen.length === 0) return;
      productsWithMovers.push(...unforeseen);
    }
  }

  /** Returns the products that have movers but are not in `productsWithMovers`. */
  private async expire(tx: Transaction, groupIds: string[], productsWithMovers: string[]): Promise<string[]> {
    const candidateIds = await this.openGroupsOf(tx, productsWithMovers);
    const groups = await lockGroups(tx, [...groupIds, ...candidateIds]);
    const now = this.clock.now();
    const due = groups.filter(({ id, closedAt, expiresAt }) => groupIds.includes(id) && !closedAt && expiresAt <= now);
    if (due.length === 0) return [];
    due.sort((a, b) => groupIds.indexOf(a.id) - groupIds.indexOf(b.id));

    const leaving = await readActiveHolders(
      tx,
      due.map(({ id }) => id),
    );
    const movers = leaving.filter(({ ifUnfilled }) => ifUnfilled === 'MOVE');
    const moversOf = groupBy(movers, ({ groupId }) => groupId);
    const moving = distinct(due.filter(({ id }) => moversOf.has(id)).map(({ productId }) => productId));
    const unforeseen = moving.filter((productId) => !productsWithMovers.includes(productId));
    if (unforeseen.length > 0) return unforeseen;

    const arriving = await readPlacesAmong(tx, candidateIds, distinct(movers.map(({ userId }) => userId)));
    const shelves = await Shelves.lock(
      tx,
      due.map(({ productId }) => productId),
    );
    const holdersOf = groupBy(leaving, ({ groupId }) => groupId);
    const wallets = [
      ...due.flatMap(({ id, currency }) => (holdersOf.get(id) ?? []).map(({ userId }) => walletOf(userId, currency))),
      ...due.filter((group) => seatsNeeded(group) === 0).map(({ productId }) => sellerWallet(shelves, productId)),
    ];
    const movingSeats = new Map<string, number>();
    for (const { id, productId } of due) {
      const seats = (moversOf.get(id) ?? []).reduce((count, { quantity }) => count + quantity, 0);
      movingSeats.set(productId, (movingSeats.get(productId) ?? 0) + seats);
    }
    const mostArriving = ({ productId, expiresAt }: LockedGroup): number =>
      expiresAt > now ? (movingSeats.get(productId) ?? 0) : 0;
    const holders = [...leaving, ...arriving];
    const sale = await this.sales.open(tx, { groups, holders, shelves, wallets, mostArriving });
    const candidates = groupBy(
      candidateIds.map((id) => sale.group(id)),
      ({ terms }) => terms.productId,
    );
    for (const group of due.map(({ id }) => sale.group(id))) {
      group.hasAllHolders = true;
      if (succeedsAtDeadline(group, sale.productOf(group))) sale.complete(group, null);
      else fail(sale, group, candidates.get(group.terms.productId) ?? []);
    }
    await this.sales.save(tx, sale);
    return [];
  }

  private async openGroupsOf(tx: Transaction, productIds: string[]): Promise<string[]> {
    if (productIds.length === 0) return [];
    const open = await tx.rows<{ groupId: string }>(sql`
      SELECT "groupId" FROM purchase_groups
      WHERE "productId" = ANY(${productIds}::uuid[]) AND "closedAt" IS NULL AND "expiresAt" > ${this.clock.now()}`);
    return open.map(({ groupId }) => groupId);
  }
}
