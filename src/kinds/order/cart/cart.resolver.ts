import { Arg, ID, Mutation, Resolver } from 'type-graphql';
import { GroupId } from '../../../groups/group-id.arg.js';
import type { GroupRow } from '../../../groups/rows.js';
import type { OrderRow } from '../../../orders/order.service.js';
import { Order } from '../../../orders/order.type.js';
import { IdempotencyKey } from '../../../platform/idempotency/idempotency-key.arg.js';
import { Caller } from '../../../users/request-context.js';
import type { Viewer } from '../../../users/viewer.js';
import type { ItemService } from '../items/item.service.js';
import { AddOrderItemInput, OrderItem, UpdateOrderItemInput } from '../items/order-item.type.js';
import type { PlacingService } from '../placing/placing.service.js';
import { PlaceGroupOrderInput } from '../placing/placing.type.js';
import type { ItemRow } from '../rows.js';
import type { CartService } from './cart.service.js';
import { CreateOrderGroupInput, OrderGroup } from './order-group.type.js';

@Resolver()
export class CartResolver {
  constructor(
    private readonly carts: CartService,
    private readonly items: ItemService,
    private readonly placing: PlacingService,
  ) {}

  @Mutation(() => OrderGroup, { description: 'Opens a cart, with the caller as its host. Others join with its code.' })
  createOrderGroup(
    @Caller() viewer: Viewer,
    @Arg('input', () => CreateOrderGroupInput, { description: 'The cart.' }) input: CreateOrderGroupInput,
  ): Promise<GroupRow> {
    return this.carts.create(viewer, input);
  }

  @Mutation(() => OrderItem, {
    description:
      'Puts an item in a cart, at the price that the product has now. For members. ' +
      'Refusals: `PRODUCT_UNAVAILABLE`, `OUT_OF_STOCK`, `SPENDING_LIMIT_EXCEEDED`.',
  })
  addOrderItem(
    @Caller() viewer: Viewer,
    @Arg('input', () => AddOrderItemInput, { description: 'The item.' }) input: AddOrderItemInput,
    @IdempotencyKey() key?: string | null,
  ): Promise<ItemRow> {
    return this.items.add(viewer, input, key);
  }

  @Mutation(() => OrderItem, {
    description:
      'Changes an item of the caller. Raising the quantity gives all its units the current price. ' +
      'Refusals: `PRODUCT_UNAVAILABLE`, `OUT_OF_STOCK`, `SPENDING_LIMIT_EXCEEDED`.',
  })
  updateOrderItem(
    @Caller() viewer: Viewer,
    @Arg('input', () => UpdateOrderItemInput, { description: 'The changes.' }) input: UpdateOrderItemInput,
  ): Promise<ItemRow> {
    return this.items.update(viewer, input);
  }

  @Mutation(() => OrderItem, {
    description: 'Takes an item of the caller out of its cart. A second call changes nothing.',
  })
  removeOrderItem(
    @Caller() viewer: Viewer,
    @Arg('itemId', () => ID, { description: 'One of the items of the caller.' }) itemId: string,
  ): Promise<ItemRow> {
    return this.items.remove(viewer, itemId);
  }

  @Mutation(() => OrderGroup, {
    description: 'Stops or allows joins and edits. Unlocking also clears a `closesAt` that has passed. For the host.',
  })
  setOrderGroupLocked(
    @Caller() viewer: Viewer,
    @GroupId() groupId: string,
    @Arg('isLocked', () => Boolean, { description: 'False unlocks the cart.' }) isLocked: boolean,
  ): Promise<GroupRow> {
    return this.carts.setLocked(viewer, groupId, isLocked);
  }

  @Mutation(() => Order, {
    description:
      'Turns a cart, locked or not, into one paid order. For the host only. ' +
      'Refusals: `STALE_VERSION`, `EMPTY_ORDER`, `BELOW_MINIMUM_ORDER`, `PRODUCT_UNAVAILABLE`, `OUT_OF_STOCK`, ' +
      '`INSUFFICIENT_FUNDS`.',
  })
  placeGroupOrder(
    @Caller() viewer: Viewer,
    @Arg('input', () => PlaceGroupOrderInput, { description: 'The terms.' }) input: PlaceGroupOrderInput,
    @IdempotencyKey() key?: string | null,
  ): Promise<OrderRow> {
    return this.placing.place(viewer, input, key);
  }
}
