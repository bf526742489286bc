import { Shelves } from '../../../catalog/shelves.js';
import { tiersFrom } from '../../../catalog/tiers.js';
import { certain } from '../../../common/certain.js';
import { indexBy } from '../../../common/collections.js';
import type { GroupChange } from '../../../groups/changing/group-change.js';
import type { Foundation } from '../../../groups/foundation.js';
import type { Statement } from '../../../platform/database/sql.js';
import type { Transaction } from '../../../platform/database/transaction.js';
import { type AccountRef, Books, escrowOf, walletOf } from '../../../wallet/books.js';
import { productChannel } from '../live/product-feed.js';
import type { TermsRow } from '../rows.js';
import { Sale } from './sale.js';
import { SeatGroup } from './seat-group.js';
import { type HolderRow, type LockedGroup, readActiveHolders } from './seat-store.js';

export const EXPIRY_TASK = 'purchase-expiry';

export interface SaleScope {
  readonly groups: readonly LockedGroup[];
  readonly holders: readonly HolderRow[];
  readonly shelves: Shelves;
  /** Those who may pay or be paid. The escrows of the groups are locked with them. */
  readonly wallets: readonly AccountRef[];
  /** The most seats that a group may gain. If they could fill it, the wallets that this would pay are locked too. */
  readonly mostArriving?: (group: LockedGroup) => number;
}

export function sellerWallet(shelves: Shelves, productId: string): AccountRef {
  const { sellerId, currency } = shelves.get(productId);
  return walletOf(sellerId, currency);
}

/** Opens and saves a `Sale`. Callers lock groups first, then checkouts, then products; accounts come last, here. */
export class Sales {
  constructor(private readonly foundation: Pick<Foundation, 'store' | 'clock' | 'bus' | 'deadlines' | 'orders'>) {}

  async open(tx: Transaction, { groups, holders, shelves, wallets, mostArriving }: SaleScope): Promise<Sale> {
    const filling = groups.filter(
      (group) =>
        !group.closedAt &&
        shelves.find(group.productId) &&
        group.seatsOccupied + (mostArriving?.(group) ?? 0) >= group.totalSeats,
    );
    const tiered = indexBy(
      filling.filter(({ tiers }) => tiersFrom(tiers).length > 0),
      ({ id }) => id,
    );
    const refunded = await readActiveHolders(tx, [...tiered.keys()]);
    const books = await Books.lock(tx, [
      ...wallets,
      ...filling.map(({ productId }) => sellerWallet(shelves, productId)),
      ...refunded.map(({ userId, groupId }) => walletOf(userId, certain(tiered.get(groupId), 'the group').currency)),
      ...groups.map(({ id, currency }) => escrowOf(id, currency)),
    ]);
    // Read the clock after the last lock: a deadline may have passed while we waited.
    const now = this.foundation.clock.now();
    const sale = new Sale(
      indexBy(
        groups.map((row) => SeatGroup.locked(row, now)),
        ({ id }) => id,
      ),
      shelves,
      books,
      this.foundation.orders.begin(tx),
      now,
    );
    sale.learnOf([...holders, ...refunded]);
    for (const groupId of tiered.keys()) sale.group(groupId).hasAllHolders = true;
    return sale;
  }

  /** Places the orders of the groups that have succeeded so far. `save` does it for the rest. */
  async placeOrders(tx: Transaction, sale: Sale): Promise<void> {
    const completed = sale.completed.splice(0);
    sale.learnOf(
      await readActiveHolders(
        tx,
        completed.filter(({ hasAllHolders }) => !hasAllHolders).map(({ id }) => id),
      ),
    );
    for (const group of completed) sale.placeOrders(group);
  }

  async save(tx: Transaction, sale: Sale, ...others: Statement[]): Promise<void> {
    await this.placeOrders(tx, sale);
    const groups = sale.changedGroups;
    await this.foundation.store.save(
      tx,
      groups.map(({ draft }) => draft),
      ...sale.statements(),
      ...others,
    );
    tx.afterCommit(() => groups.forEach((group) => this.announce(group)));
  }

  /** Refunds a group that `groups/` has locked, and whose draft it will save. */
  async refundAll({ tx, draft, now }: GroupChange, terms: TermsRow): Promise<void> {
    const group = new SeatGroup(draft, terms);
    const holders = await readActiveHolders(tx, [group.id]);
    const shelves = await Shelves.lock(tx, [terms.productId]);
    const books = await Books.lock(tx, [
      group.escrow,
      ...holders.map(({ userId }) => walletOf(userId, terms.currency)),
    ]);
    const sale = new Sale(new Map([[group.id, group]]), shelves, books, this.foundation.orders.begin(tx), now);
    sale.learnOf(holders);
    sale.refundAll(group);
    await tx.write(...sale.statements());
    tx.afterCommit(() => this.announce(group));
  }

  private announce({ id, terms, isNew, status }: SeatGroup): void {
    this.foundation.bus.publish(productChannel(terms.productId), id);
    if (isNew && status === 'OPEN') this.foundation.deadlines.wakeAt(EXPIRY_TASK, terms.expiresAt);
  }
}
