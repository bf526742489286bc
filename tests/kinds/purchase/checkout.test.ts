import { expect } from 'vitest';
import {
  CancelCheckoutSessionDocument,
  CheckoutSessionDocument,
  CreateCheckoutSessionDocument,
  PayCheckoutSessionDocument,
} from '../../generated/operations.js';
import { type Client, outcome, outcomes, refusal } from '../../support/client.js';
import { test } from '../../support/world.js';
import { market, readGroup } from './market.js';

async function quote(buyer: Client, productId: string, groupId: string | null, quantity: number) {
  const { createCheckoutSession: session } = await buyer.run(CreateCheckoutSessionDocument, {
    input: { productId, groupId, quantity },
  });
  const { id } = session;
  return {
    ...session,
    pay: async (payer = buyer) => (await payer.run(PayCheckoutSessionDocument, { id })).payCheckoutSession,
    cancel: async (caller = buyer) => (await caller.run(CancelCheckoutSessionDocument, { id })).cancelCheckoutSession,
    read: async (caller = buyer) => (await caller.run(CheckoutSessionDocument, { id })).checkoutSession!,
  };
}

test('a session reserves nothing, opens its group when paid, and charges once', async ({ world }) => {
  const { buyer, productId, stock } = await market(world);
  const ann = await buyer();

  const session = await quote(ann, productId, null, 2);
  expect(session).toMatchObject({
    status: 'PENDING_PAYMENT',
    total: { amount: '160000.00' },
    group: null,
    member: null,
  });
  expect(await stock()).toMatchObject({ held: 0 });
  const paid = await session.pay();

  expect(paid).toMatchObject({ status: 'PAYMENT_COMPLETED', group: { status: 'OPEN' }, member: { quantity: 2 } });
  expect(await session.pay()).toEqual(paid);
  expect(await ann.balance()).toBe('840000.00');
});

test('a refused payment leaves the session pending, so it can be paid after a top-up', async ({ world }) => {
  const { buyer, productId } = await market(world);
  const ann = await buyer('1');
  const session = await quote(ann, productId, null, 1);

  expect(await outcome(session.pay())).toBe('INSUFFICIENT_FUNDS');
  expect((await session.read()).status).toBe('PENDING_PAYMENT');
  await world.credit(ann, '79999');

  expect((await session.pay()).status).toBe('PAYMENT_COMPLETED');
  expect(await ann.balance()).toBe('0.00');
});

test('the rules are checked at the quote and again at payment', async ({ world }) => {
  const { buy, buyer, open, productId } = await market(world);
  const [groupId, ann] = [await open(7), await buyer()];

  expect(await outcome(quote(ann, productId, groupId, 4))).toBe('NOT_ENOUGH_SEATS');
  const session = await quote(ann, productId, groupId, 3);
  await buy(await buyer(), groupId, 1);

  expect(await refusal(session.pay())).toMatchObject({ code: 'NOT_ENOUGH_SEATS', seatsRemaining: 2 });
});

test('a session never charges more than it quoted, and charges less if the price fell', async ({ world }) => {
  const { buyer, productId, changeTerms } = await market(world);
  const ann = await buyer();
  const session = await quote(ann, productId, null, 1);

  await changeTerms({ groupPrice: '80000.01' });
  expect(await outcome(session.pay())).toBe('CHECKOUT_CLOSED');
  await changeTerms({ groupPrice: '70000' });

  expect((await session.pay()).total.amount).toBe('70000.00');
  expect(await ann.balance()).toBe('930000.00');
});

test.for([
  [{ groupSize: 11 }, 'The group size has risen from 10 to 11'],
  [{ groupSize: 1000 }, 'The group size has risen from 10 to 1000'],
  [{ timeLimitHours: 87_600 }, 'The time limit has risen from 24 to 87600 hours'],
  [{ maxPerCustomer: 4 }, 'The most seats for one buyer have fallen to 4'],
  [{ maxPerCustomer: 1 }, 'The most seats for one buyer have fallen to 1'],
] as const)(
  'the terms %j close a quote for a new group, and not one for an open group',
  async ([worse, cause], { world }) => {
    const { buyer, open, productId, changeTerms } = await market(world, { maxPerCustomer: 5 });
    const ann = await buyer();
    const [opening, joining] = [await quote(ann, productId, null, 2), await quote(ann, productId, await open(1), 2)];

    await changeTerms(worse);

    expect(await refusal(opening.pay())).toEqual({
      code: 'CHECKOUT_CLOSED',
      message: `${cause}. Start a new checkout`,
    });
    await joining.pay();
    expect(await ann.balance()).toBe('840000.00');
  },
);

test('a quote for a new group is paid on terms that are no worse', async ({ world }) => {
  const { buyer, productId, changeTerms } = await market(world);
  const ann = await buyer();
  const session = await quote(ann, productId, null, 2);

  await changeTerms({ maxPerCustomer: 9 });
  expect(await outcome(session.pay())).toBe('CHECKOUT_CLOSED');
  await changeTerms({ groupSize: 5, timeLimitHours: 12, maxPerCustomer: 5 });

  expect(await readGroup(ann, (await session.pay()).group!.id)).toMatchObject({
    durationHours: 12,
    progress: { totalSeats: 5 },
  });
});

test('an expired, cancelled or paid session is closed', async ({ world }) => {
  const { buyer, productId } = await market(world);
  const ann = await buyer();
  const [expired, cancelled, paid] = await Promise.all(
    [1, 2, 3].map((quantity) => quote(ann, productId, null, quantity)),
  );
  await cancelled!.cancel();
  await world.pass(14 * 60_000);
  await paid!.pay();
  await world.pass(60_000);

  expect((await expired!.read()).status).toBe('EXPIRED');
  expect((await cancelled!.cancel()).status).toBe('CANCELLED');
  expect(await outcomes([expired!.pay(), expired!.cancel(), cancelled!.pay(), paid!.cancel()])).toEqual({
    CHECKOUT_CLOSED: 4,
  });
  expect(await ann.balance()).toBe('760000.00');
});

test('the session of someone else is not found, even by a system admin', async ({ world }) => {
  const { buyer, productId } = await market(world);
  const session = await quote(await buyer(), productId, null, 1);

  for (const other of [await buyer(), await world.admin()]) {
    expect(await outcomes([session.read(other), session.pay(other), session.cancel(other)])).toEqual({ NOT_FOUND: 3 });
  }
});

test('one session paid twenty times at once, on two servers, is charged once', async ({ world }) => {
  const { buyer, open, productId } = await market(world);
  const [groupId, ann] = [await open(1), await buyer()];
  const callers = [ann, (await world.sibling()).visitor(ann)];
  const session = await quote(ann, productId, groupId, 2);

  const replies = await world.race(groupId, () =>
    Promise.all(Array.from({ length: 20 }, (_, index) => session.pay(callers[index % 2]))),
  );

  expect(new Set(replies.map(({ transactionId }) => transactionId)).size).toBe(1);
  expect(await ann.balance()).toBe('840000.00');
  expect((await readGroup(ann, groupId)).progress.seatsOccupied).toBe(3);
});

test('of a payment and a cancellation that race, exactly one happens', async ({ world }) => {
  const { buyer, productId } = await market(world);
  const ann = await buyer();
  const session = await quote(ann, productId, null, 1);

  const lock = await world.holdLocks('SELECT FROM checkout_sessions WHERE id = $1 FOR UPDATE', [session.id]);
  const both = outcomes([session.pay(), session.cancel()]);
  await expect.poll(() => lock.waiting()).toBe(2);
  await lock.release();

  expect(await both).toEqual({ OK: 1, CHECKOUT_CLOSED: 1 });
  expect([
    ['PAYMENT_COMPLETED', '920000.00'],
    ['CANCELLED', '1000000.00'],
  ]).toContainEqual([(await session.read()).status, await ann.balance()]);
});
