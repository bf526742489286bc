import { chosenIn } from '../../../catalog/options/chosen.js';
import { Shelves } from '../../../catalog/shelves.js';
import { certain } from '../../../common/certain.js';
import { money } from '../../../common/money/money.js';
import type { Refusal } from '../../../common/refusal.js';
import type { GroupChange } from '../../../groups/changing/group-change.js';
import type { GroupChanges } from '../../../groups/changing/group-changes.js';
import { GroupEvents } from '../../../groups/group-enums.js';
import type { CostSharing, SharedCost } from '../../../orders/cost-sharing.js';
import type { NewOrder, NewOrderLine } from '../../../orders/new-orders.js';
import type { OrderRow, OrderService } from '../../../orders/order.service.js';
import { insertRows } from '../../../platform/database/sql.js';
import { keyedRequest, once } from '../../../platform/idempotency/idempotency.js';
import type { Viewer } from '../../../users/viewer.js';
import { assertHost } from '../cart/cart-rules.js';
import { activeItems, IN_CART, pendingCart, updateCarts, updateItems } from '../cart/cart-store.js';
import { takeOut } from '../items/item.service.js';
import type { CartRow, ItemRow } from '../rows.js';
import { assertWithinMaxTotal, billOf, whyTooSmall } from './bill.js';
import { fundFromWallets } from './payment.js';
import { type Picking, pickItems } from './picking.js';
import type { PlaceGroupOrderInput } from './placing.type.js';
import { readTerms, type Terms } from './terms.js';

/** What is to be ordered. Its groups and products are locked, and nothing is written yet. */
interface Plan extends Terms, Picking {
  readonly cart: CartRow;
  readonly shelves: Shelves;
  readonly recordCost: ((cost: SharedCost) => Promise<void>) | null;
  /** A refusal that more items would mend. */
  readonly tooSmall: Refusal | null;
}

function lineOf(item: ItemRow): NewOrderLine {
  const { productId, productName, unitPriceMinor, quantity, note, userId } = item;
  const options = chosenIn(item.options).length > 0 ? item.options : null;
  return { productId, productName, unitPriceMinor, quantity, note, orderedById: userId, options };
}

/** Turns a cart into an order in one transaction, with as many statements for a full cart as for a small one. */
export class PlacingService {
  constructor(
    private readonly changes: GroupChanges,
    private readonly orders: OrderService,
    private readonly costSharing: CostSharing,
  ) {}

  async place(viewer: Viewer, input: PlaceGroupOrderInput, key?: string | null): Promise<OrderRow> {
    const request = keyedRequest(viewer.id, 'placeGroupOrder', key, input);
    const orderId = await this.changes.run(viewer, input.groupId, IN_CART, (change) => {
      assertHost(change);
      return once(change.tx, request, change.now, async () => {
        const plan = await this.plan(change, await pendingCart(change), input, null);
        return this.carryOut(change, plan, viewer.id);
      });
    });
    return this.orders.byId.get(orderId);
  }

  /** `change` is the host's. */
  async plan(change: GroupChange, cart: CartRow, input: PlaceGroupOrderInput, maxTotal: string | null): Promise<Plan> {
    const { tx, viewer } = change;
    const { expenseGroupId = null } = input;
    const terms = await readTerms(change, cart, input);
    const items = await activeItems(tx, cart.groupId);
    const recordCost = expenseGroupId === null ? null : await this.costSharing.lock(tx, viewer, expenseGroupId);
    const shelves = await Shelves.lock(
      tx,
      items.map(({ productId }) => productId),
    );
    const picking = pickItems(shelves, items, terms.leftOutUserIds, input.skipUnavailable);
    if (maxTotal !== null) assertWithinMaxTotal(cart, picking.ordered, terms.charges, maxTotal);
    return { ...terms, ...picking, cart, shelves, recordCost, tooSmall: whyTooSmall(cart, picking, terms.charges) };
  }

  /** Returns the id of the order. `actorId` is null when the cart places itself. */
  async carryOut(change: GroupChange, plan: Plan, actorId: string | null): Promise<string> {
    if (plan.tooSmall) throw plan.tooSmall;
    const { tx, group, viewer } = change;
    const { cart, shelves, ordered, charges } = plan;
    const { groupId, shopId, currency } = cart;
    const bill = billOf(ordered, charges, cart.billing === 'EACH_PAYS' ? viewer.id : null);
    const payment = plan.paymentMethod === 'WALLET' ? await fundFromWallets(change, cart, bill) : null;

    const orders = this.orders.begin(tx);
    const seller = shelves.get(certain(ordered[0], 'an item').productId);
    const order: NewOrder = {
      groupId,
      userId: viewer.id,
      shopId,
      type: plan.type,
      addressId: plan.addressId,
      isSharedWithGroup: true,
      currency,
      ...charges,
      createdAt: change.now,
      lines: ordered.map(lineOf),
      payments: payment?.payments ?? [],
    };
    const [placed] = payment ? orders.addAndPay(seller, [order], payment) : [orders.addForCash(seller, order)];
    const orderId = certain(placed, 'the order').id;
    const removed = plan.leftOut.map((item) => takeOut(change, item, actorId));
    group.status = 'COMPLETED';
    change.draft.record(GroupEvents.GROUP_COMPLETED, actorId, orderId, { amount: money(bill.totalMinor, currency) });
    await change.save(
      ...orders.statements(),
      ...(payment?.books.statements() ?? []),
      shelves.statement(),
      updateItems(removed),
      updateCarts([{ ...cart, isLocked: true, orderId, schedule: null, placingFailure: null }]),
      insertRows(
        'cart_shares',
        bill.shares.map((share) => ({ groupId, ...share })),
      ),
    );
    await plan.recordCost?.({ orderId, description: group.name, currency, shares: bill.shares });
    return orderId;
  }
}
