import type DataLoader from 'dataloader';
import { managesShop, type ShopService } from '../catalog/shop.service.js';
import { orderedById, type PageArgs, pageRequest } from '../common/pages/page-request.js';
import { Page } from '../common/pages/page.type.js';
import { found, Refusal } from '../common/refusal.js';
import type { Order as OrderRow, OrderLine as OrderLineRow, Prisma } from '../generated/prisma/client.js';
import type { Database } from '../platform/database/database.js';
import { newestFirst } from '../platform/database/id-pages.js';
import { listLoader, type RowLoader, tableLoader } from '../platform/database/loaders.js';
import { sql, sqlIf } from '../platform/database/sql.js';
import type { Transaction } from '../platform/database/transaction.js';
import type { Deadlines } from '../platform/jobs/deadlines.js';
import { assertRole, type Viewer } from '../users/viewer.js';
import { assertInOrder, type Days, endOf, startOf } from './days.js';
import { NewOrders } from './new-orders.js';
import type { OrderGroups } from './order-groups.js';
import { HOLD_TASK } from './settling/order-money.js';

export type { OrderLineRow, OrderRow };

export interface OrderFilter extends Days {
  readonly status?: OrderRow['status'] | null;
  readonly settlement?: OrderRow['settlement'] | null;
}

export class OrderService {
  readonly byId: RowLoader<OrderRow>;
  readonly linesOf: DataLoader<string, OrderLineRow[]>;

  constructor(
    private readonly database: Database,
    private readonly deadlines: Deadlines,
    private readonly shops: ShopService,
    private readonly groups: OrderGroups,
  ) {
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
    return order.userId === viewer.id || this.isSeller(viewer, order);
  }

  /** True for system admins too. */
  async isSeller(viewer: Viewer, order: OrderRow): Promise<boolean> {
    return managesShop(viewer, await this.shops.byId.get(order.shopId));
  }

  pageOfBuyer(viewer: Viewer, args: PageArgs): Promise<Page<OrderRow>> {
    return this.page({ userId: viewer.id }, args);
  }

  async pageOfShop(viewer: Viewer, shopId: string, filter: OrderFilter, args: PageArgs): Promise<Page<OrderRow>> {
    const shop = await this.shops.findManaged(viewer, shopId);
    const { status, settlement, from, to } = filter;
    assertInOrder(filter);
    const createdAt = { gte: from ? startOf(from) : undefined, lte: to ? endOf(to) : undefined };
    return this.page(
      { shopId: shop.id, status: status ?? undefined, settlement: settlement ?? undefined, createdAt },
      args,
    );
  }

  /** In SQL, because Prisma would send the settlement as a parameter, which no partial index serves. */
  async pageOfDisputes(viewer: Viewer, args: PageArgs): Promise<Page<OrderRow>> {
    assertRole(viewer, 'SUPPORT');
    const request = pageRequest<OrderRow>(args, orderedById('disputes'));
    const { afterKey, take } = request;
    const disputed = sql`FROM orders WHERE settlement = 'DISPUTED'`;
    const orders = await this.database.rows<OrderRow>(sql`
      SELECT * ${disputed} ${sqlIf(afterKey, sql`AND id > ${afterKey}::uuid`)} ORDER BY id LIMIT ${take}::int`);
    return new Page(request, orders, () => this.database.count(disputed));
  }

  private async page(where: Prisma.OrderWhereInput, args: PageArgs): Promise<Page<OrderRow>> {
    const request = pageRequest<OrderRow>(args, orderedById('orders'));
    const { order } = this.database.prisma;
    return new Page(request, await order.findMany(newestFirst(request, where)), () => order.count({ where }));
  }
}
