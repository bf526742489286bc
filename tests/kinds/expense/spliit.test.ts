import { expect } from 'vitest';
import { refusal } from '../../support/client.js';
import { test } from '../../support/world.js';
import { amountsOf, soloTrip } from './trip.js';

function paidFor(shares: Record<string, unknown>) {
  return Object.entries(shares).map(([participantId, count]) => ({ participantId, shares: count }));
}

function spliit(expenses: object[], group: object = {}) {
  const usual = {
    title: 'Dinner',
    expenseDate: '2030-03-04T00:00:00.000Z',
    category: { name: 'Dining Out' },
    amount: 3000,
    paidById: 'a',
    paidFor: paidFor({ a: 100, b: 100, c: 100 }),
    splitMode: 'EVENLY',
    isReimbursement: false,
  };
  const participants = [
    { id: 'a', name: 'Ann' },
    { id: 'b', name: 'Bob' },
    { id: 'c', name: 'Cat' },
  ];
  return JSON.stringify({
    currencyCode: 'EUR',
    participants,
    expenses: expenses.map((expense) => ({ ...usual, ...expense })),
    ...group,
  });
}

test('shares are weights, except in an even split, and a reimbursement is a payment', async ({ world }) => {
  const { trip, ann } = await soloTrip(world, 'EUR');
  const file = spliit([
    { amount: 1000, paidFor: paidFor({ a: 700, b: 1, c: null }) },
    { splitMode: 'BY_SHARES', paidFor: paidFor({ b: 100, c: 200 }) },
    { splitMode: 'BY_PERCENTAGE', paidFor: paidFor({ a: 2550, b: 7450 }) },
    { splitMode: 'BY_AMOUNT', paidFor: paidFor({ a: 1000, c: 2000 }) },
    { splitMode: 'BY_AMOUNT', amount: -600, category: null, paidFor: paidFor({ b: 50, c: 25 }) },
    { isReimbursement: true, amount: 500, paidById: 'b', paidFor: paidFor({ a: 100 }) },
    { amount: 0 },
  ]);

  expect(await ann.import(file)).toEqual({ applied: true, added: 6, unchanged: 1, problems: [] });

  const expenses = (await trip.expenses()).nodes.toReversed();
  expect(expenses.map(({ splitMode, owedBy }) => [splitMode, ...amountsOf(owedBy)])).toEqual([
    ['EQUAL', '3.34', '3.33', '3.33'],
    ['SHARES', '10.00', '20.00'],
    ['PERCENT', '7.65', '22.35'],
    ['EXACT', '10.00', '20.00'],
    ['SHARES', '-4.00', '-2.00'],
  ]);
  expect(expenses[2]).toMatchObject({
    date: '2030-03-04',
    category: 'Dining Out',
    owedBy: [{ value: '25.50' }, { value: '74.50' }],
  });
  expect(await trip.balances()).toEqual({ Ann: '68.01', Bob: '-26.68', Cat: '-41.33' });
  expect(await ann.import(Buffer.from(`\uFEFF${file}`, 'utf16le'))).toMatchObject({ added: 0, unchanged: 7 });
});

test('a reimbursement to two people is two payments, and a negative one goes the other way', async ({ world }) => {
  const { trip, ann } = await soloTrip(world, 'JPY');
  const reimbursements = [
    { isReimbursement: true, amount: 300 },
    { isReimbursement: true, amount: -30, paidFor: paidFor({ b: 1 }) },
  ];

  await ann.import(spliit(reimbursements, { currencyCode: 'JPY' }));

  expect((await trip.payments()).totalCount).toBe(3);
  expect(await trip.balances()).toEqual({ Ann: '170', Bob: '-70', Cat: '-100' });
});

test('an export with only a symbol is read if that is the symbol of the group', async ({ world }) => {
  const { trip, ann } = await soloTrip(world, 'EUR');

  const dollars = await ann.import(spliit([{}], { currencyCode: null, currency: '$' }));
  await ann.import(spliit([{}], { currencyCode: null, currency: '€' }));

  expect(dollars.problems).toEqual([{ row: null, message: expect.stringContaining('no currencyCode') }]);
  expect((await trip.balances()).Ann).toBe('20.00');
});

test('midnight in UTC is the same day under any offset', async ({ world }) => {
  const { trip, ann } = await soloTrip(world);

  await ann.import(
    spliit([{ expenseDate: '2030-03-03T20:00:00-04:00' }, { expenseDate: '2030-03-04T00:00:00+02:00' }]),
  );

  expect(await trip.dates()).toEqual(['2030-03-04', '2030-03-04']);
});

test('each bad expense is named by its place in the list, and nothing changes', async ({ world }) => {
  const { trip, ann } = await soloTrip(world);

  const { problems } = await ann.import(
    spliit([
      {},
      { amount: 10.5 },
      { paidById: 'z' },
      { expenseDate: 'soon' },
      { splitMode: 'BY_SHARES', paidFor: paidFor({ a: 2, b: -1 }) },
      { splitMode: 'BY_SHARES', paidFor: paidFor({ a: 'many' }) },
      { paidFor: [...paidFor({ a: 1 }), ...paidFor({ a: 1 })] },
      { title: 'a\0b' },
    ]),
  );

  expect(problems.map(({ row, message }) => `${row}: ${message}`)).toEqual([
    '2: amount: Expected a whole number',
    '3: No participant has the id "z"',
    '4: "soon" is not a date. Write it like 2030-01-31',
    '5: The shares in paidFor must have one sign, and must not all be zero',
    '6: The shares in paidFor must be whole numbers',
    '7: paidFor names a participant twice',
    '8: The description must not contain NUL or half of a surrogate pair',
  ]);
  expect(await trip.balances()).toEqual({ Ann: '0.00' });
});

test('JSON that is broken, or is not from Spliit, is refused', async ({ world }) => {
  const { ann } = await soloTrip(world);

  expect(await refusal(ann.import(spliit([{}]).slice(0, -5)))).toMatchObject({ code: 'INVALID_FILE' });
  expect(await refusal(ann.import('{"expenses": []}'))).toMatchObject({
    code: 'INVALID_FILE',
    message: expect.stringContaining('participants'),
  });
});

test.for([
  ['HUF', '1000.00', '2000.00'],
  ['IDR', '1000.00', '2000.00'],
  ['COP', '1000.00', '2000.00'],
  ['JPY', '1000', '2000'],
])('Spliit counts %s in whole units', async ([currencyCode, ...parts], { world }) => {
  const { trip, ann } = await soloTrip(world);

  await ann.import(spliit([{ splitMode: 'BY_AMOUNT', paidFor: paidFor({ a: 1000, c: 2000 }) }], { currencyCode }));

  const [expense] = (await trip.expenses()).nodes;
  expect([expense!.splitMode, ...amountsOf(expense!.owedBy)]).toEqual(['EXACT', ...parts]);
});

test('an export with only a symbol counts in hundredths, even of the forint', async ({ world }) => {
  const { trip, ann } = await soloTrip(world, 'HUF');

  await ann.import(spliit([{}], { currencyCode: null, currency: 'Ft' }));

  expect(await trip.balances()).toEqual({ Ann: '20.00', Bob: '-10.00', Cat: '-10.00' });
});
