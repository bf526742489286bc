import { expect } from 'vitest';
import {
  CancelOrderDocument,
  DebitWalletDocument,
  FulfillOrderDocument,
  WalletEntriesDocument,
} from '../../generated/operations.js';
import { outcome, refusal } from '../../support/client.js';
import { inTurn } from '../../support/turns.js';
import { test, type World } from '../../support/world.js';
import { filledLunch } from './carts.js';

const REFUNDED = ['100.00', '100.00', '0.00'];

async function placedLunch(
  world: World,
  billing: 'HOST_PAYS' | 'EACH_PAYS',
  paymentMethod: 'WALLET' | 'CASH' = 'WALLET',
) {
  const scene = await filledLunch(world, { billing });
  const { id: orderId } = await scene.cart.deliver({ discount: '1', paymentMethod });
  const cancel = async (reason?: string, by = scene.seller) =>
    (await by.run(CancelOrderDocument, { orderId, reason })).cancelOrder;
  return { ...scene, orderId, cancel, fulfill: () => scene.seller.run(FulfillOrderDocument, { orderId }) };
}

test.for(['HOST_PAYS', 'EACH_PAYS'] as const)(
  'under %s cancelling refunds those who paid and returns the stock, and the cart stays completed',
  async (billing, { world }) => {
    const { cart, seller, orderId, cancel, balances, burgersLeft } = await placedLunch(world, billing);

    expect(await cancel(' Oven broke ')).toMatchObject({
      status: 'CANCELLED',
      paymentStatus: 'REFUNDED',
      cancelReason: 'Oven broke',
      cancelledAt: expect.any(String),
    });

    expect(await balances()).toEqual(REFUNDED);
    expect(await burgersLeft()).toBe(10);
    expect(await cart.read()).toMatchObject({
      status: 'COMPLETED',
      orderStatus: 'PAID',
      order: { status: 'CANCELLED' },
    });
    expect((await cart.events()).at(-1)).toMatchObject({
      type: 'ORDER_CANCELLED',
      subjectId: orderId,
      actor: { id: seller.id },
    });
  },
);

test('a refund shows in the wallet of the member who paid', async ({ world }) => {
  const { cart, friend, cancel } = await placedLunch(world, 'EACH_PAYS');

  await cancel();

  const { entries } = (await friend.run(WalletEntriesDocument, { currency: 'USD' })).wallet;
  expect(entries.nodes[0]).toMatchObject({ type: 'REFUND', groupId: cart.id, amount: { amount: '14.03' } });
});

test('a cash order is only marked refunded', async ({ world }) => {
  const { cancel, balances, burgersLeft } = await placedLunch(world, 'HOST_PAYS', 'CASH');

  expect((await cancel()).paymentStatus).toBe('REFUNDED');

  expect(await balances()).toEqual(REFUNDED);
  expect(await burgersLeft()).toBe(10);
});

test('only the seller or a system admin cancels, and a second time changes nothing', async ({ world }) => {
  const { host, friend, cancel } = await placedLunch(world, 'EACH_PAYS');

  expect(await outcome(cancel('Mine', host))).toBe('ACCESS_DENIED');
  expect(await outcome(cancel('Mine', friend))).toBe('ACCESS_DENIED');
  expect(await outcome(cancel('x'.repeat(501)))).toBe('INVALID_INPUT');
  const cancelled = await cancel('First', await world.admin());

  expect(await cancel('Second')).toEqual(cancelled);
});

test('a seller who has withdrawn the money cannot cancel, and nothing changes', async ({ world }) => {
  const { cart, seller, cancel, balances, burgersLeft } = await placedLunch(world, 'EACH_PAYS');
  const input = { userId: seller.id, amount: '0.01', currency: 'USD' };
  await (await world.admin()).run(DebitWalletDocument, { input, idempotencyKey: seller.id });

  expect(await refusal(cancel())).toMatchObject({ code: 'INSUFFICIENT_FUNDS', shortfall: '0.01' });

  expect(await balances()).toEqual(['87.53', '85.97', '26.49']);
  expect(await burgersLeft()).toBe(8);
  expect((await cart.read()).order!.status).toBe('PAID');
});

test('an order cancelled ten times at once, on two servers, is refunded once', async ({ world }) => {
  const { cart, seller, cancel, balances, burgersLeft } = await placedLunch(world, 'EACH_PAYS');
  // Enough for every one of them, so that only the status of the order can stop a second refund.
  await world.credit(seller, '1000');
  const sellers = [seller, (await world.sibling()).visitor(seller)];

  const replies = await world.race(
    cart.id,
    () => Promise.all(Array.from({ length: 10 }, (_, index) => cancel(`Try ${index}`, sellers[index % 2]))),
    6,
  );

  expect(new Set(replies.map(({ cancelReason }) => cancelReason)).size).toBe(1);
  expect(await balances()).toEqual(['100.00', '100.00', '1000.00']);
  expect(await burgersLeft()).toBe(10);
  expect((await cart.events()).filter(({ type }) => type === 'ORDER_CANCELLED')).toHaveLength(1);
});

test('a cancellation just behind the fulfilment refunds, but returns no stock', async ({ world }) => {
  const { orderId, cancel, fulfill, balances, burgersLeft } = await placedLunch(world, 'EACH_PAYS');

  const results = await inTurn(
    world,
    ['orders', orderId],
    () => outcome(fulfill()),
    () => outcome(cancel()),
  );

  expect(results).toEqual(['OK', 'OK']);
  expect(await balances()).toEqual(REFUNDED);
  expect(await burgersLeft()).toBe(8);
});

test('a fulfilment just behind the cancellation is refused', async ({ world }) => {
  const { cart, orderId, cancel, fulfill, burgersLeft } = await placedLunch(world, 'EACH_PAYS');

  const results = await inTurn(
    world,
    ['orders', orderId],
    () => outcome(cancel()),
    () => outcome(fulfill()),
  );

  expect(results).toEqual(['OK', 'INVALID_INPUT']);
  expect((await cart.read()).order!.status).toBe('CANCELLED');
  expect(await burgersLeft()).toBe(10);
});
