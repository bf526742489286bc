import { randomUUID } from 'node:crypto';
import { describe, expect } from 'vitest';
import {
  CreateTeamGroupDocument,
  ExpenseBalancesOfMineDocument,
  ExpenseByIdDocument,
  ExpenseGroupCreateDocument,
  ExpenseGroupSetCurrencyDocument,
  ExpenseOverviewDocument,
} from '../../generated/operations.js';
import { outcome, outcomes, refusal } from '../../support/client.js';
import { testWith } from '../../support/world.js';
import { among, amountsOf, payers, soloTrip, split, Traveller, tripOfThree } from './trip.js';

const test = testWith({ JOIN_URL: 'https://app.example/join/{code}' });

describe('groups', () => {
  test('a new group has a currency, a code of six characters and a join link', async ({ world }) => {
    const ann = await world.person();

    const { createExpenseGroup: group } = await ann.run(ExpenseGroupCreateDocument, {
      input: { name: 'Weekend Trip', currency: 'inr' },
    });

    expect(group).toMatchObject({ kind: 'EXPENSE', currency: 'INR', myMember: { role: 'ADMIN' } });
    expect(group.code).toMatch(/^[2-9A-HJ-NP-Z]{6}$/);
    expect(group.joinUrl).toBe(`https://app.example/join/${group.code}`);
    expect(await refusal(soloTrip(world, 'DOLLAR'))).toMatchObject({ code: 'INVALID_INPUT', field: 'currency' });
  });

  test('an admin changes the default currency, and nothing is converted', async ({ world }) => {
    const { trip, ann, bob } = await tripOfThree(world);
    await ann.add('30');
    const toYen = { groupId: trip.id, currency: 'jpy' };

    expect(await outcome(bob.person.run(ExpenseGroupSetCurrencyDocument, toYen))).toBe('ACCESS_DENIED');
    const changed = await ann.person.run(ExpenseGroupSetCurrencyDocument, toYen);
    expect(await ann.person.run(ExpenseGroupSetCurrencyDocument, toYen)).toEqual(changed);
    await bob.add('900');

    expect(await trip.balances()).toEqual({ Ann: '-300', Bob: '600', Cat: '-300' });
    expect(await trip.balances('usd')).toEqual({ Ann: '20.00', Bob: '-10.00', Cat: '-10.00' });
    expect((await trip.state()).totalSpent).toEqual([
      { amount: '900', currency: 'JPY' },
      { amount: '30.00', currency: 'USD' },
    ]);
  });

  test('myExpenseBalances nets the groups of the caller in each currency', async ({ world }) => {
    const { ann } = await tripOfThree(world);
    await ann.add('30');
    await ann.add('9', { currency: 'EUR' });
    const other = await soloTrip(world, 'USD', ann.person);
    await (await other.trip.join('Dan')).add('8');

    const { myExpenseBalances } = await ann.person.run(ExpenseBalancesOfMineDocument);

    expect(myExpenseBalances).toEqual([
      { amount: '6.00', currency: 'EUR' },
      { amount: '16.00', currency: 'USD' },
    ]);
  });

  test('a longer page of groups takes no statement for each group', async ({ world }) => {
    const person = await world.person();
    for (let count = 0; count < 5; count++) {
      const { trip, ann } = await soloTrip(world, 'USD', person);
      const guest = await trip.guest('Gus');
      await ann.add('10', { repeat: 'YEARLY' });
      await ann.pay(guest, '1');
    }
    const statementsFor = (first: number) =>
      world.countStatements(() => person.run(ExpenseOverviewDocument, { first }));

    expect(await statementsFor(5)).toBe(await statementsFor(1));
  });
});

describe('adding', () => {
  test('by default the caller paid today, and the active members owe equally', async ({ world }) => {
    const { trip, bob } = await tripOfThree(world);
    world.clock.set('2031-03-01T23:30:00Z');

    const expense = await bob.add('30', { description: '  Fuel ', category: 'Car' });

    expect(expense).toMatchObject({
      description: 'Fuel',
      category: 'Car',
      date: '2031-03-01',
      splitMode: 'EQUAL',
      repeat: null,
      orderId: null,
      createdBy: { id: bob.person.id },
    });
    expect(await trip.balances()).toEqual({ Ann: '-10.00', Bob: '20.00', Cat: '-10.00' });
    expect((await trip.log()).at(-1)).toMatchObject({ type: 'EXPENSE_ADDED', subjectId: expense.id });
  });

  test('several payers, exact amounts, percentages and shares', async ({ world }) => {
    const { trip, ann, bob, cat } = await tripOfThree(world);

    await ann.add('10', {
      paidBy: payers([ann, '6'], [bob, '4']),
      split: split('EXACT', [bob, '2.50'], [cat, '7.50']),
    });
    const percent = await ann.add('10', { split: split('PERCENT', [ann, '33.3'], [bob, '33.35'], [cat, '33.35']) });
    const shares = await ann.add('10', { split: split('SHARES', [ann, '0'], [bob, '0.5'], [cat, '1']) });

    expect(amountsOf(percent.owedBy)).toEqual(['3.33', '3.34', '3.33']);
    expect(percent.owedBy.map(({ value }) => value)).toEqual(['33.3', '33.35', '33.35']);
    expect(amountsOf(shares.owedBy)).toEqual(['0.00', '3.33', '6.67']);
    expect(await trip.balances()).toEqual({ Ann: '22.67', Bob: '-5.17', Cat: '-17.50' });
  });

  test('5.00 and then 10.00 among three leave everyone owing exactly 5.00', async ({ world }) => {
    const { trip, ann } = await tripOfThree(world);

    expect(amountsOf((await ann.add('5')).owedBy)).toEqual(['1.67', '1.67', '1.66']);
    expect(amountsOf((await ann.add('10')).owedBy)).toEqual(['3.33', '3.33', '3.34']);
    expect(await trip.balances()).toEqual({ Ann: '10.00', Bob: '-5.00', Cat: '-5.00' });
  });

  test('a refund gives the odd cent back to the one who was charged it', async ({ world }) => {
    const { trip, ann } = await tripOfThree(world);
    await ann.add('10');

    expect(amountsOf((await ann.add('-10')).owedBy)).toEqual(['-3.34', '-3.33', '-3.33']);
    expect(await trip.balances()).toEqual({ Ann: '0.00', Bob: '0.00', Cat: '0.00' });
    expect((await trip.state()).totalSpent).toEqual([{ amount: '0.00', currency: 'USD' }]);
  });

  test('the largest amount and the ends of the calendar are kept exactly', async ({ world }) => {
    const { trip, ann } = await tripOfThree(world, 'KWD');

    await ann.add('1000000000000.000', { date: '0001-01-01' });
    await ann.add('0.001', { date: '9999-12-31', repeat: 'WEEKLY' });

    expect(await trip.balances()).toEqual({
      Ann: '666666666666.667',
      Bob: '-333333333333.334',
      Cat: '-333333333333.333',
    });
    expect(await trip.dates()).toEqual(['0001-01-01', '9999-12-31']);
  });

  test('a split that does not add up says by how much', async ({ world }) => {
    const { ann, bob } = await tripOfThree(world);
    const messageOf = async (details: Parameters<Traveller['add']>[1]) =>
      (await refusal(ann.add('10', details))).message;

    expect(await messageOf({ split: split('EXACT', [ann, '4'], [bob, '5.75']) })).toBe(
      'The amounts in split add up to 9.75 USD, which is 0.25 USD less than 10.00 USD',
    );
    expect(await messageOf({ paidBy: payers([ann, '8'], [bob, '3']) })).toBe(
      'The amounts in paidBy add up to 11.00 USD, which is 1.00 USD more than 10.00 USD',
    );
    expect(await messageOf({ split: split('PERCENT', [ann, '50'], [bob, '49.5']) })).toBe(
      'The percentages add up to 99.5%, which is 0.5% less than 100%',
    );
  });

  test('bad input is refused by its field, and changes nothing', async ({ world }) => {
    const { trip, ann, bob } = await tripOfThree(world);
    const before = await trip.state();
    const cases: [string, Parameters<Traveller['add']>[1]][] = [
      ['amount', { amount: '0' }],
      ['amount', { amount: '1.005' }],
      ['currency', { currency: 'ABC' }],
      ['description', { description: ' ' }],
      ['description', { description: 'a\0b' }],
      ['category', { category: 'x'.repeat(101) }],
      ['paidBy', { paidBy: [] }],
      ['paidBy', { paidBy: payers([ann], [bob]) }],
      ['paidBy', { paidBy: payers([ann, '5'], [ann, '5']) }],
      ['paidBy', { paidBy: payers([ann, '15'], [bob, '-5']) }],
      ['split', { split: among() }],
      ['split', { split: among(ann, ann) }],
      ['split', { split: split('EQUAL', [ann, '1']) }],
      ['split', { split: split('EXACT', [ann, '10'], [bob, null]) }],
      ['split', { split: split('SHARES', [ann, null]) }],
      ['split', { split: split('SHARES', [ann, '0']) }],
      ['split', { split: split('PERCENT', [ann, '110'], [bob, '-10']) }],
    ];

    for (const [field, details] of cases) {
      expect(await refusal(ann.add('10', details)), JSON.stringify(details)).toMatchObject({
        code: 'INVALID_INPUT',
        field,
      });
    }
    expect(await outcome(ann.add('10', { date: '2031-02-30' }))).toBe('INVALID_INPUT');
    expect(await outcome(ann.add('10000000000000.01'))).toBe('LIMIT_EXCEEDED');
    expect(await outcome(ann.add('10', { split: among({ memberId: 'no\0body' }) }))).toMatch(
      /MEMBER_NOT_FOUND|INVALID_INPUT/,
    );
    expect(await outcome(ann.add('10', { paidBy: payers([(await soloTrip(world)).ann]) }))).toBe('MEMBER_NOT_FOUND');
    expect(await trip.state()).toEqual(before);
  });

  test('an outsider can neither add nor read, and a team has no expenses', async ({ world }) => {
    const { trip, ann } = await soloTrip(world);
    const { id } = await ann.add('10');
    const outsider = new Traveller(await world.person(), trip.id, ann.memberId);
    const { createTeamGroup } = await ann.person.run(CreateTeamGroupDocument, { input: { name: 'Team' } });

    expect(await outcome(outsider.add('10'))).toBe('ACCESS_DENIED');
    expect(await outcome(outsider.person.run(ExpenseByIdDocument, { id }))).toBe('ACCESS_DENIED');
    expect(await outcome(ann.person.run(ExpenseByIdDocument, { id: 'nothing' }))).toBe('NOT_FOUND');
    expect(await outcome(ann.add('10', { groupId: createTeamGroup.id }))).toBe('UNSUPPORTED_FOR_KIND');
  });

  test('retries with one key add one expense, and other input conflicts', async ({ world }) => {
    const { trip, ann } = await tripOfThree(world);
    const key = randomUUID();

    const [first, second] = await world.race(trip.id, () =>
      Promise.all([ann.add('30', {}, key), ann.add('30', {}, key)]),
    );

    expect(second).toEqual(first);
    expect(await outcome(ann.add('31', {}, key))).toBe('IDEMPOTENCY_CONFLICT');
    expect((await trip.balances()).Ann).toBe('20.00');
  });
});

describe('editing and deleting', () => {
  test('a new amount is divided again, and a sole payer follows it', async ({ world }) => {
    const { trip, ann, bob } = await tripOfThree(world);
    const expense = await ann.add('9', { category: 'Food', split: split('SHARES', [ann, '1'], [bob, '2']) });

    const edited = await ann.edit(expense, { amount: '12', currency: 'EUR', category: null });

    expect(edited).toMatchObject({ description: 'Dinner', category: null, splitMode: 'SHARES' });
    expect(await trip.balances('EUR')).toEqual({ Ann: '8.00', Bob: '-8.00', Cat: '0.00' });
    expect(await trip.balances('USD')).toEqual({ Ann: '0.00', Bob: '0.00', Cat: '0.00' });
    expect((await trip.state()).totalSpent).toEqual([{ amount: '12.00', currency: 'EUR' }]);
  });

  test('an edit that leaves the money alone leaves the shares alone', async ({ world }) => {
    const { ann, bob, cat } = await tripOfThree(world);
    const expense = await ann.add('10');
    await ann.add('0.01', { split: among(ann, bob) });
    await ann.add('0.01', { split: among(ann, bob) });

    const renamed = await ann.edit(expense, { description: 'Lunch', date: '2030-01-01' });
    const resent = await ann.edit(expense, { amount: '10.00', paidBy: payers([bob]), split: among(cat, bob, ann) });

    expect(renamed.owedBy).toEqual(expense.owedBy);
    expect(resent.owedBy).toEqual(expense.owedBy);
  });

  test('an edit that changes nothing is not logged', async ({ world }) => {
    const { trip, ann } = await tripOfThree(world);
    const expense = await ann.add('10');

    expect(await ann.edit(expense, { description: 'Dinner', amount: '10.0', repeat: null })).toEqual(expense);
    expect((await trip.log()).at(-1)!.type).toBe('EXPENSE_ADDED');
  });

  test('an edit must leave an expense that adds up', async ({ world }) => {
    const { ann, bob } = await tripOfThree(world);
    const expense = await ann.add('10.50', { split: split('EXACT', [ann, '4'], [bob, '6.50']) });

    expect(await refusal(ann.edit(expense, { amount: '12' }))).toMatchObject({ code: 'INVALID_INPUT', field: 'split' });
    expect(await refusal(ann.edit(expense, { currency: 'JPY' }))).toMatchObject({ field: 'amount' });
    expect(await refusal(ann.edit(expense, { date: null }))).toMatchObject({ message: 'date cannot be null' });
  });

  test('its author, a payer or an admin changes an expense, and the log says who', async ({ world }) => {
    const { trip, ann, bob, cat } = await tripOfThree(world);
    const dan = await trip.join('Dan');
    const expense = await bob.add('8', { paidBy: payers([cat]) });

    expect(await outcomes([dan.edit(expense, { amount: '1' }), dan.delete(expense)])).toEqual({ ACCESS_DENIED: 2 });
    await bob.edit(expense, { amount: '12' });
    await cat.edit(expense, { amount: '16' });
    await ann.delete(expense);

    expect((await trip.log()).slice(-3).map(({ type, actor }) => [type, actor!.id])).toEqual([
      ['EXPENSE_UPDATED', bob.person.id],
      ['EXPENSE_UPDATED', cat.person.id],
      ['EXPENSE_DELETED', ann.person.id],
    ]);
    expect((await dan.person.run(ExpenseByIdDocument, { id: expense.id })).expense!.deletedAt).not.toBeNull();
    expect((await trip.expenses()).totalCount).toBe(0);
    expect(await outcome(ann.edit(expense, { amount: '1' }))).toBe('NOT_FOUND');
  });

  test('an expense deleted twice at once is taken out once', async ({ world }) => {
    const { trip, ann, bob } = await tripOfThree(world);
    await ann.add('3');
    const expense = await bob.add('30');

    const [first, second] = await world.race(trip.id, () => Promise.all([ann.delete(expense), bob.delete(expense)]));

    expect(second).toEqual(first);
    expect(await trip.balances()).toEqual({ Ann: '2.00', Bob: '-1.00', Cat: '-1.00' });
    expect((await trip.log()).filter(({ type }) => type === 'EXPENSE_DELETED')).toHaveLength(1);
  });

  test('an edit that races a deletion leaves nothing in the balances', async ({ world }) => {
    const { trip, ann, bob } = await tripOfThree(world);
    const expense = await bob.add('30');

    const [edit] = await world.race(trip.id, () =>
      Promise.all([outcome(bob.edit(expense, { amount: '60' })), ann.delete(expense)]),
    );

    expect(['OK', 'NOT_FOUND']).toContain(edit);
    expect(await trip.balances()).toEqual({ Ann: '0.00', Bob: '0.00', Cat: '0.00' });
  });
});

describe('listing', () => {
  test('pages run from the newest date, and within a day from the last added', async ({ world }) => {
    const { trip, ann } = await soloTrip(world);
    for (const [description, date] of [
      ['b', '2030-01-02'],
      ['d', '2030-01-03'],
      ['a', '2030-01-01'],
      ['c', '2030-01-02'],
    ]) {
      await ann.add('1', { description, date });
    }

    const first = await trip.expenses({ first: 2 });
    const second = await trip.expenses({ first: 2, after: first.pageInfo.endCursor });

    expect([...first.nodes, ...second.nodes].map(({ description }) => description)).toEqual(['d', 'c', 'b', 'a']);
    expect([first.pageInfo.hasNextPage, second.pageInfo.hasNextPage, second.totalCount]).toEqual([true, false, 4]);
    expect((await trip.expenses({ from: '2030-01-02', to: '2030-01-02' })).totalCount).toBe(2);
    expect(await outcome(trip.expenses({ after: Buffer.from('expenses:x').toString('base64url') }))).toBe(
      'INVALID_INPUT',
    );
  });

  test('search ignores case in any script, and has no wildcards', async ({ world }) => {
    const { trip, ann } = await soloTrip(world);
    for (const description of ['Ски карта', 'Straße', '50% off', 'İzmir']) await ann.add('1', { description });
    const found = async (search: string) =>
      (await trip.expenses({ search })).nodes.map(({ description }) => description);

    expect(await found('КАРТ')).toEqual(['Ски карта']);
    expect(await found('STRASSE')).toEqual(['Straße']);
    expect(await found('izmir')).toEqual(['İzmir']);
    expect(await found('%')).toEqual(['50% off']);
    expect(await found('_')).toEqual([]);
  });
});
