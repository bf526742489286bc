import { Arg, Args, ID, Query, Resolver } from 'type-graphql';
import { PageArgs } from '../common/pages/page-request.js';
import type { Page } from '../common/pages/page.type.js';
import { CalendarDate } from '../common/scalars.js';
import { Caller } from '../users/request-context.js';
import type { Viewer } from '../users/viewer.js';
import type { OrderRow, OrderService } from './order.service.js';
import { Order, OrderConnection, OrderStatus, Settlement } from './order.type.js';

@Resolver()
export class OrderResolver {
  constructor(private readonly orders: OrderService) {}

  @Query(() => Order, {
    nullable: true,
    description: 'One order. For its buyer, its seller and the members of its cart.',
  })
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

  @Query(() => OrderConnection, { description: 'The orders of a shop, newest first. For the seller.' })
  shopOrders(
    @Caller() viewer: Viewer,
    @Arg('shopId', () => ID, { description: 'The id of the shop.' }) shopId: string,
    @Arg('status', () => OrderStatus, { nullable: true, description: 'Only those with this status.' })
    status: OrderRow['status'] | null | undefined,
    @Arg('settlement', () => Settlement, { nullable: true, description: 'Only those with this settlement.' })
    settlement: OrderRow['settlement'] | null | undefined,
    @Arg('from', () => CalendarDate, { nullable: true, description: 'The first day to include, in UTC.' })
    from: string | null | undefined,
    @Arg('to', () => CalendarDate, { nullable: true, description: 'The last day to include, in UTC.' })
    to: string | null | undefined,
    @Args(() => PageArgs) args: PageArgs,
  ): Promise<Page<OrderRow>> {
    return this.orders.pageOfShop(viewer, shopId, { status, settlement, from, to }, args);
  }

  @Query(() => OrderConnection, {
    description: 'The disputed orders of all shops, oldest first. For staff.',
  })
  disputedOrders(@Caller() viewer: Viewer, @Args(() => PageArgs) args: PageArgs): Promise<Page<OrderRow>> {
    return this.orders.pageOfDisputes(viewer, args);
  }
}
