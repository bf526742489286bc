import iconv from 'iconv-lite';
import { expect } from 'vitest';
import { test, type World } from '../../support/world.js';
import { among, soloTrip } from './trip.js';

const NOTHING_NEW = { applied: true, added: 0, problems: [] };

function history([one, two, dish]: readonly string[], more = '') {
  return [
    `Date,Description,Category,Cost,Currency,Ann,${one},${two}`,
    `2030-03-01,${dish},General,30.00,USD,20.00,-10.00,-10.00`,
    `2030-03-01,${dish},General,30.00,USD,20.00,-10.00,-10.00`,
    `2030-03-02,${dish} 2,General,9.00,USD,-3.00,6.00,-3.00`,
    '2030-03-03,Taxi,General,8.00,USD,0.00,-4.00,4.00',
    `2030-03-04,${dish} 3,General,5.00,USD,0.00,0.00,0.00`,
    '2030-03-05,Paid,Payment,7.00,USD,-7.00,7.00,0.00',
    '2030-03-06,Paid,Payment,1.00,USD,0.00,-1.00,1.00',
    more || '2030-03-31,Total balance,,,USD,30.00,-12.00,-18.00',
  ].join('\n');
}

function garble(text: string, codePage: string) {
  return iconv.decode(iconv.encode(text, codePage), 'windows-1252');
}

/** The garbled text gives the keys that reading the bytes as Windows-1252 gave. One entry is then edited, one deleted. */
async function garbledTrip(world: World, words: readonly string[], codePage: string) {
  const { trip, ann } = await soloTrip(world);
  const files = { right: history(words), garbled: garble(history(words), codePage) };
  expect(await ann.import(files.garbled)).toMatchObject({ added: 7 });
  const { nodes } = await trip.expenses();
  await ann.edit(nodes.at(-1)!, { description: 'Soup', date: '2030-02-01' });
  await ann.delete(nodes[0]!);
  const guests = (await trip.state()).members.slice(1).map(({ id }) => ({ memberId: id }));
  const expectNothingNew = async () => {
    for (const file of [files.right, files.garbled, files.right]) {
      expect(await ann.import(file)).toMatchObject(NOTHING_NEW);
    }
  };
  return { trip, ann, one: guests[0]!, two: guests[1]!, expectNothingNew };
}

const POLISH = ['Łukasz', 'Michał', 'Żurek'];

test.for<[string, string[]]>([
  ['windows-1250', POLISH],
  ['windows-1251', ['Иван', 'Оля', 'Борщ']],
  ['gbk', ['李伟', '王芳', '晚饭']],
  ['windows-1254', ['Can', 'Ece', 'Kahvaltı']],
])(
  'once its guests are renamed, a history garbled from %s is not booked again',
  async ([codePage, words], { world }) => {
    const { trip, one, two, expectNothingNew } = await garbledTrip(world, words, codePage);

    await trip.rename(one, words[0]!);
    await trip.rename(two, words[1]!);

    await expectNothingNew();
    expect(await trip.balances()).toEqual({ Ann: '30.00', [words[0]!]: '-12.00', [words[1]!]: '-18.00' });
  },
);

test('garbled guests who are merged into users of other names are found by the right file', async ({ world }) => {
  const { trip, one, two, expectNothingNew } = await garbledTrip(world, POLISH, 'windows-1250');

  await trip.merge(one, await trip.join('Luke'));
  await trip.merge(two, await trip.join('Mike'));

  await expectNothingNew();
  expect(await trip.balances()).toEqual({ Ann: '30.00', Luke: '-12.00', Mike: '-18.00' });
});

test('two columns that were merged are one member in this file and in a later export', async ({ world }) => {
  const { trip, ann, one, two, expectNothingNew } = await garbledTrip(world, POLISH, 'windows-1250');
  await trip.merge(two, one);
  await expectNothingNew();
  const more = [
    '2030-04-01,Tea,General,6.00,USD,4.00,-2.00,-2.00',
    '2030-04-02,Paid,Payment,5.00,USD,0.00,5.00,-5.00',
    '2030-04-30,Total balance,,,USD,34.00,-9.00,-25.00',
  ];

  expect(await ann.import(history(POLISH, more.join('\n')))).toMatchObject({ added: 1, problems: [] });

  expect(await trip.balances()).toEqual({ Ann: '34.00', '£ukasz': '-34.00' });
  expect((await trip.expenses()).nodes[0]!.owedBy).toMatchObject([{}, { amount: { amount: '4.00' } }]);
});

test('a file with other names for renamed guests knows its edited and deleted rows', async ({ world }) => {
  const { trip, ann, one } = await garbledTrip(world, ['Bobby', 'Cat', 'Pie'], 'windows-1252');

  await trip.rename(one, 'Robert');

  expect(await ann.import(history(['Robert', 'Cat', 'Pie']))).toMatchObject(NOTHING_NEW);
});

test("the group's own export from before a merge adds nothing", async ({ world }) => {
  const { trip, ann } = await soloTrip(world);
  const [bob, gus] = [await trip.join('Bob'), await trip.guest('Gus')];
  await ann.add('10');
  await ann.add('4', { split: among(gus) });
  await bob.pay(gus, '1');
  const exported = await trip.csv();

  await trip.merge(gus, bob);

  expect(await ann.import(exported)).toMatchObject(NOTHING_NEW);
});

test('a name that only looks like the garbling of another in the same file is its own person', async ({ world }) => {
  const { trip, ann } = await soloTrip(world);
  await ann.import('Date,Description,Category,Cost,Currency,Ann,Renè\n2030-01-01,Tea,General,2.00,USD,0.00,0.00');

  await ann.import(history(['Renč', 'Renè', 'Pie']));

  expect(await trip.balances()).toEqual({ Ann: '30.00', Renč: '-12.00', Renè: '-18.00' });
});
