import { expect } from 'vitest';
import { CartItemPageDocument } from '../../generated/operations.js';
import { outcome, refusal } from '../../support/client.js';
import { test } from '../../support/world.js';
import { changeProduct, filledLunch, lunch } from './carts.js';

test('an item keeps the name and price that it was added with, through to the order', async ({ world }) => {
  const { cart, shop, host, burger, hostItem } = await filledLunch(world);

  await changeProduct(shop, burger, { name: 'Royal burger', price: '9' });
  await cart.update(host, hostItem, { quantity: 1 });
  await cart.update(host, hostItem, { quantity: 1, note: 'Rare' });
  await cart.add(host, burger);

  expect((await cart.place()).lines).toMatchObject([
    { productName: 'Burger', lineTotal: { amount: '6.00' } },
    { productName: 'Fries' },
    { productName: 'Royal burger', lineTotal: { amount: '9.00' } },
  ]);
});

test('raising a quantity prices the whole line afresh, through to the order', async ({ world }) => {
  const { cart, shop, host, balances } = await lunch(world);
  await world.credit(host, '800');
  const tea = await shop.product({ price: '1' });
  const item = await cart.add(host, tea);
  await changeProduct(shop, tea, { price: '9' });

  expect((await cart.update(host, item, { quantity: 100 })).lineTotal.amount).toBe('900.00');
  await changeProduct(shop, tea, { price: '20' });
  await cart.place();

  expect(await balances()).toEqual(['0.00', '100.00', '900.00']);
});

test('going down keeps the price and coming back up does not, whichever way the price moved', async ({ world }) => {
  const { cart, shop, host, burger, hostItem } = await filledLunch(world);
  const totalOf = async (quantity: number) => (await cart.update(host, hostItem, { quantity })).lineTotal.amount;

  await changeProduct(shop, burger, { price: '9' });
  expect([await totalOf(1), await totalOf(2)]).toEqual(['6.00', '18.00']);
  await changeProduct(shop, burger, { price: '2' });
  expect([await totalOf(1), await totalOf(3)]).toEqual(['9.00', '6.00']);
});

test('the spending limit counts the new price of every unit of a raised line', async ({ world }) => {
  const { cart, shop, host, burger, hostItem } = await filledLunch(world, { spendingLimit: '21' });

  // The third burger alone would fit in the 9.00 that are left.
  await changeProduct(shop, burger, { price: '7.01' });
  expect(await refusal(cart.update(host, hostItem, { quantity: 3 }))).toMatchObject({
    code: 'SPENDING_LIMIT_EXCEEDED',
    remaining: '9.00',
  });
  expect((await cart.read()).items.nodes[0]).toMatchObject({ quantity: 2, lineTotal: { amount: '12.00' } });

  await changeProduct(shop, burger, { price: '7' });
  expect((await cart.update(host, hostItem, { quantity: 3 })).lineTotal.amount).toBe('21.00');
  await changeProduct(shop, burger, { price: '3' });
  expect((await cart.update(host, hostItem, { quantity: 7 })).lineTotal.amount).toBe('21.00');
});

test('a new price cannot take a raised line past the limit of one amount', async ({ world }) => {
  const { cart, shop, friend, fries, friendItem } = await filledLunch(world);

  await changeProduct(shop, fries, { price: '5000000000000' });

  expect(await outcome(cart.update(friend, friendItem, { quantity: 4 }))).toBe('LIMIT_EXCEEDED');
});

test('a bad quantity, note or product is refused, and adds nothing', async ({ world }) => {
  const { cart, host, fries } = await lunch(world);
  const elsewhere = await (await world.shop()).product();

  const badQuantity = { code: 'INVALID_INPUT', field: 'quantity' };
  const badNote = { code: 'INVALID_INPUT', field: 'note' };
  expect(await refusal(cart.add(host, fries, 0))).toMatchObject(badQuantity);
  expect(await refusal(cart.add(host, fries, -1))).toMatchObject(badQuantity);
  expect(await refusal(cart.add(host, fries, 1, { note: 'x'.repeat(501) }))).toMatchObject(badNote);
  expect(await refusal(cart.add(host, fries, 1, { note: 'a\0b' }))).toMatchObject(badNote);
  expect(await outcome(cart.add(host, { id: 'nope' }))).toBe('NOT_FOUND');
  expect(await outcome(cart.add(host, elsewhere))).toBe('NOT_FOUND');
  expect(await cart.read()).toMatchObject({ totalItems: 0, version: 2 });
});

test('an update changes only what it names, and null clears the note', async ({ world }) => {
  const { cart, friend, friendItem } = await filledLunch(world);

  expect(await cart.update(friend, friendItem, { quantity: 1 })).toMatchObject({ quantity: 1, note: 'No salt' });
  expect(await cart.update(friend, friendItem, { note: ' Crispy ' })).toMatchObject({ quantity: 1, note: 'Crispy' });
  await cart.update(friend, friendItem, { note: null });
  expect((await cart.read()).items.nodes[1]).toMatchObject({ quantity: 1, note: null });
});

test('a bad update is refused', async ({ world }) => {
  const { cart, host, hostItem } = await filledLunch(world);

  for (const changes of [{}, { quantity: 0 }, { quantity: null }, { note: 'x'.repeat(501) }]) {
    expect(await outcome(cart.update(host, hostItem, changes))).toBe('INVALID_INPUT');
  }
  expect(await outcome(cart.update(host, { id: 'nope' }, { quantity: 1 }))).toBe('NOT_FOUND');
});

test('an update to the same values and a second removal log nothing, and a removed item stays so', async ({
  world,
}) => {
  const { cart, host, hostItem } = await filledLunch(world);

  expect(await cart.update(host, hostItem, { quantity: 2 })).toEqual(hostItem);
  const removed = await cart.remove(host, hostItem);

  expect(await cart.remove(host, hostItem)).toEqual(removed);
  expect(await outcome(cart.update(host, hostItem, { quantity: 1 }))).toBe('NOT_FOUND');
  expect((await cart.events()).slice(4).map(({ type }) => type)).toEqual(['ITEM_REMOVED']);
});

test('a cart takes no more of a product than is in stock, and holds none of it', async ({ world }) => {
  const { cart, host, friend, burger, hostItem, burgersLeft } = await filledLunch(world);

  expect(await refusal(cart.add(friend, burger, 9))).toMatchObject({ code: 'OUT_OF_STOCK', available: 10 });
  await cart.add(friend, burger, 8);

  expect(await outcome(cart.update(host, hostItem, { quantity: 3 }))).toBe('OUT_OF_STOCK');
  expect(await burgersLeft()).toBe(10);
});

test('an item that went off sale can be reduced, but not raised', async ({ world }) => {
  const { cart, shop, host, burger, hostItem } = await filledLunch(world);
  await changeProduct(shop, burger, { isAvailable: false });

  expect(await outcome(cart.update(host, hostItem, { quantity: 3 }))).toBe('PRODUCT_UNAVAILABLE');
  expect(await cart.update(host, hostItem, { quantity: 1 })).toMatchObject({ quantity: 1 });
});

test('each member may spend up to the limit, and removing an item frees its part', async ({ world }) => {
  const { cart, host, friend, fries, hostItem, friendItem } = await filledLunch(world, { spendingLimit: '18' });

  await cart.update(host, hostItem, { quantity: 3 });
  expect(await refusal(cart.update(friend, friendItem, { quantity: 5 }))).toMatchObject({
    code: 'SPENDING_LIMIT_EXCEEDED',
    message: 'The spending limit is 18.00 USD each. You have 4.50 USD left',
    remaining: '4.50',
  });
  expect(await refusal(cart.add(host, fries))).toMatchObject({ code: 'SPENDING_LIMIT_EXCEEDED', remaining: '0.00' });
  await cart.remove(host, hostItem);

  expect((await cart.add(host, fries, 4)).lineTotal.amount).toBe('18.00');
});

test('a subtotal past the limit of one amount is refused', async ({ world }) => {
  const { cart, shop, host } = await lunch(world);
  const yacht = await shop.product({ price: '10000000000000' });

  expect(await outcome(cart.add(host, yacht, 2_147_483_647))).toBe('LIMIT_EXCEEDED');
  await cart.add(host, yacht);
  expect(await outcome(cart.add(host, yacht))).toBe('LIMIT_EXCEEDED');
  expect(await refusal(cart.deliver({ paymentMethod: 'CASH' }))).toMatchObject({
    code: 'LIMIT_EXCEEDED',
    field: 'total',
  });
});

test('a cart holds at most 10,000 items', async ({ world }) => {
  const { cart, host, fries } = await lunch(world);
  const { id } = await cart.add(host, fries);
  await world.sql(
    `INSERT INTO cart_items SELECT gen_random_uuid(), "groupId", "userId", "productId", "productName", currency,
       "unitPriceMinor", quantity, note, "createdAt", "updatedAt"
     FROM cart_items, generate_series(1, 9998) WHERE id = $1`,
    [id],
  );

  expect(await outcome(cart.add(host, fries))).toBe('OK');
  expect(await outcome(cart.add(host, fries))).toBe('LIMIT_EXCEEDED');
});

test('a retried add gives the first item, even once the cart is placed', async ({ world }) => {
  const { cart, host, friend, fries } = await lunch(world);
  const item = await cart.add(friend, fries, 1, { key: 'tap' });

  expect(await outcome(cart.add(friend, fries, 2, { key: 'tap' }))).toBe('IDEMPOTENCY_CONFLICT');
  expect((await cart.add(host, fries, 1, { key: 'tap' })).id).not.toBe(item.id);
  await cart.place();

  expect(await cart.add(friend, fries, 1, { key: 'tap' })).toEqual(item);
  expect((await cart.read()).totalItems).toBe(2);
});

test('items come in pages, oldest first', async ({ world }) => {
  const { cart, host, fries } = await lunch(world);
  for (const quantity of [1, 2, 3]) await cart.add(host, fries, quantity);
  const page = async (first: number, after?: string | null) => {
    const { group } = await host.run(CartItemPageDocument, { id: cart.id, first, after });
    return (group as Extract<typeof group, { items: unknown }>).items;
  };

  const start = await page(2);
  const rest = await page(2, start.pageInfo.endCursor);

  expect(start).toMatchObject({ totalCount: 3, pageInfo: { hasNextPage: true } });
  expect(start.edges.map(({ node }) => node.quantity)).toEqual([1, 2]);
  expect(rest).toMatchObject({
    pageInfo: { hasNextPage: false },
    edges: [{ node: { quantity: 3, group: { id: cart.id } } }],
  });
  expect(await outcome(page(101))).toBe('LIMIT_EXCEEDED');
  expect(await outcome(page(2, 'nope'))).toBe('INVALID_INPUT');
});
