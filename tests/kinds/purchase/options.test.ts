import { expect } from 'vitest';
import { AvailableGroupsDocument, CancelOrderDocument } from '../../generated/operations.js';
import { outcome, outcomes, refusal } from '../../support/client.js';
import { test } from '../../support/world.js';
import { quote, readDeal, shirts, withSizes } from './deals.js';
import { HOUR, market, readGroup, transfer, withdraw } from './market.js';

const LARGE = { groupName: 'Size', name: 'L', extraPrice: { amount: '2.50' } };
const LOGO = { groupName: 'Print', name: 'Logo', extraPrice: { amount: '1.00' } };

test('extras are paid with the seats, hold their stock, and end on the order beside the tier', async ({ world }) => {
  const { buy, buyer, open, seller, stockOfL, S, L, Logo } = await shirts(world, {
    tiers: [{ fromSeats: 5, price: '18' }],
  });
  const [ann, ben] = [await buyer(), await buyer()];
  const groupId = await open(2, ann, { choiceIds: [Logo, L] });
  expect(await ann.balance()).toBe('953.00');
  expect((await readGroup(ann, groupId)).myMember).toMatchObject({ heldAmount: { amount: '47.00' } });
  expect(await stockOfL()).toEqual({ onHand: 6, held: 2 });

  await buy(ben, groupId, 3, { choiceIds: [S] });

  const { order } = (await readDeal(ann, groupId)).myMember;
  expect(order!.lines).toEqual([{ quantity: 2, unitPrice: { amount: '21.50' }, options: [LARGE, LOGO] }]);
  expect([await ann.balance(), await ben.balance(), await seller.balance()]).toEqual(['957.00', '946.00', '97.00']);
  expect(await stockOfL()).toEqual({ onHand: 4, held: 0 });
  await seller.run(CancelOrderDocument, { orderId: order!.id });
  expect([await ann.balance(), await stockOfL()]).toEqual(['1000.00', { onHand: 6, held: 0 }]);
});

test('only the member sees their choices and their address', async ({ world }) => {
  const { buyer, open, seller, L } = await shirts(world);
  const ann = await buyer();
  const { id: addressId } = await ann.address();
  const groupId = await open(1, ann, { choiceIds: [L], addressId });

  expect((await readDeal(ann, groupId)).myMember).toMatchObject({ seatOptions: [LARGE], address: { id: addressId } });
  for (const other of [seller, await world.admin(), world.anonymous()]) {
    expect((await readDeal(other, groupId)).members.nodes).toMatchObject([{ seatOptions: null, address: null }]);
  }
});

test('wrong choices are refused by the name of their group, and cost nothing', async ({ world }) => {
  const { buy, buyer, setChoices, S, L, Logo } = await shirts(world, { groupSize: 10 });
  const ann = await buyer();
  const attempt = (choiceIds: string[] | null, quantity = 1) => refusal(buy(ann, null, quantity, { choiceIds }));
  await setChoices({ Logo: { isAvailable: false } });

  for (const choiceIds of [null, [], [S, L]]) {
    expect(await attempt(choiceIds)).toMatchObject({ code: 'INVALID_INPUT', message: 'Size needs 1 choice' });
  }
  expect(await attempt([S, 'nonsense'])).toMatchObject({ code: 'INVALID_INPUT', field: 'choiceIds' });
  expect(await attempt([S, Logo])).toMatchObject({ code: 'PRODUCT_UNAVAILABLE', choiceId: Logo });
  expect(await attempt([L], 7)).toMatchObject({ code: 'OUT_OF_STOCK', choiceId: L, available: 6 });
  expect(await ann.balance()).toBe('1000.00');
});

test('buying again repeats the choices at their first price, until the last seat is withdrawn', async ({ world }) => {
  const { buy, buyer, open, setChoices, S, L, Logo } = await shirts(world, { allowsWithdrawal: true });
  const [groupId, ann] = [await open(1, undefined, { choiceIds: [S] }), await buyer()];
  const total = async (choiceIds?: string[]) => (await buy(ann, groupId, 1, { choiceIds })).total.amount;
  await total([L, Logo]);
  await setChoices({ L: { extraPrice: '9' } });

  expect([await total([Logo, L]), await total()]).toEqual(['23.50', '23.50']);
  expect(await refusal(total([L]))).toEqual({
    code: 'INVALID_INPUT',
    field: 'choiceIds',
    message: 'Your seats in this group have Size: L, Print: Logo, and further ones must match',
  });
  await withdraw(ann, groupId, 3);
  expect([await ann.balance(), (await readDeal(ann, groupId)).myMember?.seatOptions ?? []]).toEqual(['1000.00', []]);
  expect([await outcome(total()), await total([L])]).toEqual(['INVALID_INPUT', '29.00']);
});

test('a retry with the same choices in another order is the same purchase', async ({ world }) => {
  const { buy, buyer, S, L, Logo } = await shirts(world);
  const ann = await buyer();
  const attempt = (choiceIds: string[]) => buy(ann, null, 1, { choiceIds, key: 'once' });

  expect((await attempt([L, Logo])).id).toBe((await attempt([Logo, L])).id);
  expect(await outcome(attempt([S]))).toBe('IDEMPOTENCY_CONFLICT');
});

test('paid seats keep a choice that is removed, though no more are sold with it', async ({ world }) => {
  const { buy, buyer, open, setChoices, S, L } = await shirts(world);
  const ann = await buyer();
  const groupId = await open(2, ann, { choiceIds: [L] });

  await setChoices({ L: null });

  expect(await outcome(buy(ann, groupId, 1))).toBe('PRODUCT_UNAVAILABLE');
  await buy(await buyer(), groupId, 3, { choiceIds: [S] });
  expect((await readDeal(ann, groupId)).myMember.order!.lines).toMatchObject([{ options: [LARGE] }]);
});

test('seats that were bought before a product had options go on without them', async ({ world }) => {
  const shop = await market(world);
  const ann = await shop.buyer();
  const groupId = await shop.open(1, ann);
  const { pay } = await quote(await shop.buyer(), { productId: shop.productId, groupId });

  const { S } = await withSizes(shop);

  expect(await outcome(shop.buy(ann, groupId, 1, { choiceIds: [S] }))).toBe('INVALID_INPUT');
  expect(await outcome(shop.buy(ann, groupId, 1))).toBe('OK');
  expect(await refusal(pay())).toEqual({
    code: 'CHECKOUT_CLOSED',
    message: 'Size needs 1 choice. Start a new checkout',
  });
});

test('a quote is closed by a dearer extra, and charged a cheaper one', async ({ world }) => {
  const { buyer, open, productId, setChoices, S, L } = await shirts(world);
  const ann = await buyer();
  for (const groupId of [undefined, await open(1, undefined, { choiceIds: [S] })]) {
    await setChoices({});
    const session = await quote(ann, { productId, groupId, choiceIds: [L] });
    expect(session).toMatchObject({ options: [LARGE], unitPrice: { amount: '22.50' }, total: { amount: '22.50' } });

    await setChoices({ L: { extraPrice: '2.51' } });
    expect(await refusal(session.pay())).toEqual({
      code: 'CHECKOUT_CLOSED',
      message: 'The price of Size: L has risen from 2.50 USD to 2.51 USD. Start a new checkout',
    });
    await setChoices({ L: { extraPrice: '1' } });
    expect((await session.pay()).payCheckoutSession.total.amount).toBe('21.00');
  }
  expect(await ann.balance()).toBe('958.00');
});

test('a transfer carries choices and extras, but not to seats with other choices or prices', async ({ world }) => {
  const { buyer, open, setChoices, S, L } = await shirts(world);
  const ann = await buyer();
  const annWith = (choiceId: string, quantity = 1) => open(quantity, ann, { choiceIds: [choiceId] });
  const [source, same, small] = [await annWith(L, 3), await annWith(L), await annWith(S)];
  await setChoices({ L: { extraPrice: '3' } });
  const [dearer, strangers] = [await annWith(L), await open(1, undefined, { choiceIds: [S] })];

  for (const target of [small, dearer])
    expect(await outcome(transfer(ann, source, target, 1))).toBe('INCOMPATIBLE_GROUPS');
  expect((await transfer(ann, source, same, 1)).heldAmount.amount).toBe('45.00');
  expect((await transfer(ann, source, strangers, 2)).heldAmount.amount).toBe('45.00');
  expect((await readDeal(ann, strangers)).myMember.seatOptions).toEqual([LARGE]);
});

test('a move passes over a group where the member has other choices, and a failure refunds extras', async ({
  world,
}) => {
  const { buyer, open, stockOfL, S, L } = await shirts(world);
  const ann = await buyer();
  await open(1, ann, { choiceIds: [L], ifUnfilled: 'MOVE' });
  await world.pass(HOUR);
  await open(3, ann, { choiceIds: [S] });
  const emptier = await open(1, undefined, { choiceIds: [S] });

  await world.pass(23 * HOUR);
  expect((await readDeal(ann, emptier)).myMember).toMatchObject({ quantity: 1, seatOptions: [LARGE] });
  expect(await stockOfL()).toEqual({ onHand: 6, held: 1 });

  await world.pass(HOUR);
  expect([await ann.balance(), await stockOfL()]).toEqual(['1000.00', { onHand: 6, held: 0 }]);
});

test('a group is blocked while its required choices cannot supply the seats that it needs', async ({ world }) => {
  const { buy, buyer, open, productId, setChoices, L } = await shirts(world, { groupSize: 8 }, { stock: 2 });
  const ann = await buyer();
  const groupId = await open(2, ann, { choiceIds: [L] });
  expect((await readGroup(ann, groupId)).blockedBy).toBeNull();

  await setChoices({ S: { isAvailable: false } });

  expect((await readGroup(ann, groupId)).blockedBy).toBe('SHORT_OF_STOCK');
  expect((await ann.run(AvailableGroupsDocument, { productId })).availableGroups.totalCount).toBe(0);
  expect(await refusal(buy(ann, groupId, 1))).toMatchObject({ code: 'OUT_OF_STOCK', available: 4 });
  await withdraw(ann, groupId, 1);
  expect(await ann.balance()).toBe('977.50');
});

test('of buyers on two servers racing for the last units of a size, only so many get them', async ({ world }) => {
  const { buy, open, stockOfL, L } = await shirts(world, { groupSize: 20 });
  const [other, racers] = [await world.sibling(), await world.people(5, { balance: '22.50' })];
  const groupId = await open(4, undefined, { choiceIds: [L] });

  const counts = await world.race(groupId, () =>
    outcomes(
      racers.map((racer, index) => buy(index % 2 ? other.visitor(racer) : racer, groupId, 1, { choiceIds: [L] })),
    ),
  );

  expect([counts, await stockOfL()]).toEqual([
    { OK: 2, OUT_OF_STOCK: 3 },
    { onHand: 6, held: 6 },
  ]);
});
