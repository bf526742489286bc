import { expect } from 'vitest';
import {
  GroupLogDocument,
  MyGroupsDocument,
  MyOrdersDocument,
  SetUnfilledChoiceDocument,
} from '../../generated/operations.js';
import { outcome, refusal } from '../../support/client.js';
import { test } from '../../support/world.js';
import { HOUR, market, readGroup, transfer } from './market.js';

const MOVE = { ifUnfilled: 'MOVE' } as const;

test('a group that misses its one-minute deadline refunds 2 + 3 seats, and keeps its counts', async ({ world }) => {
  const { buy, buyer, open, stock } = await market(world, { timeLimitHours: 1 / 60 });
  const ann = await buyer();
  const groupId = await open(2, ann);
  await buy(ann, groupId, 3);

  await world.pass(45_000);
  expect(await ann.balance()).toBe('600000.00');
  await world.pass(15_000);

  expect(await ann.balance()).toBe('1000000.00');
  expect(await stock()).toEqual({ onHand: 100, held: 0, available: 100 });
  expect(await readGroup(ann, groupId)).toMatchObject({
    status: 'FAILED',
    isExpired: true,
    progress: { seatsOccupied: 5, totalParticipants: 1 },
    members: { nodes: [{ status: 'REFUNDED', quantity: 5, heldAmount: { amount: '0.00' } }] },
  });
  expect((await ann.run(GroupLogDocument, { id: groupId })).group!.events!.nodes.at(-1)).toMatchObject({
    type: 'GROUP_FAILED',
    actor: null,
  });
  expect((await ann.run(MyGroupsDocument, { status: 'FAILED' })).myGroups.nodes).toMatchObject([{ id: groupId }]);
});

test('after 2 of 5 seats move, the two groups refund 240,000 and 160,000', async ({ world }) => {
  const { buyer, open, changeTerms } = await market(world, { timeLimitHours: 1 });
  const ann = await buyer();
  const sourceId = await open(5, ann);
  await changeTerms({ timeLimitHours: 2 });
  await transfer(ann, sourceId, await open(1), 2);

  await world.pass(HOUR);
  expect(await ann.balance()).toBe('840000.00');
  await world.pass(HOUR);
  expect(await ann.balance()).toBe('1000000.00');
});

test('a completed group never expires', async ({ world }) => {
  const { buy, buyer, open, seller } = await market(world);
  const groupId = await open(10);

  await world.pass(25 * HOUR);

  expect(await readGroup(seller, groupId)).toMatchObject({
    status: 'COMPLETED',
    isExpired: false,
    completedAt: expect.any(String),
  });
  expect(await outcome(buy(await buyer(), groupId, 1))).toBe('GROUP_FULL');
});

test('a purchase that was waiting for the lock when the deadline passed is refused', async ({ world }) => {
  const { buy, buyer, open, seller } = await market(world);
  const [groupId, ann] = [await open(9), await buyer()];
  const { expiresAt } = await readGroup(ann, groupId);

  const lock = await world.holdLocks('SELECT FROM groups WHERE id = $1 FOR UPDATE', [groupId]);
  const purchase = refusal(buy(ann, groupId, 1));
  await expect.poll(() => lock.waiting()).toBe(1);
  const expiry = world.pass(24 * HOUR);
  await expect.poll(() => lock.waiting()).toBe(2);
  await lock.release();
  await expiry;

  expect(await purchase).toEqual({ code: 'GROUP_EXPIRED', message: `Group has expired at: ${expiresAt}` });
  expect([await ann.balance(), await seller.balance()]).toEqual(['1000000.00', '0.00']);
});

test('a group of 4 that chose MOVE and a group of 6 make one sale', async ({ world }) => {
  const { buyer, open, changeTerms, seller, stock } = await market(world, { timeLimitHours: 1, groupSize: 8 });
  const ann = await buyer();
  const small = await open(4, ann, MOVE);
  await changeTerms({ timeLimitHours: 2, groupSize: 10 });
  const large = await open(6);

  await world.pass(HOUR);

  expect(await readGroup(ann, small)).toMatchObject({
    status: 'FAILED',
    progress: { seatsOccupied: 0, totalParticipants: 0 },
    myMember: { status: 'TRANSFERRED_OUT', quantity: 0 },
  });
  expect((await ann.run(MyOrdersDocument)).myOrders.nodes).toMatchObject([
    { groupId: large, total: { amount: '320000.00' } },
  ]);
  expect([await ann.balance(), await seller.balance()]).toEqual(['680000.00', '800000.00']);
  expect(await stock()).toEqual({ onHand: 90, held: 0, available: 90 });
});

test('movers go in joining order, whole, to the fullest group with room, and the rest are refunded', async ({
  world,
}) => {
  const { buy, buyer, open, changeTerms } = await market(world, { timeLimitHours: 1, groupSize: 20 });
  const [ann, ben, cy, dee] = [await buyer(), await buyer(), await buyer(), await buyer()];
  const sourceId = await open(2, ann, MOVE);
  await buy(ben, sourceId, 2, MOVE);
  await buy(cy, sourceId, 6, MOVE);
  await buy(dee, sourceId, 1);
  await changeTerms({ timeLimitHours: 2, groupSize: 10 });
  const [fiveLeft, threeLeft] = [await open(5), await open(7)];
  await changeTerms({ timeLimitHours: 2, groupSize: 10, groupPrice: '70000' });
  await open(1);

  await world.pass(HOUR);

  expect((await readGroup(ann, threeLeft)).myMember).toMatchObject({ quantity: 2, ifUnfilled: 'REFUND' });
  expect((await readGroup(ben, fiveLeft)).myMember).toMatchObject({ quantity: 2 });
  expect([await cy.balance(), await dee.balance()]).toEqual(['1000000.00', '1000000.00']);
  expect((await readGroup(ann, sourceId)).progress).toMatchObject({
    status: 'FAILED',
    seatsOccupied: 7,
    totalParticipants: 2,
  });
  await world.pass(HOUR);
  expect([await ann.balance(), await ben.balance()]).toEqual(['1000000.00', '1000000.00']);
});

test('a move skips a group that the buyer left, and one where they would pass the limit', async ({ world }) => {
  const { buy, buyer, open, changeTerms } = await market(world, { timeLimitHours: 2, maxPerCustomer: 5 });
  const ann = await buyer();
  const [left, atLimit, emptiest] = [await open(5), await open(4, ann), await open(1)];
  await changeTerms({ timeLimitHours: 1 });
  const sourceId = await open(1, ann, MOVE);
  await buy(ann, left, 1);
  await transfer(ann, left, sourceId, 1);

  await world.pass(HOUR);

  expect((await readGroup(ann, atLimit)).myMember).toMatchObject({ quantity: 4 });
  expect((await readGroup(ann, emptiest)).myMember).toMatchObject({ quantity: 2 });
});

test('the choice lasts over purchases, and only a member can change it, until the deadline', async ({ world }) => {
  const { buy, buyer, open } = await market(world);
  const ann = await buyer();
  const groupId = await open(1, ann);
  const choose = (caller = ann) => caller.run(SetUnfilledChoiceDocument, { groupId, choice: 'MOVE' });

  expect((await choose()).setUnfilledChoice.ifUnfilled).toBe('MOVE');
  await buy(ann, groupId, 1);
  expect((await readGroup(ann, groupId)).myMember).toMatchObject({ ifUnfilled: 'MOVE' });
  expect(await outcome(choose(await buyer()))).toBe('MEMBER_NOT_FOUND');
  world.clock.advance(24 * HOUR);
  expect(await outcome(choose())).toBe('GROUP_EXPIRED');
});

test('twenty groups with MOVE end in one instant on two servers, and each seat moves or is refunded once', async ({
  world,
}) => {
  const { open, changeTerms, seller } = await market(world, { timeLimitHours: 1 });
  const movers = await world.people(20, { balance: '80000' });
  const sourceIds = await Promise.all(movers.map((mover) => open(1, mover, MOVE)));
  await changeTerms({ timeLimitHours: 2 });
  await Promise.all([open(2), open(3)]);
  const sibling = await world.sibling();

  await world.race(sourceIds[0]!, () => Promise.all([world.pass(HOUR), sibling.pass(0)]));

  const balances = await Promise.all(movers.map((mover) => mover.balance()));
  expect(balances.toSorted()).toEqual([...Array(15).fill('0.00'), ...Array(5).fill('80000.00')]);
  expect(await seller.balance()).toBe('1600000.00');
});

test('a move and a purchase race for the last seats, and the loser keeps their money', async ({ world }) => {
  const { buy, buyer, open, changeTerms, seller } = await market(world, { timeLimitHours: 1 });
  const [mover, shopper] = [await buyer('160000'), await buyer('160000')];
  await open(2, mover, MOVE);
  await changeTerms({ timeLimitHours: 2 });
  const targetId = await open(8);

  await world.race(targetId, () => Promise.all([world.pass(HOUR), outcome(buy(shopper, targetId, 2))]));

  expect([await mover.balance(), await shopper.balance()].toSorted()).toEqual(['0.00', '160000.00']);
  expect(await seller.balance()).toBe('800000.00');
});
