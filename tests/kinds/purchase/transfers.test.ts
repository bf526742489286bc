import { expect } from 'vitest';
import { MyGroupsDocument, MyOrdersDocument, MyParticipationsDocument } from '../../generated/operations.js';
import { outcome, refusal } from '../../support/client.js';
import { test } from '../../support/world.js';
import { HOUR, market, readGroup, transfer } from './market.js';

test('moving 2 of 5 seats leaves the buyer active in both groups, with the transfer on both sides', async ({
  world,
}) => {
  const { buy, buyer, open, stock } = await market(world);
  const ann = await buyer();
  const bought = await buy(ann, null, 5);
  const [source, targetId] = [bought.group!, await open(1)];

  const arrived = await transfer(ann, source.id, targetId, 2);

  const history = [
    {
      quantity: 2,
      reason: `Transferred 2 seats from group ${source.code}`,
      fromGroup: { id: source.id },
      toGroup: { id: targetId },
    },
  ];
  expect(arrived).toMatchObject({
    status: 'ACTIVE',
    quantity: 2,
    totalPaid: { amount: '0.00' },
    heldAmount: { amount: '160000.00' },
    purchaseCount: 0,
    hasTransferred: true,
    checkoutSessionId: bought.id,
    purchaseHistory: [],
    transferHistory: history,
  });
  expect(await readGroup(ann, source.id)).toMatchObject({
    progress: { seatsOccupied: 3, totalParticipants: 1 },
    myMember: {
      status: 'ACTIVE',
      quantity: 3,
      totalPaid: { amount: '400000.00' },
      heldAmount: { amount: '240000.00' },
      transferHistory: history,
    },
  });
  expect(await stock()).toMatchObject({ held: 6 });
  expect(await ann.balance()).toBe('600000.00');
});

test('of 3 seats 2 move, and the counters of both groups follow', async ({ world }) => {
  const { buyer, open } = await market(world);
  const ann = await buyer();
  const [sourceId, targetId] = [await open(3, ann), await open(4)];

  await transfer(ann, sourceId, targetId, 2);

  expect((await readGroup(ann, sourceId)).progress).toMatchObject({ seatsOccupied: 1, totalParticipants: 1 });
  expect((await readGroup(ann, targetId)).progress).toMatchObject({ seatsOccupied: 6, totalParticipants: 2 });
});

test('someone who moves all their seats is transferred out, and cannot come back', async ({ world }) => {
  const { buy, buyer, open } = await market(world);
  const [ann, sourceId, targetId] = [await buyer(), await open(1), await open(1)];
  await buy(ann, sourceId, 3);

  await transfer(ann, sourceId, targetId, 3);

  const source = await readGroup(ann, sourceId);
  expect(source).toMatchObject({
    status: 'OPEN',
    memberCount: 1,
    progress: { totalParticipants: 1 },
    myMember: { status: 'TRANSFERRED_OUT', quantity: 0 },
  });
  expect(source.members.nodes).toHaveLength(1);
  expect((await ann.run(MyParticipationsDocument)).myParticipations).toEqual({
    totalCount: 1,
    nodes: [{ quantity: 3, group: { id: targetId } }],
  });
  expect(await outcome(buy(ann, sourceId, 1))).toBe('PARTICIPATION_CLOSED');
  expect(await outcome(transfer(ann, targetId, sourceId, 1))).toBe('PARTICIPATION_CLOSED');
});

test('a group that everyone has left is deleted, and can still be read', async ({ world }) => {
  const { buy, buyer, open } = await market(world);
  const ann = await buyer();
  const [sourceId, targetId] = [await open(3, ann), await open(1)];

  await transfer(ann, sourceId, targetId, 3);

  const stranger = await buyer();
  expect(await readGroup(stranger, sourceId)).toMatchObject({
    status: 'DELETED',
    deletion: { reason: 'All participants transferred out', deletedBy: { id: ann.id } },
  });
  expect((await ann.run(MyGroupsDocument, {})).myGroups.nodes).toMatchObject([{ id: targetId }]);
  expect((await ann.run(MyGroupsDocument, { status: 'DELETED' })).myGroups.nodes).toMatchObject([{ id: sourceId }]);
  expect(await outcome(buy(stranger, sourceId, 1))).toBe('GROUP_NOT_OPEN');
});

test('seats that pass through three groups leave a trail, and keep their address', async ({ world }) => {
  const { buyer, open, seller } = await market(world);
  const ann = await buyer();
  const address = await ann.address();
  const [a, b, c] = [await open(3, ann, { addressId: address.id }), await open(1), await open(8)];

  await transfer(ann, a, b, 3);
  await transfer(ann, b, c, 2);

  expect((await readGroup(ann, b)).myMember).toMatchObject({
    quantity: 1,
    transferHistory: [
      { fromGroup: { id: a }, quantity: 3 },
      { toGroup: { id: c }, quantity: 2 },
    ],
  });
  expect((await readGroup(ann, c)).status).toBe('COMPLETED');
  expect((await ann.run(MyOrdersDocument)).myOrders.nodes).toMatchObject([
    { groupId: c, address: { id: address.id }, total: { amount: '160000.00' } },
  ]);
  expect(await seller.balance()).toBe('800000.00');
});

test('each rule of transfers refuses with its code and message, and moves nothing', async ({ world }) => {
  const { buyer, open, changeTerms, shop, buy } = await market(world);
  const ann = await buyer();
  const [mine, other, nearlyFull, completed] = [await open(2, ann), await open(1), await open(9), await open(10)];
  const otherShops = await (await market(world)).open(1);
  const otherProduct = await shop.product({
    price: '80000',
    groupBuying: { groupPrice: '80000', groupSize: 10, timeLimitHours: 24 },
  });
  const otherProducts = (await buy(await buyer(), null, 1, { productId: otherProduct.id })).group!.id;
  await changeTerms({ groupPrice: '75000' });
  const cheaper = await open(1);

  const cases = [
    [mine, mine, 1, 'INVALID_INPUT', 'Source and target groups must be different'],
    [mine, other, 0, 'INVALID_INPUT', 'quantity must be at least 1'],
    [mine, other, 3, 'NOT_ENOUGH_SEATS', 'Not enough seats to transfer. You have: 2, requested: 3'],
    [mine, nearlyFull, 2, 'NOT_ENOUGH_SEATS', 'Not enough seats available. Requested: 2, Available: 1'],
    [mine, otherProducts, 1, 'INCOMPATIBLE_GROUPS', 'Cannot transfer between groups with different products'],
    [mine, otherShops, 1, 'INCOMPATIBLE_GROUPS', 'Cannot transfer between groups from different shops'],
    [mine, cheaper, 1, 'INCOMPATIBLE_GROUPS', 'Cannot transfer. Price mismatch: 80000.00 vs 75000.00'],
    [other, mine, 1, 'MEMBER_NOT_FOUND', 'You are not a participant in the source group'],
    [mine, completed, 1, 'GROUP_NOT_OPEN', 'This group is not open. Its status is COMPLETED'],
    [completed, mine, 1, 'GROUP_NOT_OPEN', 'This group is not open. Its status is COMPLETED'],
    [mine, 'nowhere', 1, 'GROUP_NOT_FOUND', 'Group not found with ID: nowhere'],
  ] as const;

  for (const [source, target, quantity, code, message] of cases) {
    expect(await refusal(transfer(ann, source, target, quantity))).toMatchObject({ code, message });
  }
  expect((await readGroup(ann, mine)).progress).toMatchObject({ seatsOccupied: 2, version: 2 });
});

test('a transfer needs both groups unexpired', async ({ world }) => {
  const { buyer, open, changeTerms } = await market(world);
  const ann = await buyer();
  const lasting = await open(2, ann);
  await changeTerms({ timeLimitHours: 1 });
  const brief = await open(2, ann);
  world.clock.advance(HOUR);

  expect(await outcome(transfer(ann, lasting, brief, 1))).toBe('GROUP_EXPIRED');
  expect(await outcome(transfer(ann, brief, lasting, 1))).toBe('GROUP_EXPIRED');
});

test('a transfer retried with its key moves the seats once', async ({ world }) => {
  const { buyer, open } = await market(world);
  const ann = await buyer();
  const [sourceId, targetId] = [await open(5, ann), await open(1)];

  const replies = await world.race(sourceId, () =>
    Promise.all([1, 2, 3].map(() => transfer(ann, sourceId, targetId, 2, 'k'))),
  );

  expect(replies.map(({ quantity }) => quantity)).toEqual([2, 2, 2]);
  expect(await outcome(transfer(ann, sourceId, targetId, 1, 'k'))).toBe('IDEMPOTENCY_CONFLICT');
});
