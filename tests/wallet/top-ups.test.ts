import { randomUUID } from 'node:crypto';
import { afterAll, describe, expect } from 'vitest';
import { type Plugin, Refusal } from '../../src/index.js';
import { readSettings } from '../../src/platform/settings.js';
import { PageOperations } from '../docs/page-operations.js';
import { CreateCheckoutSessionDocument, type TopUpInput, TopUpsOfMineDocument } from '../generated/operations.js';
import { tripOfThree } from '../kinds/expense/trip.js';
import { HOUR, market } from '../kinds/purchase/market.js';
import { outcome, refusal } from '../support/client.js';
import type { Person } from '../support/people.js';
import { ServerProcess } from '../support/process.js';
import { type StripeEvent, type StripeSession, StripeStandIn } from '../support/stripe.js';
import { ringUp, till } from '../support/till.js';
import { testWith, type World } from '../support/world.js';
import { customer } from './adjustments.js';
import { createTopUp, history, raceFor, requestPayout, settlePayout, standing, topUpsOf } from './payments.js';

const stripe = await StripeStandIn.start();
afterAll(() => stripe.close());

const barred = new Set<string>();
const bouncer: Plugin = {
  name: 'bouncer',
  guard({ mutation, viewer }) {
    if (mutation === 'payCheckoutSession' && barred.has(viewer!.id)) throw new Refusal('ACCESS_DENIED', 'Barred');
  },
};

const test = testWith(
  { ...stripe.env, CORS_ORIGINS: 'https://shop.example,https://app.example.com', WALLET_TRANSFERS: 'true' },
  [till, bouncer],
);

async function begin(person: Person, amount = '50', more: Partial<TopUpInput> = {}) {
  return stripe.sessionOf(await createTopUp(person, amount, more));
}

async function paid(world: World, person: Person, amount = '50') {
  const session = await begin(person, amount);
  await stripe.deliver(world, session.completed());
  return session;
}

const newest = async (person: Person) => (await topUpsOf(person))[0]!;

function permutations<Item>(items: Item[]): Item[][] {
  if (items.length === 0) return [[]];
  return items.flatMap((item, index) => permutations(items.toSpliced(index, 1)).map((rest) => [item, ...rest]));
}

/** A buyer with 30.00, and a quote of 80.00. */
async function shortOfSeats(world: World) {
  const offer = await market(world, { groupPrice: '80' });
  const buyer = await offer.buyer('30');
  const input = { productId: offer.productId, quantity: 1 };
  const checkoutSessionId = (await buyer.run(CreateCheckoutSessionDocument, { input })).createCheckoutSession.id;
  return { offer, buyer, checkoutSessionId };
}

// First, because the process has the real time, and later tests move the clock.
test('a server that is killed between the credit and the checkout leaves it to the next', async ({ world }) => {
  const server = await ServerProcess.on(world.databaseUrl, stripe.env);
  try {
    const { buyer, checkoutSessionId } = await shortOfSeats(world);
    const session = await begin(buyer, '50', { checkoutSessionId });
    const lock = await world.holdLocks('SELECT FROM checkout_sessions FOR NO KEY UPDATE');

    const delivery = stripe.deliver(server, session.completed()).catch(() => 'cut off');
    await expect.poll(() => lock.waiting()).toBeGreaterThan(0);
    await server.stop('SIGKILL');
    expect(await delivery).toBe('cut off');
    expect(await newest(buyer)).toMatchObject({ status: 'PAID', checkoutSession: { status: 'PENDING_PAYMENT' } });
    await lock.release();
    await world.pass(0);

    expect((await newest(buyer)).checkoutSession).toEqual({ status: 'PAYMENT_COMPLETED' });
    await stripe.deliver(world, session.completed());
    expect(await history(buyer)).toEqual(['CREDIT 30.00', 'CREDIT 50.00 Top-up', 'PAYMENT -80.00']);
  } finally {
    await server.stop('SIGKILL');
  }
});

describe('asking for a top-up', () => {
  test('makes one Checkout Session, and moves no money', async ({ world }) => {
    const person = await world.person();

    const [topUp, twin] = await Promise.all([1, 2].map(() => createTopUp(person, '19.99', { key: 'once' })));

    const { id } = topUp!;
    const sessions = stripe.sessions.filter(({ form }) => form.client_reference_id === id);
    expect(sessions.map(({ form }) => form)).toEqual([
      {
        mode: 'payment',
        'line_items[0][quantity]': '1',
        'line_items[0][price_data][currency]': 'usd',
        'line_items[0][price_data][unit_amount]': '1999',
        'line_items[0][price_data][product_data][name]': 'Wallet top-up',
        'adaptive_pricing[enabled]': 'false',
        client_reference_id: id,
        'metadata[topUpId]': id,
        'payment_intent_data[metadata][topUpId]': id,
        success_url: 'https://shop.example/back',
        cancel_url: 'https://shop.example/back',
      },
    ]);
    expect(topUp).toMatchObject({ status: 'PENDING', provider: 'stripe', paymentUrl: sessions[0]!.url });
    expect(twin).toEqual(topUp);
    expect(await outcome(createTopUp(person, '20', { key: 'once' }))).toBe('IDEMPOTENCY_CONFLICT');
    expect(await history(person)).toEqual([]);
  });

  test('is UNAVAILABLE when the answer is lost, and a retry finds the same session', async ({ world }) => {
    const person = await world.person();
    const before = stripe.sessions.length;

    stripe.losesAnswers = true;
    const lost = await outcome(createTopUp(person, '5', { key: 'retry' })).finally(() => (stripe.losesAnswers = false));
    const topUp = await createTopUp(person, '5', { key: 'retry' });

    expect(lost).toBe('UNAVAILABLE');
    expect(stripe.sessions.slice(before).map(({ url }) => url)).toEqual([topUp.paymentUrl]);
    expect(await topUpsOf(person)).toEqual([topUp]);
  });

  test('with bad input names the field, and stores nothing', async ({ world }) => {
    const person = await world.person();
    const returnUrls = ['', '/back', 'javascript:void 0', 'https://shop.example.org', 'https://shop.example@a.example'];
    const cases: [string, string, Partial<TopUpInput>][] = [
      ['amount', '0', {}],
      ['amount', '1.001', {}],
      ['amount', '5.124', { currency: 'KWD' }],
      ['amount', '500.50', { currency: 'MGA' }],
      ['currency', '5000', { currency: 'UGX' }],
      ['provider', '5', { provider: 'bouncer' }],
      ...returnUrls.map((returnUrl): [string, string, object] => ['returnUrl', '5', { returnUrl }]),
    ];

    for (const [field, amount, more] of cases) {
      expect(await refusal(createTopUp(person, amount, more))).toMatchObject({ code: 'INVALID_INPUT', field });
    }
    expect(await topUpsOf(person)).toEqual([]);
  });

  test('that Stripe turns down fails it', async ({ world }) => {
    const person = await world.person();

    expect(await refusal(createTopUp(person, '0.49'))).toMatchObject({ code: 'INVALID_INPUT', field: 'amount' });
    expect(await topUpsOf(person)).toMatchObject([{ status: 'FAILED' }]);
  });

  test.for([
    ['JPY', '500', 500, '400'],
    ['ISK', '500', 50_000, '400'],
    ['MGA', '500.00', 500, '400.00'],
    ['KWD', '5.150', 5150, '4.120'],
  ] as const)('in %s counts in the units of Stripe, both ways', async ([currency, amount, sent, left], { world }) => {
    const person = await world.person();
    const session = await begin(person, amount, { currency });

    await stripe.deliver(world, session.completed(), session.refund(sent / 5).created());

    expect([session.amount, await person.balance(currency)]).toEqual([sent, left]);
  });

  test('needs both secrets', () => {
    expect(() => readSettings({ STRIPE_SECRET_KEY: 'sk_test_a' })).toThrow('Set both');
    expect(() => readSettings({ ...stripe.env, STRIPE_SECRET_KEY: 'pk_test_a' })).toThrow('must be a secret');
  });
});

describe('a payment', () => {
  test('credits once, though its events come twice, at once, and under several ids', async ({ world }) => {
    const person = await world.person({ balance: '1' });
    const session = await begin(person);
    const event = session.completed();
    const events = [event, event, session.completed(), session.bankPaid()];

    await raceFor(world, person, () => Promise.all(events.map((each) => stripe.deliver(world, each))), 4);

    expect(await history(person)).toEqual(['CREDIT 1.00', 'CREDIT 50.00 Top-up']);
    expect(await newest(person)).toMatchObject({ status: 'PAID', paymentUrl: null });
  });

  test('by bank debit waits for the money', async ({ world }) => {
    const person = await world.person();
    const [good, bad] = [await begin(person, '5'), await begin(person, '7')];
    const statuses = async () => (await topUpsOf(person)).map(({ status }) => status);

    await stripe.deliver(world, good.awaitingBank(), bad.awaitingBank());
    expect([await statuses(), await person.balance()]).toEqual([['PENDING', 'PENDING'], '0.00']);
    await stripe.deliver(world, good.bankPaid(), bad.bankFailed());
    expect([await statuses(), await person.balance()]).toEqual([['FAILED', 'PAID'], '5.00']);

    const { myTopUps } = await person.run(TopUpsOfMineDocument, { first: 1 });
    expect((await person.run(TopUpsOfMineDocument, { after: myTopUps.pageInfo.endCursor })).myTopUps).toMatchObject({
      totalCount: 2,
      nodes: [{ status: 'PAID' }],
    });
  });

  test('needs a valid and recent signature', async ({ world }) => {
    const person = await world.person();
    const body = JSON.stringify((await begin(person)).completed());
    const wrong = [null, 'x', stripe.sign(body, { secret: 'whsec_other' }), stripe.sign(`${body} `)];

    for (const signature of [...wrong, stripe.sign(body, { ageSeconds: 600 })]) {
      expect(await stripe.post(world, body, signature)).toBe(400);
    }
    expect(await stripe.post(world, '')).toBe(400);
    expect(await person.balance()).toBe('0.00');
  });

  test('of another mode, account, product or provider is ignored', async ({ world }) => {
    const person = await world.person();
    const session = await begin(person);
    const ofTill = await createTopUp(person, '50', { provider: 'till' });
    const connected = { ...session.completed(), account: 'acct_1' };

    await stripe.deliver(world, { ...session.completed(), livemode: true }, connected);
    for (const topUpId of [undefined, 'x', randomUUID(), ofTill.id]) {
      await stripe.deliver(world, session.completed({ metadata: { topUpId } }));
    }

    expect(await topUpsOf(person)).toMatchObject([{ status: 'PENDING' }, { status: 'PENDING' }]);
    expect(await person.balance()).toBe('0.00');
  });

  test.for([
    ['amount', 'USD', 4999, 'usd'],
    ['currency', 'USD', 5000, 'eur'],
    ['fraction of a króna', 'ISK', 5050, 'isk'],
  ] as const)(
    'with a wrong %s fails its top-up, which the audit reports until it is refunded',
    async ([, asked, amount, currency], { world }) => {
      const person = await world.person();
      const session = await begin(person, '50', { currency: asked });
      const refund = session.refund(amount).created();
      refund.data.object.currency = currency;

      await stripe.deliver(world, session.completed({ amount_total: amount, currency }));
      const findings = await world.app.audit();
      await stripe.deliver(world, refund);

      const { id, status } = await newest(person);
      expect([status, await person.balance(asked)]).toEqual(['FAILED', asked === 'ISK' ? '0' : '0.00']);
      expect(findings).toEqual([
        { rule: 'Every payment that did not fit its top-up has been refunded at the provider', ids: [id] },
      ]);
    },
  );

  test('that comes after the top-up failed at 25 hours still credits', async ({ world }) => {
    const person = await world.person();
    const session = await begin(person);

    await world.pass(24.9 * HOUR);
    expect((await newest(person)).status).toBe('PENDING');
    await world.pass(0.1 * HOUR);
    expect(await newest(person)).toMatchObject({ status: 'FAILED', paymentUrl: null });
    await stripe.deliver(world, session.bankPaid());
    await world.pass(25 * HOUR);

    expect([(await newest(person)).status, await person.balance()]).toEqual(['PAID', '50.00']);
  });
});

describe('events in every order', () => {
  const stories: [string, (session: StripeSession) => StripeEvent[], string, string][] = [
    ['a bank debit and an expiry', (it) => [it.awaitingBank(), it.bankPaid(), it.expired()], '50.00', '0.00'],
    [
      'a refund, which three events tell of',
      (it, refund = it.refund(2000)) => [it.completed(), refund.created(), refund.updated(), refund.chargeRefunded()],
      '30.00',
      '20.00',
    ],
    [
      'a refund that fails',
      (it, refund = it.refund()) => [it.completed(), refund.created(), refund.failed()],
      '50.00',
      '0.00',
    ],
    [
      'a refund that is cancelled',
      (it, refund = it.refund()) => [it.completed(), refund.created(), refund.updated('canceled')],
      '50.00',
      '0.00',
    ],
    [
      'a refund and a won dispute',
      (it, won = it.dispute()) => [it.completed(), it.refund(1000).created(), won.withdrawn(), won.reinstated()],
      '40.00',
      '10.00',
    ],
    [
      'a refund and a lost dispute, from which Stripe returns only the refunded part',
      (it, lost = it.dispute()) => [
        it.completed(),
        it.refund(1000).created(),
        lost.withdrawn(),
        lost.reinstated('lost'),
      ],
      '0.00',
      '50.00',
    ],
    [
      'a refund and a lost dispute',
      (it) => [it.completed(), it.refund(1000).created(), it.dispute().withdrawn()],
      '0.00',
      '50.00',
    ],
  ];

  test.for(stories)('end the same for %s', async ([, eventsOf, balance, reversed], { world }) => {
    const count = permutations(eventsOf(await begin(await world.person()))).length;

    const ends = Array.from({ length: count }, async (_, index) => {
      const person = await world.person();
      const events = permutations(eventsOf(await begin(person)))[index]!;
      await stripe.deliver(world, ...events, events[0]!);
      return { ...(await newest(person)), ...(await standing(person)) };
    });

    const expected = { status: 'PAID', reversed: { amount: reversed }, balance, shortfall: '0.00' };
    expect(await Promise.all(ends)).toMatchObject(Array(count).fill(expected));
  });

  test('include a refund that arrives while its payment is being credited', async ({ world }) => {
    const person = await world.person({ balance: '1' });
    const session = await begin(person);
    const lock = await world.holdLocks('SELECT FROM accounts WHERE "ownerId" = $1 FOR NO KEY UPDATE', [person.id]);

    const payment = stripe.deliver(world, session.completed());
    await expect.poll(() => lock.waiting()).toBe(1);
    const refund = stripe.deliver(world, session.refund(2000).created());
    await expect.poll(() => lock.waiting()).toBe(2);
    await Promise.all([lock.release(), payment, refund]);

    expect(await history(person)).toEqual(['CREDIT 1.00', 'CREDIT 50.00 Top-up', 'DEBIT -20.00 Top-up reversed']);
  });
});

describe('a shortfall', () => {
  /** 50.00 were paid in, 35.00 spent, and all of it disputed. */
  async function owing(world: World) {
    const { person, debit, credit } = await customer(world);
    const dispute = (await paid(world, person)).dispute();
    await debit('35');
    await stripe.deliver(world, dispute.withdrawn());
    return { person, credit, dispute };
  }

  test('stops payouts until credits and top-ups have repaid it', async ({ world }) => {
    const { person, credit } = await owing(world);
    expect(await newest(person)).toMatchObject({ reversed: { amount: '50.00' }, shortfall: { amount: '35.00' } });
    expect(await refusal(requestPayout(person, '1'))).toEqual({
      code: 'ACCESS_DENIED',
      message: 'The wallet owes 35.00 USD for a top-up that was taken back. Repay that first',
    });

    expect(await credit('10')).toBe('0.00');
    expect(await credit('10', { currency: 'EUR' })).toBe('10.00');
    expect(await standing(person)).toEqual({ balance: '0.00', shortfall: '25.00' });
    await paid(world, person, '30');

    expect(await standing(person)).toEqual({ balance: '5.00', shortfall: '0.00' });
    expect(await outcome(requestPayout(person, '5'))).toBe('OK');
  });

  test('stops payments to other wallets', async ({ world }) => {
    const { ann, bob } = await tripOfThree(world);
    const dispute = (await paid(world, bob.person)).dispute();
    await requestPayout(bob.person, '50');
    await stripe.deliver(world, dispute.withdrawn());
    await world.credit(ann.person, '5');

    await ann.pay(bob, '5', { fromWallet: true });
    expect(await standing(bob.person)).toEqual({ balance: '5.00', shortfall: '50.00' });
    expect(await outcome(bob.pay(ann, '5', { fromWallet: true }))).toBe('ACCESS_DENIED');
    await stripe.deliver(world, dispute.reinstated());
    expect(await outcome(bob.pay(ann, '5', { fromWallet: true }))).toBe('OK');
  });

  test('ends with a won dispute, which gives back only what was taken', async ({ world }) => {
    const { person, credit, dispute } = await owing(world);
    await credit('10');

    await stripe.deliver(world, dispute.reinstated(), dispute.reinstated(), dispute.withdrawn());

    expect(await standing(person)).toEqual({ balance: '25.00', shortfall: '0.00' });
    expect((await history(person)).slice(2)).toEqual([
      'DEBIT -15.00 Top-up reversed',
      'CREDIT 10.00',
      'DEBIT -10.00 Owed for a reversed top-up',
      'CREDIT 25.00 Top-up restored',
    ]);
  });

  test('of several top-ups is repaid oldest first, also by a rejected payout', async ({ world }) => {
    const person = await world.person();
    const sessions = [await paid(world, person, '10'), await paid(world, person, '20')];
    const [payout] = [await requestPayout(person, '15'), await requestPayout(person, '15')];
    await stripe.deliver(world, ...sessions.map((session) => session.dispute().withdrawn()));

    await settlePayout(await world.admin(), payout, false);

    expect((await topUpsOf(person)).map(({ shortfall }) => shortfall.amount)).toEqual(['15.00', '0.00']);
    expect(await standing(person)).toEqual({ balance: '0.00', shortfall: '15.00' });
  });

  test('arises, or the payout is refused, when a chargeback races a payout', async ({ world }) => {
    const person = await world.person();
    const chargeback = (await paid(world, person)).dispute().withdrawn();

    const both = () => Promise.all([outcome(requestPayout(person, '50')), stripe.deliver(world, chargeback)]);
    const [payout] = await raceFor(world, person, both);

    expect([
      { payout: 'OK', balance: '0.00', shortfall: '50.00' },
      { payout: 'INSUFFICIENT_FUNDS', balance: '0.00', shortfall: '0.00' },
    ]).toContainEqual({ payout, ...(await standing(person)) });
  });

  test('or a reversal that is changed by hand is named by the audit', async ({ world }) => {
    const { id } = await newest((await owing(world)).person);
    const auditWith = async (...columns: string[]) => {
      const lower = (by: number) =>
        world.sql(`UPDATE top_ups SET ${columns.map((name) => `"${name}" = "${name}" - (${by})`)} WHERE id = $1`, [id]);
      await lower(1);
      return world.app.audit().finally(() => lower(-1));
    };

    expect(await auditWith('shortfallMinor')).toEqual([
      { rule: 'Every paid top-up gave the wallet its amount, less what was taken back', ids: [id] },
    ]);
    expect(await auditWith('shortfallMinor', 'reversedMinor')).toEqual([
      { rule: 'Every top-up is paid and reversed as its provider reported', ids: [id] },
    ]);
  });
});

describe('the checkout of a top-up', () => {
  test('is paid before Stripe gets its answer', async ({ world }) => {
    const { buyer, checkoutSessionId } = await shortOfSeats(world);

    await stripe.deliver(world, (await begin(buyer, '50', { checkoutSessionId })).completed());

    expect((await newest(buyer)).checkoutSession).toEqual({ status: 'PAYMENT_COMPLETED' });
    expect(await buyer.balance()).toBe('0.00');
  });

  test('leaves the money in the wallet if it has expired', async ({ world }) => {
    const { buyer, checkoutSessionId } = await shortOfSeats(world);
    const session = await begin(buyer, '50', { checkoutSessionId });

    await world.pass(HOUR / 4);
    await stripe.deliver(world, session.completed());

    expect([(await newest(buyer)).checkoutSession, await buyer.balance()]).toEqual([{ status: 'EXPIRED' }, '80.00']);
    expect(await outcome(createTopUp(buyer, '50', { checkoutSessionId }))).toBe('CHECKOUT_CLOSED');
  });

  test('is tried once, and under the guards of plugins', async ({ world }) => {
    const { buyer, checkoutSessionId } = await shortOfSeats(world);
    const session = await begin(buyer, '50', { checkoutSessionId });

    barred.add(buyer.id);
    await stripe.deliver(world, session.completed());
    barred.clear();
    await stripe.deliver(world, session.completed());
    await world.pass(0);

    expect(await buyer.balance()).toBe('80.00');
  });

  test('is not paid with other money if the top-up was refunded before we heard of it', async ({ world }) => {
    const { buyer, checkoutSessionId } = await shortOfSeats(world);
    const session = await begin(buyer, '50', { checkoutSessionId });
    await world.credit(buyer, '50');

    await stripe.deliver(world, session.refund().created(), session.completed());

    expect(await buyer.balance()).toBe('80.00');
  });

  test("must be the caller's own, and in the same currency", async ({ world }) => {
    const { buyer, checkoutSessionId } = await shortOfSeats(world);

    expect(await outcome(createTopUp(await world.person(), '50', { checkoutSessionId }))).toBe('NOT_FOUND');
    expect(await outcome(createTopUp(buyer, '50', { checkoutSessionId: 'x' }))).toBe('NOT_FOUND');
    expect(await refusal(createTopUp(buyer, '50', { checkoutSessionId, currency: 'EUR' }))).toMatchObject({
      field: 'currency',
    });
  });
});

test('the operations of the manual run in order', async ({ world }) => {
  const page = new PageOperations('docs/payments.md');
  const [person, backend] = [await world.person(), await world.admin()];

  expect(await page.run(person, 'PayIn', { key: 'in' })).toEqual({
    status: 'PENDING',
    paymentUrl: stripe.sessions.at(-1)!.url,
  });
  await stripe.deliver(world, stripe.sessions.at(-1)!.completed());
  const { id: payoutId } = await page.run(person, 'PayOut', { key: 'out' });
  const { nodes } = await page.run<{ nodes: unknown[] }>(backend, 'ToPay');
  expect(nodes[0]).toEqual({ id: payoutId, user: { id: person.id }, amount: { amount: '20.00', currency: 'USD' } });
  expect(await page.run(backend, 'Paid', { payoutId })).toEqual({ status: 'PAID' });
  expect(await page.run(backend, 'Credit', { userId: person.id, paymentId: 'p1' })).toEqual({
    balance: { amount: '80.00' },
  });
  expect(page.namesLeft).toEqual([]);
});

describe("an adopter's provider", () => {
  test('works beside Stripe, and a second payment of one top-up is not credited', async ({ world }) => {
    const person = await world.person();
    const topUp = await createTopUp(person, '500', { provider: 'till', currency: 'KES' });
    const sum = { amountMinor: 50_000n, currency: 'KES' };

    for (const paymentId of ['A', 'A', 'B'])
      await ringUp(world, { type: 'PAID', topUpId: topUp.id, paymentId, ...sum });
    const findings = await world.app.audit();
    await ringUp(world, { type: 'REVERSED', paymentId: 'B', reversalId: 'R', ...sum });

    expect(await person.run('{ topUpProviders }')).toEqual({ topUpProviders: ['stripe', 'till'] });
    expect(topUp).toMatchObject({ status: 'PENDING', paymentUrl: null });
    expect(findings).toMatchObject([{ ids: [topUp.id] }]);
    expect([(await newest(person)).status, await person.balance('KES')]).toEqual(['PAID', '500.00']);
  });

  test('is told what is wrong with a report', async ({ world }) => {
    const { muster } = world.app.endpoint;
    const report = { type: 'PAID', topUpId: randomUUID(), paymentId: 'A', amountMinor: 5n, currency: 'KES' } as const;

    await expect(muster.reportPayment('bouncer', report)).rejects.toThrow('No plugin named "bouncer"');
    await expect(muster.reportPayment('till', { ...report, amountMinor: 5 as never })).rejects.toThrow('amountMinor');
    await expect(muster.reportPayment('till', { ...report, currency: 'kes' })).rejects.toThrow('currency');
  });
});
