import { money } from '../../common/money/money.js';
import type { Order as OrderRow } from '../../generated/prisma/client.js';
import type { Clock } from '../../platform/clock.js';
import { listOf, sql, updateRows } from '../../platform/database/sql.js';
import type { Transaction } from '../../platform/database/transaction.js';
import type { OrderEvent, OrderGroups, OrderLog } from '../order-groups.js';
import { type Movement, postMovements, type SoldOrder } from './movements.js';
import { commissionAfterRefunds, isInHold, NO_TIMER, remainderMinor, timerOf } from './order-money.js';
import { restock } from './restock.js';

const COLUMNS = [
  'status',
  'cancelledAt',
  'cancelReason',
  'settlement',
  'settlesAt',
  'settlesAs',
  'refundedMinor',
  'commissionMinor',
  'disputeReason',
] as const;

const NOT_FULFILLED = 'The seller did not fulfil the order in time';

/** Null when a timer acts. */
type ActorId = string | null;

/**
 * The locked orders of one transaction, and every step that they can take. Money, stock and events follow the orders
 * here and nowhere else. It checks no rule: see settling.service.ts.
 */
export class LockedOrders {
  private readonly changed = new Set<SoldOrder>();
  private readonly movements: Movement[] = [];
  private readonly idsToRestock: string[] = [];

  private constructor(
    readonly tx: Transaction,
    private readonly log: OrderLog,
    readonly orders: readonly SoldOrder[],
    readonly now: Date,
  ) {}

  /** Locks their groups first. */
  static async lock(
    tx: Transaction,
    groups: OrderGroups,
    clock: Clock,
    seen: readonly Pick<OrderRow, 'id' | 'groupId'>[],
  ): Promise<LockedOrders> {
    const log = await groups.lockLog(
      tx,
      seen.map(({ groupId }) => groupId),
    );
    const orders = await tx.rows<SoldOrder>(sql`
      SELECT o.*, (SELECT "ownerId" FROM shops WHERE id = o."shopId") AS "sellerId" FROM orders o
      WHERE o.id = ANY(${listOf(seen.map(({ id }) => id))}) ORDER BY o.id FOR NO KEY UPDATE`);
    // Read the clock after the lock: a timer may have ended while we waited for it.
    return new LockedOrders(tx, log, orders, clock.now());
  }

  /** Does what the timers that have ended stand for. */
  settleDue(): void {
    for (const order of this.orders) {
      if (order.settlesAt === null || order.settlesAt > this.now) continue;
      if (order.settlesAs === 'RELEASED') this.release(order, null);
      else this.cancel(order, null, NOT_FULFILLED);
    }
  }

  fulfill(order: SoldOrder, actorId: string): void {
    order.status = 'FULFILLED';
    if (order.settlement === 'HELD') Object.assign(order, timerOf(order, this.now));
    this.record('ORDER_FULFILLED', order, actorId, order.totalMinor);
  }

  dispute(order: SoldOrder, actorId: string, disputeReason: string): void {
    Object.assign(order, { settlement: 'DISPUTED', disputeReason }, NO_TIMER);
    this.record('ORDER_DISPUTED', order, actorId, remainderMinor(order));
  }

  release(order: SoldOrder, actorId: ActorId): void {
    const amountMinor = remainderMinor(order);
    this.move({ order, way: 'hold to seller', amountMinor, commissionMinor: order.commissionMinor, note: null });
    Object.assign(order, { settlement: 'RELEASED' }, NO_TIMER);
    this.record('ORDER_RELEASED', order, actorId, amountMinor);
  }

  /** A refund of all that is left cancels the order. */
  refund(order: SoldOrder, actorId: string, amountMinor: bigint, reason: string | null): void {
    const isWhole = amountMinor === remainderMinor(order);
    this.giveBack(order, amountMinor, reason);
    if (isWhole) this.cancel(order, actorId, reason);
    else this.record('ORDER_REFUNDED', order, actorId, amountMinor, reason ?? undefined);
  }

  cancel(order: SoldOrder, actorId: ActorId, cancelReason: string | null): void {
    if (order.status !== 'FULFILLED') this.idsToRestock.push(order.id);
    this.giveBack(order, remainderMinor(order), null);
    Object.assign(
      order,
      { status: 'CANCELLED', settlement: 'REFUNDED', cancelledAt: this.now, cancelReason },
      NO_TIMER,
    );
    this.record('ORDER_CANCELLED', order, actorId, order.totalMinor);
  }

  async save(): Promise<void> {
    await restock(this.tx, this.idsToRestock);
    const postings = await postMovements(this.tx, this.movements, this.now);
    await this.log.save(updateRows('orders', ['id'], COLUMNS, [...this.changed]), ...postings);
  }

  private giveBack(order: SoldOrder, amountMinor: bigint, note: string | null): void {
    const before = order.commissionMinor;
    order.refundedMinor += amountMinor;
    order.commissionMinor = commissionAfterRefunds(order);
    const way = isInHold(order) ? 'hold to buyers' : 'seller to buyers';
    this.move({ order, way, amountMinor, commissionMinor: before - order.commissionMinor, note });
  }

  private move(movement: Movement): void {
    if (movement.order.paymentMethod === 'WALLET' && movement.amountMinor > 0n) this.movements.push(movement);
  }

  private record(
    type: OrderEvent['type'],
    order: SoldOrder,
    actorId: ActorId,
    amountMinor: bigint,
    title?: string,
  ): void {
    const { id: orderId, groupId, currency, userId, sellerId } = order;
    // The rule of `OrderService.find`, in a form that an event can keep: the buyer and the seller never change.
    const visibleTo = order.isSharedWithGroup ? undefined : [userId, sellerId];
    this.log.record({ type, groupId, orderId, actorId, amount: money(amountMinor, currency), title, visibleTo });
    this.changed.add(order);
  }
}
