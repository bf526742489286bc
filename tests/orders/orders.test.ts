import { expect } from 'vitest';
import {
  CancelOrderDocument,
  DeactivateAddressDocument,
  FulfillOrderDocument,
  MyOrdersDocument,
  OrderDocument,
  OrdersPagesDocument,
  OrdersSourcesDocument,
  type OrderStatus,
  ShopOrdersDocument,
} from '../generated/operations.js';
import { Cart, changeProduct, filledLunch } from '../kinds/order/carts.js';
import { market } from '../kinds/purchase/market.js';
import { outcome, refusal } from '../support/client.js';
import { test, type World } from '../support/world.js';

async function delivery(world: World) {
  const scene = await filledLunch(world);
  const order = await scene.cart.deliver();
  return { ...scene, order, id: order.id };
}

/** Three cash orders that a seller placed in their own shop, oldest first. */
async function threeOrders(world: World) {
  const shop = await world.shop();
  const product = await shop.product();
  const ids: string[] = [];
  while (ids.length < 3) {
    const cart = await Cart.open(shop.seller, shop);
    await cart.add(shop.seller, product);
    ids.push((await cart.place({ paymentMethod: 'CASH' })).id);
  }
  return { shopId: shop.id, seller: shop.seller, ids: ids as [string, string, string] };
}

test('the buyer, the seller and system admins read an order with its address', async ({ world }) => {
  const { id, order, host, seller } = await delivery(world);

  expect(order.address).toMatchObject({ line1: '1 Harbour Road' });
  for (const reader of [host, seller, await world.admin()]) {
    expect((await reader.run(OrderDocument, { id })).order).toEqual(order);
  }
});

test('a member of the cart reads the order without its address, and it is not among their own', async ({ world }) => {
  const { id, order, friend } = await delivery(world);

  expect((await friend.run(OrderDocument, { id })).order).toEqual({ ...order, address: null });
  expect((await friend.run(MyOrdersDocument)).myOrders).toEqual({ totalCount: 0, nodes: [] });
});

test('the buyers of a purchase group do not read the orders of each other', async ({ world }) => {
  const { buyer, buy, open } = await market(world, { groupSize: 2 });
  const [first, second] = [await buyer(), await buyer()];
  await buy(second, await open(1, first), 1);

  const { id } = (await first.run(MyOrdersDocument)).myOrders.nodes[0]!;

  expect(await outcome(first.run(OrderDocument, { id }))).toBe('OK');
  expect(await outcome(second.run(OrderDocument, { id }))).toBe('ACCESS_DENIED');
});

test('nobody else reads an order', async ({ world }) => {
  const { id } = await delivery(world);

  expect(await outcome((await world.shop()).seller.run(OrderDocument, { id }))).toBe('ACCESS_DENIED');
  expect(await outcome(world.anonymous().run(OrderDocument, { id }))).toBe('UNAUTHENTICATED');
});

test('an id that names no order is not found', async ({ world }) => {
  const admin = await world.admin();

  for (const id of ['nope', admin.id]) {
    expect(await outcome(admin.run(OrderDocument, { id }))).toBe('NOT_FOUND');
    expect(await outcome(admin.run(FulfillOrderDocument, { orderId: id }))).toBe('NOT_FOUND');
    expect(await outcome(admin.run(CancelOrderDocument, { orderId: id }))).toBe('NOT_FOUND');
    expect(await outcome(admin.run(ShopOrdersDocument, { shopId: id }))).toBe('NOT_FOUND');
  }
});

test('an order keeps its names, prices and address when the originals change', async ({ world }) => {
  const { id, order, shop, host, burger } = await delivery(world);

  await changeProduct(shop, burger, { name: 'Royal burger', price: '9' });
  await host.run(DeactivateAddressDocument, { addressId: order.address!.id });

  expect((await host.run(OrderDocument, { id })).order).toEqual(order);
  expect((await host.run(OrdersSourcesDocument, { id })).order).toMatchObject({
    shop: { id: shop.id },
    lines: [{ productName: 'Burger', product: { name: 'Royal burger' } }, { productName: 'Fries' }],
  });
});

test('only the seller or a system admin lists and fulfils the orders of a shop', async ({ world }) => {
  const { id: orderId, shop, host } = await delivery(world);

  for (const [person, code] of [
    [host, 'ACCESS_DENIED'],
    [(await world.shop()).seller, 'ACCESS_DENIED'],
    [await world.admin(), 'OK'],
  ] as const) {
    expect(await outcome(person.run(ShopOrdersDocument, { shopId: shop.id }))).toBe(code);
    expect(await outcome(person.run(FulfillOrderDocument, { orderId }))).toBe(code);
  }
});

test('fulfilling changes the status alone, and a second time nothing', async ({ world }) => {
  const { id: orderId, order, seller, balances, burgersLeft } = await delivery(world);
  const fulfill = async () => (await seller.run(FulfillOrderDocument, { orderId })).fulfillOrder;

  expect([await fulfill(), await fulfill()]).toEqual(Array(2).fill({ ...order, status: 'FULFILLED' }));
  expect(await balances()).toEqual(['72.50', '100.00', '27.50']);
  expect(await burgersLeft()).toBe(8);
});

test('a cancelled order cannot be fulfilled', async ({ world }) => {
  const { id: orderId, seller } = await delivery(world);
  await seller.run(CancelOrderDocument, { orderId });

  expect(await refusal(seller.run(FulfillOrderDocument, { orderId }))).toMatchObject({
    code: 'INVALID_INPUT',
    message: 'A cancelled order cannot be fulfilled',
  });
});

test('the orders of a shop can be narrowed to one status', async ({ world }) => {
  const { shopId, seller, ids } = await threeOrders(world);
  await seller.run(FulfillOrderDocument, { orderId: ids[1] });
  await seller.run(CancelOrderDocument, { orderId: ids[2] });
  const list = async (status: OrderStatus | null) => {
    const { totalCount, nodes } = (await seller.run(ShopOrdersDocument, { shopId, status })).shopOrders;
    return [totalCount, ...nodes.map(({ id }) => id)];
  };

  expect(await list('PAID')).toEqual([1, ids[0]]);
  expect(await list('FULFILLED')).toEqual([1, ids[1]]);
  expect(await list('CANCELLED')).toEqual([1, ids[2]]);
  expect(await list(null)).toEqual([3, ...ids.toReversed()]);
});

test('the orders of a buyer and of a shop come in pages, newest first', async ({ world }) => {
  const { shopId, seller, ids } = await threeOrders(world);

  const newest = await seller.run(OrdersPagesDocument, { shopId });
  const rest = await seller.run(OrdersPagesDocument, { shopId, after: newest.myOrders.pageInfo.endCursor });

  for (const list of ['myOrders', 'shopOrders'] as const) {
    expect(newest[list]).toMatchObject({ pageInfo: { hasNextPage: true }, nodes: [{ id: ids[2] }, { id: ids[1] }] });
    expect(rest[list]).toMatchObject({ pageInfo: { hasNextPage: false }, nodes: [{ id: ids[0] }] });
  }
});

test.for([
  ['The subtotal of an order equals its lines', 'order_lines', 'quantity'],
  ['Wallets paid the total of a wallet order, and nothing of a cash order', 'order_payments', '"amountMinor"'],
] as const)('the audit names an order that breaks the rule: %s', async ([rule, table, column], { world }) => {
  const { id } = await delivery(world);
  const shift = (by: number) =>
    world.sql(`UPDATE ${table} SET ${column} = ${column} + $2 WHERE "orderId" = $1`, [id, by]);

  await shift(1);
  const findings = await world.app.audit();
  await shift(-1);

  expect(findings).toContainEqual({ rule, ids: [id] });
});
