import { describe, expect } from 'vitest';
import {
  AddMembersDocument,
  CartOrderMoneyDocument,
  DeleteGroupDocument,
  ExpenseGroupCreateDocument,
  type PlaceGroupOrderInput,
  UpdateShopDocument,
} from '../../generated/operations.js';
import { PageOperations } from '../../docs/page-operations.js';
import { outcome, refusal } from '../../support/client.js';
import { test, type World } from '../../support/world.js';
import { Cart, changeProduct, filledLunch, lunch } from './carts.js';

const MINUTE = 60_000;
const UNTOUCHED = ['100.00', '100.00', '0.00'];

const inAnHour = (world: World) => ({ closesAt: new Date(world.clock.now().getTime() + 60 * MINUTE).toISOString() });

describe('tips and the minimum order', () => {
  test('a tip goes to the seller, and is shared when the host pays', async ({ world }) => {
    const { cart, host, balances } = await filledLunch(world);

    expect(await refusal(cart.place({ tip: '-1' }))).toMatchObject({ code: 'INVALID_INPUT', field: 'tip' });
    const { id } = await cart.place({ tip: '5.10' });

    expect((await host.run(CartOrderMoneyDocument, { id })).order).toMatchObject({
      tip: { amount: '5.10' },
      total: { amount: '30.60' },
    });
    expect(await cart.shares()).toEqual(['14.40', '16.20']);
    expect(await balances()).toEqual(['69.40', '100.00', '30.60']);
  });

  test("when each pays, the tip is the host's alone, even if the host has no item", async ({ world }) => {
    const { cart, host, hostItem, balances } = await filledLunch(world, { billing: 'EACH_PAYS' });
    await cart.remove(host, hostItem);

    expect(await refusal(cart.place({ tip: '100.01' }))).toMatchObject({
      code: 'INSUFFICIENT_FUNDS',
      userIds: [host.id],
    });
    const { id } = await cart.place({ tip: '5' });

    expect(await cart.shares()).toEqual(['5.00', '13.50']);
    expect(await balances()).toEqual(['95.00', '86.50', '18.50']);
    const shift = (by: number) =>
      world.sql(
        'UPDATE orders SET "tipMinor" = "tipMinor" + $2, "discountMinor" = "discountMinor" + $2 WHERE id = $1',
        [id, by],
      );
    await shift(1);
    const findings = await world.app.audit();
    await shift(-1);
    expect(findings).toContainEqual({
      rule: 'Where each member of a cart pays, the share of the host covers the tip',
      ids: [cart.id],
    });
  });

  test('the minimum order counts the items that are placed, and neither fee, tip nor discount', async ({ world }) => {
    const { cart, friend } = await filledLunch(world, {}, { minimumOrder: '25.50' });

    expect(await refusal(cart.deliver({ leaveOutUserIds: [friend.id], tip: '20' }))).toMatchObject({
      code: 'BELOW_MINIMUM_ORDER',
      shortfall: '13.50',
      currency: 'USD',
    });
    expect((await cart.place({ discount: '1' })).total.amount).toBe('24.50');
  });
});

describe('a cart that places itself', () => {
  test('it is placed once at its closing time, with the last terms and with the items added since', async ({
    world,
  }) => {
    const { cart, friend, fries, balances } = await filledLunch(world, inAnHour(world));
    const other = await world.sibling();
    const { version } = await cart.schedule({ tip: '9' }, '100');
    expect(await cart.schedule({ tip: '1' }, '31')).toEqual({ isScheduled: true, version });
    await cart.add(friend, fries);

    await world.pass(59 * MINUTE);
    expect(await balances()).toEqual(UNTOUCHED);
    await world.race(cart.id, () => Promise.all([world.pass(MINUTE), other.pass(0)]));

    expect(await cart.read()).toMatchObject({ status: 'COMPLETED', isScheduled: false, placingFailure: null });
    expect(await balances()).toEqual(['69.00', '100.00', '31.00']);
    expect((await cart.events()).toReversed().slice(0, 3)).toMatchObject([
      { type: 'GROUP_COMPLETED', actor: null },
      { type: 'ITEM_ADDED' },
      { type: 'GROUP_UPDATED', actor: { id: cart.host.id } },
    ]);
  });

  test('when each pays it needs no limit, and it skips what is unavailable if told to', async ({ world }) => {
    const { cart, shop, burger, balances } = await filledLunch(world, { ...inAnHour(world), billing: 'EACH_PAYS' });
    await cart.schedule({ skipUnavailable: true });
    await cart.setLocked(true);
    await changeProduct(shop, burger, { isAvailable: false });

    await world.pass(74 * MINUTE);

    expect(await balances()).toEqual(['100.00', '86.50', '13.50']);
  });

  test('what is wrong already is refused at once, and leaves no trace', async ({ world }) => {
    const { cart, shop, host, friend, burger, balances, burgersLeft } = await filledLunch(world, inAnHour(world), {
      acceptsCash: false,
    });
    const before = await cart.read();
    const why = (terms: Partial<PlaceGroupOrderInput>, maxTotal = '500') => refusal(cart.schedule(terms, maxTotal));

    expect(await refusal(cart.schedule())).toMatchObject({ code: 'INVALID_INPUT', field: 'maxTotal' });
    expect(await why({}, '-1')).toMatchObject({ field: 'maxTotal' });
    expect(await why({ expectedVersion: before.version })).toMatchObject({ field: 'expectedVersion' });
    expect(await why({ type: 'DELIVERY' })).toMatchObject({ field: 'addressId' });
    expect(await why({ paymentMethod: 'CASH' })).toMatchObject({ field: 'paymentMethod' });
    expect(await why({}, '25.49')).toMatchObject({ code: 'SPENDING_LIMIT_EXCEEDED' });
    expect(await why({ tip: '80' })).toMatchObject({ code: 'INSUFFICIENT_FUNDS' });
    expect(await outcome(cart.schedule({}, '50', friend))).toBe('ACCESS_DENIED');
    expect(await refusal((await Cart.open(host, shop)).schedule({}, '50'))).toMatchObject({ field: 'closesAt' });
    await changeProduct(shop, burger, { isAvailable: false });
    expect(await why({})).toMatchObject({ code: 'PRODUCT_UNAVAILABLE' });
    expect(await cart.read()).toEqual(before);
    expect([await balances(), await burgersLeft()]).toEqual([UNTOUCHED, 10]);
    await world.pass(60 * MINUTE);
    expect(await why({})).toMatchObject({ field: 'closesAt' });
  });

  test('an empty or small cart can be scheduled', async ({ world }) => {
    const { cart, shop, seller, host } = await lunch(world, inAnHour(world));
    const mint = await shop.product({ price: '0.10' });

    expect(await outcome(cart.schedule({ discount: '1' }, '50'))).toBe('OK');
    await cart.add(host, mint);
    expect(await outcome(cart.schedule({ discount: '1' }, '50'))).toBe('OK');
    await seller.run(UpdateShopDocument, { input: { shopId: shop.id, minimumOrder: '5' } });
    expect(await outcome(cart.schedule({}, '50'))).toBe('OK');
    await world.pass(60 * MINUTE);

    expect((await cart.read()).placingFailure).toBe('BELOW_MINIMUM_ORDER');
  });

  test('a dearer order is not placed, nor tried again, and the cart waits for its host', async ({ world }) => {
    const { cart, friend, fries, balances, burgersLeft } = await filledLunch(world, inAnHour(world));
    await cart.schedule({}, '29.99');
    await cart.add(friend, fries);

    await world.pass(60 * MINUTE);
    await world.pass(MINUTE);

    expect(await cart.read()).toMatchObject({
      status: 'OPEN',
      isLocked: true,
      isScheduled: false,
      placingFailure: 'SPENDING_LIMIT_EXCEEDED',
    });
    expect((await cart.events()).toReversed().slice(0, 2)).toMatchObject([
      { type: 'PLACING_FAILED', actor: null },
      { type: 'ITEM_ADDED' },
    ]);
    expect([await balances(), await burgersLeft()]).toEqual([UNTOUCHED, 10]);
    await cart.place();
    expect(await cart.read()).toMatchObject({ status: 'COMPLETED', placingFailure: null });
  });

  test('a refusal after the order was written undoes all of it', async ({ world }) => {
    const { cart, host, friend, fries, balances } = await lunch(world, inAnHour(world));
    const input = { name: 'Flat', currency: 'USD' };
    const { id: expenseGroupId } = (await host.run(ExpenseGroupCreateDocument, { input })).createExpenseGroup;
    await cart.schedule({ expenseGroupId }, '50');
    await cart.add(friend, fries);

    await world.pass(60 * MINUTE);

    expect(await cart.read()).toMatchObject({ status: 'OPEN', order: null, placingFailure: 'MEMBER_NOT_FOUND' });
    expect(await balances()).toEqual(UNTOUCHED);
    await host.run(AddMembersDocument, { groupId: expenseGroupId, members: [{ userId: friend.id }] });
    expect(await outcome(cart.place({ expenseGroupId }))).toBe('OK');
  });

  test('more than 15 minutes late, it is not placed', async ({ world }) => {
    const { cart, balances } = await filledLunch(world, inAnHour(world));
    await cart.schedule({}, '50');

    await world.pass(75 * MINUTE + 1000);

    expect(await cart.read()).toMatchObject({ status: 'OPEN', isLocked: true, placingFailure: 'UNAVAILABLE' });
    expect(await balances()).toEqual(UNTOUCHED);
  });

  test('the cart of a host who has been suspended is not placed', async ({ world }) => {
    const { cart, host, balances } = await filledLunch(world, inAnHour(world));
    await cart.schedule({}, '50');
    await (await world.admin()).run(`mutation { setUserSuspended(userId: "${host.id}", isSuspended: true) { id } }`);

    await world.pass(60 * MINUTE);

    expect([(await cart.read()).placingFailure, await balances()]).toEqual(['SUSPENDED', UNTOUCHED]);
  });

  test('once unscheduled it only locks', async ({ world }) => {
    const { cart } = await filledLunch(world, inAnHour(world));
    const { version } = await cart.schedule({}, '50');

    expect(await cart.unschedule()).toEqual({ isScheduled: false, version: version + 1 });
    expect(await cart.unschedule()).toEqual({ isScheduled: false, version: version + 1 });
    await world.pass(60 * MINUTE);

    expect(await cart.read()).toMatchObject({
      status: 'OPEN',
      isLocked: true,
      placingFailure: null,
      version: version + 2,
    });
  });

  test('a cart that was placed or cancelled early is left alone, even by the previous release', async ({ world }) => {
    const [placed, cancelled] = [await filledLunch(world, inAnHour(world)), await filledLunch(world, inAnHour(world))];
    for (const { cart } of [placed, cancelled]) await cart.schedule({}, '50');
    const scheduleOf = async ({ id }: Cart) =>
      (await world.sql('SELECT schedule FROM carts WHERE "groupId" = $1', [id]))[0].schedule;
    const schedule = await scheduleOf(cancelled.cart);
    await placed.cart.place();
    await cancelled.host.run(DeleteGroupDocument, { groupId: cancelled.cart.id });
    await world.sql('UPDATE carts SET schedule = $2 WHERE "groupId" = $1', [cancelled.cart.id, schedule]);

    expect((await cancelled.cart.read()).isScheduled).toBe(false);
    await world.pass(60 * MINUTE);

    expect([await placed.balances(), await cancelled.balances()]).toEqual([['74.50', '100.00', '25.50'], UNTOUCHED]);
    expect([(await cancelled.cart.read()).placingFailure, await scheduleOf(cancelled.cart)]).toEqual([null, null]);
    expect(await outcome(placed.cart.unschedule())).toBe('GROUP_NOT_OPEN');
  });

  test('a host who places the cart just as it places itself pays once', async ({ world }) => {
    const { cart, balances } = await filledLunch(world, inAnHour(world));
    await cart.schedule({}, '50');

    await world.race(cart.id, () => Promise.all([outcome(cart.place()), world.pass(60 * MINUTE)]));

    expect(await balances()).toEqual(['74.50', '100.00', '25.50']);
    expect((await cart.read()).placingFailure).toBeNull();
  });
});

test('the examples of the manual on options fill a cart that places itself', async ({ world }) => {
  const page = new PageOperations('docs/shops-and-wallets.md', 'Options');
  const { cart, shop, seller, host } = await lunch(world, inAnHour(world));
  const [groupId, productId] = [cart.id, (await shop.product({ price: '9' })).id];

  type Offered = { optionGroups: { choices: { id: string }[] }[] };
  const { optionGroups } = await page.run<Offered>(seller, 'OfferOptions', { productId });
  const [, large, ham] = optionGroups.flatMap(({ choices }) => choices.map(({ id }) => id));
  expect(await page.run(host, 'AddPizzas', { groupId, productId, choiceIds: [large, ham] })).toMatchObject({
    lineTotal: { amount: '22.50' },
  });
  expect(await page.run(seller, 'Restock', { productId, choiceId: ham })).toHaveProperty(
    'optionGroups.1.choices.0.stock.available',
    40,
  );
  await cart.schedule({}, '30');
  await world.pass(60 * MINUTE);

  expect([await host.balance(), page.namesLeft]).toEqual(['77.50', []]);
});
