import crypto from 'node:crypto';
import { syncBuiltinESMExports } from 'node:module';
import { expect, onTestFinished, vi } from 'vitest';
import {
  CancelOrderDocument,
  DebitWalletDocument,
  FulfillOrderDocument,
  MyOrdersDocument,
} from '../../generated/operations.js';
import { outcome, outcomes } from '../../support/client.js';
import { test } from '../../support/world.js';
import { market, readGroup, transfer } from './market.js';

test('of twenty buyers racing for the last seat on two servers, one is charged', async ({ world }) => {
  const { buy, open } = await market(world);
  const [groupId, sibling] = [await open(9), await world.sibling()];
  const buyers = (await world.people(20, { balance: '80000' })).map((buyer, index) =>
    index % 2 ? sibling.visitor(buyer) : buyer,
  );

  const counts = await world.race(groupId, () => outcomes(buyers.map((buyer) => buy(buyer, groupId, 1))));

  expect(counts).toEqual({ OK: 1, GROUP_FULL: 19 });
  const balances = await Promise.all(buyers.map((buyer) => buyer.balance()));
  expect(balances.toSorted()).toEqual(['0.00', ...Array(19).fill('80000.00')]);
});

test('one wallet spent in many places at once pays for no more than it holds', async ({ world }) => {
  const markets = await Promise.all([1, 2, 3, 4, 5, 6].map(() => market(world)));
  const ann = await world.person({ balance: '240000' });
  const [callers, admin] = [[ann, (await world.sibling()).visitor(ann)], await world.admin()];
  const debit = (key: string) =>
    admin.run(DebitWalletDocument, {
      input: { userId: ann.id, amount: '80000', currency: 'USD' },
      idempotencyKey: ann.id + key,
    });

  const lock = await world.holdLocks('SELECT FROM accounts WHERE "ownerId" = $1 FOR UPDATE', [ann.id]);
  const spending = outcomes([
    ...markets.map(({ buy }, index) => buy(callers[index % 2]!, null, 1)),
    debit('a'),
    debit('b'),
  ]);
  await expect.poll(() => lock.waiting()).toBeGreaterThanOrEqual(4);
  await lock.release();

  expect(await spending).toEqual({ OK: 3, INSUFFICIENT_FUNDS: 5 });
  expect(await ann.balance()).toBe('0.00');
});

test('groups that race for the last units of stock do not oversell it', async ({ world }) => {
  const { buy, open, stock } = await market(world, { stock: 11 });
  const [groupIds, buyers, sibling] = [
    [await open(1), await open(1)],
    await world.people(10, { balance: '80000' }),
    await world.sibling(),
  ];

  const counts = await outcomes(
    buyers.map((buyer, index) => buy(index % 2 ? sibling.visitor(buyer) : buyer, groupIds[index % 2]!, 1)),
  );

  // Nine units can fill either group, so the first seat sold leaves the other group short.
  expect(counts).toEqual({ OK: 5, OUT_OF_STOCK: 5 });
  expect(await stock()).toEqual({ onHand: 11, held: 7, available: 4 });
});

test('one key sent twenty times at once, to two servers, buys once', async ({ world }) => {
  const { buy, buyer, open } = await market(world);
  const [groupId, ann] = [await open(9), await buyer('80000')];
  const callers = [ann, (await world.sibling()).visitor(ann)];

  const replies = await world.race(groupId, () =>
    Promise.all(Array.from({ length: 20 }, (_, index) => buy(callers[index % 2]!, groupId, 1, { key: 'last-seat' }))),
  );

  expect(new Set(replies.map(({ id }) => id)).size).toBe(1);
});

test('one key used for two products at once buys one of them', async ({ world }) => {
  const [first, second, ann] = [await market(world), await market(world), await world.person({ balance: '160000' })];
  const elsewhere = (await world.sibling()).visitor(ann);

  const lock = await world.holdLocks('SELECT FROM accounts WHERE "ownerId" = $1 FOR UPDATE', [ann.id]);
  const both = outcomes([first.buy(ann, null, 1, { key: 'k' }), second.buy(elsewhere, null, 1, { key: 'k' })]);
  await expect.poll(() => lock.waiting()).toBe(2);
  await lock.release();

  expect(await both).toEqual({ OK: 1, IDEMPOTENCY_CONFLICT: 1 });
  expect(await ann.balance()).toBe('80000.00');
});

test('transfers that cross all succeed', async ({ world }) => {
  const { buyer, open } = await market(world, { groupSize: 12 });
  const [ann, ben] = [await buyer(), await buyer()];
  const [a, b] = [await open(5, ann), await open(5, ben)];

  const counts = await world.race(
    a,
    () => outcomes([1, 2, 3, 4].flatMap(() => [transfer(ann, a, b, 1), transfer(ben, b, a, 1)])),
    4,
  );

  expect(counts).toEqual({ OK: 8 });
  expect((await readGroup(ann, a)).members.nodes).toMatchObject([{ quantity: 1 }, { quantity: 4 }]);
  expect((await readGroup(ann, b)).members.nodes).toMatchObject([{ quantity: 1 }, { quantity: 4 }]);
});

test('a group that stays locked holds up no purchase in another group', async ({ world }) => {
  const { buy, buyer, open } = await market(world);
  const [stuckId, freeId, ann, ben] = [await open(1), await open(1), await buyer(), await buyer()];

  const lock = await world.holdLocks('SELECT FROM groups WHERE id = $1 FOR UPDATE', [stuckId]);
  const stuck = outcome(buy(ann, stuckId, 1));
  const free = await outcome(buy(ben, freeId, 1));
  await lock.release();

  expect([free, await stuck]).toEqual(['OK', 'OK']);
});

test('a purchase that breaks its batch fails alone', async ({ world }) => {
  const { buy, open } = await market(world);
  const [groupId, buyers] = [await open(1), await world.people(6, { balance: '80000' })];
  await world.sql(`ALTER TABLE checkout_sessions ADD CONSTRAINT broken CHECK ("userId" <> '${buyers[5]!.id}')`);

  const counts = await world.race(groupId, () => outcomes(buyers.map((buyer) => buy(buyer, groupId, 1))), 1);
  await world.sql('ALTER TABLE checkout_sessions DROP CONSTRAINT broken');

  expect(counts).toEqual({ OK: 5, INTERNAL_SERVER_ERROR: 1 });
  expect(world.logs.splice(0).filter(({ level }) => level === 50)).toHaveLength(1);
  expect(await buyers[5]!.balance()).toBe('80000.00');
});

test('a new group that draws the code, and so the name, of an open one draws again', async ({ world }) => {
  const { buy, buyer } = await market(world);
  const ann = await buyer();
  const randomInt = vi.spyOn(crypto, 'randomInt');
  onTestFinished(() => {
    randomInt.mockRestore();
    syncBuiltinESMExports();
  });
  for (let letter = 0; letter < 12; letter++) randomInt.mockImplementationOnce(() => 0);
  syncBuiltinESMExports();

  const [first, second] = [await buy(ann, null, 1), await buy(ann, null, 1)];

  expect((await readGroup(ann, first.group!.id)).code).toBe('GP-222222');
  expect((await readGroup(ann, second.group!.id)).code).not.toBe('GP-222222');
  expect(await ann.balance()).toBe('840000.00');
});

test('an order cancelled ten times at once refunds what its seats cost, once, wherever they were bought', async ({
  world,
}) => {
  const { buy, buyer, open, seller, stock } = await market(world);
  const ann = await buyer();
  const [groupId, otherId] = [await open(7), await open(2, ann)];
  await buy(ann, groupId, 1);
  await transfer(ann, otherId, groupId, 2);
  const orderId = (await ann.run(MyOrdersDocument)).myOrders.nodes[0]!.id;

  const counts = await world.race(
    groupId,
    () => outcomes(Array.from({ length: 10 }, () => seller.run(CancelOrderDocument, { orderId }))),
    5,
  );

  expect(counts).toEqual({ OK: 10 });
  expect([await ann.balance(), await seller.balance()]).toEqual(['1000000.00', '560000.00']);
  expect(await stock()).toEqual({ onHand: 93, held: 0, available: 93 });
  expect(await readGroup(ann, groupId)).toMatchObject({ status: 'COMPLETED' });
  expect(await outcome(seller.run(FulfillOrderDocument, { orderId }))).toBe('INVALID_INPUT');
});
