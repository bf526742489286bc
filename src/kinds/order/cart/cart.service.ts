import type { ShopService } from '../../../catalog/shop.service.js';
import { cutToLength, MAX_NAME_LENGTH } from '../../../common/input.js';
import { parsePositiveAmount } from '../../../common/money/money.js';
import { invalidInput } from '../../../common/refusal.js';
import type { Cart } from '../../../generated/prisma/client.js';
import type { GroupChanges } from '../../../groups/changing/group-changes.js';
import { readGroupName } from '../../../groups/changing/group-details.js';
import { changesBetween } from '../../../groups/events/event-details.js';
import { GroupEvents } from '../../../groups/group-enums.js';
import type { GroupRow } from '../../../groups/rows.js';
import { insertRows } from '../../../platform/database/sql.js';
import type { Deadlines } from '../../../platform/jobs/deadlines.js';
import type { Viewer } from '../../../users/viewer.js';
import { isPastClosing } from './cart-rules.js';
import { IN_CART, pendingCart, updateCarts } from './cart-store.js';
import { CLOSING_TASK } from './closing.job.js';
import { type CreateOrderGroupInput, ORDER } from './order-group.type.js';

/** Opening a cart, and locking it. */
export class CartService {
  constructor(
    private readonly changes: GroupChanges,
    private readonly shops: ShopService,
    private readonly deadlines: Deadlines,
  ) {}

  async create(viewer: Viewer, input: CreateOrderGroupInput): Promise<GroupRow> {
    const { billing, closesAt = null, spendingLimit = null } = input;
    const shop = await this.shops.find(input.shopId);
    const name = readGroupName(input.name ?? cutToLength(`Order from ${shop.name}`, MAX_NAME_LENGTH));
    const spendingLimitMinor =
      spendingLimit === null ? null : parsePositiveAmount(spendingLimit, shop.currency, 'spendingLimit');

    return this.changes.create(viewer, ORDER, { name }, async (change) => {
      if (closesAt && closesAt <= change.now) throw invalidInput('closesAt', 'closesAt must be in the future');
      const cart: Cart = {
        groupId: change.group.id,
        shopId: shop.id,
        currency: shop.currency,
        billing,
        openingFeeMinor: shop.deliveryFeeMinor,
        spendingLimitMinor,
        closesAt,
        isLocked: false,
        orderId: null,
        schedule: null,
        placingFailure: null,
      };
      await change.save(insertRows('carts', [cart]));
      if (closesAt) change.tx.afterCommit(() => this.deadlines.wakeAt(CLOSING_TASK, closesAt));
    });
  }

  setLocked(viewer: Viewer, groupId: string, isLocked: boolean): Promise<GroupRow> {
    return this.changes.run(viewer, groupId, IN_CART, async (change) => {
      change.assertManages('Only the host can lock or unlock the group order');
      const cart = await pendingCart(change);
      // Otherwise the cart would lock itself again at once.
      const dropsClosingTime = !isLocked && isPastClosing(cart, change.now);
      if (isLocked === cart.isLocked && !dropsClosingTime) return change.group;
      const next = { isLocked, closesAt: dropsClosingTime ? null : cart.closesAt };
      // Past its closing time a cart is locked, whether or not that has been stored yet.
      const changes = changesBetween({ ...cart, isLocked: !isLocked }, next);
      change.record(GroupEvents.GROUP_UPDATED, null, { changes });
      await change.save(updateCarts([{ ...cart, ...next, schedule: dropsClosingTime ? null : cart.schedule }]));
      return change.group;
    });
  }
}
