import { describe, expect } from 'vitest';
import { type AddExpenseInput, BillsFilteredDocument } from '../../../generated/operations.js';
import { refusal } from '../../../support/client.js';
import { test, type World } from '../../../support/world.js';
import { among, payers, split, tripOfThree } from '../trip.js';
import { billOf, billsOf, item } from './bills.js';

const WEEK_MS = 7 * 86_400_000;
const euros = (rate: string) => ({ currency: 'EUR', convert: { rate } });

/** 30.00 EUR at 1.0845, with two payers and exact parts. */
async function exactInEuros(world: World, more: Partial<AddExpenseInput> = {}) {
  const { trip, ann, bob, cat } = await tripOfThree(world);
  const expense = await ann.add('30', {
    ...euros('1.0845'),
    paidBy: payers([ann, '19.99'], [bob, '10.01']),
    split: split('EXACT', [ann, '10'], [bob, '10'], [cat, '10']),
    ...more,
  });
  return { trip, ann, bob, cat, expense };
}

async function dinner(world: World, more: Partial<AddExpenseInput> = {}) {
  const { trip, ann, bob, cat } = await tripOfThree(world);
  const lineItems = [
    item('Fish', '12', ann),
    item('Pasta', '8.5', bob),
    item('Soup', '4', cat),
    item('Wine', '10', ann, bob, cat),
  ];
  return { trip, ann, bob, cat, lineItems, expense: await ann.add('44.45', { lineItems, ...more }) };
}

describe('conversion', () => {
  test('the total is converted once, and then divided', async ({ world }) => {
    const { trip, expense } = await exactInEuros(world);

    expect(await billOf(trip, expense)).toMatchObject({
      amount: '32.54 USD',
      from: '30.00 EUR at 1.0845',
      paid: ['21.68 (19.99)', '10.86 (10.01)'],
      owed: ['10.85 (10.00)', '10.85 (10.00)', '10.84 (10.00)'],
    });
    expect(await trip.balances()).toEqual({ Ann: '10.83', Bob: '0.01', Cat: '-10.84' });
    expect((await trip.state()).totalSpent).toEqual([{ amount: '32.54', currency: 'USD' }]);
  });

  test.for([
    ['8.50', 'EUR', { rate: '1.15' }, '9.78 USD', '8.50 EUR at 1.15'],
    ['-8.50', 'EUR', { rate: '1.15' }, '-9.78 USD', '-8.50 EUR at 1.15'],
    ['1500000', 'IDR', { rate: '0.0000526315789474' }, '78.95 USD', '1500000.00 IDR at 0.0000526315789474'],
    ['19.99', 'USD', { currency: 'jpy', rate: '151.237' }, '3023 JPY', '19.99 USD at 151.237'],
    ['1000', 'JPY', { currency: 'KWD', amount: '2.031' }, '2.031 KWD', '1000 JPY at 0.002031'],
    ['30', 'EUR', { amount: '32.54' }, '32.54 USD', '30.00 EUR at 1.08466666666666666667'],
    ['30', 'USD', {}, '30.00 USD', null],
  ] as const)('%s %s with %o is %s', async ([paid, currency, convert, amount, from], { world }) => {
    const { trip, ann } = await tripOfThree(world);

    expect(await billOf(trip, await ann.add(paid, { currency, convert }))).toMatchObject({ amount, from });
  });

  test('a conversion that cannot be made is refused, and books nothing', async ({ world }) => {
    const { trip, ann } = await tripOfThree(world);
    const cases = [
      [{ rate: '1.1', amount: '33' }, 'INVALID_INPUT', 'not both'],
      [{ rate: '0.000' }, 'INVALID_INPUT', 'above zero'],
      [{ rate: '-1.1' }, 'INVALID_INPUT', 'above zero'],
      [{ rate: '0.0001' }, 'INVALID_INPUT', '30.00 EUR comes to zero in USD'],
      [{ rate: '1000000000000' }, 'LIMIT_EXCEEDED', 'over the limit'],
      [{ amount: '0' }, 'INVALID_INPUT', 'not be zero'],
      [{ amount: '-33' }, 'INVALID_INPUT', 'sign of the expense'],
      [{ amount: '32.541' }, 'INVALID_INPUT', '2 decimal places in USD'],
      [{ currency: 'EUR', rate: '2' }, 'INVALID_INPUT', 'was paid in EUR'],
      [{ currency: 'HRK', rate: '7.5' }, 'INVALID_INPUT', 'withdrawn'],
      [{}, 'NOT_CONFIGURED', 'does not look up exchange rates'],
    ] as const;

    for (const [convert, code, words] of cases) {
      expect(await refusal(ann.add('30', { currency: 'EUR', convert }))).toMatchObject({
        code,
        message: expect.stringContaining(words),
      });
    }
    expect((await trip.expenses()).totalCount).toBe(0);
  });

  test('an update with convert speaks of what was paid, and null books that', async ({ world }) => {
    const { trip, ann, expense } = await exactInEuros(world);

    await ann.edit(expense, { convert: { currency: 'JPY', rate: '160' } });
    expect(await billOf(trip, expense)).toMatchObject({ amount: '4800 JPY', paid: ['3198 (19.99)', '1602 (10.01)'] });

    await ann.edit(expense, { convert: null });
    expect(await billOf(trip, expense)).toMatchObject({ amount: '30.00 EUR', from: null, paid: ['19.99', '10.01'] });

    await ann.edit(expense, { amount: '60', paidBy: payers([ann]), split: among(ann), convert: { amount: '66' } });
    expect(await billOf(trip, expense)).toMatchObject({ from: '60.00 EUR at 1.1', owed: ['66.00'] });
    expect((await trip.state()).totalSpent).toEqual([{ amount: '66.00', currency: 'USD' }]);
  });

  test('an update without convert speaks of what is booked, and ends it only with a new amount or currency', async ({
    world,
  }) => {
    const { trip, ann, bob, cat, expense } = await exactInEuros(world);
    const before = await billOf(trip, expense);

    await ann.edit(expense, {
      ...{ description: 'Tapas', amount: '32.54', currency: 'USD', paidBy: payers([ann, '21.68'], [bob, '10.86']) },
      split: split('EXACT', [ann, '10.85'], [bob, '10.85'], [cat, '10.84']),
    });
    expect(await billOf(trip, expense)).toEqual(before);

    await ann.edit(expense, { paidBy: payers([ann]), split: split('EXACT', [bob, '30'], [cat, '2.54']) });
    expect(await billOf(trip, expense)).toMatchObject({ from: before.from, owed: ['30.00 (27.66)', '2.54 (2.34)'] });

    await ann.edit(expense, { amount: '33', split: among(bob) });
    expect(await billOf(trip, expense)).toMatchObject({ amount: '33.00 USD', from: null, paid: ['33.00'] });
  });

  test('the same conversion again changes nothing, and another rate is logged', async ({ world }) => {
    const { trip, ann, expense } = await exactInEuros(world);
    const { version } = await trip.state();

    await ann.edit(expense, { convert: { rate: '1.0845' } });
    expect((await trip.state()).version).toBe(version);

    await ann.edit(expense, { convert: { rate: '1.0846' } });
    expect((await trip.state()).version).toBe(version + 1);
    expect(await billOf(trip, expense)).toMatchObject({ amount: '32.54 USD', from: '30.00 EUR at 1.0846' });
  });

  test('a series copies the rate, and its odd units take turns', async ({ world }) => {
    const { trip } = await exactInEuros(world, { repeat: 'WEEKLY' });

    await world.pass(2 * WEEK_MS);

    expect((await billsOf(trip)).map(({ from, owed }) => [from, ...owed])).toEqual([
      ['30.00 EUR at 1.0845', '10.85 (10.00)', '10.85 (10.00)', '10.84 (10.00)'],
      ['30.00 EUR at 1.0845', '10.85 (10.00)', '10.84 (10.00)', '10.85 (10.00)'],
      ['30.00 EUR at 1.0845', '10.84 (10.00)', '10.85 (10.00)', '10.85 (10.00)'],
    ]);
  });

  test("a merge adds up a guest's original parts too", async ({ world }) => {
    const { trip, ann, bob } = await tripOfThree(world);
    const guest = await trip.guest('Bobby');
    const parts = split('EXACT', [ann, '5'], [bob, '10.01'], [guest, '14.99']);
    const expense = await ann.add('30', { ...euros('2'), split: parts });

    await trip.merge(guest, bob);

    expect((await billOf(trip, expense)).owed).toEqual(['10.00 (5.00)', '50.00 (25.00)']);
  });
});

describe('items', () => {
  test('tax and tip spread over what each had', async ({ world }) => {
    const { trip, ann, expense } = await dinner(world);

    expect(await billOf(trip, expense)).toMatchObject({
      mode: 'EXACT',
      owed: ['19.75', '15.25', '9.45'],
      items: ['Fish 12.00 USD: Ann', 'Pasta 8.50 USD: Bob', 'Soup 4.00 USD: Cat', 'Wine 10.00 USD: Ann Bob Cat'],
    });
    await ann.edit(expense, { amount: '-20.70' });
    expect((await billOf(trip, expense)).owed).toEqual(['-9.20', '-7.10', '-4.40']);
  });

  test('new items replace them, and a split or null removes them', async ({ world }) => {
    const { trip, ann, bob, cat, expense, lineItems } = await dinner(world);

    await ann.edit(expense, { lineItems: null });
    expect(await billOf(trip, expense)).toMatchObject({ items: [], owed: ['19.75', '15.25', '9.45'] });

    await ann.edit(expense, { lineItems: lineItems.slice(1, 3), split: null });
    expect((await billOf(trip, expense)).owed).toEqual(['30.23', '14.22']);

    await ann.edit(expense, { split: among(bob, cat), lineItems: [] });
    expect(await billOf(trip, expense)).toMatchObject({ items: [], mode: 'EQUAL' });
  });

  test('they stay in the currency that was paid, whatever becomes of the conversion', async ({ world }) => {
    const { trip, ann, expense } = await dinner(world, {
      currency: 'EUR',
      convert: { currency: 'JPY', amount: '6900' },
    });
    const { items, owed } = await billOf(trip, expense);
    expect([items[1], ...owed]).toEqual(['Pasta 8.50 EUR: Bob', '3067 (19.76)', '2367 (15.25)', '1466 (9.44)']);

    await ann.edit(expense, { amount: '207' });

    expect(await billOf(trip, expense)).toMatchObject({ from: null, items, owed: ['92', '71', '44'] });
  });

  test('bad items are refused with their place in the list', async ({ world }) => {
    const { trip, ann, bob, expense } = await dinner(world);
    const stranger = (await tripOfThree(world)).bob;
    const tea = item('Tea', '1', ann);
    const cases: [Partial<AddExpenseInput>, string, string][] = [
      [{ lineItems: [tea], split: among(ann) }, 'INVALID_INPUT', 'not both'],
      [{ lineItems: [tea, item('Coupon', '-2', ann)] }, 'INVALID_INPUT', 'lineItems[1].amount must be above zero'],
      [{ lineItems: [item('Water', '0', ann)] }, 'INVALID_INPUT', 'above zero'],
      [{ lineItems: [item('Tea', '1.001', ann)] }, 'INVALID_INPUT', 'decimal places'],
      [{ lineItems: [item(' ', '1', ann)] }, 'INVALID_INPUT', 'lineItems[0].description is required'],
      [{ lineItems: [item('Tea', '1')] }, 'INVALID_INPUT', 'at least one member'],
      [{ lineItems: [item('Tea', '1', bob, bob)] }, 'INVALID_INPUT', 'twice'],
      [{ lineItems: [tea, item('Tea', '1', stranger)] }, 'MEMBER_NOT_FOUND', stranger.memberId],
      [{ lineItems: Array(201).fill(tea) }, 'LIMIT_EXCEEDED', 'at most 200 items'],
    ];

    for (const [input, code, words] of cases) {
      const expected = { code, message: expect.stringContaining(words) };
      expect(await refusal(ann.add('10', input))).toMatchObject(expected);
      expect(await refusal(ann.edit(expense, input))).toMatchObject(expected);
    }
    expect(await refusal(ann.add('10', { lineItems: [] }))).toMatchObject({ code: 'INVALID_INPUT' });
    expect(await billsOf(trip)).toMatchObject([{ owed: ['19.75', '15.25', '9.45'] }]);
  });

  test("a member keeps a merged guest's share of an item, through edits and in a series", async ({ world }) => {
    const { trip, ann, bob } = await tripOfThree(world);
    const guest = await trip.guest('Bobby');
    const lineItems = [item('Beer', '6', ann, bob), item('Beer', '9', ann, bob, guest), item('Pie', '5', guest)];
    const expense = await ann.add('20', { lineItems, repeat: 'WEEKLY' });

    await trip.merge(guest, bob);
    await ann.edit(expense, { description: 'Pub' });
    await ann.edit(expense, {
      lineItems: [item('Beer', '6', ann, bob), item('Beer', '9', bob, ann), item('Tart', '5', bob)],
    });
    await world.pass(WEEK_MS);

    const items = ['Beer 6.00 USD: Ann Bob', 'Beer 9.00 USD: Ann Bob', 'Tart 5.00 USD: Bob'];
    expect(await billsOf(trip)).toMatchObject(Array(2).fill({ items, owed: ['6.00', '14.00'] }));
  });
});

test('expenses are filtered by category, payer and who owes', async ({ world }) => {
  const { trip, ann, bob, cat } = await tripOfThree(world);
  await ann.add('9', { description: 'Bread', category: 'Food', split: split('SHARES', [bob, '1'], [cat, '0']) });
  await ann.add('9', { description: 'Bus', category: 'Travel', paidBy: payers([ann, '4'], [bob, '5']) });
  await bob.add('9', { description: 'Fish', category: 'Food', lineItems: [item('Cod', '9', cat)] });
  const found = async (filter: object) => {
    const { group } = await ann.person.run(BillsFilteredDocument, { id: trip.id, ...filter });
    const { totalCount, nodes } = (group as Extract<typeof group, { expenses: unknown }>).expenses;
    return [totalCount, ...nodes.map(({ description }) => description)];
  };

  expect(await found({ category: ' Food' })).toEqual([2, 'Fish', 'Bread']);
  expect(await found({ paidBy: bob.memberId })).toEqual([2, 'Fish', 'Bus']);
  expect(await found({ owedBy: cat.memberId })).toEqual([2, 'Fish', 'Bus']);
  expect(await found({ category: 'Food', paidBy: ann.memberId, owedBy: bob.memberId, search: 'b' })).toEqual([
    1,
    'Bread',
  ]);
  expect(await found({ category: 'F%' })).toEqual([0]);
  expect(await found({ paidBy: 'nobody\0' })).toEqual([0]);
});

describe('beside version 0.1.0, which writes only the columns that it knows', () => {
  const parts = (...amounts: [{ memberId: string }, string][]) =>
    JSON.stringify(amounts.map(([{ memberId }, amountMinor]) => ({ memberId, amountMinor })));

  test('its edits keep the conversion and the items only while they are true', async ({ world }) => {
    const { trip, ann } = await tripOfThree(world);
    const expense = await ann.add('10', { ...euros('2'), lineItems: [item('Tea', '10', ann)] });
    const edit = (columns: string, ...values: string[]) =>
      world.sql(`UPDATE expenses SET ${columns} WHERE id = $1`, [expense.id, ...values]);

    await edit(`description = 'Cake', "paidBy" = $2`, parts([ann, '2000']));
    expect(await billOf(trip, expense)).toMatchObject({ from: '10.00 EUR at 2', items: ['Tea 10.00 EUR: Ann'] });

    await edit(`"splitMode" = 'EQUAL'`);
    expect(await billOf(trip, expense)).toMatchObject({ from: '10.00 EUR at 2', items: [] });

    await edit(`"amountMinor" = 2100, "paidBy" = $2, "owedBy" = $2`, parts([ann, '2100']));
    await world.sql('UPDATE expense_totals SET "spentMinor" = 2100 WHERE "groupId" = $1', [trip.id]);
    expect(await billOf(trip, expense)).toMatchObject({ amount: '21.00 USD', from: null });
  });

  test('an occurrence that it adds passes them on', async ({ world }) => {
    const { trip, expense } = await dinner(world, { ...euros('2'), repeat: 'WEEKLY' });
    await world.pass(WEEK_MS);
    const bills = await billsOf(trip);

    const [{ old }] = await world.sql(
      `DELETE FROM expenses WHERE "groupId" = $1 AND id <> $2
       RETURNING to_jsonb(expenses) - 'conversion' - 'lineItems' - 'writeId' AS old`,
      [trip.id, expense.id],
    );
    await world.sql('INSERT INTO expenses SELECT * FROM jsonb_populate_record(NULL::expenses, $1)', [old]);

    expect(bills[1]).toMatchObject({ from: '44.45 EUR at 2', items: { length: 4 } });
    expect(await billsOf(trip)).toEqual(bills);
  });
});

test.for([
  ['times its rate', exactInEuros, 'conversion', '1.0845', '1.0844'],
  ['times its rate', exactInEuros, 'conversion', 'EUR', 'JPY'],
  ['add up to what was paid', exactInEuros, 'paidBy', '19.99', '19.00'],
  ['what its items give', dinner, 'lineItems', '850', '853'],
] as const)('the audit reports a break of "%s" (%#)', async ([rule, make, column, right, wrong], { world }) => {
  const { expense } = await make(world);
  const replace = (from: string, to: string) =>
    world.sql(`UPDATE expenses SET "${column}" = replace("${column}"::text, $2, $3)::jsonb WHERE id = $1`, [
      expense.id,
      `"${from}"`,
      `"${to}"`,
    ]);

  await replace(right, wrong);
  const findings = await world.app.audit();
  await replace(wrong, right);

  expect(findings).toContainEqual({ rule: expect.stringContaining(rule), ids: [expense.id] });
});
