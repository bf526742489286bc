import type { GroupChange, KindPolicy } from '../../groups/changing/group-change.js';
import type { Foundation } from '../../groups/foundation.js';
import type { CostSharing } from '../../orders/cost-sharing.js';
import type { BuiltInPlugin } from '../../plugins/built-in-plugin.js';
import { inGroup } from '../../plugins/node-source.js';
import { CartPreviewFields } from './cart/cart-preview.fields.js';
import { CartReader } from './cart/cart-reader.js';
import { editableCart, pendingCart, updateCarts } from './cart/cart-store.js';
import { CartResolver } from './cart/cart.resolver.js';
import { CartService } from './cart/cart.service.js';
import { closingTask } from './cart/closing.job.js';
import { OrderGroupFields, OrderMemberFields } from './cart/order-group.fields.js';
import { ORDER } from './cart/order-group.type.js';
import { cartChecks } from './carts.audit.js';
import { ItemService } from './items/item.service.js';
import { OrderItemFields } from './items/order-item.fields.js';
import { ITEM_EVENTS } from './items/order-item.type.js';
import { cartData, withdrawFromCart } from './order.personal.js';
import { PlacingService } from './placing/placing.service.js';
import { placingTask } from './scheduling/placing.job.js';
import { SCHEDULE_EVENTS } from './scheduling/schedule.js';
import { ScheduleResolver } from './scheduling/schedule.resolver.js';
import { ScheduleService } from './scheduling/schedule.service.js';

async function assertEditable(change: GroupChange): Promise<void> {
  await editableCart(change);
}

const policy: KindPolicy = {
  kind: ORDER,
  description: 'A cart that several people fill, and its host places as one order.',
  events: { ...ITEM_EVENTS, ...SCHEDULE_EVENTS },
  isSealed: true,
  features: ['joining by code'],
  code: { prefix: '', length: 8, isOnFromStart: true },
  staysReadableWhenDeleted: true,
  beforeJoin: assertEditable,
  beforeErase: withdrawFromCart,
  beforeUpdate: assertEditable,
  async beforeDelete(change) {
    await change.save(updateCarts([{ ...(await pendingCart(change)), isLocked: true, schedule: null }]));
  },
};

export function orderPlugin(foundation: Foundation, costSharing: CostSharing): BuiltInPlugin {
  const { database, clock, deadlines, changes, groups, shops, products, orders, users } = foundation;
  const carts = new CartReader(database);
  const groupFields = new OrderGroupFields(carts, shops, orders, clock);
  const placing = new PlacingService(changes, orders, costSharing);
  return {
    name: 'order',
    kinds: [policy],
    tasks: [closingTask(foundation), placingTask(foundation, placing)],
    classResolvers: [
      new CartResolver(new CartService(changes, shops, deadlines), new ItemService(changes, carts), placing),
      new ScheduleResolver(new ScheduleService(changes, placing, deadlines)),
      groupFields,
      new CartPreviewFields(groupFields),
      new OrderMemberFields(carts, users),
      new OrderItemFields(groups, products, users),
    ],
    nodes: [{ type: 'OrderItem', table: 'cart_items', find: inGroup(groups, carts.itemsById) }],
    personalData: cartData,
    auditChecks: cartChecks,
  };
}
