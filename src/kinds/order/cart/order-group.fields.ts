import { Arg, FieldResolver, Int, Resolver, Root } from 'type-graphql';
import type { ShopRow, ShopService } from '../../../catalog/shop.service.js';
import { Shop } from '../../../catalog/shop.type.js';
import { ErrorCode } from '../../../common/error-codes.resolver.js';
import { type Amount, money } from '../../../common/money/money.js';
import { Money } from '../../../common/money/money.type.js';
import { MAX_PAGE_SIZE } from '../../../common/pages/page-request.js';
import type { Page } from '../../../common/pages/page.type.js';
import { DateTime } from '../../../common/scalars.js';
import type { GroupRow, MemberRow } from '../../../groups/rows.js';
import type { OrderRow, OrderService } from '../../../orders/order.service.js';
import { Order } from '../../../orders/order.type.js';
import type { Clock } from '../../../platform/clock.js';
import type { UserService } from '../../../users/user.service.js';
import { OrderItemConnection } from '../items/order-item.type.js';
import type { ItemRow } from '../rows.js';
import { scheduleOf } from '../scheduling/schedule.js';
import type { CartReader } from './cart-reader.js';
import { deliveryFeeMinor, isLockedAt } from './cart-rules.js';
import { OrderBilling, OrderGroup, OrderGroupStatus, OrderMember } from './order-group.type.js';

@Resolver(() => OrderGroup)
export class OrderGroupFields {
  constructor(
    private readonly carts: CartReader,
    private readonly shops: ShopService,
    private readonly orders: OrderService,
    private readonly clock: Clock,
  ) {}

  @FieldResolver(() => Shop, { description: 'The shop that every item comes from.' })
  async shop(@Root() group: GroupRow): Promise<ShopRow> {
    return this.shops.byId.get((await this.carts.cartOf(group)).shopId);
  }

  @FieldResolver(() => OrderGroupStatus, { description: 'It stays `PAID` if the seller cancels the order.' })
  orderStatus(@Root() { status }: GroupRow): string {
    if (status === 'OPEN') return OrderGroupStatus.PENDING;
    return status === 'COMPLETED' ? OrderGroupStatus.PAID : OrderGroupStatus.CANCELLED;
  }

  @FieldResolver(() => OrderBilling, { description: 'Who pays.' })
  async billing(@Root() group: GroupRow): Promise<string> {
    return (await this.carts.cartOf(group)).billing;
  }

  @FieldResolver(() => Money, {
    description: 'The fee of the shop when the cart was created, or its current one if that is lower.',
  })
  async deliveryFee(@Root() group: GroupRow): Promise<Amount> {
    const cart = await this.carts.cartOf(group);
    return money(deliveryFeeMinor(cart), cart.currency);
  }

  @FieldResolver(() => DateTime, { nullable: true, description: 'When the cart locks itself. Null: never.' })
  async closesAt(@Root() group: GroupRow): Promise<Date | null> {
    return (await this.carts.cartOf(group)).closesAt;
  }

  @FieldResolver(() => Boolean, { description: 'True while it takes no joins or edits, as once placed or cancelled.' })
  async isLocked(@Root() group: GroupRow): Promise<boolean> {
    return isLockedAt(await this.carts.cartOf(group), this.clock.now());
  }

  @FieldResolver(() => Boolean, { description: 'Whether it will be placed at `closesAt`.' })
  async isScheduled(@Root() group: GroupRow): Promise<boolean> {
    return scheduleOf(group, await this.carts.cartOf(group)) !== null;
  }

  @FieldResolver(() => ErrorCode, {
    nullable: true,
    description: 'Why it was not placed at `closesAt`, though it was scheduled. Null once the host has placed it.',
  })
  async placingFailure(@Root() group: GroupRow): Promise<string | null> {
    return (await this.carts.cartOf(group)).placingFailure;
  }

  @FieldResolver(() => Money, {
    nullable: true,
    description: 'The most that the items of one member may cost. Null: no limit.',
  })
  async spendingLimit(@Root() group: GroupRow): Promise<Amount | null> {
    const { spendingLimitMinor, currency } = await this.carts.cartOf(group);
    return spendingLimitMinor === null ? null : money(spendingLimitMinor, currency);
  }

  @FieldResolver(() => OrderItemConnection, { description: 'The active items, oldest first.' })
  items(
    @Root() group: GroupRow,
    @Arg('first', () => Int, {
      defaultValue: MAX_PAGE_SIZE,
      description: `The size of the page, at most ${MAX_PAGE_SIZE}.`,
    })
    first: number,
    @Arg('after', () => String, { nullable: true, description: 'The `endCursor` of the page before.' })
    after?: string | null,
  ): Promise<Page<ItemRow>> {
    return this.carts.pageOfItems(group, { first, after });
  }

  @FieldResolver(() => Int, { description: 'The number of active items: lines, not units.' })
  async totalItems(@Root() group: GroupRow): Promise<number> {
    return (await this.carts.totalsOf(group)).itemCount;
  }

  @FieldResolver(() => Money, { description: 'The sum of the active items.' })
  async subtotal(@Root() group: GroupRow): Promise<Amount> {
    const [{ subtotalMinor }, { currency }] = await Promise.all([this.carts.totalsOf(group), this.carts.cartOf(group)]);
    return money(subtotalMinor, currency);
  }

  @FieldResolver(() => Order, { nullable: true, description: 'Null until the cart is placed.' })
  async order(@Root() group: GroupRow): Promise<OrderRow | null> {
    const { orderId } = await this.carts.cartOf(group);
    return orderId === null ? null : this.orders.byId.get(orderId);
  }
}

@Resolver(() => OrderMember)
export class OrderMemberFields {
  constructor(
    private readonly carts: CartReader,
    private readonly users: UserService,
  ) {}

  @FieldResolver(() => String, { nullable: true, description: 'Their address, which everyone in the cart can see.' })
  async email(@Root() member: MemberRow): Promise<string | null> {
    return (await this.users.byId.get(member.userId)).email;
  }

  @FieldResolver(() => Money, { description: 'The sum of their active items.' })
  async subtotal(@Root() member: MemberRow): Promise<Amount> {
    const { subtotalMinor, currency } = await this.carts.totalsOfMember(member);
    return money(subtotalMinor, currency);
  }

  @FieldResolver(() => Money, {
    nullable: true,
    description: 'Their part of the placed order, fee, tip and discount included. Null until the cart is placed.',
  })
  async share(@Root() member: MemberRow): Promise<Amount | null> {
    const { shareMinor, currency } = await this.carts.totalsOfMember(member);
    return shareMinor === null ? null : money(shareMinor, currency);
  }
}
