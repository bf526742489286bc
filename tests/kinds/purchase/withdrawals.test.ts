import { expect } from 'vitest';
import { MyOrdersDocument, MyParticipationsDocument, SeatEventsDocument } from '../../generated/operations.js';
import { outcome, outcomes, refusal } from '../../support/client.js';
import { inTurn } from '../../support/turns.js';
import { test, type World } from '../../support/world.js';
import { HOUR, market, readGroup, transfer, withdraw } from './market.js';

/** Ann holds 3 seats and Ben 2, in a group of ten that is one unit short. */
async function shortGroup(world: World) {
  const sale = await market(world, { stock: 10 });
  const [ann, ben] = [await sale.buyer(), await sale.buyer()];
  const groupId = await sale.open(3, ann);
  await sale.buy(ben, groupId, 2);
  await sale.adjustStock(-1);
  return { ...sale, ann, ben, groupId };
}

test('withdrawing refunds what the seats cost, whatever the price is now, and frees their stock', async ({ world }) => {
  const { ann, groupId, stock, changeTerms } = await shortGroup(world);
  await changeTerms({ groupPrice: '90000' });

  const member = await withdraw(ann, groupId, 2);

  expect(member).toMatchObject({
    status: 'ACTIVE',
    quantity: 1,
    heldAmount: { amount: '80000.00' },
    totalPaid: { amount: '240000.00' },
  });
  expect(await ann.balance()).toBe('920000.00');
  expect(await stock()).toEqual({ onHand: 9, held: 3, available: 6 });
  expect((await readGroup(ann, groupId)).progress).toMatchObject({ seatsOccupied: 3, totalParticipants: 2 });
  expect((await ann.run(SeatEventsDocument, { id: groupId })).group!.events!.nodes.at(-1)).toEqual({
    type: 'SEATS_WITHDRAWN',
    actor: { id: ann.id },
    subjectId: member.id,
  });

  await world.pass(24 * HOUR);
  expect(await ann.balance()).toBe('1000000.00');
});

test.for([{ isAvailable: false }, { groupBuying: null }])(
  'after %j everyone can withdraw, and the last to go deletes the group',
  async (stop, { world }) => {
    const { buy, buyer, open, change, stock } = await market(world, { stock: null });
    const [ann, ben] = [await buyer(), await buyer()];
    const groupId = await open(3, ann);
    await buy(ben, groupId, 2);
    await change(stop);

    expect(await withdraw(ann, groupId, 3)).toMatchObject({ status: 'LEFT', quantity: 0 });
    expect(await readGroup(ann, groupId)).toMatchObject({
      status: 'OPEN',
      memberCount: 1,
      progress: { seatsOccupied: 2, totalParticipants: 1 },
      members: { nodes: [{ user: { id: ben.id } }] },
    });
    expect((await ann.run(MyParticipationsDocument)).myParticipations.totalCount).toBe(0);
    await withdraw(ben, groupId, 2);

    expect(await readGroup(ann, groupId)).toMatchObject({
      status: 'DELETED',
      blockedBy: null,
      deletion: { reason: 'All participants withdrew', deletedBy: { id: ben.id } },
    });
    expect([await ann.balance(), await ben.balance(), await stock()]).toEqual(['1000000.00', '1000000.00', null]);
  },
);

test('seats that were transferred in are refunded too', async ({ world }) => {
  const { buyer, open, change } = await market(world);
  const ann = await buyer();
  const [source, target] = [await open(2, ann), await open(1)];
  await transfer(ann, source, target, 2);
  await change({ isAvailable: false });

  await withdraw(ann, target, 2);

  expect(await ann.balance()).toBe('1000000.00');
});

test('someone who left may buy again, starts afresh, and gets their order', async ({ world }) => {
  const { buy, buyer, open, change } = await market(world, { maxPerCustomer: 6 });
  const [ann, ben] = [await buyer(), await buyer()];
  const groupId = await open(6, ann, { ifUnfilled: 'MOVE', addressId: (await ann.address()).id });
  await buy(ben, groupId, 1);
  await change({ isAvailable: false });
  const { id } = await withdraw(ann, groupId, 6);
  await change({ isAvailable: true });

  const purchase = await buy(ann, groupId, 4);

  expect(await readGroup(ann, groupId)).toMatchObject({
    memberCount: 2,
    myMember: {
      id,
      status: 'ACTIVE',
      quantity: 4,
      ifUnfilled: 'REFUND',
      checkoutSessionId: purchase.id,
      purchaseCount: 2,
    },
    members: { nodes: [{ user: { id: ben.id } }, { id }] },
    progress: { totalParticipants: 2 },
  });
  await buy(ben, groupId, 5);
  expect((await readGroup(ann, groupId)).myMember).toMatchObject({
    order: { type: 'PICKUP', total: { amount: '320000.00' } },
  });
});

test.for(['transfer', 'MOVE'])('someone who left may come back by a %s', async (way, { world }) => {
  const { buy, buyer, open, change } = await market(world);
  const ann = await buyer();
  const source = await open(2, ann, { ifUnfilled: 'MOVE' });
  await world.pass(HOUR);
  const target = await open(1);
  await buy(ann, target, 1);
  await change({ isAvailable: false });
  await withdraw(ann, target, 1);
  await change({ isAvailable: true });

  await (way === 'transfer' ? transfer(ann, source, target, 2) : world.pass(23 * HOUR));

  expect((await readGroup(ann, target)).myMember).toMatchObject({ status: 'ACTIVE', quantity: 2 });
  await world.pass(24 * HOUR);
  expect(await ann.balance()).toBe('1000000.00');
});

test('someone who left has no part in how the group ends', async ({ world }) => {
  const [filled, failed] = [await shortGroup(world), await shortGroup(world)];
  for (const { ann, groupId } of [filled, failed]) await withdraw(ann, groupId, 3);

  await filled.adjustStock(1);
  await filled.buy(filled.ben, filled.groupId, 8);
  await world.pass(24 * HOUR);

  for (const { ann, groupId } of [filled, failed]) {
    expect((await readGroup(ann, groupId)).myMember).toMatchObject({ status: 'LEFT', order: null });
    expect((await ann.run(MyOrdersDocument)).myOrders.nodes).toEqual([]);
    expect(await ann.balance()).toBe('1000000.00');
  }
});

test('someone who left does not come back as the 10,001st buyer', async ({ world }) => {
  const { ann, groupId, buy, adjustStock } = await shortGroup(world);
  await withdraw(ann, groupId, 3);
  await adjustStock(1);
  const count = (members: number) =>
    world.sql('UPDATE groups SET "memberCount" = $2 WHERE id = $1', [groupId, members]);

  await count(10_000);
  const result = await outcome(buy(ann, groupId, 1));
  await count(1);

  expect([result, await ann.balance()]).toEqual(['LIMIT_EXCEEDED', '1000000.00']);
});

test('a withdrawal that breaks a rule gets its code, and changes nothing', async ({ world }) => {
  const { ann, ben, groupId, buyer, adjustStock } = await shortGroup(world);
  const stranger = await buyer();
  await withdraw(ben, groupId, 2);

  expect(await refusal(withdraw(ann, groupId, 0))).toMatchObject({ code: 'INVALID_INPUT', field: 'quantity' });
  expect(await refusal(withdraw(ann, groupId, -1))).toMatchObject({ code: 'INVALID_INPUT', field: 'quantity' });
  expect(await refusal(withdraw(ann, groupId, 4))).toEqual({
    code: 'NOT_ENOUGH_SEATS',
    message: 'Not enough seats to withdraw. You have: 3, requested: 4',
    seatsHeld: 3,
  });
  expect(await outcome(withdraw(ann, 'x', 1))).toBe('GROUP_NOT_FOUND');
  expect(await outcomes([withdraw(ben, groupId, 1), withdraw(stranger, groupId, 1)])).toEqual({
    MEMBER_NOT_FOUND: 2,
  });
  await adjustStock(1);
  expect(await outcome(withdraw(ann, groupId, 1))).toBe('ACCESS_DENIED');
  expect(await ann.balance()).toBe('760000.00');
});

test('a group that is closed or past its deadline refuses as it refuses a transfer', async ({ world }) => {
  const { buyer, open, change } = await market(world);
  const ann = await buyer();
  const [completed, deleted, late] = [await open(10, ann), await open(1, ann), await open(1, ann)];
  await change({ isAvailable: false });
  await withdraw(ann, deleted, 1);

  expect(await outcomes([withdraw(ann, completed, 1), withdraw(ann, deleted, 1)])).toEqual({ GROUP_NOT_OPEN: 2 });
  world.clock.advance(24 * HOUR);
  expect(await readGroup(ann, late)).toMatchObject({ blockedBy: null });
  expect(await outcome(withdraw(ann, late, 1))).toBe('GROUP_EXPIRED');
  await world.pass(0);
  expect(await outcome(withdraw(ann, late, 1))).toBe('GROUP_EXPIRED');
});

test('a key makes a withdrawal count once, for one input, even after the block has lifted', async ({ world }) => {
  const { ann, ben, groupId, adjustStock } = await shortGroup(world);
  expect(await outcome(withdraw(ann, groupId, 4, 'k'))).toBe('NOT_ENOUGH_SEATS');
  const first = await withdraw(ann, groupId, 1, 'k');
  expect(await withdraw(ben, groupId, 1, 'k')).toMatchObject({ user: { id: ben.id }, quantity: 1 });
  await adjustStock(1);

  expect(await withdraw(ann, groupId, 1, 'k')).toMatchObject({ id: first.id, quantity: 2 });
  expect(await outcome(withdraw(ann, groupId, 2, 'k'))).toBe('IDEMPOTENCY_CONFLICT');
  expect(await ann.balance()).toBe('840000.00');
});

test('withdrawals that race on two servers refund each seat once, and each key once', async ({ world }) => {
  const { ann, ben, groupId } = await shortGroup(world);
  const servers = [world, await world.sibling()];
  const sixTimes = (send: (server: World) => Promise<unknown>) =>
    world.race(groupId, () => outcomes([...servers, ...servers, ...servers].map(send)), 6);

  expect(await sixTimes((server) => withdraw(server.visitor(ann), groupId, 1))).toEqual({ OK: 3, MEMBER_NOT_FOUND: 3 });
  expect(await sixTimes((server) => withdraw(server.visitor(ben), groupId, 2, 'all'))).toEqual({ OK: 6 });
  expect([await ann.balance(), await ben.balance()]).toEqual(['1000000.00', '1000000.00']);
});

test.for([
  ['withdrawal', 'DELETED', '1000000.00'],
  ['purchase', 'COMPLETED', '760000.00'],
] as const)(
  'of the last withdrawal and the filling purchase, as the product comes and goes, the %s wins',
  async ([winner, status, balance], { world }) => {
    const { buy, buyer, open, change, productId } = await market(world);
    const [ann, ben] = [await buyer(), await buyer()];
    const groupId = await open(3, ann);
    const [leave, fill] = [() => outcome(withdraw(ann, groupId, 3)), () => outcome(buy(ben, groupId, 7))];
    const [first, second] = winner === 'withdrawal' ? [leave, fill] : [fill, leave];
    await change({ isAvailable: winner === 'purchase' });

    // The loser waits for the group, while the seller makes the product right for it.
    const [won, , lost] = await inTurn(
      world,
      ['products', productId],
      first,
      () => outcome(change({ isAvailable: winner !== 'purchase' })),
      second,
    );

    // The winner's commit wakes both, so the loser may reach the product first.
    expect(['GROUP_NOT_OPEN', 'PRODUCT_UNAVAILABLE']).toContain(lost);
    expect([won, await second()]).toEqual(['OK', 'GROUP_NOT_OPEN']);
    expect([(await readGroup(ann, groupId)).status, await ann.balance()]).toEqual([status, balance]);
  },
);

test('of two groups that are short, a withdrawal from one unblocks the other for whoever waits', async ({ world }) => {
  const { buy, buyer, open, adjustStock, productId } = await market(world, { stock: 20 });
  const [ann, ben] = [await buyer(), await buyer()];
  const [first, second] = [await open(5, ann), await open(5, ben)];
  await adjustStock(-6);

  const results = await inTurn(
    world,
    ['products', productId],
    () => outcome(withdraw(ann, first, 1)),
    () => outcome(withdraw(ben, second, 1)),
    () => outcome(buy(ben, second, 5)),
  );

  expect(results).toEqual(['OK', 'ACCESS_DENIED', 'OK']);
});

test.for([
  ['withdrawal', '1000000.00', 'OPEN'],
  ['transfer', '600000.00', 'COMPLETED'],
] as const)(
  'seats that are withdrawn and transferred at once go one way: the %s wins',
  async ([winner, balance, status], { world }) => {
    const { buy, buyer, open, adjustStock } = await market(world, { stock: 20 });
    const ann = await buyer();
    const [source, target] = [await open(5, ann), await open(5)];
    await buy(await buyer(), source, 1);
    await adjustStock(-9);
    const both = [() => outcome(withdraw(ann, source, 5)), () => outcome(transfer(ann, source, target, 5))];

    const results = await inTurn(world, ['groups', source], ...(winner === 'withdrawal' ? both : both.toReversed()));

    expect(results).toEqual(['OK', 'MEMBER_NOT_FOUND']);
    expect([await ann.balance(), (await readGroup(ann, target)).status]).toEqual([balance, status]);
  },
);

test('a withdrawal that waits past the deadline is refused, and the deadline refunds once', async ({ world }) => {
  const { ann, groupId } = await shortGroup(world);

  const [result] = await inTurn<unknown>(
    world,
    ['groups', groupId],
    () => outcome(withdraw(ann, groupId, 3)),
    () => world.pass(24 * HOUR),
  );

  expect([result, await ann.balance()]).toEqual(['GROUP_EXPIRED', '1000000.00']);
});

test('a deadline that waits for a withdrawal refunds only the seats that are left', async ({ world }) => {
  const { ann, groupId } = await shortGroup(world);

  // The withdrawal has read the clock, and is held at its write.
  const lock = await world.holdLocks('LOCK seat_withdrawals');
  const withdrawing = outcome(withdraw(ann, groupId, 2));
  await expect.poll(() => lock.waiting()).toBe(1);
  const expiring = world.pass(24 * HOUR);
  await expect.poll(() => lock.waiting()).toBeGreaterThanOrEqual(2);
  await lock.release();
  await expiring;

  expect([await withdrawing, await ann.balance()]).toEqual(['OK', '1000000.00']);
  expect(await readGroup(ann, groupId)).toMatchObject({
    status: 'FAILED',
    myMember: { status: 'REFUNDED', quantity: 1 },
  });
});
