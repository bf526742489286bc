import type DataLoader from 'dataloader';
import { managesShop, type ShopRow, type ShopService } from '../catalog/shop.service.js';
import { certain } from '../common/certain.js';
import { optionalText } from '../common/input.js';
import { sum } from '../common/money/money.js';
import { orderedById, type PageArgs, pageRequest } from '../common/pages/page-request.js';
import { Page } from '../common/pages/page.type.js';
import { found, invalidInput, Refusal } from '../common/refusal.js';
import type { Order as OrderRow, OrderLine as OrderLineRow, OrderStatus, Prisma } from '../generated/prisma/client.js';
import type { Clock } from '../platform/clock.js';
import type { Database } from '../platform/database/database.js';
import { newestFirst } from '../platform/database/id-pages.js';
import { listLoader, type RowLoader, tableLoader } from '../platform/database/loaders.js';
import { lockByIds, sql } from '../platform/database/sql.js';
import type { Transaction } from '../platform/database/transaction.js';
import type { Platform } from '../platform/platform.js';
import type { Viewer } from '../users/viewer.js';
import { Books, type Leg, walletOf } from '../wallet/books.js';
import { NewOrders } from './new-orders.js';
import { HOLD_TASK } from './settling/order-money.js';
import { restock } from './settling/restock.js';

export type { OrderLineRow, OrderRow };

interface OrderEvent {
  readonly type: 'ORDER_FULFILLED' | 'ORDER_CANCELLED';
  readonly actorId: string;
  readonly order: OrderRow;
  /** Who may read the order, besides system admins. Absent: the whole group. */
  readonly readerIds: string[] | undefined;
}

/** What orders need from the floor above. */
export interface OrderGroups {
  isActiveMember(groupId: string, userId: string): Promise<boolean>;
  /** Locks the group, and returns the function that logs an event of one of its orders. */
  lockLog(tx: Transaction, groupId: string): Promise<(event: OrderEvent) => Promise<void>>;
}

/** The rule of `find`, in a form that an event can keep: the buyer and the seller of an order never change. */
function readerIdsOf(order: OrderRow, shop: ShopRow): OrderEvent['readerIds'] {
  return order.isSharedWithGroup ? undefined : [order.userId, shop.ownerId];
}

async function lockOrder(tx: Transaction, orderId: string): Promise<OrderRow> {
  return certain((await tx.rows<OrderRow>(lockByIds('orders', [orderId])))[0], 'the order');
}

export class OrderService {
  readonly byId: RowLoader<OrderRow>;
  readonly linesOf: DataLoader<string, OrderLineRow[]>;
  private readonly database: Database;
  private readonly clock: Clock;
  private readonly deadlines: Platform['deadlines'];

  constructor(
    { database, clock, deadlines }: Pick<Platform, 'database' | 'clock' | 'deadlines'>,
    private readonly shops: ShopService,
    private readonly groups: OrderGroups,
  ) {
    this.database = database;
    this.clock = clock;
    this.deadlines = deadlines;
    this.byId = tableLoader(database, 'orders');
    this.linesOf = listLoader(
      (ids) =>
        database.rows<OrderLineRow>(sql`SELECT * FROM order_lines WHERE "orderId" = ANY(${ids}::uuid[]) ORDER BY id`),
      (line) => line.orderId,
    );
  }

  /** For a transaction that makes orders. */
  begin(tx: Transaction): NewOrders {
    return new NewOrders(this.shops.defaultTerms, (at) => tx.afterCommit(() => this.deadlines.wakeAt(HOLD_TASK, at)));
  }

  async find(viewer: Viewer, orderId: string): Promise<OrderRow> {
    const order = found(await this.byId.find(orderId), 'Order');
    if (await this.isBuyerOrSeller(viewer, order)) return order;
    if (order.isSharedWithGroup && (await this.groups.isActiveMember(order.groupId, viewer.id))) return order;
    throw new Refusal('ACCESS_DENIED', 'This is not your order');
  }

  async isBuyerOrSeller(viewer: Viewer, order: OrderRow): Promise<boolean> {
    return order.userId === viewer.id || managesShop(viewer, await this.shops.byId.get(order.shopId));
  }

  pageOfBuyer(viewer: Viewer, args: PageArgs): Promise<Page<OrderRow>> {
    return this.page({ userId: viewer.id }, args);
  }

  async pageOfShop(
    viewer: Viewer,
    shopId: string,
    status: OrderStatus | null,
    args: PageArgs,
  ): Promise<Page<OrderRow>> {
    const shop = await this.shops.findManaged(viewer, shopId);
    return this.page({ shopId: shop.id, status: status ?? undefined }, args);
  }

  async fulfill(viewer: Viewer, orderId: string): Promise<OrderRow> {
    const [{ id, groupId }, shop] = await this.findAsSeller(viewer, orderId);
    return this.database.transaction(async (tx) => {
      const log = await this.groups.lockLog(tx, groupId);
      const order = await lockOrder(tx, id);
      if (order.status === 'CANCELLED') throw invalidInput('orderId', 'A cancelled order cannot be fulfilled');
      if (order.status === 'FULFILLED') return order;
      await log({ type: 'ORDER_FULFILLED', actorId: viewer.id, order, readerIds: readerIdsOf(order, shop) });
      return tx.prisma.order.update({ where: { id }, data: { status: 'FULFILLED' } });
    });
  }

  async cancel(viewer: Viewer, orderId: string, reason?: string | null): Promise<OrderRow> {
    const [{ id, groupId }, shop] = await this.findAsSeller(viewer, orderId);
    const cancelReason = optionalText(reason, 'reason');
    return this.database.transaction(async (tx) => {
      const log = await this.groups.lockLog(tx, groupId);
      const order = await lockOrder(tx, id);
      if (order.status === 'CANCELLED') return order;
      if (order.status !== 'FULFILLED') await restock(tx, [id]);
      await this.refund(tx, order, shop);
      await log({ type: 'ORDER_CANCELLED', actorId: viewer.id, order, readerIds: readerIdsOf(order, shop) });
      return tx.prisma.order.update({
        where: { id },
        data: { status: 'CANCELLED', cancelledAt: this.clock.now(), cancelReason },
      });
    });
  }

  private async refund(tx: Transaction, { id, groupId, currency }: OrderRow, shop: ShopRow): Promise<void> {
    const payments = await tx.prisma.orderPayment.findMany({ where: { orderId: id } });
    const seller = walletOf(shop.ownerId, currency);
    const books = await Books.lock(tx, [seller, ...payments.map(({ userId }) => walletOf(userId, currency))]);
    const legs: Leg[] = [
      { account: seller, type: 'REFUND', amountMinor: -sum(payments.map(({ amountMinor }) => amountMinor)) },
      ...payments.map(({ userId, amountMinor }): Leg => ({
        account: walletOf(userId, currency),
        type: 'REFUND',
        amountMinor,
      })),
    ];
    books.post({ currency, legs, at: this.clock.now(), groupId });
    await tx.write(...books.statements());
  }

  private async findAsSeller(viewer: Viewer, orderId: string): Promise<[OrderRow, ShopRow]> {
    const order = found(await this.byId.find(orderId), 'Order');
    return [order, await this.shops.findManaged(viewer, order.shopId)];
  }

  private async page(where: Prisma.OrderWhereInput, args: PageArgs): Promise<Page<OrderRow>> {
    const request = pageRequest<OrderRow>(args, orderedById('orders'));
    const { order } = this.database.prisma;
    return new Page(request, await order.findMany(newestFirst(request, where)), () => order.count({ where }));
  }
}
