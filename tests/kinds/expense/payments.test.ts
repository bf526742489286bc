import { randomUUID } from 'node:crypto';
import { expect } from 'vitest';
import { outcome, outcomes } from '../../support/client.js';
import { test, type World } from '../../support/world.js';
import { payers, soloTrip, split, tripOfThree } from './trip.js';

/** Balances of +7, +6, -1, -3, -4 and -5. */
async function tripOfSix(world: World) {
  const { trip, ann, bob, cat } = await tripOfThree(world);
  const [dan, eve, fay] = [await trip.join('Dan'), await trip.join('Eve'), await trip.join('Fay')];
  const expense = await ann.add('13', {
    paidBy: payers([ann, '7'], [bob, '6']),
    split: split('EXACT', [cat, '1'], [dan, '3'], [eve, '4'], [fay, '5']),
  });
  return { trip, expense, ann, bob, cat, dan, eve, fay };
}

test('a payment moves two balances, is not spending, and can be deleted once', async ({ world }) => {
  const { trip, ann, bob } = await tripOfThree(world);
  await ann.add('30');

  const payment = await bob.pay(ann, '4', { date: '2030-05-06' });

  expect(await trip.balances()).toEqual({ Ann: '16.00', Bob: '-6.00', Cat: '-10.00' });
  expect((await trip.state()).totalSpent).toEqual([{ amount: '30.00', currency: 'USD' }]);
  expect((await trip.payments()).nodes).toMatchObject([
    { from: { id: bob.memberId }, to: { id: ann.memberId }, date: '2030-05-06', group: { id: trip.id } },
  ]);

  await world.race(trip.id, () => Promise.all([bob.deletePayment(payment), ann.deletePayment(payment)]));

  expect(await trip.balances()).toEqual({ Ann: '20.00', Bob: '-10.00', Cat: '-10.00' });
  expect((await trip.payments()).totalCount).toBe(0);
  expect((await trip.log()).slice(-2).map(({ type }) => type)).toEqual(['PAYMENT_RECORDED', 'PAYMENT_DELETED']);
});

test('a payment is above zero, between two members of the group', async ({ world }) => {
  const { ann, bob } = await tripOfThree(world);

  expect(await outcomes([bob.pay(ann, '0'), bob.pay(ann, '-1'), bob.pay(bob, '1'), bob.pay(ann, '0.001')])).toEqual({
    INVALID_INPUT: 4,
  });
  expect(await outcome(bob.pay((await soloTrip(world)).ann, '1'))).toBe('MEMBER_NOT_FOUND');
  expect(await outcome(bob.deletePayment({ id: 'nothing' }))).toBe('NOT_FOUND');
});

test('its author, its payer or an admin deletes a payment, but not its recipient', async ({ world }) => {
  const { ann, bob, cat } = await tripOfThree(world);
  const payment = await ann.pay(cat, '1', { fromMemberId: bob.memberId });

  expect(await outcome(cat.deletePayment(payment))).toBe('ACCESS_DENIED');
  expect(await outcome(bob.deletePayment(payment))).toBe('OK');
});

test('a payment that is retried with its key is recorded once', async ({ world }) => {
  const { trip, ann, bob } = await tripOfThree(world);
  const key = randomUUID();

  expect(await bob.pay(ann, '4', {}, key)).toEqual(await bob.pay(ann, '4', {}, key));
  expect((await trip.balances()).Bob).toBe('4.00');
});

test('+7, +6, -1, -3, -4 and -5 settle in four payments', async ({ world }) => {
  const { trip } = await tripOfSix(world);

  expect((await trip.plan()).toSorted()).toEqual([
    'Cat pays Bob 1.00 USD',
    'Dan pays Ann 3.00 USD',
    'Eve pays Ann 4.00 USD',
    'Fay pays Bob 5.00 USD',
  ]);
});

test('each currency has a plan of its own', async ({ world }) => {
  const { trip, ann } = await soloTrip(world);
  const bob = await trip.join('Bob');
  await ann.add('10');
  await bob.add('10', { currency: 'EUR' });

  expect(await trip.plan()).toEqual(['Ann pays Bob 5.00 EUR', 'Bob pays Ann 5.00 USD']);
});

test('the plan holds still while it is paid off, until something else moves the balances', async ({ world }) => {
  const { trip, ann, bob, cat } = await tripOfThree(world);
  const [dan, eve] = [await trip.join('Dan'), await trip.join('Eve')];
  const expense = await ann.add('21', {
    paidBy: payers([ann, '11'], [bob, '10']),
    split: split('EXACT', [cat, '8'], [dan, '7'], [eve, '6']),
  });
  const plan = ['Cat pays Ann 8.00 USD', 'Dan pays Ann 3.00 USD', 'Dan pays Bob 4.00 USD', 'Eve pays Bob 6.00 USD'];
  expect(await trip.plan()).toEqual(plan);

  // Worked out afresh, the plan would now start with Dan paying Bob 7.00.
  await cat.pay(ann, '8');
  expect(await trip.plan()).toEqual(plan.slice(1));

  await ann.edit(expense, { description: 'Cabin' });
  await eve.pay(bob, '1');
  expect(await trip.plan()).toEqual(['Dan pays Ann 3.00 USD', 'Dan pays Bob 4.00 USD', 'Eve pays Bob 5.00 USD']);

  await eve.pay(ann, '3');
  expect(await trip.plan()).toEqual(['Dan pays Bob 7.00 USD', 'Eve pays Bob 2.00 USD']);
});

test('suggestions that are all recorded at once settle the group', async ({ world }) => {
  const { trip, ann, bob, cat, dan, eve, fay } = await tripOfSix(world);

  await world.race(trip.id, () =>
    Promise.all([cat.pay(bob, '1'), dan.pay(ann, '3'), eve.pay(ann, '4'), fay.pay(bob, '5')]),
  );

  expect(await trip.plan()).toEqual([]);
  expect((await trip.state()).members.flatMap(({ balances }) => balances)).toEqual([]);
});
