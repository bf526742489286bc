import iconv from 'iconv-lite';
import { describe, expect } from 'vitest';
import { outcome, refusal } from '../../support/client.js';
import { test } from '../../support/world.js';
import { importFile } from './file-reports.js';
import { amountsOf, soloTrip, type Trip } from './trip.js';

const lines = (...rows: string[]) => rows.join('\n');
const saved = (text: string, encoding: string) => ({ base64: iconv.encode(text, encoding).toString('base64') });

async function splitsOf(trip: Trip) {
  const expenses = (await trip.expenses()).nodes.toReversed();
  return expenses.map(({ description, splitMode, paidBy, owedBy }) =>
    [description, splitMode, ...amountsOf(paidBy), 'for', ...amountsOf(owedBy)].join(' '),
  );
}

const SETTLE_UP =
  'Who paid,Amount,Currency,For whom,Split amounts,Purpose,Category,Date & time,Timezone,Exchange rate,Converted amount,Type,Receipt';
const TRICOUNT =
  'Title;Amount;Currency;Exchange rate;Amount in default currency (EUR);Transaction type;Category;Paid by;Date & time;Paid by Ann;Impacted to Ann;Paid by Jörg;Impacted to Jörg';
const COSPEND = 'what,amount,date,timestamp,payer_name,payer_weight,payer_active,owers,categoryid,comment,deleted';
const IHATEMONEY = 'what,bill_type,amount,currency,date,payer_name,payer_weight,owers';

// One history in every layout: Ann pays 41 for both, Jörg pays 7.50 for Ann, and then he gives her 4.
const settleUpRows = [
  'Ann,41.00,EUR,Ann;Jörg,20.5;20.5,Boat, ,2030-05-01 23:30:00,+02:00,,41.00,expense,',
  'Jörg,7.50,EUR,Ann,7.5,Map, ,2030-05-02 09:00:00,,,,expense,',
  'Jörg,4,EUR,Ann,4,,,2030-05-13 09:00:00,,,,transfer,',
];
const tricountRows = [
  'Boat;-41,00;EUR;1;-41,00;NORMAL;;Ann;2030-05-01 23:30:00;41;20,5;0;20,5',
  'Map;-7,50;EUR;1;-7,50;NORMAL;;Jörg;2030-05-02 09:00:00;0;-7,5;7,5;0',
  'Back;-4,00;EUR;1;-4,00;BALANCE;;Jörg;2030-05-13 09:00:00;0;4;4;0',
  'tricount Lake - Exported on 2030-06-01',
];
const bills = [
  { what: 'Boat', bill_type: 'Expense', amount: 41, date: '2030-05-01', payer_name: 'Ann', owers: ['Ann', 'Jörg'] },
  { what: 'Map', bill_type: 'Expense', amount: 7.5, date: '2030-05-02', payer_name: 'Jörg', owers: ['Ann'] },
  { what: 'Back', bill_type: 'Reimbursement', amount: 4, date: '2030-05-13', payer_name: 'Jörg', owers: ['Ann'] },
];
const LAYOUTS = {
  'Settle Up': saved(`\uFEFF${lines(SETTLE_UP, ...settleUpRows)}`, 'utf-16le'),
  'Settle Up in an unknown language': lines(
    'Kuka maksoi,Summa,Valuutta,Kenelle,Osuudet,Tarkoitus,Luokka,Aika,Vyöhyke,Kurssi,Muunnettu,Tyyppi,Kuitti',
    ...settleUpRows,
  ),
  Tricount: saved(lines(TRICOUNT, ...tricountRows), 'windows-1252'),
  'Tricount in an unknown language': lines(
    'Tytuł;Kwota;Waluta;Kurs;Kwota w walucie (EUR);Rodzaj;Kategoria;Płaci;Data;Płaci Ann;Dotyczy Ann;Płaci Jörg;Dotyczy Jörg',
    ...tricountRows,
  ),
  'Tricount without signs': lines(
    'Title,Amount,Currency,Date & time,Paid by,Paid for Ann,Paid for Jörg,Transaction type',
    'Boat,41,EUR,01/05/2030 23:30,Ann,20.5,20.5,Normal',
    'Map,7.5,EUR,02/05/2030 09:00,Jörg,7.5,,Normal',
    'Back,4,EUR,13/05/2030 09:00,Jörg,4,,Money transfer',
  ),
  Cospend: lines(
    ...['name,weight,active,color', '"Ann",1,1,"#102030"', '"Jörg",1,0,"#405060"', '', COSPEND],
    '"Boat",41,2030-05-01,1903867200,"Ann",1,1,"Ann,Jörg",0,"",0',
    '"Map",7.5,2030-05-02,1903953600,"Jörg",1,0,"Ann",0,"",0',
    '"Back",4,2030-05-13,1904904000,"Jörg",1,0,"Ann",−11.0,"",0.0',
  ),
  'Cospend without members or dates': lines(
    'what,amount,timestamp,payer_name,payer_weight,payer_active,owers,categoryid',
    'deleteMeIfYouWant,1,666,Jörg,1,1,Jörg,0',
    'Boat,41,1903867200,Ann,1,1,"Ann,Jörg",0',
    'Map,7.5,1903953600,Jörg,1,1,Ann,0',
    'Back,4,1904904000,Jörg,1,1,Ann,-11',
  ),
  'IHateMoney CSV': lines(
    IHATEMONEY,
    ...bills.map(
      (b) => `${b.what},${b.bill_type},${b.amount},XXX,${b.date},${b.payer_name},1.0,"${b.owers.join(', ')}"`,
    ),
  ),
  'IHateMoney JSON': JSON.stringify(bills.map((bill) => ({ ...bill, currency: 'EUR', payer_weight: 1 }))),
};

test.for(Object.entries(LAYOUTS))('%s gives the same group as the others, once', async ([, file], { world }) => {
  const { trip, ann } = await soloTrip(world, 'EUR');

  expect(await importFile(ann, file)).toMatchObject({ added: 3, newPeople: ['Jörg'], problems: [] });

  expect(await trip.balances()).toEqual({ Ann: '9.00', Jörg: '-9.00' });
  expect(await trip.dates()).toEqual(['2030-05-01', '2030-05-02']);
  expect((await trip.payments()).nodes).toMatchObject([{ date: '2030-05-13', amount: { amount: '4.00' } }]);
  await ann.delete((await trip.expenses()).nodes[0]!);
  expect(await importFile(ann, file)).toMatchObject({ added: 0, unchanged: 3, newPeople: [] });
});

describe('Settle Up', () => {
  test('split amounts are weights, several may pay, and income is a refund', async ({ world }) => {
    const { trip, ann } = await soloTrip(world, 'EUR');

    const report = await importFile(
      ann,
      lines(
        SETTLE_UP,
        'Ann,10,EUR,Bob;Cat,3.33;6.66,Bus,,2030-05-01,,,,expense,',
        'Ann;bob,6;4,EUR,Ann;Bob;Cat,3.33;3.33;3.33,,,2030-05-02,,,,expense,',
        'Cat,-6,EUR,Ann;Bob,-2;-4,Deposit,,2030-05-03,,,,expense,',
        'Cat,6,EUR,Ann;Bob,1;2,Prize,,2030-05-04,,,,income,',
        'Ann,100.5,JPY,Bob,100.5,Tea,,2030-05-05,,160,0.63,expense,',
        'Ann,0,EUR,Bob,0,Nothing,,2030-05-06,,,,expense,',
      ),
    );

    expect(report).toMatchObject({ added: 5, unchanged: 1, newPeople: ['Bob', 'Cat'] });
    expect(report.notes).toEqual([
      '5: The shares add up to 3.00 EUR, so -6.00 EUR was divided in their proportion',
      '6: 100.5 JPY was rounded to 101 JPY',
    ]);
    expect(await splitsOf(trip)).toEqual([
      'Bus EXACT 10.00 for 3.33 6.67',
      '(no description) EQUAL 6.00 4.00 for 3.34 3.33 3.33',
      'Deposit EXACT -6.00 for -2.00 -4.00',
      'Prize EXACT -6.00 for -2.00 -4.00',
      'Tea EQUAL 0.63 for 0.63',
    ]);
  });

  test('each bad row is named with its cause', async ({ world }) => {
    const { ann } = await soloTrip(world);
    const rows = [
      'Ann,10,EUR,Ann;Bob,10,Bus,,2030-05-01,,,,expense,',
      'Ann,10,EUR,Bob;bob,5;5,Bus,,2030-05-01,,,,expense,',
      'Ann,10,EUR,Ann;Bob,15;-5,Bus,,2030-05-01,,,,expense,',
      'Ann,10,EUR,,,Bus,,2030-05-01,,,,expense,',
      'Ann,10,EUR,Bob,10,Bus,,2030-05-01,,,,loan,',
      'Ann,1.500,EUR,Bob,1500,Bus,,2030-05-01,,,,expense,',
      'Ann;Bob,5;5,EUR,Cat;Dan,5;5,,,2030-05-01,,,,transfer,',
      'Ann,10000000000001,EUR,Bob,1,Bus,,2030-05-01,,,,expense,',
      'Ann,10,EUR,Bob,10,,,2030-05-01',
    ];

    expect((await importFile(ann, lines(SETTLE_UP, ...rows))).problems).toEqual([
      '2: "For whom" lists 2, but "Split amounts" lists 1',
      '3: The row names "Bob" twice',
      '4: The amounts in "Split amounts" must have one sign',
      '5: The row does not say whom it was for',
      '6: "loan" is not a known type of row. Expected expense, transfer or income',
      expect.stringContaining('7: The amount "1.500" is ambiguous'),
      '8: A payment cannot go from several people to several',
      '9: The amount is over the limit of 10^15 minor units',
      '10: The type is missing',
    ]);
    expect((await importFile(ann, 'Who paid,Amount,For whom\nAnn,1,Bob')).problems).toEqual([
      '1: The column "Currency" is missing',
    ]);
  });
});

describe('Tricount', () => {
  test('an amount above zero is income, and the layout of Sesterce has no total', async ({ world }) => {
    const { trip, ann } = await soloTrip(world, 'EUR');

    await importFile(ann, lines(TRICOUNT, tricountRows[0]!, 'Refund;9;EUR;1;9;NORMAL;;Ann;2030-05-02;9;3;0;6'));
    await importFile(
      ann,
      'Date,Title,Paid by Ann,Paid by Jörg,Paid for Ann,Paid for Jörg,Currency\n20300503,Hut,50.0,30.0,10.0,70.0,EUR',
    );

    expect(await splitsOf(trip)).toEqual([
      'Boat EXACT 41.00 for 20.50 20.50',
      'Refund EXACT -9.00 for -3.00 -6.00',
      'Hut EXACT 50.00 30.00 for 10.00 70.00',
    ]);
  });

  test('several groups in one file are refused, and a row that is cut off is a problem', async ({ world }) => {
    const { ann } = await soloTrip(world);
    const one = lines(TRICOUNT, ...tricountRows);

    expect(await refusal(importFile(ann, lines(one, one)))).toMatchObject({
      code: 'INVALID_FILE',
      message: expect.stringContaining('several tricounts: a second starts in row 6'),
    });
    expect((await refusal(importFile(ann, lines(one, 'Total;52,50')))).message).toContain('Row 6 comes after the line');
    expect((await importFile(ann, lines(TRICOUNT, tricountRows[0]!.slice(0, -7)))).problems).toEqual([
      '2: The file may be cut off: its last row has fewer cells than the header',
    ]);
  });
});

describe('Cospend', () => {
  const members = (weight: string) => lines('name,weight,active,color', 'Ann,1,1,', `"Lee, Bo",${weight},1,`, '');
  const rent = 'Rent,100,2030-05-01,,Ann,1,1,"Ann,Lee, Bo",3,,0';

  test('members have weights, deleted bills are skipped, and later tables name things', async ({ world }) => {
    const { trip, ann } = await soloTrip(world, 'EUR');
    const idle = Array.from({ length: 40 }, (_, index) => `Idle ${index},1,0,`);
    const rest = [COSPEND, rent, 'Typo,999,2030-05-01,,Ann,1,1,Ann,0,,1', '', 'categoryname,categoryid', 'Home,3'];
    const file = (weight: string) =>
      lines(members(weight), ...idle, ...rest, '', 'currencyname,exchange_rate', 'CHF,1', 'EUR,0.9');

    expect(await importFile(ann, file('1.5'))).toMatchObject({
      added: 1,
      notes: ['47: "Typo" was deleted in Cospend, and is skipped'],
    });

    expect((await trip.expenses()).nodes).toMatchObject([
      { category: 'Home', splitMode: 'SHARES', owedBy: [{ value: '1' }, { value: '1.5' }] },
    ]);
    expect(await trip.balances('CHF')).toMatchObject({ Ann: '60.00', 'Lee, Bo': '-60.00' });
    expect(await importFile(ann, file('2'))).toMatchObject({ added: 0, unchanged: 1 });
  });

  test("bills take the group's currency, and are still known when that has changed", async ({ world }) => {
    const { trip, ann } = await soloTrip(world, 'JPY');
    const file = lines(members('1'), COSPEND, rent);

    expect((await importFile(ann, file)).notes).toEqual([
      'Amounts without a currency were read as JPY, the currency of the group',
    ]);
    await ann.person.run(`mutation { setExpenseGroupCurrency(groupId: "${trip.id}", currency: "USD") { id } }`);

    expect(await importFile(ann, file)).toMatchObject({ added: 0, unchanged: 1 });
  });

  test('an unknown member, a bad weight, and a file of no project or two are named', async ({ world }) => {
    const { ann } = await soloTrip(world);
    const file = lines(members('1'), COSPEND, rent);

    expect((await importFile(ann, file.replace('"Ann,', '"Eve,'))).problems).toEqual([
      '6: "Eve" is not in the table of members',
    ]);
    expect((await importFile(ann, lines(members('-1'), COSPEND))).problems).toEqual([
      '3: "-1" is not a weight, such as 1 or 1.5',
    ]);
    expect((await importFile(ann, lines(members('1'), 'Made on Monday', COSPEND))).problems).toEqual([
      '5: "Made on Monday" is in the table of members, but has no weight',
    ]);
    expect((await refusal(importFile(ann, members('1')))).message).toContain('no table of bills');
    expect((await refusal(importFile(ann, lines(file, file)))).message).toContain('Row 7 starts a second project');
  });
});

describe('IHateMoney', () => {
  test("a payer's weight counts in every bill, and one that is not exported is noted", async ({ world }) => {
    const { trip, ann } = await soloTrip(world, 'EUR');
    const rows = [
      `'=Soup,Expense,8.000000000000002,EUR,2030-05-01,Ann,1.0,"Ann, Bob, Cat"`,
      'Pen,Expense,1.0,EUR,2030-05-02,Bob,2.0,Ann',
    ];

    expect((await importFile(ann, lines(IHATEMONEY, ...rows))).notes).toEqual([
      'The file gives no weight for "Cat", who never paid, so 1 was assumed',
    ]);

    expect(await splitsOf(trip)).toEqual(['=Soup SHARES 8.00 for 2.00 4.00 2.00', 'Pen EQUAL 1.00 for 1.00']);
  });

  test('the weights of owers are used where a version exports them, and bad bills are named', async ({ world }) => {
    const { trip, ann } = await soloTrip(world, 'EUR');
    const boat = { ...bills[0], ower_weights: [3, 1] };
    const bad = [{ ...boat, ower_weights: [3] }, { ...boat, owers: 'Ann' }, { ...boat, bill_type: 'Loan' }, null];

    await importFile(ann, JSON.stringify([boat]));

    expect(await splitsOf(trip)).toEqual(['Boat SHARES 41.00 for 30.75 10.25']);
    expect((await importFile(ann, JSON.stringify(bad))).problems).toEqual([
      '1: "owers" lists 2, but "ower_weights" lists 1',
      '2: owers: Expected a list',
      '3: "Loan" is not a known type of row. Expected Expense or Reimbursement',
      expect.stringMatching(/^4: .*expected object/),
    ]);
  });
});

describe('any file', () => {
  test.for([
    ['a bank statement', 'Date,Payee,Category,Amount,Currency,Account\n2030-05-01,Shop,Food,4.00,EUR,Giro'],
    ['a wide list', 'Item,Price,Day,Buyer,Shop,Note\nTaxi,30,2030-05-01,Ann,Cabs,late'],
    ['a narrow list', 'Item,Price\nTaxi,30'],
    ['a JSON list', '[{"ower": "Ann", "receiver": "Bob", "amount": 2}]'],
    ['a JSON object', '{"name": "Trip"}'],
  ])('%s is told which apps are known', async ([, file], { world }) => {
    const { ann } = await soloTrip(world);

    expect(await refusal(importFile(ann, file!))).toMatchObject({
      code: 'INVALID_FILE',
      message: expect.stringMatching(/Splitwise, Settle Up, Tricount, Cospend or IHateMoney.*Spliit/),
    });
  });

  test("Spliit's CSV is told to export JSON", async ({ world }) => {
    const { ann } = await soloTrip(world);

    expect(
      await refusal(importFile(ann, 'Date,Description,Category,Currency,Cost,Is Reimbursement,Split mode,Ann,Bob')),
    ).toMatchObject({ code: 'INVALID_FILE', message: expect.stringContaining('Export JSON from Spliit') });
  });

  test.for([
    ['Settle Up', 'Who paid,Amount,Currency,For whom,Split amounts,Purpose,Date'],
    ['Tricount', 'Date,Title,Currency,Paid by A,Paid for A'],
    ['Cospend', 'what,amount,timestamp,payer_name,owers'],
    ['IHateMoney', 'what,amount,date,payer_name,owers'],
  ])('%s has at most 50,000 rows', async ([, header], { world }) => {
    const { ann } = await soloTrip(world);
    const row = `\n${header!.replace(/[^,]+/g, 'x')}`;

    expect(await outcome(importFile(ann, header + row.repeat(50_001)))).toBe('LIMIT_EXCEEDED');
  });

  test('an encoding that is given holds for tables and for JSON', async ({ world }) => {
    const { ann } = await soloTrip(world, 'EUR');

    for (const text of [LAYOUTS['IHateMoney CSV'], LAYOUTS['IHateMoney JSON']]) {
      const file = { ...saved(text.replaceAll('Jörg', 'Paweł'), 'cp852'), encoding: 'cp852' };
      expect((await importFile(ann, file, true)).newPeople).toEqual(['Paweł']);
    }
  });

  test('in a list of people, the longest known name with commas counts', async ({ world }) => {
    const { ann } = await soloTrip(world, 'EUR');
    const bill = (payer: string, owers: string) => `Tea,3,2030-05-01,"${payer}","${owers}"`;
    const file = lines(
      'what,amount,date,payer_name,owers',
      bill('Lee, Bo', 'lee,bo,JR, Lee, Bo, Lee'),
      bill('Lee, Bo, Jr', 'Ann'),
    );

    expect(await importFile(ann, file, true)).toMatchObject({
      problems: [],
      newPeople: ['Lee, Bo', 'Lee, Bo, Jr', 'Lee'],
    });
  });

  test('a header with more people than any group is one problem', async ({ world }) => {
    const { ann } = await soloTrip(world);

    const { problems } = await importFile(ann, `Date,Description,Category,Cost,Currency${',A'.repeat(21_000)}`);

    expect(problems).toEqual(['1: The header has more people than a group can have']);
  });

  test('newPeople has the first hundred names', async ({ world }) => {
    const { ann } = await soloTrip(world);
    const names = Array.from({ length: 101 }, (_, index) => `Guest ${index}`);

    const { newPeople } = await importFile(ann, `Date,Description,Category,Cost,Currency,Ann,${names.join()}`, true);

    expect(newPeople).toEqual(names.slice(0, 100));
  });
});
