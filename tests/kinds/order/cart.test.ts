import { expect } from 'vitest';
import {
  AddMembersDocument,
  CartCreateDocument,
  CartListDocument,
  CartLiveDocument,
  CartSetLockedDocument,
  CreateInvitationDocument,
  CreateTeamGroupDocument,
  DeleteGroupDocument,
  GroupByCodeDocument,
  LeaveGroupDocument,
  RemoveMemberDocument,
  UpdateGroupDocument,
  UpdateShopDocument,
} from '../../generated/operations.js';
import { outcome, outcomes, refusal } from '../../support/client.js';
import { test } from '../../support/world.js';
import { Cart, filledLunch, lunch } from './carts.js';

test('a cart keeps the terms that it was opened with', async ({ world }) => {
  const terms = {
    name: ' Friday ',
    billing: 'EACH_PAYS',
    closesAt: '2999-01-01T15:00:00+03:00',
    spendingLimit: 15,
  } as const;
  const { cart } = await lunch(world, terms);

  expect(await cart.read()).toMatchObject({
    name: 'Friday',
    billing: 'EACH_PAYS',
    closesAt: '2999-01-01T12:00:00.000Z',
    spendingLimit: { amount: '15.00' },
    deliveryFee: { amount: '2.00' },
  });
});

test('the default name is cut to 100 characters', async ({ world }) => {
  const cart = await Cart.open(await world.person(), await world.shop({ name: '🍔'.repeat(100) }), { name: null });

  expect((await cart.read()).name).toBe(`Order from ${'🍔'.repeat(89)}`);
});

test('bad terms are refused, and open no cart', async ({ world }) => {
  const [shop, host] = await Promise.all([world.shop(), world.person()]);

  for (const [terms, expected] of [
    [{ shopId: 'nope' }, { code: 'NOT_FOUND' }],
    [{ name: '  ' }, { code: 'INVALID_INPUT', field: 'name' }],
    [{ name: 'x'.repeat(101) }, { code: 'INVALID_INPUT', field: 'name' }],
    [{ closesAt: '2001-01-01T00:00:00Z' }, { code: 'INVALID_INPUT', field: 'closesAt' }],
    [{ spendingLimit: '0' }, { code: 'INVALID_INPUT', field: 'spendingLimit' }],
    [{ spendingLimit: '9.999' }, { code: 'INVALID_INPUT', field: 'spendingLimit' }],
  ] as const) {
    expect(await refusal(Cart.open(host, shop, terms))).toMatchObject(expected);
  }
  expect(await outcome(world.anonymous().run(CartCreateDocument, { input: { shopId: shop.id } }))).toBe(
    'UNAUTHENTICATED',
  );
  expect((await host.run(CartListDocument)).myGroups.nodes).toEqual([]);
});

test('the fee of a cart follows its shop down, but never above where it began', async ({ world }) => {
  const { cart, shop, seller } = await lunch(world);
  const feeAfter = async (deliveryFee: string) => {
    await seller.run(UpdateShopDocument, { input: { shopId: shop.id, deliveryFee } });
    return (await cart.read()).deliveryFee.amount;
  };

  expect(await feeAfter('0.50')).toBe('0.50');
  expect(await feeAfter('9')).toBe('2.00');
});

test('outsiders, the seller among them, can neither read a cart nor add to it', async ({ world }) => {
  const { cart, seller, fries } = await lunch(world);

  expect(await outcome(cart.read(seller))).toBe('ACCESS_DENIED');
  expect(await outcome(cart.add(seller, fries))).toBe('ACCESS_DENIED');
  expect(await outcome(seller.run(GroupByCodeDocument, { code: cart.code }))).toBe('GROUP_NOT_FOUND');
});

test('a system admin reads and locks a cart, but adds nothing to it', async ({ world }) => {
  const { cart, fries } = await lunch(world);
  const admin = await world.admin();

  expect(await outcome(cart.add(admin, fries))).toBe('ACCESS_DENIED');
  await cart.setLocked(true, admin);
  expect((await cart.read(admin)).isLocked).toBe(true);
});

test('the code is the only way in, and there is no way out', async ({ world }) => {
  const { cart, host, friend, seller } = await lunch(world);
  const groupId = cart.id;

  expect(
    await outcomes([
      friend.run(LeaveGroupDocument, { groupId }),
      host.run(RemoveMemberDocument, { groupId, userId: friend.id }),
      host.run(AddMembersDocument, { groupId, members: [{ userId: seller.id }] }),
      host.run(CreateInvitationDocument, { input: { groupId } }),
    ]),
  ).toEqual({ UNSUPPORTED_FOR_KIND: 4 });
});

test('the operations of carts refuse other kinds, and ids that name nothing', async ({ world }) => {
  const { cart, host } = await lunch(world);
  const team = (await host.run(CreateTeamGroupDocument, { input: { name: 'Crew' } })).createTeamGroup;

  for (const [groupId, code] of [
    [team.id, 'UNSUPPORTED_FOR_KIND'],
    ['nope', 'GROUP_NOT_FOUND'],
  ] as const) {
    expect(await outcome(cart.place({ groupId }))).toBe(code);
    expect(await outcome(host.run(CartSetLockedDocument, { groupId, isLocked: true }))).toBe(code);
  }
});

test('only the host renames a cart, and only until it is placed', async ({ world }) => {
  const { cart, host, friend } = await filledLunch(world);
  const input = { groupId: cart.id, name: 'Team lunch' };

  expect(await outcome(friend.run(UpdateGroupDocument, { input }))).toBe('ACCESS_DENIED');
  expect((await host.run(UpdateGroupDocument, { input })).updateGroup.name).toBe('Team lunch');
  await cart.place();
  expect(await outcome(host.run(UpdateGroupDocument, { input }))).toBe('GROUP_NOT_OPEN');
});

test('a cancelled cart can still be read, and refuses every change', async ({ world }) => {
  const { cart, host, friend, seller, fries, friendItem } = await filledLunch(world);

  expect(await outcome(friend.run(DeleteGroupDocument, { groupId: cart.id }))).toBe('ACCESS_DENIED');
  const deletion = await host.run(DeleteGroupDocument, { groupId: cart.id, reason: 'Going out instead' });

  expect(await host.run(DeleteGroupDocument, { groupId: cart.id })).toEqual(deletion);
  expect(await cart.read(friend)).toMatchObject({
    status: 'DELETED',
    orderStatus: 'CANCELLED',
    isLocked: true,
    totalItems: 2,
  });
  expect(
    await outcomes([
      cart.add(friend, fries),
      cart.update(friend, friendItem, { quantity: 1 }),
      cart.remove(friend, friendItem),
      cart.join(seller),
      cart.setLocked(false),
      cart.place(),
    ]),
  ).toEqual({ GROUP_NOT_OPEN: 6 });
});

test('a placed cart cannot be deleted', async ({ world }) => {
  const { cart, host } = await filledLunch(world);
  await cart.place();

  expect(await outcome(host.run(DeleteGroupDocument, { groupId: cart.id }))).toBe('GROUP_NOT_OPEN');
});

test('a member sees each change to the cart as it happens', async ({ world }) => {
  const { cart, host, friend, burger, fries } = await lunch(world);
  const feed = friend.subscribe(CartLiveDocument, { groupId: cart.id });
  const event = async (count: number) => (await feed.received(count))[count - 1]!.groupEvents;

  const item = await cart.add(host, burger);
  expect(await event(2)).toMatchObject({
    type: 'ITEM_ADDED',
    subjectId: item.id,
    actor: { id: host.id },
    group: { subtotal: { amount: '6.00' } },
  });
  await cart.update(host, item, { quantity: 2 });
  expect(await event(3)).toMatchObject({ type: 'ITEM_UPDATED', group: { subtotal: { amount: '12.00' } } });
  await cart.remove(host, item);
  expect(await event(4)).toMatchObject({ type: 'ITEM_REMOVED', group: { subtotal: { amount: '0.00' } } });
  await cart.add(friend, fries);
  const order = await cart.place();
  expect(await event(6)).toMatchObject({
    type: 'GROUP_COMPLETED',
    subjectId: order.id,
    group: { orderStatus: 'PAID' },
  });
});

test('a page of ten carts takes as many statements as a page of one', async ({ world }) => {
  const { shop, host, fries } = await filledLunch(world);
  const count = () => world.countStatements(() => host.run(CartListDocument));
  const forOne = await count();

  await Promise.all(Array.from({ length: 9 }, async () => (await Cart.open(host, shop)).add(host, fries)));

  expect(await count()).toBe(forOne);
});
