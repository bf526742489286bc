import { expect } from 'vitest';
import {
  CancelOrderDocument,
  CreateTeamGroupDocument,
  DeleteGroupDocument,
  JoinGroupDocument,
  LeaveGroupDocument,
  MyOrdersDocument,
} from '../generated/operations.js';
import { amountsOf, soloTrip } from '../kinds/expense/trip.js';
import { Cart, changeProduct, filledLunch } from '../kinds/order/carts.js';
import { outcome, outcomes, refusal } from '../support/client.js';
import { inTurn } from '../support/turns.js';
import { test, type World } from '../support/world.js';

interface Options {
  currency?: string;
  billing?: 'HOST_PAYS' | 'EACH_PAYS';
}

/** A lunch of 25.50, whose host, Hana, and her friend, Femi, also share an expense group. */
async function flatmates(world: World, { currency = 'USD', billing = 'HOST_PAYS' }: Options = {}) {
  const scene = await filledLunch(world, { name: 'Friday lunch', billing }, { maxDiscount: '50' });
  const { cart, host, friend, balances, burgersLeft } = scene;
  const { trip: flat } = await soloTrip(world, currency, host);
  await friend.run(JoinGroupDocument, { code: flat.code });
  return {
    ...scene,
    flat,
    expenseGroupId: flat.id,
    friendLeaves: () => friend.run(LeaveGroupDocument, { groupId: flat.id }),
    async expectNeitherHalf() {
      expect(await cart.read()).toMatchObject({ orderStatus: 'PENDING', order: null, totalItems: 2, version: 4 });
      expect((await host.run(MyOrdersDocument)).myOrders.totalCount).toBe(0);
      expect(await balances()).toEqual(['100.00', '100.00', '0.00']);
      expect(await burgersLeft()).toBe(10);
      expect((await flat.expenses()).totalCount).toBe(0);
      expect((await flat.log()).map(({ type }) => type)).not.toContain('EXPENSE_ADDED');
    },
  };
}

test.for(['WALLET', 'CASH'] as const)(
  'an order paid by %s becomes an expense that the host paid and each member owes their share of',
  async (paymentMethod, { world }) => {
    const { cart, flat, host, expenseGroupId } = await flatmates(world);

    const order = await cart.deliver({ expenseGroupId, paymentMethod, discount: '1' });

    const [expense, ...others] = (await flat.expenses()).nodes;
    expect(others).toEqual([]);
    expect(expense).toMatchObject({
      orderId: order.id,
      description: 'Friday lunch',
      amount: { amount: '26.50', currency: 'USD' },
      createdBy: { id: host.id },
      paidBy: [{ member: { id: flat.admin.memberId }, amount: { amount: '26.50' } }],
    });
    expect(amountsOf(expense!.owedBy)).toEqual(['12.47', '14.03']);
    expect(await flat.plan()).toEqual(['Femi pays Hana 14.03 USD']);
    expect((await flat.log()).at(-1)).toMatchObject({ type: 'EXPENSE_ADDED', subjectId: expense!.id });
  },
);

test('the expense is in the currency of the shop, not that of the group', async ({ world }) => {
  const { cart, flat, expenseGroupId } = await flatmates(world, { currency: 'JPY' });

  await cart.place({ expenseGroupId });

  expect(await flat.balances('USD')).toEqual({ Hana: '13.50', Femi: '-13.50' });
  expect(await flat.balances()).toEqual({ Hana: '0', Femi: '0' });
});

test('those who ordered nothing, or were left out, need not be in the expense group', async ({ world }) => {
  const { cart, flat, fries, expenseGroupId } = await flatmates(world);
  const [onlooker, stranger] = [await world.person(), await world.person()];
  await Promise.all([cart.join(onlooker), cart.join(stranger)]);
  await cart.add(stranger, fries);

  await cart.place({ expenseGroupId, leaveOutUserIds: [stranger.id] });

  expect(await flat.balances()).toEqual({ Hana: '13.50', Femi: '-13.50' });
});

test('an order that costs nothing records no expense', async ({ world }) => {
  const { cart, flat, expenseGroupId } = await flatmates(world);

  expect((await cart.place({ expenseGroupId, discount: '25.50' })).status).toBe('PAID');
  expect((await flat.expenses()).totalCount).toBe(0);
});

test('when someone with a share is not in the expense group, the order that was already written is undone', async ({
  world,
}) => {
  const { cart, friend, expenseGroupId, friendLeaves, expectNeitherHalf } = await flatmates(world);
  await friendLeaves();

  expect(await refusal(cart.place({ expenseGroupId }, { key: 'lunch' }))).toMatchObject({
    code: 'MEMBER_NOT_FOUND',
    userId: friend.id,
  });

  await expectNeitherHalf();
  expect(await outcome(cart.place({}, { key: 'lunch' }))).toBe('OK');
});

test('a group that is unknown, deleted, of another kind or without the host refuses the order too', async ({
  world,
}) => {
  const { cart, host, friend, expectNeitherHalf } = await flatmates(world);
  const team = (await host.run(CreateTeamGroupDocument, { input: { name: 'Crew' } })).createTeamGroup;
  const [deleted, foreign] = [await soloTrip(world, 'USD', host), await soloTrip(world, 'USD', friend)];
  await host.run(DeleteGroupDocument, { groupId: deleted.trip.id });

  for (const [expenseGroupId, code] of [
    ['nope', 'GROUP_NOT_FOUND'],
    [deleted.trip.id, 'GROUP_NOT_OPEN'],
    [team.id, 'UNSUPPORTED_FOR_KIND'],
    [cart.id, 'UNSUPPORTED_FOR_KIND'],
    [foreign.trip.id, 'MEMBER_NOT_FOUND'],
  ]) {
    expect(await outcome(cart.place({ expenseGroupId }))).toBe(code);
  }

  await expectNeitherHalf();
});

test('when the order is refused, no expense is recorded', async ({ world }) => {
  const { cart, shop, fries, expenseGroupId, expectNeitherHalf } = await flatmates(world);

  expect(await outcome(cart.deliver({ expenseGroupId, deliveryFee: '80' }))).toBe('INSUFFICIENT_FUNDS');
  await changeProduct(shop, fries, { isAvailable: false });
  expect(await outcome(cart.place({ expenseGroupId }))).toBe('PRODUCT_UNAVAILABLE');

  await expectNeitherHalf();
});

test('a cart in which each pays leaves no debt to record, and is refused', async ({ world }) => {
  const { cart, expenseGroupId, expectNeitherHalf } = await flatmates(world, { billing: 'EACH_PAYS' });

  expect(await refusal(cart.place({ expenseGroupId }))).toMatchObject({
    code: 'INVALID_INPUT',
    field: 'expenseGroupId',
  });

  await expectNeitherHalf();
});

test('retries that race record the expense once', async ({ world }) => {
  const { cart, flat, expenseGroupId } = await flatmates(world);

  const results = await world.race(cart.id, () =>
    outcomes(Array.from({ length: 5 }, () => cart.place({ expenseGroupId }, { key: 'lunch' }))),
  );

  expect(results).toEqual({ OK: 5 });
  expect(await flat.balances()).toEqual({ Hana: '13.50', Femi: '-13.50' });
});

test('a member who leaves the expense group just ahead of the placing stops it', async ({ world }) => {
  const { cart, expenseGroupId, friendLeaves, expectNeitherHalf } = await flatmates(world);

  const results = await inTurn(
    world,
    ['groups', expenseGroupId],
    () => outcome(friendLeaves()),
    () => outcome(cart.place({ expenseGroupId })),
  );

  expect(results).toEqual(['OK', 'MEMBER_NOT_FOUND']);
  await expectNeitherHalf();
});

test('a member who leaves just behind the placing is held by their new debt', async ({ world }) => {
  const { cart, expenseGroupId, friendLeaves } = await flatmates(world);

  const results = await inTurn(
    world,
    ['groups', expenseGroupId],
    () => outcome(cart.place({ expenseGroupId })),
    () => outcome(friendLeaves()),
  );

  expect(results).toEqual(['OK', 'UNSETTLED_BALANCE']);
});

test('two carts placed at once into one expense group both count', async ({ world }) => {
  const { cart, flat, shop, host, friend, burger, expenseGroupId } = await flatmates(world);
  const dinner = await Cart.open(friend, shop);
  await dinner.join(host);
  await dinner.add(host, burger);

  await world.race(expenseGroupId, () =>
    Promise.all([cart.place({ expenseGroupId }), dinner.place({ expenseGroupId })]),
  );

  expect(await flat.plan()).toEqual(['Femi pays Hana 7.50 USD']);
});

test('cancelling the order refunds the host, and leaves the expense for the members to delete', async ({ world }) => {
  const { cart, flat, seller, host, expenseGroupId } = await flatmates(world);
  const { id: orderId } = await cart.place({ expenseGroupId });

  await seller.run(CancelOrderDocument, { orderId });

  expect(await host.balance()).toBe('100.00');
  expect(await flat.plan()).toEqual(['Femi pays Hana 13.50 USD']);
  await flat.admin.delete((await flat.expenses()).nodes[0]!);
  expect(await flat.plan()).toEqual([]);
});
