import { expect, vi } from 'vitest';
import { HOUR_MS, later } from '../../../src/platform/clock.js';
import { CartLiveDocument, DeleteGroupDocument, UpdateGroupDocument } from '../../generated/operations.js';
import { outcome, outcomes } from '../../support/client.js';
import { test, type World } from '../../support/world.js';
import { Cart, filledLunch, lunch } from './carts.js';

function closingIn(world: World, ms: number) {
  return { closesAt: later(world.clock.now(), ms).toISOString() };
}

test('a locked cart takes no joins or edits until the host unlocks it', async ({ world }) => {
  const { cart, host, friend, seller, fries, friendItem } = await filledLunch(world);

  expect(await cart.setLocked(true)).toMatchObject({ isLocked: true, status: 'OPEN' });

  expect(
    await outcomes([
      cart.join(seller),
      cart.add(host, fries),
      cart.update(friend, friendItem, { quantity: 1 }),
      cart.remove(friend, friendItem),
      host.run(UpdateGroupDocument, { input: { groupId: cart.id, name: 'Late lunch' } }),
    ]),
  ).toEqual({ GROUP_NOT_OPEN: 5 });
  await cart.setLocked(false);
  expect(await outcomes([cart.join(seller), cart.add(friend, fries)])).toEqual({ OK: 2 });
});

test('only the host locks, and locking twice logs one event', async ({ world }) => {
  const { cart, friend } = await lunch(world);

  expect(await outcome(cart.setLocked(true, friend))).toBe('ACCESS_DENIED');
  expect((await cart.setLocked(false)).version).toBe(2);
  expect((await cart.setLocked(true)).version).toBe(3);
  expect((await cart.setLocked(true)).version).toBe(3);
});

test('the host can place a locked cart', async ({ world }) => {
  const { cart } = await filledLunch(world);
  await cart.setLocked(true);

  expect((await cart.place()).total.amount).toBe('25.50');
});

test('past its closing time a cart is locked, though no job has run', async ({ world }) => {
  const { cart, friend, seller, fries } = await filledLunch(world, closingIn(world, HOUR_MS));

  world.clock.advance(HOUR_MS);

  expect(await outcomes([cart.add(friend, fries), cart.join(seller)])).toEqual({ GROUP_NOT_OPEN: 2 });
  expect((await cart.read()).isLocked).toBe(true);
  expect(await outcome(cart.place())).toBe('OK');
});

test('an item that waits for the lock of the cart past its closing time is refused', async ({ world }) => {
  const { cart, friend, fries } = await lunch(world, closingIn(world, HOUR_MS));
  const lock = await world.holdLocks('SELECT FROM groups WHERE id = $1 FOR NO KEY UPDATE', [cart.id]);

  const adding = outcome(cart.add(friend, fries));
  await expect.poll(() => lock.waiting()).toBe(1);
  world.clock.advance(HOUR_MS);
  await lock.release();

  expect(await adding).toBe('GROUP_NOT_OPEN');
});

test('two servers that sweep at once tell the members once that the cart has closed', async ({ world }) => {
  const sibling = await world.sibling();
  const { cart } = await lunch(world, closingIn(world, HOUR_MS));

  await world.race(cart.id, () => Promise.all([world.pass(HOUR_MS), sibling.pass(0)]));

  expect((await cart.events()).slice(2)).toMatchObject([{ type: 'GROUP_UPDATED', actor: null }]);
});

test('a delayed job is set for the closing time, and members hear of the lock', async ({ world }) => {
  const [shop, host] = await Promise.all([world.shop(), world.person()]);
  const wakeAt = vi.spyOn(world.app.platform.deadlines, 'wakeAt');
  const terms = closingIn(world, 2000);

  const cart = await Cart.open(host, shop, terms);

  expect(wakeAt.mock.calls).toEqual([['close-carts', new Date(terms.closesAt)]]);
  wakeAt.mockRestore();
  expect(await host.subscribe(CartLiveDocument, { groupId: cart.id }).received(1)).toMatchObject([
    { groupEvents: { type: 'GROUP_UPDATED', actor: null, group: { isLocked: true } } },
  ]);
});

test.for([
  ['before', false],
  ['after', true],
] as const)('unlocking %s the sweep clears a closing time that has passed', async ([, isSwept], { world }) => {
  const { cart, friend, fries } = await lunch(world, closingIn(world, HOUR_MS));
  world.clock.advance(HOUR_MS);
  if (isSwept) await world.pass(0);

  expect(await cart.setLocked(false)).toMatchObject({ isLocked: false, closesAt: null });

  await world.pass(0);
  expect(await outcome(cart.add(friend, fries))).toBe('OK');
});

test('unlocking keeps a closing time that is still to come', async ({ world }) => {
  const terms = closingIn(world, HOUR_MS);
  const { cart } = await lunch(world, terms);
  await cart.setLocked(true);

  expect(await cart.setLocked(false)).toMatchObject({ isLocked: false, ...terms });

  await world.pass(HOUR_MS);
  expect((await cart.read()).isLocked).toBe(true);
});

test('the closing time leaves a placed or cancelled cart alone', async ({ world }) => {
  const { cart, shop, host } = await filledLunch(world, closingIn(world, HOUR_MS));
  const cancelled = await Cart.open(host, shop, closingIn(world, HOUR_MS));
  await cart.place();
  await host.run(DeleteGroupDocument, { groupId: cancelled.id });

  await world.pass(HOUR_MS);

  expect((await cart.events()).at(-1)!.type).toBe('GROUP_COMPLETED');
  expect((await cancelled.events()).at(-1)!.type).toBe('GROUP_DELETED');
});
