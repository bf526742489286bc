import { describe, expect } from 'vitest';
import {
  AvailableGroupsDocument,
  DealProgressDocument,
  DealTermsDocument,
  DeleteGroupDocument,
  SeatEventsDocument,
} from '../../generated/operations.js';
import { outcome, outcomes, refusal } from '../../support/client.js';
import { test } from '../../support/world.js';
import { quote, readDeal, TIERED } from './deals.js';
import { HOUR, market, readGroup, transfer, withdraw } from './market.js';

const tiers = (...pairs: [number, string][]) => pairs.map(([fromSeats, price]) => ({ fromSeats, price }));

describe('the terms', () => {
  test('are read back, kept by open groups, and cleared by terms that leave them out', async ({ world }) => {
    const dates = { startsAt: '2020-01-01T00:00:00.000Z', endsAt: '2120-01-01T00:00:00.000Z' };
    const { open, change, seller, productId } = await market(world, {
      ...TIERED,
      ...dates,
      minimumSize: 5,
      allowsWithdrawal: true,
    });
    const terms = async () => (await seller.run(DealTermsDocument, { id: productId })).product!.groupBuying;
    const kept = {
      minimumSize: 5,
      allowsWithdrawal: true,
      tiers: [
        { fromSeats: 10, price: { amount: '80.00' } },
        { fromSeats: 20, price: { amount: '70.00' } },
      ],
    };
    const groupId = await open(1);
    expect(await terms()).toEqual({ ...kept, ...dates });

    await change({ groupBuying: { groupPrice: '60', groupSize: 2, timeLimitHours: 1 } });

    expect(await terms()).toEqual({
      minimumSize: null,
      allowsWithdrawal: false,
      tiers: [],
      startsAt: null,
      endsAt: null,
    });
    expect(await readDeal(seller, groupId)).toMatchObject(kept);
  });

  test('are refused by the name of the field that is wrong', async ({ world }) => {
    const { changeTerms } = await market(world, TIERED);
    const noon = '2030-01-01T12:00:00Z';
    for (const [changes, field, message] of [
      [{ minimumSize: 1 }, 'minimumSize', 'minimumSize must be from 2 to the groupSize, 30'],
      [{ minimumSize: 31 }, 'minimumSize', 'minimumSize must be from 2 to the groupSize, 30'],
      [{ startsAt: noon, endsAt: noon }, 'endsAt', 'endsAt must be after startsAt'],
      [{ tiers: tiers([1, '80']) }, 'tiers', 'tiers[0].fromSeats must be from 2 to the groupSize, 30'],
      [{ groupSize: 19 }, 'tiers', 'tiers[1].fromSeats must be from 2 to the groupSize, 19'],
      [{ tiers: tiers([5, '80'], [5, '70']) }, 'tiers', 'tiers[1].fromSeats must be above that of the tier before it'],
      [{ tiers: tiers([5, '80'], [6, '80']) }, 'tiers', 'tiers[1].price must be below that of the tier before it'],
      [{ groupPrice: '80' }, 'tiers', 'tiers[0].price must be below groupPrice'],
      [{ tiers: tiers([5, '0']) }, 'tiers', 'tiers[0].price must be above zero'],
      [{ tiers: tiers([5, '1.001']) }, 'tiers', 'tiers[0].price must be a number with at most 2 decimal places in USD'],
    ] as const) {
      expect(await refusal(changeTerms(changes))).toEqual({ code: 'INVALID_INPUT', field, message });
    }
    const many = (length: number) => Array.from({ length }, (_, n) => ({ fromSeats: n + 2, price: String(80 - n) }));
    expect(await outcome(changeTerms({ tiers: many(10) }))).toBe('OK');
    expect(await refusal(changeTerms({ tiers: many(11) }))).toMatchObject({ code: 'LIMIT_EXCEEDED', field: 'tiers' });
  });

  test('close a quote when any of them gets worse, and not when they get better', async ({ world }) => {
    const { buyer, changeTerms, productId } = await market(world, {
      ...TIERED,
      minimumSize: 5,
      allowsWithdrawal: true,
    });
    const ann = await buyer();
    const { pay } = await quote(ann, { productId });
    for (const [changes, cause] of [
      [{ tiers: tiers([10, '80'], [20, '71']) }, 'The price from 20 seats has risen from 70.00 USD to 71.00 USD'],
      [{ tiers: tiers([11, '60']) }, 'The price from 10 seats has risen from 80.00 USD to 90.00 USD'],
      [{ groupSize: 19, tiers: tiers([10, '80']) }, 'The price from 20 seats has risen from 70.00 USD to 80.00 USD'],
      [{ minimumSize: 6 }, 'The seats that a group needs have risen from 5 to 6'],
      [{ minimumSize: null }, 'The seats that a group needs have risen from 5 to 30'],
      [{ allowsWithdrawal: false }, 'Seats can no longer be withdrawn at any time'],
    ] as const) {
      await changeTerms(changes);
      expect(await refusal(pay())).toEqual({ code: 'CHECKOUT_CLOSED', message: `${cause}. Start a new checkout` });
    }

    await changeTerms({ groupPrice: '70', tiers: [], minimumSize: 2 });

    expect((await pay()).payCheckoutSession.total.amount).toBe('70.00');
  });
});

describe('tiers', () => {
  test('twelve seats sell, and a buyer of three gets 30.00 back and an order of 240.00', async ({ world }) => {
    const { buy, buyer, open, seller, stock } = await market(world, { ...TIERED, minimumSize: 5 });
    const [groupId, ann] = [await open(9), await buyer('270')];
    expect((await buy(ann, groupId, 3)).total.amount).toBe('270.00');

    await world.pass(24 * HOUR);

    expect([await ann.balance(), await seller.balance()]).toEqual(['30.00', '960.00']);
    expect((await readDeal(ann, groupId)).myMember.order).toMatchObject({
      total: { amount: '240.00' },
      lines: [{ quantity: 3, unitPrice: { amount: '80.00' } }],
    });
    expect(await readGroup(ann, groupId)).toMatchObject({
      status: 'COMPLETED',
      isExpired: false,
      completedAt: expect.any(String),
      progress: { seatsOccupied: 12, isFull: false },
      myMember: { totalPaid: { amount: '270.00' }, heldAmount: { amount: '0.00' } },
    });
    expect((await ann.run(SeatEventsDocument, { id: groupId })).group!.events.nodes).toContainEqual({
      type: 'GROUP_COMPLETED',
      subjectId: null,
      actor: null,
    });
    expect(await stock()).toEqual({ onHand: 88, held: 0, available: 88 });
    expect(await outcome(buy(await buyer(), groupId, 1))).toBe('GROUP_NOT_OPEN');
  });

  test('a visitor sees the price fall and rise with the seats', async ({ world }) => {
    const { buy, buyer, open } = await market(world, { ...TIERED, minimumSize: 10, allowsWithdrawal: true });
    const [groupId, ann] = [await open(9), await buyer()];
    const feed = world.anonymous().subscribe(DealProgressDocument, { groupId });
    const steps = [() => buy(ann, groupId, 1), () => withdraw(ann, groupId, 1), () => buy(ann, groupId, 21)];
    for (const [index, step] of steps.entries()) {
      await feed.received(index + 1);
      await step();
    }

    const seen = (await feed.completed()).map(({ seatProgress: { currentPrice, nextTier, isMinimumReached } }) => [
      currentPrice.formatted,
      nextTier?.fromSeats,
      isMinimumReached,
    ]);
    expect(seen).toEqual([
      ['$90.00', 10, false],
      ['$80.00', 20, true],
      ['$90.00', 10, false],
      ['$70.00', undefined, true],
    ]);
  });

  test('a group that is filled by a transfer, by a move or at once gives everyone the difference', async ({
    world,
  }) => {
    const { buyer, open } = await market(world, TIERED);
    const [ann, ben, cyd, dan, eve] = await Promise.all([1, 2, 3, 4, 5].map(() => buyer('2700')));
    await transfer(ann!, await open(1, ann), await open(29, ben), 1);
    await open(30, cyd);
    await open(2, dan, { ifUnfilled: 'MOVE' });
    await world.pass(HOUR);
    await open(28, eve);

    await world.pass(23 * HOUR);

    const balances = await Promise.all([ann, ben, cyd, dan, eve].map((person) => person!.balance()));
    expect(balances).toEqual(['2630.00', '670.00', '600.00', '2560.00', '740.00']);
  });

  test('asking for more seats than are left does not wait for the wallets of the other buyers', async ({ world }) => {
    const { buy, buyer, open } = await market(world, TIERED);
    const [ann, ben] = [await buyer('2700'), await buyer('2700')];
    const [groupId, bens] = [await open(28, ann), await open(3, ben)];
    const lock = await world.holdLocks('SELECT FROM accounts WHERE "ownerId" = $1 FOR NO KEY UPDATE', [ann.id]);

    const answers = [await outcome(buy(ben, groupId, 3)), await outcome(transfer(ben, bens, groupId, 3))];
    await lock.release();

    expect(answers).toEqual(['NOT_ENOUGH_SEATS', 'NOT_ENOUGH_SEATS']);
  });

  test('a group that fails or is deleted gives back all that was paid, whatever its tier', async ({ world }) => {
    const { buyer, open } = await market(world, TIERED);
    const ann = await buyer('5000');
    await open(25, ann);
    await (await world.admin()).run(DeleteGroupDocument, { groupId: await open(12, ann) });

    await world.pass(24 * HOUR);

    expect(await ann.balance()).toBe('5000.00');
  });

  test('of buyers on two servers racing for the last seat, one pays, and the refund is made once', async ({
    world,
  }) => {
    const { buy, buyer, open } = await market(world, TIERED);
    const [ann, other, racers] = [await buyer('2610'), await world.sibling(), await world.people(4, { balance: '90' })];
    const groupId = await open(29, ann);

    const counts = await world.race(groupId, () =>
      outcomes(racers.map((racer, index) => buy(index % 2 ? other.visitor(racer) : racer, groupId, 1))),
    );

    expect(counts).toEqual({ OK: 1, GROUP_FULL: 3 });
    expect(await ann.balance()).toBe('580.00');
    const balances = await Promise.all(racers.map((racer) => racer.balance()));
    expect(balances.toSorted()).toEqual(['20.00', '90.00', '90.00', '90.00']);
  });
});

describe('a minimum size', () => {
  test('decides at the deadline, and until then the group stays open', async ({ world }) => {
    const { buy, buyer, open, seller } = await market(world, { minimumSize: 4 });
    const ann = await buyer();
    const [short, enough] = [await open(3), await open(4, ann, { ifUnfilled: 'MOVE' })];
    await world.pass(HOUR);
    const later = await open(5);
    const groups = () => Promise.all([short, enough, later].map((id) => readGroup(seller, id)));

    world.clock.advance(23 * HOUR);
    expect((await groups()).map(({ isExpired }) => isExpired)).toEqual([true, false, false]);
    expect(await outcome(buy(ann, short, 1))).toBe('GROUP_EXPIRED');
    await world.pass(0);

    expect((await groups()).map(({ status, progress }) => [status, progress.seatsOccupied])).toEqual([
      ['FAILED', 3],
      ['COMPLETED', 4],
      ['OPEN', 5],
    ]);
    expect(await seller.balance()).toBe('320000.00');
  });

  test.for([{ isAvailable: false }, { groupBuying: null }])('saves no group after %o', async (changes, { world }) => {
    const { buyer, open, change } = await market(world, { minimumSize: 4 });
    const ann = await buyer();
    const groupId = await open(5, ann);
    await change(changes);
    expect(await outcome(withdraw(ann, groupId, 1))).toBe('OK');

    await world.pass(24 * HOUR);

    expect((await readGroup(ann, groupId)).status).toBe('FAILED');
    expect(await ann.balance()).toBe('1000000.00');
  });

  test('is all that the stock must cover', async ({ world }) => {
    const { buy, buyer, open, adjustStock, productId, change } = await market(world, { minimumSize: 4, stock: 4 });
    const [groupId, ann] = [await open(1), await buyer()];
    const state = async () => [
      (await readGroup(ann, groupId)).blockedBy,
      (await ann.run(AvailableGroupsDocument, { productId })).availableGroups.totalCount,
    ];
    expect(await state()).toEqual([null, 1]);
    expect(await refusal(open(1))).toMatchObject({ code: 'OUT_OF_STOCK', available: 3 });
    await adjustStock(-1);
    expect(await state()).toEqual(['SHORT_OF_STOCK', 0]);
    await adjustStock(1);

    await buy(ann, groupId, 3);

    expect(await state()).toEqual([null, 1]);
    expect(await outcome(buy(ann, groupId, 1))).toBe('OUT_OF_STOCK');
    await change({ isAvailable: false });
    expect(await state()).toEqual(['OFF_SALE', 0]);
  });
});

test('groups open only during the campaign, and open ones run on after it', async ({ world }) => {
  const [startsAt, endsAt] = [1, 2].map((hours) => new Date(+world.clock.now() + hours * HOUR).toISOString());
  const { buy, buyer, open, productId } = await market(world, { startsAt, endsAt });
  const ann = await buyer();
  expect(await refusal(open(1))).toEqual({ code: 'PRODUCT_UNAVAILABLE', message: `This deal starts at: ${startsAt}` });
  await world.pass(1.9 * HOUR);
  const [groupId, { pay }] = [await open(1), await quote(ann, { productId })];

  await world.pass(0.1 * HOUR);

  expect([await outcome(open(1)), await outcome(pay())]).toEqual(['PRODUCT_UNAVAILABLE', 'PRODUCT_UNAVAILABLE']);
  expect((await buy(ann, groupId, 9)).group!.status).toBe('COMPLETED');
});

test('a group that opened with allowsWithdrawal gives seats back until its deadline', async ({ world }) => {
  const { buyer, open, changeTerms } = await market(world, { allowsWithdrawal: true, minimumSize: 2 });
  const ann = await buyer();
  const lenient = await open(3, ann);
  await changeTerms({ allowsWithdrawal: false });
  const strict = await open(1, ann);

  expect((await withdraw(ann, lenient, 1)).quantity).toBe(2);
  expect(await outcome(withdraw(ann, strict, 1))).toBe('ACCESS_DENIED');
  expect(await ann.balance()).toBe('760000.00');
  world.clock.advance(24 * HOUR);
  expect(['GROUP_EXPIRED', 'GROUP_NOT_OPEN']).toContain(await outcome(withdraw(ann, lenient, 1)));
});
