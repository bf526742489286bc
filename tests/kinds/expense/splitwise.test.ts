import iconv from 'iconv-lite';
import { describe, expect } from 'vitest';
import { outcome, refusal } from '../../support/client.js';
import { test } from '../../support/world.js';
import { among, amountsOf, soloTrip, Traveller, tripOfThree } from './trip.js';

const HEADER = 'Date,Description,Category,Cost,Currency,Ann,Bob,Zoë';
const EXPORT = `${HEADER}

2030-03-04,Café,Dining out,1500.00,EUR,1000.00,-500.00,-500.00
2030-03-05,Tickets,General,90.00,EUR,20.00,10.00,-30.00
2030-03-05,Own snack,General,2.50,EUR,0.00,0.00,0.00
2030-03-20,Bob paid Ann,Payment,400.25,EUR,-400.25,400.25,0.00
2030-03-21,Deposit back,General,-30.00,EUR,10.00,10.00,-20.00
2030-03-22,Sushi,Dining out,900,JPY,-300,-300,600

2030-03-31,Total balance, , ,EUR,629.75,-79.75,-550.00
2030-03-31,Total balance, , ,JPY,-300,-300,600
`;
const BALANCES = { Ann: '629.75', Bob: '-79.75', Zoë: '-550.00' };
const DATES = ['2030-03-04', '2030-03-05', '2030-03-05', '2030-03-21', '2030-03-22'];

const withCommas = EXPORT.replaceAll(',', ';').replace(/(\d)\.(\d)/g, '$1,$2');
const withDates = (format: string) => EXPORT.replace(/(\d{4})-(\d\d)-(\d\d)/g, format);
const file = (...rows: string[]) => [HEADER, ...rows].join('\n');

describe('importing', () => {
  test('rows become expenses and payments, and unknown names become guests', async ({ world }) => {
    const { trip, ann } = await soloTrip(world, 'EUR');

    expect(await ann.import(EXPORT)).toEqual({ applied: true, added: 6, unchanged: 0, problems: [] });

    const { members, totalSpent } = await trip.state();
    expect(members.map(({ user }) => user.isGuest)).toEqual([false, true, true]);
    expect(await trip.balances()).toEqual(BALANCES);
    expect(await trip.balances('JPY')).toEqual({ Ann: '-300', Bob: '-300', Zoë: '600' });
    expect(totalSpent.map(({ amount }) => amount)).toEqual(['1562.50', '900']);
    expect((await trip.payments()).nodes).toMatchObject([
      { from: { id: members[1]!.id }, amount: { amount: '400.25' } },
    ]);
    const [tickets] = (await trip.expenses({ search: 'tickets' })).nodes;
    expect([amountsOf(tickets!.paidBy), amountsOf(tickets!.owedBy)]).toEqual([
      ['50.00', '40.00'],
      ['30.00', '30.00', '30.00'],
    ]);
    expect((await trip.log()).at(-1)!.type).toBe('EXPENSES_IMPORTED');
  });

  test.for<[string, string | Buffer]>([
    [
      'German',
      `Hinweis: Stand heute, ohne Gewähr\n\n${EXPORT}`
        .replace('Date,Description,Category,Cost,Currency', 'Datum,Beschreibung,Kategorie,Kosten,Währung')
        .replace('Bob paid Ann,Payment', 'Bob zahlte Ann,Zahlung')
        .replaceAll('Total balance', 'Gesamtbilanz'),
    ],
    ['UTF-16 with tabs', iconv.encode(EXPORT.replaceAll(',', '\t'), 'utf-16le', { addBOM: true })],
    ['Windows-1252 with CRLF', iconv.encode(EXPORT.replaceAll('\n', '\r\n'), 'windows-1252')],
    ['semicolons, decimal commas and a sep line', `\uFEFFsep=;\n${withCommas}`],
    ['points between thousands', withCommas.replace('1500,00', '1.500').replace('1000,00', '1.000,00')],
    ['day.month.year', withDates('$3.$2.$1')],
    ['day/month/year', withDates('$3/$2/$1')],
    ['month/day/year', withDates('$2/$3/$1')],
  ])('saved as %s, it gives the same group and is the same file', async ([, saved], { world }) => {
    const { trip, ann } = await soloTrip(world, 'EUR');

    expect(await ann.import(saved)).toMatchObject({ added: 6, problems: [] });

    expect(await trip.balances()).toEqual(BALANCES);
    expect(await trip.dates()).toEqual(DATES);
    expect(await ann.import(EXPORT)).toMatchObject({ added: 0, unchanged: 6 });
  });

  test('a dry run counts, and changes nothing', async ({ world }) => {
    const { trip, ann } = await soloTrip(world);
    const before = await trip.state();

    expect(await ann.import(EXPORT, { dryRun: true })).toEqual({
      applied: false,
      added: 6,
      unchanged: 0,
      problems: [],
    });
    expect(await trip.state()).toEqual(before);
  });

  test('two equal rows both count, and a later export adds only what is new', async ({ world }) => {
    const { trip, ann } = await soloTrip(world);
    const coffee = '2030-01-01,Coffee,General,4.00,USD,2.00,-2.00,0.00';

    expect(await ann.import(file(coffee, coffee, ',,,,USD,4,-4,0'))).toMatchObject({ added: 2 });
    expect(await ann.import(file(coffee, coffee, coffee, ',,,,USD,6,-6,0'))).toMatchObject({ added: 1, unchanged: 2 });
    expect((await trip.balances()).Ann).toBe('6.00');
  });

  test('a file adds nothing again after its rows were edited or deleted and a guest changed name', async ({
    world,
  }) => {
    const { trip, ann } = await soloTrip(world, 'EUR');
    await trip.guest('Bob', 'robert@import.example');
    await ann.import(EXPORT);
    const [sushi, deposit] = (await trip.expenses()).nodes;
    await ann.delete(sushi!);
    await ann.edit(deposit!, { description: 'Returned' });
    await world.person({ name: 'Robert', email: 'robert@import.example', email_verified: true });
    const before = await trip.state();

    expect(await ann.import(EXPORT)).toEqual({ applied: true, added: 0, unchanged: 6, problems: [] });
    expect(await trip.state()).toEqual(before);
  });

  test('one file imported twice at once is added once', async ({ world }) => {
    const { trip, ann } = await soloTrip(world, 'EUR');

    const reports = await world.race(trip.id, () => Promise.all([ann.import(EXPORT), ann.import(EXPORT)]));

    expect(reports.map(({ added }) => added).toSorted()).toEqual([0, 6]);
    expect(await trip.balances()).toEqual(BALANCES);
  });

  test('a file of several statements is added whole', async ({ world }) => {
    const { trip, ann } = await soloTrip(world);
    const pair = ['2030-01-01,Tea,General,2,USD,2,-2,0', '2030-01-01,,Payment,1,USD,-1,1,0'];

    await ann.import(file(...Array(2100).fill(pair).flat(), ',,,,USD,2100,-2100,0'));

    expect([(await trip.expenses()).totalCount, (await trip.payments()).totalCount]).toEqual([2100, 2100]);
  });
});

describe('people', () => {
  test('people says who is who, and a plain member can import if no guest is needed', async ({ world }) => {
    const { trip, bob, cat } = await tripOfThree(world, 'EUR');

    expect(await outcome(bob.import(EXPORT))).toBe('ACCESS_DENIED');
    await bob.import(EXPORT, { people: [{ name: ' ZOË', memberId: cat.memberId }] });

    expect(await trip.balances()).toEqual({ Ann: '629.75', Bob: '-79.75', Cat: '-550.00' });
    expect(await outcome(new Traveller(await world.person(), trip.id, '').import(EXPORT))).toBe('ACCESS_DENIED');
  });

  test('a name that could be two members, or is not in the file, is a problem', async ({ world }) => {
    const { trip, ann } = await tripOfThree(world);
    await trip.guest('bob');
    const people = [
      { name: 'Zoe', memberId: ann.memberId },
      { name: 'Zoë', memberId: ann.memberId },
    ];

    expect((await ann.import(EXPORT, { people })).problems.map(({ message }) => message)).toEqual([
      'people names "Zoe", but the file does not',
      '2 members are called "Bob". Say in people which one is meant',
      '"Ann" and "Zoë" would be the same member. Give each their own in people',
    ]);
    expect(await outcome(ann.import(EXPORT, { people: [{ name: 'Bob', memberId: 'nobody' }] }))).toBe(
      'MEMBER_NOT_FOUND',
    );
    expect(await outcome(ann.import(EXPORT, { people: [people[0]!, people[0]!] }))).toBe('INVALID_INPUT');
  });

  test('a file cannot give a former member a balance', async ({ world }) => {
    const { ann, bob } = await tripOfThree(world);
    await bob.leave();

    expect(await refusal(ann.import(EXPORT, { dryRun: true }))).toMatchObject({
      code: 'UNSETTLED_BALANCE',
      message: 'Bob is no longer in the group, and the file would give them a balance of -79.75 EUR',
    });
  });
});

describe('problems', () => {
  test('each bad row is named with its cause, and nothing changes', async ({ world }) => {
    const { trip, ann } = await soloTrip(world);
    const before = await trip.state();

    const report = await ann.import(
      file(
        '2030-01-01,Fine,General,2.00,USD,1.00,-1.00,0.00',
        '',
        '2030-02-30,Day,General,2.00,USD,1.00,-1.00,0.00',
        '03/04/2030,Order,General,2.00,USD,1.00,-1.00,0.00',
        '2030-01-01,Sum,General,2.00,USD,1.00,-0.75,0.00',
        '2030-01-01,Digits,General,2.005,USD,1.00,-1.00,0.00',
        '2030-01-01,Code,General,2.00,BTC,1.00,-1.00,0.00',
        '2030-01-01,Word,General,two,USD,1.00,-1.00,0.00',
        '2030-01-01,Cost,General,2.00,USD,3.00,-3.00,0.00',
        '2030-01-01,,General,2.00,USD,1.00,-1.00,0.00',
        '2030-01-01,Wide,General,2.00,USD,1.00,-1.00,0.00,5',
        '2030-01-01,Blank,General,,USD,1.00,-1.00,0.00',
        '2030-01-01,Huge,General,10000000000001,USD,1.00,-1.00,0.00',
        ',Total balance,,,USD,1.00,-1.00,0.00',
      ),
    );

    expect(report.applied).toBe(false);
    expect(report.problems.map(({ row, message }) => `${row}: ${message}`)).toEqual([
      '4: The calendar has no day "2030-02-30"',
      '5: The date "03/04/2030" is ambiguous: no row shows whether the day comes first. Write the dates like 2030-01-31',
      '6: The amounts of the people add up to 0.25 USD, and not to zero',
      '7: "2.005" has more than the 2 decimal places of USD',
      '8: "BTC" is not an ISO 4217 currency code, such as USD',
      '9: "two" is not an amount',
      '10: The row moves 3.00 USD between people, but its cost is 2.00 USD',
      '11: The description is required',
      '12: "5" is in column 9, which has no name',
      '13: The cost is missing',
      '14: The cost is over the limit of 10^15 minor units',
    ]);
    expect(await trip.state()).toEqual(before);
  });

  test('the rows must add up to the footer, and a file without one may be cut off', async ({ world }) => {
    const { ann } = await soloTrip(world);

    expect((await ann.import(EXPORT.replace(/.*Tickets.*\n/, ''))).problems).toEqual([
      { row: 9, message: 'The total balance of Ann is 629.75 EUR, but the rows add up to 609.75 EUR' },
    ]);
    expect((await ann.import(EXPORT.replace(/.*balance.*JPY.*\n/, ''))).problems).toEqual([
      { row: null, message: 'The file may be cut off: it has no row with a blank cost and the total balances in JPY' },
    ]);
  });

  test('columns that were moved are a problem, and are not read by position', async ({ world }) => {
    const { ann } = await soloTrip(world);

    expect((await ann.import(EXPORT.replace('Description,Category', 'Category,Description'))).problems).toEqual([
      { row: 1, message: expect.stringContaining('must come in the order') },
    ]);
  });

  test('a file has at most 50,000 rows', async ({ world }) => {
    const { ann } = await soloTrip(world);

    expect(await outcome(ann.import(`${HEADER}${'\n2030-01-01,Tea,,1,USD'.repeat(50_001)}`))).toBe('LIMIT_EXCEEDED');
  });

  test('two columns of one name are a problem, and a file of another sort is refused', async ({ world }) => {
    const { ann } = await soloTrip(world);

    expect((await ann.import(EXPORT.replace('Zoë', 'bob'))).problems).toEqual([
      { row: 1, message: 'Two people are called "bob". Rename one of them' },
    ]);
    expect(await outcome(ann.import('name,email\nAnn,ann@example.com'))).toBe('INVALID_FILE');
    expect(await outcome(ann.import(''))).toBe('INVALID_FILE');
  });
});

describe('exporting', () => {
  test('an export has the layout of Splitwise, and adds nothing to its own group', async ({ world }) => {
    const { trip, ann, bob, cat } = await tripOfThree(world);
    world.clock.set('2031-02-01T12:00:00Z');
    await ann.add('10', { description: 'Fish, "fresh"', date: '2031-01-02', category: 'Food' });
    await ann.delete(await ann.add('99'));
    await cat.pay(ann, '3.33', { date: '2031-01-03' });
    await bob.add('5', { date: '2031-01-01', category: 'Payment', split: among(ann) });
    await cat.leave();

    const csv = await trip.csv();

    expect(csv).toBe(`Date,Description,Category,Cost,Currency,Ann,Bob,Cat

2031-01-01,Dinner,Payment (expense),5.00,USD,-5.00,5.00,0.00
2031-01-02,"Fish, ""fresh""",Food,10.00,USD,6.66,-3.33,-3.33
2031-01-03,Cat paid Ann,Payment,3.33,USD,-3.33,0.00,3.33

2031-02-01,Total balance,,,USD,-1.67,1.67,0.00
`);
    expect(await ann.import(csv)).toEqual({ applied: true, added: 0, unchanged: 3, problems: [] });
  });

  test('an export of more than five million amounts is refused', async ({ world }) => {
    const { trip, ann } = await soloTrip(world);
    const names = Array.from({ length: 2300 }, (_, index) => `Guest ${index}`);
    await ann.import(`${HEADER},${names.join()}${'\n2030-01-01,Tea,,1,USD'.repeat(2200)}`);

    expect(await outcome(trip.csv())).toBe('LIMIT_EXCEEDED');
  });

  test('names and descriptions of zero-width spaces do not keep an export from being imported', async ({ world }) => {
    const { trip, ann } = await soloTrip(world);
    await trip.guest('Ann\u200B');
    await trip.guest('\u200B');
    await ann.add('3', { description: '\u200B' });
    const [csv, copy] = [await trip.csv(), await soloTrip(world)];

    expect(await copy.ann.import(csv)).toMatchObject({ added: 1, problems: [] });
    expect(await copy.trip.balances()).toEqual({ Ann: '2.00', 'Ann (2)': '-1.00', '(blank)': '-1.00' });
  });

  test('formulas stay text, namesakes stay apart, and both come back as they were', async ({ world }) => {
    const { trip, ann } = await soloTrip(world);
    await trip.guest('@bob');
    await trip.guest('ann');
    const descriptions = ['=1+1', "'=quoted", '-5 off', 'a;=1+1', 'two\nlines'];
    for (const description of descriptions) await ann.add('3', { description, category: '+extra' });

    const csv = await trip.csv();
    const copy = await soloTrip(world);
    await copy.ann.import(csv);

    expect(csv).toContain("Currency,Ann,'@bob,ann (2)\n");
    expect(csv).toContain(",'=1+1,'+extra,3.00,USD,2.00,-1.00,-1.00\n");
    expect(csv).toContain(',"a;=1+1",');
    expect((await copy.trip.expenses()).nodes.map(({ description }) => description).reverse()).toEqual(descriptions);
    expect(await copy.trip.balances()).toEqual({ Ann: '10.00', '@bob': '-5.00', 'ann (2)': '-5.00' });
  });
});
