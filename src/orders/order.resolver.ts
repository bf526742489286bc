import { Arg, Args, ID, Mutation, Query, Resolver } from 'type-graphql';
import { PageArgs } from '../common/pages/page-request.js';
import type { Page } from '../common/pages/page.type.js';
import { Caller } from '../users/request-context.js';
import type { Viewer } from '../users/viewer.js';
import type { OrderRow, OrderService } from './order.service.js';
import { Order, OrderConnection, OrderStatus } from './order.type.js';

@Resolver()
export class OrderResolver {
  constructor(private readonly orders: OrderService) {}

  @Query(() => Order, { nullable: true, description: 'For its buyer, its seller and the members of its cart.' })
  order(
    @Caller() viewer: Viewer,
    @Arg('id', () => ID, { description: 'The id of the order.' }) id: string,
  ): Promise<OrderRow> {
    return this.orders.find(viewer, id);
  }

  @Query(() => OrderConnection, { description: 'The orders that the caller bought, newest first.' })
  myOrders(@Caller() viewer: Viewer, @Args(() => PageArgs) args: PageArgs): Promise<Page<OrderRow>> {
    return this.orders.pageOfBuyer(viewer, args);
  }

  @Query(() => OrderConnection, { description: 'The orders of a shop, newest first. For its owner.' })
  shopOrders(
    @Caller() viewer: Viewer,
    @Arg('shopId', () => ID, { description: 'The id of the shop.' }) shopId: string,
    @Arg('status', () => OrderStatus, { nullable: true, description: 'Only orders with this status.' })
    status: OrderRow['status'] | null | undefined,
    @Args(() => PageArgs) args: PageArgs,
  ): Promise<Page<OrderRow>> {
    return this.orders.pageOfShop(viewer, shopId, status ?? null, args);
  }

  @Mutation(() => Order, { description: 'The seller marks an order as handed over.' })
  fulfillOrder(
    @Caller() viewer: Viewer,
    @Arg('orderId', () => ID, { description: 'An order that is not cancelled.' }) orderId: string,
  ): Promise<OrderRow> {
    return this.orders.fulfill(viewer, orderId);
  }

  @Mutation(() => Order, {
    description: 'The seller undoes an order, and refunds those who paid from their own wallet.',
  })
  cancelOrder(
    @Caller() viewer: Viewer,
    @Arg('orderId', () => ID, { description: 'Its stock returns unless it was fulfilled.' }) orderId: string,
    @Arg('reason', () => String, { nullable: true, description: 'Shown to the buyer. Up to 500 characters.' })
    reason?: string | null,
  ): Promise<OrderRow> {
    return this.orders.cancel(viewer, orderId, reason);
  }
}
