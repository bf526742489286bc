import { expect } from 'vitest';
import { MyOrdersDocument, SalesDisputesDocument } from '../generated/operations.js';
import { filledLunch, lunch } from '../kinds/order/carts.js';
import { readDeal, shirts } from '../kinds/purchase/deals.js';
import { HOUR, market } from '../kinds/purchase/market.js';
import { outcome, refusal } from '../support/client.js';
import { test } from '../support/world.js';
import { HELD_A_DAY, orderEvents, PAID_AT_ONCE, sale, setTerms, stepsOf } from './sale.js';

const HELD = ['80.01', '0.00', '18.49'];
const RELEASED = ['80.01', '18.49', '0.00'];
const REFUNDED = ['100.00', '0.00', '0.00'];

test('a held order that is not fulfilled in time is cancelled, refunded and restocked', async ({ world }) => {
  const { read, money, stock, events } = await sale(world, HELD_A_DAY);
  const { settlement, settlesAt, createdAt } = await read();
  expect([settlement, Date.parse(settlesAt!) - Date.parse(createdAt)]).toEqual(['HELD', 24 * HOUR]);

  await world.pass(23 * HOUR);
  expect([await money(), await stock()]).toEqual([HELD, 9]);
  await world.pass(HOUR);

  expect([await money(), await stock()]).toEqual([REFUNDED, 10]);
  expect(await read()).toMatchObject({
    status: 'CANCELLED',
    settlement: 'REFUNDED',
    settlesAt: null,
    cancelReason: 'The seller did not fulfil the order in time',
    refunded: { amount: '19.99' },
    commission: { amount: '0.00' },
  });
  expect(await events()).toEqual(['ORDER_CANCELLED 19.99']);
});

test('fulfilling starts the timer again, once, and at its end the seller is paid', async ({ world }) => {
  const { fulfill, read, money, events } = await sale(world, HELD_A_DAY);

  await world.pass(20 * HOUR);
  await fulfill();
  await world.pass(23 * HOUR);
  await fulfill();
  expect(await money()).toEqual(HELD);
  await world.pass(HOUR);

  expect(await money()).toEqual(RELEASED);
  expect(await read()).toMatchObject({ status: 'FULFILLED', settlement: 'RELEASED', settlesAt: null });
  expect(await events()).toEqual(['ORDER_FULFILLED 19.99', 'ORDER_RELEASED 19.99']);
});

test('an alarm ends a hold, with no sweep', async ({ world }) => {
  const { read } = await sale(world, { commissionPercent: '0', holdHours: 1 / 3600 });

  await expect.poll(async () => (await read()).settlement, { timeout: 5000 }).toBe('REFUNDED');
});

test('a server that starts after a timer ended acts on it', async ({ world }) => {
  const { fulfill, money } = await sale(world, HELD_A_DAY);
  await fulfill();

  world.clock.advance(24 * HOUR);
  const restarted = await world.sibling();

  await expect.poll(money).toEqual(RELEASED);
  await restarted.app.platform.deadlines.close();
});

test('a request after the timer is answered as if the job had run', async ({ world }) => {
  const unfulfilled = await sale(world, HELD_A_DAY);
  const fulfilled = await sale(world, HELD_A_DAY);
  await fulfilled.fulfill();

  world.clock.advance(24 * HOUR);

  expect(await outcome(unfulfilled.fulfill())).toBe('INVALID_INPUT');
  expect(await outcome(unfulfilled.confirm())).toBe('ORDER_SETTLED');
  expect(await outcome(fulfilled.dispute())).toBe('ORDER_SETTLED');
  expect(await fulfilled.refund('10')).toMatchObject({ settlement: 'RELEASED' });
  expect(await fulfilled.money()).toEqual(['90.01', '9.24', '0.00']);
});

test('confirming fulfils the order and pays the seller, and a second time changes nothing', async ({ world }) => {
  const { confirm, dispute, money, events } = await sale(world, HELD_A_DAY);

  const confirmed = await confirm();

  expect(confirmed).toMatchObject({ status: 'FULFILLED', settlement: 'RELEASED', settlesAt: null, commission: null });
  expect(await confirm()).toEqual(confirmed);
  expect(await refusal(dispute())).toMatchObject({ code: 'ORDER_SETTLED', settlement: 'RELEASED' });
  expect(await money()).toEqual(RELEASED);
  expect(await events()).toEqual(['ORDER_FULFILLED 19.99', 'ORDER_RELEASED 19.99']);
});

test('no timer runs in a dispute, even once the order is fulfilled, and the buyer may still confirm', async ({
  world,
}) => {
  const { dispute, fulfill, confirm, money, events } = await sale(world, HELD_A_DAY);
  expect(await refusal(dispute(' '))).toMatchObject({ code: 'INVALID_INPUT', field: 'reason' });

  await dispute('The shade is torn');
  await dispute('And the plug');
  await world.pass(100 * HOUR);
  expect(await fulfill()).toMatchObject({
    settlement: 'DISPUTED',
    settlesAt: null,
    disputeReason: 'The shade is torn',
  });
  await world.pass(100 * HOUR);
  expect(await money()).toEqual(HELD);
  await confirm();

  expect(await money()).toEqual(RELEASED);
  expect(await events()).toEqual(['ORDER_DISPUTED 19.99', 'ORDER_FULFILLED 19.99', 'ORDER_RELEASED 19.99']);
});

test('a seller with an empty wallet refunds and cancels out of the hold, disputed or not', async ({ world }) => {
  const { refund, dispute, cancel, confirm, money, stock } = await sale(world, HELD_A_DAY);

  expect(await refund('10')).toMatchObject({ settlement: 'HELD', commission: { amount: '0.75' } });
  expect(await money()).toEqual(['90.01', '0.00', '9.24']);
  await dispute();
  expect(await refund('1')).toMatchObject({ settlement: 'DISPUTED' });
  await cancel();

  expect([await money(), await stock()]).toEqual([REFUNDED, 10]);
  expect([await outcome(confirm()), await outcome(dispute())]).toEqual(['ORDER_SETTLED', 'ORDER_SETTLED']);
});

test.for([
  ['0', 'RELEASED', RELEASED, ['ORDER_RELEASED 19.99']],
  ['10', 'RELEASED', ['90.01', '9.24', '0.00'], ['ORDER_REFUNDED 10.00', 'ORDER_RELEASED 9.99']],
  ['19.99', 'REFUNDED', REFUNDED, ['ORDER_CANCELLED 19.99']],
] as const)(
  'a dispute that is resolved with a refund of %s ends %s',
  async ([amount, settlement, sums, logged], { world }) => {
    const { dispute, resolve, money, events } = await sale(world, HELD_A_DAY);
    expect(await outcome(resolve(amount))).toBe('ORDER_SETTLED');
    await dispute();
    for (const wrong of ['20', '-1']) expect(await refusal(resolve(wrong))).toMatchObject({ field: 'refund' });

    expect(await resolve(amount)).toMatchObject({ settlement });

    expect(await outcome(resolve(amount))).toBe('ORDER_SETTLED');
    expect(await money()).toEqual(sums);
    expect(await events()).toEqual(['ORDER_DISPUTED 19.99', ...logged]);
  },
);

test('a system admin pages through the open disputes, oldest first', async ({ world }) => {
  const older = await sale(world, HELD_A_DAY);
  const newer = await older.orderAgain();
  await older.orderAgain();
  await Promise.all([newer.dispute(), older.dispute()]);
  const page = async (after?: string | null) =>
    (await (await world.admin()).run(SalesDisputesDocument, { after })).disputedOrders;

  const first = await page();

  expect(first).toMatchObject({ totalCount: 2, nodes: [{ id: older.id }] });
  expect((await page(first.pageInfo.endCursor)).nodes).toEqual([{ id: newer.id }]);
});

test('an order keeps the terms that it was made under', async ({ world }) => {
  const { shop, fulfill, money } = await sale(world, HELD_A_DAY);

  await setTerms(world, shop, { commissionPercent: '50', holdHours: 1000 });
  await fulfill();
  await world.pass(24 * HOUR);

  expect(await money()).toEqual(RELEASED);
});

test('an order that cost nothing is held and released like any other', async ({ world }) => {
  const { shop, cart, host, seller } = await lunch(world);
  await setTerms(world, shop, HELD_A_DAY);
  await cart.add(host, await shop.product({ price: '0' }));
  const { dispute, resolve } = stepsOf(world, (await cart.place()).id, host, seller);

  await dispute();

  expect(await resolve('0')).toMatchObject({ status: 'PAID', settlement: 'RELEASED', commission: { amount: '0.00' } });
});

test('each buyer of a purchase group has a hold of their own, whose events hide them from the others', async ({
  world,
}) => {
  const { shop, seller, buyer, buy, open, stock } = await market(world, { groupSize: 3 });
  await setTerms(world, shop, HELD_A_DAY);
  const [ann, ben] = [await buyer(), await buyer()];
  const groupId = await open(1, ann);
  await buy(ben, groupId, 2);
  const annsOrder = stepsOf(world, (await ann.run(MyOrdersDocument)).myOrders.nodes[0]!.id, ann, seller);

  await annsOrder.dispute();
  await annsOrder.refund('1000', { reason: 'Late' });
  await annsOrder.confirm();
  expect(await orderEvents(ben, groupId)).toMatchObject(Array(4).fill({ actor: null, amount: null, title: null }));
  expect((await orderEvents(ann, groupId))[1]).toMatchObject({ actor: { id: seller.id }, title: 'Late' });
  await world.pass(24 * HOUR);

  const balances = await Promise.all([ann, ben, seller].map((person) => person.balance()));
  expect(balances).toEqual(['921000.00', '1000000.00', '73075.00']);
  expect(await stock()).toMatchObject({ onHand: 99 });
});

const STEPS = ['confirm', 'cancel', 'refund', 'dispute', 'timer'] as const;
const PAIRS = STEPS.flatMap((step, index) => STEPS.slice(index).map((other) => [step, other] as const));

test.for(PAIRS)('when %s and %s race, each unit ends in one place', async (pair, { world }) => {
  const order = await sale(world, HELD_A_DAY);
  await order.fulfill();
  const { deadlines } = world.app.platform;
  const steps = { ...order, refund: () => order.refund('10'), timer: () => deadlines.sweep() };
  const [first, second] = pair;
  // One server's sweeps take turns, so the timer races itself from two.
  const other = first === 'timer' ? (await world.sibling()).app.platform.deadlines : null;

  const outcomes = await world.race(order.groupId, () => {
    if (second === 'timer') world.clock.advance(24 * HOUR);
    return Promise.all([outcome(other ? other.sweep() : steps[first]()), outcome(steps[second]())]);
  });
  await other?.close();

  const { settlement, refunded } = await order.read();
  const endings: Record<string, Record<string, string[]>> = {
    '0.00': { RELEASED, DISPUTED: HELD },
    '10.00': {
      RELEASED: ['90.01', '9.24', '0.00'],
      HELD: ['90.01', '0.00', '9.24'],
      DISPUTED: ['90.01', '0.00', '9.24'],
    },
    '19.99': { REFUNDED },
  };
  expect(await order.money()).toEqual(endings[refunded.amount]![settlement]);
  expect(refunded.amount).toBe(pair.includes('cancel') ? '19.99' : pair.includes('refund') ? '10.00' : '0.00');
  expect(outcomes).toContain('OK');
  expect(['OK', 'ORDER_SETTLED', 'INVALID_INPUT']).toEqual(expect.arrayContaining(outcomes));
  const events = await order.events();
  expect(events).toEqual([...new Set(events)]);
});

test.for([
  ['fulfil a held order', HELD_A_DAY, null, 'FULFILLED', 'timer_fits_hold'],
  ['cancel a held order', { commissionPercent: '0', holdHours: 1 }, null, 'CANCELLED', 'only_plain_orders_cancelled'],
  ['cancel an order with commission', PAID_AT_ONCE, null, 'CANCELLED', 'only_plain_orders_cancelled'],
  ['cancel an order that is refunded in part', null, '1', 'CANCELLED', 'only_plain_orders_cancelled'],
] as const)('the previous release cannot %s', async ([, terms, refunded, status, constraint], { world }) => {
  const { id, refund } = await sale(world, terms);
  if (refunded) await refund(refunded);

  const write = world.sql('UPDATE orders SET status = $2 WHERE id = $1', [id, status]);

  await expect(write).rejects.toMatchObject({ constraint });
});

test.for([
  ['takes commission', '"commissionPpm" = 1', 'WALLET'],
  ['holds its sales', '"commissionPpm" = 0, "holdHours" = 1', 'WALLET'],
  ['takes no cash', '"acceptsCash" = false', 'CASH'],
  ['has a higher minimum', '"minimumOrderMinor" = 2000', 'WALLET'],
] as const)('the previous release cannot sell for a shop that %s', async ([, terms, method], { world }) => {
  const { id, shop } = await sale(world, null);
  await world.sql(`UPDATE shops SET ${terms} WHERE id = $1`, [shop.id]);

  const write = world.sql(
    `INSERT INTO orders SELECT gen_random_uuid(), "groupId", $2, "shopId", type, status, $3, NULL, true, currency,
      1999, 0, 0, 1999, now() FROM orders WHERE id = $1`,
    [id, shop.seller.id, method],
  );

  await expect(write).rejects.toMatchObject({ constraint: 'only_plain_orders_made' });
});

test('an order that the previous release cancels is recorded as refunded', async ({ world }) => {
  const { id, read } = await sale(world, null, 'CASH');

  await world.sql(`UPDATE orders SET status = 'CANCELLED' WHERE id = $1`, [id]);

  expect(await read()).toMatchObject({ settlement: 'REFUNDED', refunded: { amount: '19.99' } });
});

// Each statement breaks the order $1 when $2 is 1, and mends it when $2 is -1.
test.for([
  ['The hold of', HELD_A_DAY, 'id', 'UPDATE accounts SET "balanceMinor" = "balanceMinor" + $2 WHERE "ownerId" = $1'],
  [
    'Wallets got back',
    HELD_A_DAY,
    'id',
    'UPDATE order_payments SET "refundedMinor" = "refundedMinor" + $2 WHERE "orderId" = $1',
  ],
  [
    'cancelled exactly when',
    null,
    'id',
    'UPDATE orders SET "refundedMinor" = "refundedMinor" + 1999 * $2 WHERE id = $1',
  ],
  ['is its first one', HELD_A_DAY, 'id', 'UPDATE orders SET "commissionMinor" = "commissionMinor" + $2 WHERE id = $1'],
  [
    'The operator got',
    PAID_AT_ONCE,
    'groupId',
    'UPDATE orders SET "commissionMinor" = "commissionMinor" + $2 WHERE id = $1',
  ],
] as const)('the audit names what breaks "%s"', async ([rule, terms, culprit, statement], { world }) => {
  const order = await sale(world, terms);

  await world.sql(statement, [order.id, 1]);
  const findings = await world.app.audit();
  await world.sql(statement, [order.id, -1]);

  expect(findings).toContainEqual({ rule: expect.stringContaining(rule), ids: [order[culprit]] });
});

test('one sweep completes a group at its minimum and fills another by a move, with tiers, extras and holds', async ({
  world,
}) => {
  const tiers = [
    { fromSeats: 3, price: '18' },
    { fromSeats: 5, price: '15' },
  ];
  const { buyer, open, shop, seller, stockOfL, S, L } = await shirts(world, { minimumSize: 3, tiers });
  await setTerms(world, shop, { commissionPercent: '10', holdHours: 24 });
  const [ann, ben, cyd] = [await buyer(), await buyer(), await buyer()];
  const atMinimum = await open(3, ann, { choiceIds: [L], ifUnfilled: 'MOVE' });
  await open(2, ben, { choiceIds: [L], ifUnfilled: 'MOVE' });
  await world.pass(HOUR);
  const filled = await open(3, cyd, { choiceIds: [S] });
  const balances = () => Promise.all([ann, ben, cyd, seller].map((person) => person.balance()));
  const orderOf = async (person: typeof ann, groupId: string) =>
    stepsOf(world, (await readDeal(person, groupId)).myMember.order!.id, person, seller);

  await world.pass(23 * HOUR);
  expect(await balances()).toEqual(['938.50', '965.00', '955.00', '0.00']);

  const [anns, bens, cyds] = [await orderOf(ann, atMinimum), await orderOf(ben, filled), await orderOf(cyd, filled)];
  await anns.refund('11.50');
  await anns.fulfill();
  await bens.refund('5');
  await cyds.dispute();
  await world.pass(24 * HOUR);
  expect(await balances()).toEqual(['950.00', '1000.00', '955.00', '45.00']);
  expect(await stockOfL()).toEqual({ onHand: 3, held: 0 });

  await cyds.resolve('15');
  await anns.refund('20');
  expect(await balances()).toEqual(['970.00', '1000.00', '970.00', '54.00']);
});

test('a cart that places itself with a tip is held, and refunded by what each paid', async ({ world }) => {
  const closesAt = new Date(world.clock.now().getTime() + HOUR).toISOString();
  const { cart, shop, host, balances } = await filledLunch(world, { billing: 'EACH_PAYS', closesAt });
  await setTerms(world, shop, { commissionPercent: '10', holdHours: 24 });
  await cart.schedule({ tip: '4.50' });
  await world.pass(HOUR);
  expect(await balances()).toEqual(['83.50', '86.50', '0.00']);

  const order = stepsOf(world, (await cart.read()).order!.id, host, shop.seller);
  await order.refund('10');
  await order.confirm();
  expect(await balances()).toEqual(['89.00', '91.00', '18.30']);

  await order.cancel();
  expect(await balances()).toEqual(['100.00', '100.00', '0.00']);
});
