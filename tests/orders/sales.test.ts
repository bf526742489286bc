import { expect } from 'vitest';
import { readSettings } from '../../src/platform/settings.js';
import {
  DebitWalletDocument,
  SalesByDayDocument,
  SalesEarnedDocument,
  SalesGroupsDocument,
  SalesListDocument,
  type SalesListQueryVariables,
  SalesTermsDocument,
  UpdateShopDocument,
} from '../generated/operations.js';
import { PageOperations } from '../docs/page-operations.js';
import { Cart, filledLunch } from '../kinds/order/carts.js';
import { HOUR, market } from '../kinds/purchase/market.js';
import { type Client, outcome, refusal } from '../support/client.js';
import { testWith } from '../support/world.js';
import { HELD_A_DAY, PAID_AT_ONCE, sale, setTerms, stepsOf } from './sale.js';

const test = testWith({ COMMISSION_PERCENT: '10', HOLD_HOURS: '48' });

test("a shop follows the server's settings, unless it has terms of its own", async ({ world }) => {
  const { shop, read, money } = await sale(world, null);

  expect(await read()).toMatchObject({ settlement: 'HELD', commission: { amount: '2.00' } });
  expect(await money()).toEqual(['80.01', '0.00', '17.99']);
  expect(await setTerms(world, shop, { commissionPercent: '0' })).toEqual({ commissionPercent: '0', holdHours: null });
  expect(await setTerms(world, shop, { commissionPercent: '100.00' })).toMatchObject({ commissionPercent: '100' });
  expect(await setTerms(world, shop, HELD_A_DAY)).toEqual(HELD_A_DAY);
  await setTerms(world, shop, null);
  expect((await world.anonymous().run(SalesTermsDocument, { id: shop.id })).shop).toEqual({
    acceptsCash: true,
    saleTerms: { commissionPercent: '10', holdHours: 48 },
  });
});

test('terms out of range are refused, for a shop and as settings', async ({ world }) => {
  const shop = await world.shop();

  for (const commissionPercent of ['-1', '100.01', '0.00001']) {
    expect(await refusal(setTerms(world, shop, { commissionPercent }))).toMatchObject({ field: 'commissionPercent' });
    expect(() => readSettings({ COMMISSION_PERCENT: commissionPercent })).toThrow('COMMISSION_PERCENT must be');
  }
  for (const holdHours of [0, -1, 0.0001, 87_601]) {
    expect(await refusal(setTerms(world, shop, { ...PAID_AT_ONCE, holdHours }))).toMatchObject({ field: 'holdHours' });
    expect(() => readSettings({ HOLD_HOURS: String(holdHours) })).toThrow('HOLD_HOURS must be');
  }
});

test('7.5% of 19.99 is 1.50, and of a refund of 10.00 the operator gives 0.75', async ({ world }) => {
  const { read, refund, buyer, money, stock, events } = await sale(world, PAID_AT_ONCE);
  expect(await read()).toMatchObject({ settlement: 'RELEASED', settlesAt: null, commission: { amount: '1.50' } });
  expect(await read(buyer)).toMatchObject({ commission: null });
  expect(await money()).toEqual(['80.01', '18.49', '0.00']);

  expect(await refund('10')).toMatchObject({
    status: 'PAID',
    refunded: { amount: '10.00' },
    commission: { amount: '0.75' },
  });
  expect([await money(), await stock()]).toEqual([['90.01', '9.24', '0.00'], 9]);

  expect(await refund('9.99', { reason: 'Sold out' })).toMatchObject({
    status: 'CANCELLED',
    settlement: 'REFUNDED',
    cancelReason: 'Sold out',
  });
  expect([await money(), await stock()]).toEqual([['100.00', '0.00', '0.00'], 10]);
  expect(await events()).toEqual(['ORDER_REFUNDED 10.00', 'ORDER_CANCELLED 19.99']);
});

test('commission is on the goods less the discount, and not on the fee', async ({ world }) => {
  const { shop, cart, balances } = await filledLunch(world);
  await setTerms(world, shop, { commissionPercent: '10' });

  await cart.deliver({ discount: '1' });

  expect(await balances()).toEqual(['73.50', '100.00', '24.05']);
});

test('commission is rounded for each order of a purchase group', async ({ world }) => {
  const { shop, seller, buy, buyer, open } = await market(world, { groupSize: 2, groupPrice: '0.10' });
  await setTerms(world, shop, { commissionPercent: '5' });

  await buy(await buyer(), await open(1), 1);

  expect(await seller.balance()).toBe('0.18');
});

test('a refund is divided by what each wallet has still paid', async ({ world }) => {
  const { shop, cart, host, seller, balances } = await filledLunch(world, { billing: 'EACH_PAYS' });
  await setTerms(world, shop, { commissionPercent: '0' });
  const { refund, cancel } = stepsOf(world, (await cart.place()).id, host, seller);

  await refund('10');
  expect(await balances()).toEqual(['92.71', '91.79', '15.50']);
  await refund('0.01');
  expect(await balances()).toEqual(['92.71', '91.80', '15.49']);
  await cancel();

  expect(await balances()).toEqual(['100.00', '100.00', '0.00']);
});

test('a refund is refused unless it is a positive amount within what is left', async ({ world }) => {
  const { refund, money } = await sale(world, PAID_AT_ONCE);
  await refund('10');

  for (const amount of ['0', '-1', '0.001']) expect(await refusal(refund(amount))).toMatchObject({ field: 'amount' });
  expect(await refusal(refund('10'))).toMatchObject({
    code: 'INVALID_INPUT',
    message: 'amount must be at most what is left of the order, 9.99 USD',
  });
  expect(await money()).toEqual(['90.01', '9.24', '0.00']);
});

test('a refund that is sent twice at once with one key is made once', async ({ world }) => {
  const { groupId, refund, money } = await sale(world, PAID_AT_ONCE);

  await world.race(groupId, () => Promise.all([refund('10', { key: 'r' }), refund('10.00', { key: 'r' })]));

  expect(await outcome(refund('1', { key: 'r' }))).toBe('IDEMPOTENCY_CONFLICT');
  expect(await money()).toEqual(['90.01', '9.24', '0.00']);
});

test('a seller who has spent a released sale cannot refund it, and the key stays free', async ({ world }) => {
  const { seller, refund, read } = await sale(world, PAID_AT_ONCE);
  const input = { userId: seller.id, amount: '18.49', currency: 'USD' };
  await (await world.admin()).run(DebitWalletDocument, { input, idempotencyKey: seller.id });

  expect(await refusal(refund('10', { key: 'r' }))).toMatchObject({ code: 'INSUFFICIENT_FUNDS', shortfall: '9.25' });
  expect((await read()).refunded.amount).toBe('0.00');
  await world.credit(seller, '9.25');
  expect((await refund('10', { key: 'r' })).refunded.amount).toBe('10.00');
});

test('a cash order is released, bears no commission, and its refunds are only recorded', async ({ world }) => {
  const { refund, dispute, money } = await sale(world, HELD_A_DAY, 'CASH');

  expect(await refund('5')).toMatchObject({
    settlement: 'RELEASED',
    refunded: { amount: '5.00' },
    commission: { amount: '0.00' },
  });
  expect(await outcome(dispute())).toBe('ORDER_SETTLED');
  expect(await money()).toEqual(['100.00', '0.00', '0.00']);
});

test('a shop that does not accept cash refuses it, and keeps its stock', async ({ world }) => {
  const { shop, cart, burgersLeft } = await filledLunch(world, {}, { acceptsCash: false });

  expect(await refusal(cart.place({ paymentMethod: 'CASH' }))).toMatchObject({
    code: 'INVALID_INPUT',
    field: 'paymentMethod',
  });
  expect(await burgersLeft()).toBe(10);
  await shop.seller.run(UpdateShopDocument, { input: { shopId: shop.id, acceptsCash: true } });
  expect(await outcome(cart.place({ paymentMethod: 'CASH' }))).toBe('OK');
});

test('the operator has earned the commission on released orders, after refunds', async ({ world }) => {
  const [shop, buyer] = [
    await world.shop({ currency: 'JPY' }),
    await world.person({ balance: '1000', currency: 'JPY' }),
  ];
  const cart = await Cart.open(buyer, shop);
  await cart.add(buyer, await shop.product({ price: '995' }));
  const { confirm, refund } = stepsOf(world, (await cart.place()).id, buyer, shop.seller);
  const earned = async () =>
    (await (await world.admin()).run(SalesEarnedDocument, { currency: 'jpy' })).commissionEarned.amount;

  expect(await earned()).toBe('0');
  await confirm();
  expect(await earned()).toBe('100');
  await refund('500');
  expect(await earned()).toBe('50');
});

test('the sales and the orders of a shop go by the day in UTC on which each order was made', async ({ world }) => {
  world.clock.set('2040-02-28T23:59:00Z');
  const first = await sale(world, HELD_A_DAY);
  const { shop, seller, buyer } = first;
  world.clock.set('2040-02-29T00:00:00Z');
  const [second, third] = [await first.orderAgain(), await first.orderAgain()];
  await Promise.all([first.refund('10'), second.cancel(), third.confirm()]);
  const sales = async (from: string, to: string, reader: Client = seller) =>
    (await reader.run(SalesByDayDocument, { id: shop.id, from, to })).shop!.sales?.map((day) =>
      [day.date, day.orderCount, day.total.amount, day.refunded.amount, day.commission.amount].join(' '),
    );
  const orders = async (filter: Omit<SalesListQueryVariables, 'shopId'>) => {
    const { totalCount, nodes } = (await seller.run(SalesListDocument, { shopId: shop.id, ...filter })).shopOrders;
    return [totalCount, ...nodes.map(({ id }) => id)];
  };

  expect(await sales('2040-01-01', '2040-12-31')).toEqual([
    '2040-02-28 1 19.99 10.00 0.75',
    '2040-02-29 2 39.98 19.99 1.50',
  ]);
  expect(await sales('2040-02-28', '2040-02-28')).toHaveLength(1);
  expect(await sales('9999-12-31', '9999-12-31')).toEqual([]);
  for (const reader of [buyer, world.anonymous()])
    expect(await sales('2040-01-01', '2040-12-31', reader)).toBeUndefined();
  for (const to of ['2041-01-01', '2039-12-31']) expect(await outcome(sales('2040-01-01', to))).toBe('INVALID_INPUT');

  expect(await orders({ settlement: 'HELD' })).toEqual([1, first.id]);
  expect(await orders({ to: '2040-02-28' })).toEqual([1, first.id]);
  expect(await orders({ from: '2040-02-29', to: '9999-12-31' })).toEqual([2, third.id, second.id]);
  expect(await orders({ from: '0001-01-01', settlement: 'REFUNDED' })).toEqual([1, second.id]);
  expect(await outcome(orders({ from: '2040-02-29', to: '2040-02-28' }))).toBe('INVALID_INPUT');
});

test('a seller pages through the purchase groups of the shop, newest first', async ({ world }) => {
  const { shop, seller, open } = await market(world);
  const failed = await open(1);
  await world.pass(24 * HOUR);
  const [completed, running] = [await open(10), await open(1)];
  await (await market(world)).open(1);
  const page = async (more = {}) => (await seller.run(SalesGroupsDocument, { shopId: shop.id, ...more })).shopGroups;

  const newest = await page();

  expect(newest).toMatchObject({ totalCount: 3, nodes: [{ id: running }, { id: completed }] });
  expect((await page({ after: newest.pageInfo.endCursor })).nodes).toEqual([{ id: failed }]);
  expect(await page({ status: 'COMPLETED' })).toMatchObject({ totalCount: 1, nodes: [{ id: completed }] });
});

test('the operations of the sales page run in order', async ({ world }) => {
  const page = new PageOperations('docs/sales.md');
  const { shop, seller, buyer, id: orderId } = await sale(world, HELD_A_DAY);
  const [admin, shopId, today] = [await world.admin(), shop.id, world.clock.now().toISOString().slice(0, 10)];

  expect(await page.run(seller, 'OrdersToPrepare', { shopId })).toMatchObject({ nodes: [{ settlement: 'HELD' }] });
  expect(await page.run(admin, 'SetTerms', { shopId })).toEqual({
    saleTerms: { commissionPercent: '7.5', holdHours: 72 },
  });
  expect(await page.run(buyer, 'Dispute', { orderId })).toEqual({ settlement: 'DISPUTED' });
  expect(await page.run(admin, 'Decide', { orderId })).toEqual({
    settlement: 'RELEASED',
    refunded: { amount: '4.00' },
  });
  expect(await page.run(seller, 'Refund', { orderId, key: 'late' })).toMatchObject({ commission: { amount: '0.75' } });
  expect(await page.run(seller, 'Figures', { shopId, from: today, to: today })).toMatchObject({
    sales: [{ orderCount: 1, refunded: { amount: '10.00' } }],
  });
  expect(page.namesLeft).toEqual([]);
});
