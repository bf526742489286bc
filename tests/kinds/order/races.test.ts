import { expect } from 'vitest';
import { DeleteGroupDocument } from '../../generated/operations.js';
import { outcome, outcomes } from '../../support/client.js';
import { inTurn } from '../../support/turns.js';
import { test } from '../../support/world.js';
import { Cart, filledLunch, lunch, unitsOnHand } from './carts.js';

type Scene = Awaited<ReturnType<typeof filledLunch>>;

const EDITS = [
  ['added', ({ cart, friend, fries }: Scene) => cart.add(friend, fries), '30.00'],
  ['changed', ({ cart, friend, friendItem }: Scene) => cart.update(friend, friendItem, { quantity: 1 }), '16.50'],
  ['removed', ({ cart, friend, friendItem }: Scene) => cart.remove(friend, friendItem), '12.00'],
] as const;

test.for(EDITS)('an item %s just ahead of the placing counts in the order', async ([, edit, total], { world }) => {
  const scene = await filledLunch(world);
  const { cart, seller } = scene;

  const results = await inTurn(
    world,
    ['groups', cart.id],
    () => outcome(edit(scene)),
    () => outcome(cart.place()),
  );

  expect(results).toEqual(['OK', 'OK']);
  expect(await seller.balance()).toBe(total);
});

test.for(EDITS)('an item %s just behind the placing is refused', async ([, edit], { world }) => {
  const scene = await filledLunch(world);
  const { cart } = scene;

  const results = await inTurn(
    world,
    ['groups', cart.id],
    () => outcome(cart.place()),
    () => outcome(edit(scene)),
  );

  expect(results).toEqual(['OK', 'GROUP_NOT_OPEN']);
  expect(await cart.read()).toMatchObject({ subtotal: { amount: '25.50' }, order: { total: { amount: '25.50' } } });
});

test('an item that slips in ahead of the placing makes the version of the host stale', async ({ world }) => {
  const { cart, friend, fries } = await filledLunch(world);

  const results = await inTurn(
    world,
    ['groups', cart.id],
    () => outcome(cart.add(friend, fries)),
    () => outcome(cart.place({ expectedVersion: 4 })),
  );

  expect(results).toEqual(['OK', 'STALE_VERSION']);
});

test('a cart placed ten times at once, on two servers, is paid once', async ({ world }) => {
  const { cart, host, balances, burgersLeft } = await filledLunch(world, { billing: 'EACH_PAYS' });
  const hosts = [host, (await world.sibling()).visitor(host)];

  const results = await world.race(
    cart.id,
    () => outcomes(Array.from({ length: 10 }, (_, index) => cart.place({}, { by: hosts[index % 2] }))),
    6,
  );

  expect(results).toEqual({ OK: 1, GROUP_NOT_OPEN: 9 });
  expect(await balances()).toEqual(['88.00', '86.50', '25.50']);
  expect(await burgersLeft()).toBe(8);
});

test('placings that race with one key all get the one order', async ({ world }) => {
  const { cart, seller } = await filledLunch(world);

  const orders = await world.race(cart.id, () =>
    Promise.all(Array.from({ length: 6 }, () => cart.place({}, { key: 'k' }))),
  );

  expect(new Set(orders.map(({ id }) => id)).size).toBe(1);
  expect(await seller.balance()).toBe('25.50');
});

test('a cart that is deleted just ahead of its placing charges nobody', async ({ world }) => {
  const { cart, host } = await filledLunch(world);

  const results = await inTurn(
    world,
    ['groups', cart.id],
    () => outcome(host.run(DeleteGroupDocument, { groupId: cart.id })),
    () => outcome(cart.place()),
  );

  expect(results).toEqual(['OK', 'GROUP_NOT_OPEN']);
  expect(await host.balance()).toBe('100.00');
});

test('racing items stop at the spending limit', async ({ world }) => {
  const { cart, friend, fries } = await lunch(world, { spendingLimit: '14' });

  const results = await world.race(
    cart.id,
    () => outcomes(Array.from({ length: 8 }, () => cart.add(friend, fries))),
    5,
  );

  expect(results).toEqual({ OK: 3, SPENDING_LIMIT_EXCEEDED: 5 });
  expect((await cart.read()).subtotal.amount).toBe('13.50');
});

test('of two raises that each fit the spending limit alone, one passes', async ({ world }) => {
  const { cart, friend, fries } = await lunch(world, { spendingLimit: '14' });
  const items = [await cart.add(friend, fries), await cart.add(friend, fries)];

  const results = await world.race(cart.id, () =>
    outcomes(items.map((item) => cart.update(friend, item, { quantity: 2 }))),
  );

  expect(results).toEqual({ OK: 1, SPENDING_LIMIT_EXCEEDED: 1 });
});

test('of two carts racing for the last unit, one is charged', async ({ world }) => {
  const { cart, shop, host, friend, balances } = await lunch(world);
  const cake = await shop.product({ price: '5', stock: 1 });
  const rival = await Cart.open(friend, shop);
  await Promise.all([cart.add(host, cake), rival.add(friend, cake)]);

  const results = await inTurn(
    world,
    ['products', cake.id],
    () => outcome(cart.place()),
    () => outcome(rival.place()),
  );

  expect(results).toEqual(['OK', 'OUT_OF_STOCK']);
  expect(await balances()).toEqual(['95.00', '100.00', '5.00']);
  expect(await unitsOnHand(host, cake)).toBe(0);
});

test('a wallet that can pay for one of two racing carts pays for one', async ({ world }) => {
  const host = await world.person({ balance: '15' });
  const carts = await Promise.all(
    [await world.shop(), await world.shop()].map(async (shop) => {
      const cart = await Cart.open(host, shop);
      await cart.add(host, await shop.product({ price: '10' }));
      return cart;
    }),
  );

  const results = await inTurn(world, ['accounts', host.id], ...carts.map((cart) => () => outcome(cart.place())));

  expect(results).toEqual(['OK', 'INSUFFICIENT_FUNDS']);
  expect(await host.balance()).toBe('5.00');
});
