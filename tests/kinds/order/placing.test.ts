import { expect, vi } from 'vitest';
import {
  AdjustStockDocument,
  DeactivateAddressDocument,
  UpdateShopDocument,
  WalletEntriesDocument,
} from '../../generated/operations.js';
import { outcome, refusal } from '../../support/client.js';
import { test } from '../../support/world.js';
import { Cart, changeProduct, filledLunch, lunch } from './carts.js';

const UNTOUCHED = ['100.00', '100.00', '0.00'];

test('the wallet of the host pays the seller, and tracked stock goes down', async ({ world }) => {
  const { cart, host, seller, balances, burgersLeft } = await filledLunch(world);

  await cart.deliver({ discount: '1' });

  expect(await balances()).toEqual(['73.50', '100.00', '26.50']);
  expect(await burgersLeft()).toBe(8);
  expect(await cart.shares()).toEqual(['12.47', '14.03']);
  const [payment, sale] = await Promise.all(
    [host, seller].map(
      async (person) => (await person.run(WalletEntriesDocument, { currency: 'USD' })).wallet.entries.nodes[0]!,
    ),
  );
  expect(payment).toMatchObject({ type: 'PAYMENT', groupId: cart.id, amount: { amount: '-26.50' } });
  expect(sale).toMatchObject({ type: 'SALE', transactionId: payment!.transactionId });
});

test('cash moves stock but no wallet money', async ({ world }) => {
  const { cart, balances, burgersLeft } = await filledLunch(world);

  await cart.place({ paymentMethod: 'CASH' });

  expect(await balances()).toEqual(UNTOUCHED);
  expect(await burgersLeft()).toBe(8);
});

test('a pick-up has no fee and keeps no address', async ({ world }) => {
  const { cart, host } = await filledLunch(world);

  expect(await cart.place({ addressId: (await host.address()).id, deliveryFee: null, discount: null })).toMatchObject({
    type: 'PICKUP',
    address: null,
    deliveryFee: { amount: '0.00' },
    total: { amount: '25.50' },
  });
});

test('a fee that the shop raised later does not reach the order', async ({ world }) => {
  const { cart, shop, seller } = await filledLunch(world);
  await seller.run(UpdateShopDocument, { input: { shopId: shop.id, deliveryFee: '7' } });

  expect((await cart.deliver()).deliveryFee.amount).toBe('2.00');
});

test('a bad fee, discount or address is refused, and no money or stock moves', async ({ world }) => {
  const { cart, host, friend, balances, burgersLeft } = await filledLunch(world);
  const old = await host.address();
  await host.run(DeactivateAddressDocument, { addressId: old.id });

  for (const [terms, expected] of [
    [{ deliveryFee: '1.99' }, { code: 'INVALID_INPUT', message: 'deliveryFee must be at least 2.00 USD' }],
    [
      { type: 'PICKUP', deliveryFee: '-1' },
      { code: 'INVALID_INPUT', field: 'deliveryFee' },
    ],
    [{ deliveryFee: '2.001' }, { code: 'INVALID_INPUT', field: 'deliveryFee' }],
    [{ discount: '1.01' }, { code: 'INVALID_INPUT', message: 'discount must be at most 1.00 USD in this shop' }],
    [{ discount: '-1' }, { code: 'INVALID_INPUT', field: 'discount' }],
    [{ addressId: null }, { code: 'INVALID_INPUT', field: 'addressId' }],
    [{ addressId: 'nope' }, { code: 'NOT_FOUND' }],
    [{ addressId: old.id }, { code: 'NOT_FOUND' }],
    [{ addressId: (await friend.address()).id }, { code: 'NOT_FOUND' }],
    [{ deliveryFee: '75' }, { code: 'INSUFFICIENT_FUNDS', shortfall: '0.50' }],
  ] as const) {
    expect(await refusal(cart.deliver(terms))).toMatchObject(expected);
  }

  expect(await balances()).toEqual(UNTOUCHED);
  expect(await burgersLeft()).toBe(10);
  expect(await cart.read()).toMatchObject({ orderStatus: 'PENDING', version: 4 });
});

test('a discount may make the order free, but not more', async ({ world }) => {
  const { cart, balances } = await filledLunch(world, {}, { maxDiscount: '50' });

  expect(await refusal(cart.deliver({ discount: '25.51' }))).toMatchObject({
    code: 'INVALID_INPUT',
    message: 'discount must be at most the subtotal, 25.50 USD',
  });

  expect((await cart.place({ discount: '25.50' })).total.amount).toBe('0.00');
  expect(await cart.shares()).toEqual(['0.00', '0.00']);
  expect(await balances()).toEqual(UNTOUCHED);
});

test('a cart without an active item cannot be placed', async ({ world }) => {
  const { cart, host, fries } = await lunch(world);
  await cart.remove(host, await cart.add(host, fries));

  expect(await outcome(cart.place())).toBe('EMPTY_ORDER');
});

test('the host pays only for the version that they saw', async ({ world }) => {
  const { cart, friend, friendItem } = await filledLunch(world);
  await cart.update(friend, friendItem, { quantity: 9 });

  expect(await refusal(cart.place({ expectedVersion: 4 }))).toMatchObject({ code: 'STALE_VERSION', version: 5 });
  expect(await outcome(cart.place({ expectedVersion: 0 }))).toBe('STALE_VERSION');
  expect((await cart.place({ expectedVersion: 5 })).total.amount).toBe('52.50');
});

test('a retry gets the first order and pays nothing more, and a refusal does not use up the key', async ({ world }) => {
  const { cart, balances } = await filledLunch(world);
  const key = 'checkout';
  expect(await outcome(cart.place({ expectedVersion: 1 }, { key }))).toBe('STALE_VERSION');

  const order = await cart.place({ expectedVersion: 4 }, { key });

  expect(await cart.place({ expectedVersion: 4 }, { key })).toEqual(order);
  expect(await outcome(cart.place({ paymentMethod: 'CASH' }, { key }))).toBe('IDEMPOTENCY_CONFLICT');
  expect(await balances()).toEqual(['74.50', '100.00', '25.50']);
});

test('an item that went off sale refuses the order, unless the host skips it', async ({ world }) => {
  const { cart, shop, fries, hostItem, friendItem, burgersLeft } = await filledLunch(world);
  await changeProduct(shop, fries, { isAvailable: false });

  expect(await refusal(cart.place())).toMatchObject({ code: 'PRODUCT_UNAVAILABLE', productId: fries.id });
  expect(await burgersLeft()).toBe(10);

  expect((await cart.deliver({ skipUnavailable: true })).total.amount).toBe('14.00');
  expect((await cart.read()).items.nodes).toMatchObject([{ id: hostItem.id }]);
  expect(await cart.shares()).toEqual(['14.00', '0.00']);
  expect((await cart.events()).slice(4)).toMatchObject([
    { type: 'ITEM_REMOVED', subjectId: friendItem.id },
    { type: 'GROUP_COMPLETED' },
  ]);
});

test('when stock has run low, skipping gives the last units to the oldest items that fit', async ({ world }) => {
  const { cart, seller, host, friend, burger, burgersLeft } = await lunch(world);
  await cart.add(friend, burger, 2);
  await cart.add(host, burger, 3);
  await cart.add(host, burger, 1);
  await seller.run(AdjustStockDocument, { productId: burger.id, by: -7 });

  expect(await refusal(cart.place())).toMatchObject({ code: 'OUT_OF_STOCK', productId: burger.id });

  expect((await cart.place({ skipUnavailable: true })).lines.map(({ quantity }) => quantity)).toEqual([2, 1]);
  expect(await burgersLeft()).toBe(0);
});

test('leaving out everything, or a stranger, is refused and removes no item', async ({ world }) => {
  const { cart, shop, seller, host, fries } = await filledLunch(world);
  await changeProduct(shop, fries, { isAvailable: false });

  expect(await outcome(cart.place({ skipUnavailable: true, leaveOutUserIds: [host.id] }))).toBe('EMPTY_ORDER');
  expect(await outcome(cart.place({ leaveOutUserIds: [seller.id] }))).toBe('MEMBER_NOT_FOUND');
  expect(await outcome(cart.place({ leaveOutUserIds: ['nope'] }))).toBe('MEMBER_NOT_FOUND');
  expect((await cart.read()).totalItems).toBe(2);
});

test('when each pays, every wallet pays its share', async ({ world }) => {
  const { cart, balances } = await filledLunch(world, { billing: 'EACH_PAYS' });
  await cart.join(await world.person());

  await cart.deliver({ deliveryFee: '2', discount: '1' });

  expect(await cart.shares()).toEqual(['12.47', '14.03', '0.00']);
  expect(await balances()).toEqual(['87.53', '85.97', '26.50']);
});

test('when each pays, the host can neither use cash nor raise the fee', async ({ world }) => {
  const { cart } = await filledLunch(world, { billing: 'EACH_PAYS' });

  const badFee = { code: 'INVALID_INPUT', field: 'deliveryFee' };
  expect(await refusal(cart.place({ paymentMethod: 'CASH' }))).toMatchObject({
    code: 'INVALID_INPUT',
    field: 'paymentMethod',
  });
  expect(await refusal(cart.deliver({ deliveryFee: '2.01' }))).toMatchObject(badFee);
  expect(await refusal(cart.place({ deliveryFee: '2' }))).toMatchObject(badFee);
});

test('if members are short nobody pays, and the host learns whom to leave out, but not their balance', async ({
  world,
}) => {
  const { cart, burger, balances, burgersLeft } = await filledLunch(world, { billing: 'EACH_PAYS' });
  const short = [await world.person({ name: 'Ivo', balance: '5.99' }), await world.person({ name: 'Jun' })];
  for (const person of short) {
    await cart.join(person);
    await cart.add(person, burger);
  }

  const refused = await refusal(cart.place());

  expect(refused).toEqual({
    code: 'INSUFFICIENT_FUNDS',
    message: 'Insufficient funds for the share of Ivo, Jun',
    userIds: short.map(({ id }) => id),
  });
  expect(await balances()).toEqual(UNTOUCHED);
  await cart.place({ leaveOutUserIds: refused.userIds as string[] });
  expect(await balances()).toEqual(['88.00', '86.50', '25.50']);
  expect(await short[0]!.balance()).toBe('5.99');
  expect(await burgersLeft()).toBe(8);
});

test.for(['HOST_PAYS', 'EACH_PAYS'] as const)(
  'under %s a seller who orders from their own shop needs the money too',
  async (billing, { world }) => {
    const shop = await world.shop();
    const cart = await Cart.open(shop.seller, shop, { billing });
    await cart.add(shop.seller, await shop.product({ price: '10' }));

    expect(await outcome(cart.place())).toBe('INSUFFICIENT_FUNDS');
    await world.credit(shop.seller, '10');
    await cart.place();
    expect(await shop.seller.balance()).toBe('10.00');
  },
);

test.for([
  ['JPY', '500', '100', ['534', '533', '533']],
  ['KWD', '1.25', '0.5', ['1.417', '1.417', '1.416']],
  ['USD', '0', '1', ['0.34', '0.33', '0.33']],
] as const)('three equal members share a fee exactly in %s, at a price of %s', async (row, { world }) => {
  const [currency, price, deliveryFee, shares] = row;
  const shop = await world.shop({ currency, deliveryFee });
  const [product, people] = await Promise.all([
    shop.product({ price }),
    world.people(3, { balance: '1000', currency }),
  ]);
  const cart = await Cart.open(people[0]!, shop, { billing: 'EACH_PAYS' });
  for (const person of people.slice(1)) await cart.join(person);
  for (const person of people) await cart.add(person, product);

  await cart.deliver();

  expect(await cart.shares()).toEqual(shares);
});

test('placing 200 items from 50 people takes as many statements as 2 from 2', async ({ world }) => {
  const shop = await world.shop();
  const products = await Promise.all(Array.from({ length: 8 }, () => shop.product({ price: '1', stock: 1000 })));
  const people = await world.people(50, { balance: '100' });
  const filledCart = async (members: typeof people, itemsEach: number) => {
    const cart = await Cart.open(members[0]!, shop, { billing: 'EACH_PAYS' });
    for (const [index, member] of members.entries()) {
      if (index > 0) await cart.join(member);
      await Promise.all(
        Array.from({ length: itemsEach }, (_, item) => cart.add(member, products[(index + item) % 8]!)),
      );
    }
    return cart;
  };
  const [small, large] = await Promise.all([filledCart(people.slice(0, 2), 1), filledCart(people, 4)]);
  const countOfPlacing = async ({ id, host }: Cart) => {
    const source =
      'mutation ($id: ID!) { placeGroupOrder(input: { groupId: $id, type: PICKUP, paymentMethod: WALLET }) { id } }';
    return world.countStatements(() => host.run(source, { id }), 1);
  };

  // A cart is placed only once, so there is no second try to keep a sweep out of the count.
  const { deadlines } = world.app.platform;
  const lastSweep = deadlines.sweep();
  const sweep = vi.spyOn(deadlines, 'sweep').mockResolvedValue();
  await lastSweep;
  const counts = [await countOfPlacing(small), await countOfPlacing(large)];
  sweep.mockRestore();

  expect(counts[1]).toBe(counts[0]);
  expect(await large.read()).toMatchObject({ totalItems: 200, order: { total: { amount: '200.00' } } });
});
