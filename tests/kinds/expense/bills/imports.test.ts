import { expect } from 'vitest';
import { test } from '../../../support/world.js';
import { importFile } from '../file-reports.js';
import { soloTrip } from '../trip.js';
import { billsOf } from './bills.js';

const TRICOUNT = `Title;Amount;Currency;Exchange rate;Amount in default currency (EUR);Transaction type;Category;Paid by;Date & time;Paid by Ann;Impacted to Ann;Paid by Bob;Impacted to Bob
Boat;-41,00;EUR;1;-41,00;NORMAL;;Ann;2030-05-01 23:30:00;41;20,5;0;20,5
Fondue;-90,00;CHF;1,0432;-93,89;NORMAL;;Ann;2030-05-02 20:00:00;90;30;0;60
Back;-20,00;CHF;1,04;-20,86;BALANCE;;Bob;2030-05-13 09:00:00;0;20;20;0`;
const SETTLE_UP = `Who paid,Amount,Currency,For whom,Split amounts,Purpose,Category,Date & time,Timezone,Exchange rate,Converted amount,Type,Receipt
Ann,41.00,EUR,Ann;Bob,20.5;20.5,Boat, ,2030-05-01 23:30:00,+02:00,,41.00,expense,
Ann,90.00,CHF,Ann;Bob,30;60,Fondue, ,2030-05-02 20:00:00,,1.0432,93.89,expense,
Bob,20,CHF,Ann,20,,,2030-05-13 09:00:00,,1.04,20.86,transfer,`;

/** Each file, and the same without its converted amounts, which is how it was read before they counted. */
const FILES = [
  ['Tricount', TRICOUNT, TRICOUNT.replace('Amount in default currency (EUR)', 'Remark')],
  ['Settle Up', SETTLE_UP, SETTLE_UP.replace('Converted amount', 'Remark')],
] as const;

test.for(FILES)("%s's converted rows are booked in its main currency", async ([, file], { world }) => {
  const { trip, ann } = await soloTrip(world, 'USD');

  expect(await importFile(ann, file)).toMatchObject({ added: 3, notes: [] });

  expect(await billsOf(trip)).toMatchObject([
    { amount: '41.00 EUR', from: null },
    { amount: '93.89 EUR', from: '90.00 CHF at 1.0432', owed: ['31.30 (30.00)', '62.59 (60.00)'] },
  ]);
  expect(await trip.balances('EUR')).toEqual({ Ann: '62.23', Bob: '-62.23' });
  expect(await importFile(ann, file)).toMatchObject({ added: 0, unchanged: 3 });
  expect(await importFile(ann, await trip.csv())).toMatchObject({ added: 0, unchanged: 3 });

  const copy = await soloTrip(world);
  await importFile(copy.ann, await trip.csv());
  expect(await copy.trip.balances('EUR')).toEqual({ Ann: '62.23', Bob: '-62.23' });
  expect(await importFile(copy.ann, file)).toMatchObject({ added: 0, unchanged: 3 });
});

test.for(FILES)('a file of %s that was imported unconverted adds nothing', async ([, file, plain], { world }) => {
  const { trip, ann } = await soloTrip(world, 'EUR');
  await importFile(ann, plain);
  await trip.rename(await trip.placeOf('Bob'), 'Robert');

  expect(await importFile(ann, file)).toMatchObject({ added: 0, unchanged: 3 });
  expect(await importFile(ann, file.replaceAll('Bob', 'Robert'))).toMatchObject({ added: 0, unchanged: 3 });
  expect(await trip.balances('CHF')).toEqual({ Ann: '40.00', Robert: '-40.00' });
});

test("Tricount's main currency is found between full-width brackets too", async ({ world }) => {
  const { trip, ann } = await soloTrip(world);

  await importFile(ann, TRICOUNT.replace(' (EUR)', '（EUR）'));

  expect(await trip.balances('EUR')).toEqual({ Ann: '62.23', Bob: '-62.23' });
});

test('what a file leaves unclear about a conversion is noted', async ({ world }) => {
  const { trip, ann } = await soloTrip(world, 'GBP');
  const allForeign = SETTLE_UP.replace(/\n.*Boat.*/, '').replace('20.86', 'n/a');

  expect((await importFile(ann, allForeign)).notes).toEqual([
    'Converted amounts were read as GBP, the currency of the group',
    "Amounts stay in GBP and CHF: the file's exchange rates are not used",
    '3: The amount in GBP "n/a" is not a clear amount, so 20.00 CHF was not converted',
  ]);
  expect(await billsOf(trip)).toMatchObject([{ amount: '93.89 GBP' }]);

  // Francs are converted, so the file's main currency cannot be the franc.
  const inFrancs = await soloTrip(world, 'CHF');
  await importFile(inFrancs.ann, SETTLE_UP.replace('41.00,expense', '44.00,expense'));
  expect(await billsOf(inFrancs.trip)).toMatchObject([{ amount: '41.00 EUR' }, { amount: '90.00 CHF' }]);
});

test("Spliit's original amounts are kept, also those that it cut to whole units", async ({ world }) => {
  const { trip, ann } = await soloTrip(world, 'EUR');
  const rows = [
    [1739, 1999, 'USD', '0.87'],
    [1739, 19, 'USD', 0.87],
    [1740, 20, 'USD', '0.87'],
    [-7895, -1500000, 'IDR', '0.00005263'],
    [1000, 1600, 'JPY', null],
    [1000, 777, 'USD', '0.87'],
    [1000, {}, null, null],
  ];
  const usual = { title: 'Taxi', expenseDate: '2030-03-04', paidById: 'a', paidFor: [{ participantId: 'b' }] };
  const participants = [
    { id: 'a', name: 'Ann' },
    { id: 'b', name: 'Bob' },
  ];
  const fileOf = (expenses: object[]) => JSON.stringify({ currencyCode: 'EUR', participants, expenses });
  const file = fileOf(
    rows.map(([amount, originalAmount, originalCurrency, conversionRate]) => ({
      ...usual,
      amount,
      originalAmount,
      originalCurrency,
      conversionRate,
    })),
  );

  expect((await importFile(ann, file)).notes).toEqual([expect.stringContaining('6: The original amount is left out')]);

  expect((await billsOf(trip)).map(({ amount, from }) => [amount, from])).toEqual([
    ['17.39 EUR', '19.99 USD at 0.87'],
    ['17.39 EUR', '19.99 USD at 0.87'],
    ['17.40 EUR', '20.00 USD at 0.87'],
    ['-78.95 EUR', '-1500000.00 IDR at 0.00005263'],
    ['10.00 EUR', '1600 JPY at 0.00625'],
    ['10.00 EUR', null],
    ['10.00 EUR', null],
  ]);
  const earlier = await soloTrip(world, 'EUR');
  await importFile(earlier.ann, fileOf(rows.map(([amount]) => ({ ...usual, amount }))));
  expect(await importFile(earlier.ann, file)).toMatchObject({ added: 0, unchanged: 7 });
});
