import { afterAll, beforeEach, expect } from 'vitest';
import { billOf } from '../kinds/expense/bills/bills.js';
import { soloTrip, Traveller } from '../kinds/expense/trip.js';
import { refusal } from '../support/client.js';
import { Frankfurter } from '../support/frankfurter.js';
import { testWith } from '../support/world.js';

const frankfurter = await Frankfurter.start();
frankfurter.publish('2020-03-06', { USD: '1.0845', IDR: '19000', VND: '2.75E4' });
frankfurter.publish('2020-03-09', { USD: '1.1000000000000000001' });
const test = testWith({ EXCHANGE_RATES_URL: `${frankfurter.origin}/` });

beforeEach(() => {
  frankfurter.requests.length = 0;
  frankfurter.intercept = null;
});
afterAll(() => frankfurter.close());

const paidIn = (currency: string, date: string) => ({ currency, date, convert: {} });

test.for([
  ['30', 'EUR', '2020-03-08', 'USD', '32.54 USD', '30.00 EUR at 1.0845 of 2020-03-06'],
  ['30', 'EUR', '2020-03-09', 'USD', '33.00 USD', '30.00 EUR at 1.1000000000000000001 of 2020-03-09'],
  ['1500000', 'IDR', '2020-03-06', 'EUR', '78.95 EUR', '1500000.00 IDR at 0.000052631578947368421053 of 2020-03-06'],
  ['55000', 'VND', '2020-03-09', 'USD', '2.20 USD', '55000 VND at 0.000040000000000000000004 of 2020-03-06'],
] as const)('%s %s on %s is booked in %s', async ([paid, currency, date, booked, amount, from], { world }) => {
  const { trip, ann } = await soloTrip(world, booked);

  expect(await billOf(trip, await ann.add(paid, paidIn(currency, date)))).toMatchObject({ amount, from });
});

test("a past day's rate is asked for once, and today's each time", async ({ world }) => {
  const { trip, ann } = await soloTrip(world);
  const today = world.clock.now().toISOString().slice(0, 10);

  for (const amount of ['1', '2']) await ann.add(amount, paidIn('EUR', '2020-03-10'));
  for (const rate of ['1.2', '1.3']) {
    frankfurter.publish(today, { USD: rate });
    const expense = await ann.add('10', paidIn('EUR', '2999-01-01'));
    expect((await billOf(trip, expense)).from).toBe(`10.00 EUR at ${rate} of ${today}`);
  }

  expect(frankfurter.requests).toEqual(['2020-03-10', today, today].map((day) => `base=EUR&quotes=USD&date=${day}`));
});

test('a currency or a day without a rate is refused with what to do', async ({ world }) => {
  const { ann } = await soloTrip(world);

  for (const [currency, day] of [
    ['MNT', '2020-03-06'],
    ['EUR', '2019-01-01'],
  ] as const) {
    expect(await refusal(ann.add('30', paidIn(currency, day)))).toMatchObject({
      code: 'INVALID_INPUT',
      message: `No rate from ${currency} to USD is known for ${day}. Give the rate or the amount`,
    });
  }
});

test('when the service fails nothing is booked or kept, and the same key works later', async ({ world }) => {
  const { trip, ann } = await soloTrip(world);
  const add = () => ann.add('30', paidIn('EUR', '2020-03-11'), 'key');
  const row = (base: string, rate: number) => JSON.stringify([{ date: '2020-03-11', base, quote: 'USD', rate }]);

  for (const [status, body] of [
    [500, '[]'],
    [200, '<html>'],
    [200, row('EUR', 0)],
    [200, row('EUR', -1)],
    [200, row('GBP', 1.3)],
  ] as const) {
    frankfurter.intercept = () => ({ status, body });
    expect(await refusal(add())).toMatchObject({ code: 'UNAVAILABLE' });
  }
  frankfurter.intercept = null;

  expect((await add()).amount.amount).toBe('33.00');
  expect((await trip.expenses()).totalCount).toBe(1);
});

test('a replay, an outsider and a bad expense ask the service nothing', async ({ world }) => {
  const { trip, ann } = await soloTrip(world);
  frankfurter.publish(world.clock.now().toISOString().slice(0, 10), { USD: '1.2' });
  const input = { currency: 'EUR', convert: {} };
  const expense = await ann.add('30', input, 'key');
  frankfurter.requests.length = 0;

  expect(await ann.add('30', input, 'key')).toEqual(expense);
  await refusal(new Traveller(await world.person(), trip.id, '').add('30', input));
  await refusal(ann.add('30.001', input));

  expect(frankfurter.requests).toEqual([]);
});

test('the group is not locked during a look-up, and an edit meanwhile gets its own rate', async ({ world }) => {
  const { trip, ann } = await soloTrip(world);
  const expense = await ann.add('30', { currency: 'EUR', date: '2020-03-12' });
  frankfurter.intercept = async () => void (await ann.edit(expense, { date: '2020-03-07' }));

  await ann.edit(expense, { convert: {} });

  expect((await billOf(trip, expense)).from).toBe('30.00 EUR at 1.0845 of 2020-03-06');
});
