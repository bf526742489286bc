import fc from 'fast-check';
import { describe, expect } from 'vitest';
import { absolute, sum } from '../../../src/common/money/money.js';
import { roundNets } from '../../../src/kinds/expense/files/reading/round-nets.js';
import { outcome, refusal } from '../../support/client.js';
import { test } from '../../support/world.js';
import { importFile } from './file-reports.js';
import { soloTrip } from './trip.js';

const file = (...rows: string[]) => ['Date,Description,Category,Cost,Currency,Ann,Bob,Zoë', ...rows].join('\n');

describe('shares with more places than their currency', () => {
  test('each goes to a neighbour, each row sums to zero, and each total is within one unit', async () => {
    const unit = 100n;
    // Rows of few people, with halves among them, are those that rounding row by row gets wrong.
    const net = fc.oneof(fc.bigInt(-999n, 999n), fc.constantFrom(50n, -50n, 40n));
    const row = fc
      .tuple(fc.shuffledSubarray([...'abcdefgh'], { minLength: 2, maxLength: 4 }), fc.array(net, { minLength: 3 }))
      .map(([people, some]) => {
        const nets = some.slice(0, people.length - 1);
        return new Map(people.map((person, index) => [person, nets[index] ?? -sum(nets)]));
      });

    await fc.assert(
      fc.asyncProperty(fc.array(row, { maxLength: 40, size: 'max' }), async (rows) => {
        const rounded = await roundNets(rows, unit);

        const errorsOf = (person: string) =>
          rows.map((nets, index) => (rounded[index]!.get(person) ?? 0n) * unit - (nets.get(person) ?? 0n));
        const errors = [...'abcdefgh'].map(errorsOf).flatMap((cells) => [...cells, sum(cells)]);
        expect(errors.filter((error) => absolute(error) >= unit)).toEqual([]);
        expect(rounded.filter((nets) => sum(nets.values()) !== 0n)).toEqual([]);
      }),
      { seed: 20_300_501, numRuns: 500 },
    );
  });

  test('a history in yen is rounded with a note, and does not drift from its footer', async ({ world }) => {
    const { trip, ann } = await soloTrip(world, 'JPY');
    const noodles = Array(30).fill('2030-04-01,Noodles,General,1000.00,JPY,666.67,-333.33,-333.34');

    const report = await importFile(ann, file(...noodles, ',,,,JPY,20000.10,-9999.90,-10000.20'));

    expect(report).toMatchObject({ added: 30, problems: [] });
    expect(report.notes[0]).toBe(
      '2: The row has more decimal places than JPY and was rounded: 666.67 JPY became 667 JPY',
    );
    expect(await trip.balances()).toEqual({ Ann: '20000', Bob: '-10000', Zoë: '-10000' });
    expect((await trip.state()).totalSpent).toMatchObject([{ amount: '30000' }]);
  });

  test('a payment stays one, and a row is known again although a later export rounds it otherwise', async ({
    world,
  }) => {
    const { trip, ann } = await soloTrip(world, 'JPY');
    const tea = '2030-04-02,Tea,General,101.00,JPY,50.50,-50.50,0.00';
    await importFile(ann, file(tea, ',,,,JPY,50.50,-50.50,0'));
    const [earlier, payment] = [tea.replace('04-02', '04-01'), '2030-04-03,,Payment,33.33,JPY,0,33.33,-33.33'];

    const report = await importFile(ann, file(earlier, tea, payment, ',,,,JPY,101,-67.67,-33.33'));

    expect(report).toMatchObject({ added: 2, unchanged: 1, problems: [] });
    expect((await trip.payments()).nodes).toMatchObject([{ amount: { amount: '33' } }]);
  });

  test('the rows must still add up exactly as they are written', async ({ world }) => {
    const { ann } = await soloTrip(world);

    expect(
      (await importFile(ann, file('2030-04-02,Tea,,101,JPY,50.50,-50.50,0', ',,,,JPY,50.6,-50.6,0'))).problems,
    ).toEqual(['3: The total balance of Ann is 50.6 JPY, but the rows add up to 50.5 JPY']);
  });
});

describe('a withdrawn currency', () => {
  const FERRY = file('2021-07-02,Ferry,General,90.00,HRK,60.00,-60.00,0', ',,,,HRK,60,-60,0');

  test('is imported, shown, edited, exported and settled', async ({ world }) => {
    const { trip, ann } = await soloTrip(world, 'EUR');
    await importFile(ann, FERRY);
    const [ferry] = (await trip.expenses()).nodes;
    const [annId, bobId] = (await trip.state()).members.map(({ id }) => id);
    const settle = () => ann.pay({ memberId: annId! }, '60', { fromMemberId: bobId, currency: 'hrk' });

    expect(await ann.edit(ferry!, { description: 'Boat' })).toMatchObject({ amount: { amount: '90.00' } });
    expect(await trip.balances('HRK')).toEqual({ Ann: '60.00', Bob: '-60.00', Zoë: '0.00' });
    expect(await trip.plan()).toEqual(['Bob pays Ann 60.00 HRK']);
    expect(await trip.csv()).toContain('Boat,General,90.00,HRK,60.00,-60.00,0.00');
    expect((await refusal(ann.leave())).message).toMatch(/unsettled balances of HRK\s60.00/);
    await settle();

    expect(await trip.plan()).toEqual([]);
    expect((await refusal(settle())).message).toBe(
      'HRK has been withdrawn, and this group has nothing to settle in it',
    );
  });

  test('is refused for anything new', async ({ world }) => {
    const { trip, ann } = await soloTrip(world, 'EUR');
    await importFile(ann, FERRY);
    const [ferry] = (await trip.expenses()).nodes;
    const dinner = await ann.add('5');

    const attempts = [
      () => ann.add('5', { currency: 'HRK' }),
      () => ann.edit(dinner, { currency: 'HRK' }),
      () => ann.edit(ferry!, { currency: 'DEM' }),
      () => ann.edit(ferry!, { repeat: 'YEARLY' }),
      () => soloTrip(world, 'HRK'),
      () => world.shop({ currency: 'HRK' }),
      () => world.credit(ann.person, '5', 'HRK'),
    ];

    for (const attempt of attempts) expect(await outcome(attempt())).toBe('INVALID_INPUT');
  });
});

test('rows have the keys that the first release stored for them', async ({ world }) => {
  const { trip, ann } = await soloTrip(world, 'EUR');
  const paidFor = [
    { participantId: 'a', shares: 1 },
    { participantId: 'b', shares: 2 },
  ];
  const taxi = { title: 'Taxi', expenseDate: '2030-03-04', amount: 1000, paidById: 'a', paidFor };
  const participants = [
    { id: 'a', name: 'Ann' },
    { id: 'b', name: 'Bob' },
  ];
  const expenses = [taxi, { ...taxi, splitMode: 'BY_SHARES' }, { ...taxi, isReimbursement: true }];

  await importFile(ann, JSON.stringify({ currencyCode: 'EUR', participants, expenses }));
  await importFile(
    ann,
    file(
      '2030-03-05,Tickets,General,90.01,EUR,20.00,10.00,-30.00',
      '2030-03-05,Own snack,General,2.50,EUR,0.00,0.00,0.00',
      '2030-03-20,Bob paid Ann,Payment,-4.25,EUR,-4.25,4.25,0.00',
      '2030-03-21,Deposit back,General,-30.00,EUR,10.00,10.00,-20.00',
      '2030-03-22,Sushi,General,900.00,JPY,-300.00,-300.00,600.00',
      ',,,,EUR,25.75,24.25,-50',
      ',,,,JPY,-300,-300,600',
    ),
  );

  const keysIn = (table: string) => `SELECT "importKey" FROM ${table} WHERE "groupId" = $1`;
  const rows = await world.sql(`${keysIn('expenses')} UNION ${keysIn('expense_payments')}`, [trip.id]);
  expect(new Set(rows.map(({ importKey }) => importKey))).toEqual(
    new Set([
      ...['q6TH8rsKR4OmzuPRlDj5NHgQ', '8I-D5pGPBTtmez_Y5YW4Y4cZ', 'F4XTetaIMYwvVBX0fb1ORX51'],
      ...['ByBnEw8ZaAGdUGvo1H8O2A_S', 'Ga7F9eY01sDTj9vfh1nm77mf', 'l75UiuxguOEu3IQOrjdOzptP'],
      ...['lDSl-2g-R31ryhi9n1LGPyIr', 'MMJxZqcUxJDxsfmNrUqfs5qr'],
    ]),
  );
});
