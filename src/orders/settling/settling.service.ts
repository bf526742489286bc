import type { ShopService } from '../../catalog/shop.service.js';
import { certain } from '../../common/certain.js';
import { MAX_DESCRIPTION_LENGTH, optionalText, requiredText } from '../../common/input.js';
import { describeAmount, parseNonNegativeAmount, parsePositiveAmount } from '../../common/money/money.js';
import { found, invalidInput, Refusal } from '../../common/refusal.js';
import { keyedRequest, once } from '../../platform/idempotency/idempotency.js';
import type { Platform } from '../../platform/platform.js';
import { assertRole, type Viewer } from '../../users/viewer.js';
import type { OrderGroups } from '../order-groups.js';
import type { OrderRow, OrderService } from '../order.service.js';
import { LockedOrders } from './locked-orders.js';
import type { SoldOrder } from './movements.js';
import { HOLD_TASK, isInHold, remainderMinor } from './order-money.js';

export interface RefundRequest {
  readonly orderId: string;
  readonly amount: string;
  readonly reason?: string | null;
}

function settled({ settlement }: OrderRow, problem: string): Refusal {
  return new Refusal('ORDER_SETTLED', `${problem}. Its settlement is ${settlement}`, { settlement });
}

function assertRefundable(order: OrderRow, amountMinor: bigint, field: string): void {
  if (amountMinor <= remainderMinor(order)) return;
  const left = describeAmount(remainderMinor(order), order.currency);
  throw invalidInput(field, `${field} must be at most what is left of the order, ${left}`);
}

/** What sellers, buyers and system admins may do to an order once it is made. */
export class SettlingService {
  constructor(
    private readonly platform: Pick<Platform, 'database' | 'clock' | 'deadlines'>,
    private readonly orders: OrderService,
    private readonly shops: ShopService,
    private readonly groups: OrderGroups,
  ) {}

  async fulfill(viewer: Viewer, orderId: string): Promise<OrderRow> {
    return this.change(await this.findAsSeller(viewer, orderId), (locked, order) => {
      if (order.status === 'CANCELLED') throw invalidInput('orderId', 'A cancelled order cannot be fulfilled');
      if (order.status === 'FULFILLED') return;
      locked.fulfill(order, viewer.id);
      const { settlesAt } = order;
      if (settlesAt) locked.tx.afterCommit(() => this.platform.deadlines.wakeAt(HOLD_TASK, settlesAt));
    });
  }

  async cancel(viewer: Viewer, orderId: string, reason?: string | null): Promise<OrderRow> {
    const seen = await this.findAsSeller(viewer, orderId);
    const cancelReason = optionalText(reason, 'reason');
    return this.change(seen, (locked, order) => {
      if (order.status !== 'CANCELLED') locked.cancel(order, viewer.id, cancelReason);
    });
  }

  async refund(viewer: Viewer, input: RefundRequest, key: string): Promise<OrderRow> {
    const seen = await this.findAsSeller(viewer, input.orderId);
    const amountMinor = parsePositiveAmount(input.amount, seen.currency, 'amount');
    const reason = optionalText(input.reason, 'reason');
    const request = keyedRequest(viewer.id, 'refundOrder', key, { orderId: seen.id, amountMinor, reason });
    return this.change(seen, (locked, order) =>
      once(locked.tx, request, locked.now, () => {
        assertRefundable(order, amountMinor, 'amount');
        locked.refund(order, viewer.id, amountMinor, reason);
        return Promise.resolve(order.id);
      }),
    );
  }

  async confirmReceipt(viewer: Viewer, orderId: string): Promise<OrderRow> {
    return this.change(await this.findAsBuyer(viewer, orderId), (locked, order) => {
      if (order.settlement === 'REFUNDED') throw settled(order, 'A cancelled order cannot be confirmed');
      if (!isInHold(order)) return;
      if (order.status === 'PAID') locked.fulfill(order, viewer.id);
      locked.release(order, viewer.id);
    });
  }

  async dispute(viewer: Viewer, orderId: string, reason: string): Promise<OrderRow> {
    const seen = await this.findAsBuyer(viewer, orderId);
    const disputeReason = requiredText(reason, 'reason', MAX_DESCRIPTION_LENGTH);
    return this.change(seen, (locked, order) => {
      if (!isInHold(order)) throw settled(order, 'Only an order whose money is held can be disputed');
      if (order.settlement === 'HELD') locked.dispute(order, viewer.id, disputeReason);
    });
  }

  async resolveDispute(viewer: Viewer, orderId: string, refund: string): Promise<OrderRow> {
    assertRole(viewer, 'SYSTEM_ADMIN');
    const seen = await this.find(orderId);
    const refundMinor = parseNonNegativeAmount(refund, seen.currency, 'refund');
    return this.change(seen, (locked, order) => {
      if (order.settlement !== 'DISPUTED') throw settled(order, 'This order has no open dispute');
      assertRefundable(order, refundMinor, 'refund');
      if (refundMinor > 0n) locked.refund(order, viewer.id, refundMinor, null);
      if (isInHold(order)) locked.release(order, viewer.id);
    });
  }

  private change(seen: OrderRow, decide: (locked: LockedOrders, order: SoldOrder) => unknown): Promise<OrderRow> {
    const { database, clock } = this.platform;
    return database.transaction(async (tx) => {
      const locked = await LockedOrders.lock(tx, this.groups, clock, [seen]);
      // A request that comes after the timer gets the same answer whether or not the job has run.
      locked.settleDue();
      const order = certain(locked.orders[0], 'the order');
      await decide(locked, order);
      await locked.save();
      return order;
    });
  }

  private async find(orderId: string): Promise<OrderRow> {
    return found(await this.orders.byId.find(orderId), 'Order');
  }

  private async findAsSeller(viewer: Viewer, orderId: string): Promise<OrderRow> {
    const order = await this.find(orderId);
    await this.shops.findManaged(viewer, order.shopId);
    return order;
  }

  /** The word is the buyer's own, so the role of a system admin is not enough. */
  private async findAsBuyer(viewer: Viewer, orderId: string): Promise<OrderRow> {
    const order = await this.find(orderId);
    if (order.userId !== viewer.id) throw new Refusal('ACCESS_DENIED', 'Only the buyer of the order can do this');
    return order;
  }
}
