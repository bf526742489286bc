import { expect } from 'vitest';
import { JoinGroupDocument, MyOrdersDocument } from '../../generated/operations.js';
import { refusal } from '../../support/client.js';
import { test } from '../../support/world.js';
import { Cart, changeProduct, filledLunch, lunch } from './carts.js';

test('a new cart is pending and empty, has its host as its only member, and a code of its own', async ({ world }) => {
  const [shop, host] = await Promise.all([world.shop({ name: 'Grill' }), world.person()]);

  const carts = await Promise.all(Array.from({ length: 10 }, () => Cart.open(host, shop)));

  expect(new Set(carts.map(({ code }) => code)).size).toBe(10);
  expect(await carts[0]!.read()).toMatchObject({
    kind: 'ORDER',
    name: 'Order from Grill',
    code: expect.stringMatching(/^[2-9A-HJ-NP-Z]{8}$/),
    status: 'OPEN',
    orderStatus: 'PENDING',
    billing: 'HOST_PAYS',
    isLocked: false,
    closesAt: null,
    spendingLimit: null,
    order: null,
    totalItems: 0,
    subtotal: { amount: '0.00', currency: 'USD' },
    shop: { id: shop.id },
    createdBy: { id: host.id },
    members: { nodes: [{ role: 'ADMIN', user: { id: host.id }, share: null }] },
  });
});

test('the code lets someone join, however they type it', async ({ world }) => {
  const { cart } = await lunch(world);
  const third = await world.person();

  await third.run(JoinGroupDocument, { code: ` ${cart.code.toLowerCase()} ` });

  expect((await cart.read(third)).members.nodes).toMatchObject([
    { role: 'ADMIN', email: 'hana@example.com' },
    { role: 'MEMBER', email: 'femi@example.com' },
    { role: 'MEMBER', email: null, user: { id: third.id } },
  ]);
});

test('an unknown code is not found', async ({ world }) => {
  const person = await world.person();

  expect(await refusal(person.run(JoinGroupDocument, { code: 'ZZZZ2222' }))).toMatchObject({ code: 'GROUP_NOT_FOUND' });
});

test('joining again is refused', async ({ world }) => {
  const { cart, friend } = await lunch(world);

  expect(await refusal(cart.join(friend))).toMatchObject({ code: 'ALREADY_MEMBER' });
});

test('items are tracked for each member', async ({ world }) => {
  const { cart, host, friend, burger } = await filledLunch(world);

  expect(await cart.read(friend)).toMatchObject({
    totalItems: 2,
    subtotal: { amount: '25.50' },
    items: {
      nodes: [
        { user: { id: host.id }, product: { id: burger.id }, productName: 'Burger', lineTotal: { amount: '12.00' } },
        { user: { id: friend.id }, productName: 'Fries', note: 'No salt', lineTotal: { amount: '13.50' } },
      ],
    },
    members: { nodes: [{ subtotal: { amount: '12.00' } }, { subtotal: { amount: '13.50' } }] },
  });
});

test('an unavailable product cannot be added', async ({ world }) => {
  const { cart, shop, host, burger } = await lunch(world);
  await changeProduct(shop, burger, { isAvailable: false });

  expect(await refusal(cart.add(host, burger))).toMatchObject({
    code: 'PRODUCT_UNAVAILABLE',
    message: 'Burger is not available',
    productId: burger.id,
  });
});

test('a new quantity changes the line total', async ({ world }) => {
  const { cart, host, hostItem } = await filledLunch(world);

  expect(await cart.update(host, hostItem, { quantity: 3 })).toMatchObject({
    quantity: 3,
    lineTotal: { amount: '18.00' },
  });
  expect((await cart.read()).subtotal.amount).toBe('31.50');
});

test('the item of someone else is not found, even by the host or a system admin', async ({ world }) => {
  const { cart, host, friendItem } = await filledLunch(world);

  for (const person of [host, await world.admin(), await world.person()]) {
    expect(await refusal(cart.update(person, friendItem, { quantity: 1 }))).toMatchObject({ code: 'NOT_FOUND' });
    expect(await refusal(cart.remove(person, friendItem))).toMatchObject({ code: 'NOT_FOUND' });
  }
});

test('a removed item is kept, as inactive', async ({ world }) => {
  const { cart, friend, friendItem } = await filledLunch(world);

  expect(await cart.remove(friend, friendItem)).toMatchObject({ isActive: false });
  expect(await world.sql('SELECT quantity, "removedAt" FROM cart_items WHERE id = $1', [friendItem.id])).toEqual([
    { quantity: 3, removedAt: expect.any(Date) },
  ]);
});

test('only active items are listed, counted and ordered', async ({ world }) => {
  const { cart, friend, hostItem, friendItem } = await filledLunch(world);

  await cart.remove(friend, friendItem);

  expect(await cart.read()).toMatchObject({
    items: { nodes: [{ id: hostItem.id }] },
    totalItems: 1,
    subtotal: { amount: '12.00' },
    members: { nodes: [{ subtotal: { amount: '12.00' } }, { subtotal: { amount: '0.00' } }] },
  });
  expect((await cart.place()).lines).toMatchObject([{ productName: 'Burger' }]);
});

test('placing makes a paid order of 25.50 + 2.00 - 1.00 = 26.50', async ({ world }) => {
  const { cart, host, friend } = await filledLunch(world);

  expect(await cart.deliver({ paymentMethod: 'CASH', deliveryFee: '2.00', discount: '1.00' })).toMatchObject({
    groupId: cart.id,
    user: { id: host.id },
    type: 'DELIVERY',
    address: { line1: '1 Harbour Road' },
    status: 'PAID',
    paymentMethod: 'CASH',
    paymentStatus: 'SUCCEEDED',
    subtotal: { amount: '25.50' },
    deliveryFee: { amount: '2.00' },
    discount: { amount: '1.00' },
    total: { amount: '26.50' },
    lines: [
      { productName: 'Burger', quantity: 2, unitPrice: { amount: '6.00' }, note: null, orderedBy: { id: host.id } },
      {
        productName: 'Fries',
        quantity: 3,
        unitPrice: { amount: '4.50' },
        note: 'No salt',
        orderedBy: { id: friend.id },
      },
    ],
  });
});

test('a placed cart is paid, and keeps its items', async ({ world }) => {
  const { cart, friend } = await filledLunch(world);

  const { id } = await cart.place();

  expect(await cart.read(friend)).toMatchObject({
    status: 'COMPLETED',
    orderStatus: 'PAID',
    isLocked: true,
    totalItems: 2,
    order: { id },
  });
});

test('a placed cart takes no items, edits or joins, and is not placed again', async ({ world }) => {
  const { cart, friend, fries, friendItem } = await filledLunch(world);
  await cart.place();

  const alreadyPlaced = { code: 'GROUP_NOT_OPEN', message: 'This group order has already been placed' };
  expect(await refusal(cart.add(friend, fries))).toMatchObject(alreadyPlaced);
  expect(await refusal(cart.update(friend, friendItem, { quantity: 1 }))).toMatchObject(alreadyPlaced);
  expect(await refusal(cart.remove(friend, friendItem))).toMatchObject(alreadyPlaced);
  expect(await refusal(cart.setLocked(false))).toMatchObject(alreadyPlaced);
  expect(await refusal(cart.place())).toMatchObject(alreadyPlaced);
  expect(await refusal(cart.join(await world.person()))).toMatchObject({ code: 'GROUP_NOT_OPEN' });
});

test('nobody but the host places the cart, not even a system admin', async ({ world }) => {
  const { cart, friend } = await filledLunch(world);

  for (const by of [friend, await world.admin(), await world.person()]) {
    expect(await refusal(cart.place({}, { by }))).toMatchObject({ code: 'ACCESS_DENIED' });
  }
});

test('two people go from an empty cart to one cash order', async ({ world }) => {
  const shop = await world.shop();
  const burger = await shop.product({ name: 'Burger', price: '5.99' });
  const salad = await shop.product({ name: 'Salad', price: '3.25' });
  const [host, friend] = [await world.person(), await world.person()];

  const cart = await Cart.open(host, shop);
  expect((await cart.add(host, burger, 2)).lineTotal.amount).toBe('11.98');
  await cart.join(friend);
  const friendItem = await cart.add(friend, salad, 1);
  expect((await cart.read()).items.nodes.map(({ user }) => user.id)).toEqual([host.id, friend.id]);
  await cart.update(friend, friendItem, { quantity: 3 });
  const order = await cart.deliver({ paymentMethod: 'CASH', deliveryFee: '2.00', discount: '0.00' });

  expect(order).toMatchObject({ status: 'PAID', paymentStatus: 'SUCCEEDED', total: { amount: '23.73' } });
  expect((await host.run(MyOrdersDocument)).myOrders.nodes).toEqual([order]);
});
