import { Shelves } from '../../../catalog/shelves.js';
import { certain } from '../../../common/certain.js';
import { isId } from '../../../common/ids.js';
import { money } from '../../../common/money/money.js';
import { invalidInput, Refusal } from '../../../common/refusal.js';
import { type GroupChange, placesOf } from '../../../groups/changing/group-change.js';
import type { GroupChanges } from '../../../groups/changing/group-changes.js';
import { GroupEvents } from '../../../groups/group-enums.js';
import { type AddressRow, usableAddress } from '../../../orders/address.service.js';
import type { CostSharing } from '../../../orders/cost-sharing.js';
import type { NewOrder, NewOrderLine } from '../../../orders/new-orders.js';
import type { OrderRow, OrderService } from '../../../orders/order.service.js';
import { insertRows, selectByIds } from '../../../platform/database/sql.js';
import { keyedRequest, once } from '../../../platform/idempotency/idempotency.js';
import type { Viewer } from '../../../users/viewer.js';
import { activeItems, pendingCart, updateCarts, updateItems } from '../cart/cart-store.js';
import { ORDER } from '../cart/order-group.type.js';
import { takeOut } from '../items/item.service.js';
import type { CartRow, ItemRow } from '../rows.js';
import { billOf, readCharges } from './bill.js';
import { fundFromWallets } from './payment.js';
import { pickItems } from './picking.js';
import type { PlaceGroupOrderInput } from './placing.type.js';

function assertVersion({ group: { version } }: GroupChange, expectedVersion: number | null | undefined): void {
  if ((expectedVersion ?? version) === version) return;
  const message = `The group order has changed. Expected version: ${expectedVersion}, Current: ${version}`;
  throw new Refusal('STALE_VERSION', message, { version });
}

function assertFitsBilling({ billing }: CartRow, { paymentMethod, expenseGroupId = null }: PlaceGroupOrderInput): void {
  if (billing === 'HOST_PAYS') return;
  if (paymentMethod !== 'WALLET') {
    throw invalidInput('paymentMethod', 'paymentMethod must be WALLET when each member pays');
  }
  if (expenseGroupId !== null) {
    throw invalidInput(
      'expenseGroupId',
      'Nobody owes the host when each member pays, so there is no expense to record',
    );
  }
}

async function readAddressId(
  { tx, viewer }: GroupChange,
  { type, addressId = null }: PlaceGroupOrderInput,
): Promise<string | null> {
  if (addressId === null) {
    if (type === 'DELIVERY') throw invalidInput('addressId', 'addressId is required for a delivery');
    return null;
  }
  const [address] = await tx.rows<AddressRow>(selectByIds('addresses', [addressId].filter(isId)));
  const { id } = usableAddress(address, viewer.id);
  return type === 'DELIVERY' ? id : null;
}

async function readLeftOutUserIds({ tx, group }: GroupChange, input: PlaceGroupOrderInput): Promise<Set<string>> {
  const userIds = new Set(input.leaveOutUserIds);
  if (userIds.size > 0 && (await placesOf(tx, group.id, [...userIds])).length < userIds.size) {
    const message = 'leaveOutUserIds names someone who is not in this group order';
    throw new Refusal('MEMBER_NOT_FOUND', message, { field: 'leaveOutUserIds' });
  }
  return userIds;
}

function lineOf({ productId, productName, unitPriceMinor, quantity, note, userId }: ItemRow): NewOrderLine {
  return { productId, productName, unitPriceMinor, quantity, note, orderedById: userId, options: null };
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
    const orderId = await this.changes.run(viewer, input.groupId, { kind: ORDER, evenIfDeleted: true }, (change) => {
      // Placing spends the money of the members, so the role of a system admin is not enough.
      if (change.group.createdById !== viewer.id) {
        throw new Refusal('ACCESS_DENIED', 'Only the host can place the group order');
      }
      return once(change.tx, request, change.now, () => this.placeCart(change, input));
    });
    return this.orders.byId.get(orderId);
  }

  private async placeCart(change: GroupChange, input: PlaceGroupOrderInput): Promise<string> {
    const { tx, group, viewer } = change;
    const { type, paymentMethod, expenseGroupId = null } = input;
    const cart = await pendingCart(change);
    const { groupId, shopId, currency } = cart;
    assertVersion(change, input.expectedVersion);
    assertFitsBilling(cart, input);
    const charges = readCharges(cart, input);
    const addressId = await readAddressId(change, input);
    const leftOutUserIds = await readLeftOutUserIds(change, input);
    const items = await activeItems(tx, groupId);

    const recordCost = expenseGroupId === null ? null : await this.costSharing.lock(tx, viewer, expenseGroupId);
    const shelves = await Shelves.lock(
      tx,
      items.map(({ productId }) => productId),
    );
    const { ordered, leftOut } = pickItems(shelves, items, leftOutUserIds, input.skipUnavailable);
    const bill = billOf(ordered, charges, currency);
    const payment = paymentMethod === 'WALLET' ? await fundFromWallets(change, cart, bill) : null;

    const orders = this.orders.begin(tx);
    const seller = shelves.get(certain(ordered[0], 'an item').productId);
    const order: NewOrder = {
      groupId,
      userId: viewer.id,
      shopId,
      type,
      addressId,
      isSharedWithGroup: true,
      currency,
      tipMinor: 0n,
      ...charges,
      createdAt: change.now,
      lines: ordered.map(lineOf),
      payments: payment?.payments ?? [],
    };
    const [placed] = payment ? orders.addAndPay(seller, [order], payment) : [orders.addForCash(seller, order)];
    const orderId = certain(placed, 'the order').id;
    const removed = leftOut.map((item) => takeOut(change, item));
    group.status = 'COMPLETED';
    change.record(GroupEvents.GROUP_COMPLETED, orderId, { amount: money(bill.totalMinor, currency) });
    await change.save(
      ...orders.statements(),
      ...(payment?.books.statements() ?? []),
      shelves.statement(),
      updateItems(removed),
      updateCarts([{ ...cart, isLocked: true, orderId }]),
      insertRows(
        'cart_shares',
        bill.shares.map((share) => ({ groupId, ...share })),
      ),
    );
    await recordCost?.({ orderId, description: group.name, currency, shares: bill.shares });
    return orderId;
  }
}
