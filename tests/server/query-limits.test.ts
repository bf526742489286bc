import { getIntrospectionQuery } from 'graphql';
import { describe, expect } from 'vitest';
import { CreateTeamGroupDocument } from '../generated/operations.js';
import { soloTrip } from '../kinds/expense/trip.js';
import { outcome, refusal } from '../support/client.js';
import { RawSocket } from '../support/socket.js';
import { test, type World } from '../support/world.js';

const times = (count: number, write: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => write(index)).join(' ');

/** `myGroups`, `nodes` and `id` are three of the levels. */
function nested(depth: number) {
  const path = times(depth - 3, (index) => (index % 2 === 0 ? 'myMember {' : 'group {'));
  return `{ myGroups(first: 1) { nodes { ${path} id ${'}'.repeat(depth)}`;
}

function threePages(first: string, variables = '') {
  return `query ${variables} { myGroups${first} { nodes { members${first} { edges { node { group {
    members${first} { nodes { id } } } } } } } } }`;
}

async function overBoth(world: World, query: string, variables?: Record<string, unknown>) {
  const person = await world.person();
  const socket = await RawSocket.open(world.origin, person.token);
  const codes = [await outcome(person.run(query, variables)), await socket.ask(query, variables)];
  await socket.close();
  return codes;
}

const FLOODS: [string, string, RegExp][] = [
  ['5,001 tokens', `{ ${times(4999, () => 'a')} }`, /5000 tokens/],
  ['5,001 lines', `${'#\n'.repeat(5000)}{ __typename }`, /5000 lines/],
  ['16 levels', nested(16), /15 fields deep/],
  ['thousands of opening brackets', `{ group(id: ${'['.repeat(4990)}`, /too deep|tokens/],
  ['201 aliases', `{ ${times(201, (index) => `a${index}: __typename`)} }`, /200 aliases/],
  ['a field repeated 4,000 times', `{ me { ${times(4000, () => 'id')} } }`, /repeats/],
  ['an object repeated 1,000 times', `{ ${times(1000, () => 'me { id }')} }`, /repeats/],
  ['long arguments repeated', `{ ${times(90, () => `group(id: "${'x'.repeat(900)}") { id }`)} }`, /repeats/],
  [
    '500 fragments side by side',
    `{ me { ${times(500, (n) => `...F${n}`)} } } ${times(500, (n) => `fragment F${n} on User { id }`)}`,
    /repeats/,
  ],
  [
    'fragments that each spread the next ten times',
    `{ me { ...F0 } } ${times(12, (n) => `fragment F${n} on User { ${times(10, () => `...F${n + 1}`)} }`)}
     fragment F12 on User { id }`,
    /10000 selections/,
  ],
  [
    'the same inside introspection',
    `{ __schema { ...F0 } } ${times(12, (n) => `fragment F${n} on __Schema { ${times(10, () => `...F${n + 1}`)} }`)}
     fragment F12 on __Schema { description }`,
    /10000 selections/,
  ],
  ['1,000 nested inline fragments', `{ ${'... {'.repeat(1000)} __typename ${'}'.repeat(1001)}`, /Fragments are nested/],
  ['a page of 101', '{ myGroups(first: 101) { totalCount } }', /100 items/],
  ['three nested pages of 100', threePages('(first: 100)'), /costs/],
  ['nested pages sized by the default of a variable', threePages('(first: $n)', '($n: Int! = 100)'), /costs/],
  [
    'four nested pages of the default size',
    `{ myGroups { nodes { ${times(3, () => 'members { nodes { group {')} id ${'}'.repeat(12)}`,
    /costs/,
  ],
  [
    'a negative page that would offset a large one',
    `{ a: myGroups(first: -2000000000) { nodes { id } } ${threePages('(first: 100)').replace(/^query\s+\{/, '')}`,
    /costs/,
  ],
  ['130 mutations', `mutation { ${times(130, (n) => `a${n}: leaveGroup(groupId: "x") { groupId }`)} }`, /costs/],
];

describe('a query past a limit', () => {
  test.for(FLOODS)('is refused over HTTP and WebSocket: %s', async ([, query, message], { world }) => {
    expect(await overBoth(world, query)).toEqual(['LIMIT_EXCEEDED', 'LIMIT_EXCEEDED']);
    expect((await refusal((await world.person()).run(query))).message).toMatch(message);
  });

  test('does no work', async ({ world }) => {
    const person = await world.person();
    const create = (index: number) => `a${index}: createTeamGroup(input: { name: "Team" }) { id }`;

    expect(await outcome(person.run(`mutation { ${times(150, create)} }`))).toBe('LIMIT_EXCEEDED');
    expect(await person.run('{ myGroups { totalCount } }')).toEqual({ myGroups: { totalCount: 0 } });
  });
});

const MEMBER = 'id role status joinedAt __typename user { id username name avatarUrl isGuest __typename }';

test.for([
  ['15 levels', nested(15)],
  ['200 aliases', `{ ${times(200, (index) => `a${index}: __typename`)} }`],
  ['three nested pages of the default size', threePages('')],
  [
    '100 groups with 100 members',
    `{ myGroups(first: 100) { nodes { id members(first: 100) { nodes { ${MEMBER} } } } } }`,
  ],
  [
    '50 groups with members and events',
    `{ myGroups(first: 50) { edges { cursor node { id name members(first: 100) { edges { cursor node { ${MEMBER} } } }
       events(first: 100) { nodes { id type version occurredAt actor { id username } } } } } } }`,
  ],
  [
    'sixty fragments on one object, as a component tree makes',
    `{ me { ${times(60, (n) => `...F${n}`)} } } ${times(60, (n) => `fragment F${n} on User { __typename id name }`)}`,
  ],
  [
    'the fullest introspection query',
    getIntrospectionQuery({
      specifiedByUrl: true,
      directiveIsRepeatable: true,
      schemaDescription: true,
      inputValueDeprecation: true,
      oneOf: true,
    }),
  ],
])('an ordinary query passes: %s', async ([, query], { world }) => {
  expect(await overBoth(world, query!)).toEqual(['OK', 'OK']);
});

test('one document passes or not by the page size in its variables', async ({ world }) => {
  const query = threePages('(first: $n)', '($n: Int!)');

  expect(await overBoth(world, query, { n: 10 })).toEqual(['OK', 'OK']);
  expect(await overBoth(world, query, { n: 100 })).toEqual(['LIMIT_EXCEEDED', 'LIMIT_EXCEEDED']);
  expect(await refusal((await world.person()).run(query, { n: 100 }))).toMatchObject({
    cost: 3_080_902,
    limit: 250_000,
  });
});

describe('a list without pages that turns out long', () => {
  /** An expense that 400 people owe. */
  async function banquet(world: World) {
    const { trip, ann } = await soloTrip(world);
    const names = Array.from({ length: 399 }, (_, index) => `Guest ${index}`);
    await ann.import(`Date,Description,Category,Cost,Currency,Ann,${names.join()}
      2026-01-01,Bread,General,1.00,USD,0,${names.map(() => 0).join()}`);
    return { trip, ann, expense: await ann.add('400') };
  }

  test('is refused when its items cost too much, compiled or not, over HTTP and WebSocket', async ({ world }) => {
    const { ann, expense } = await banquet(world);
    const query = `query ($id: ID!, $n: Int!) { expense(id: $id) { owedBy { member { group {
      members(first: $n) { nodes { ...Ids } } } } } } } fragment Ids on Member { ${times(30, (n) => `a${n}: id`)} }`;
    const socket = await RawSocket.open(world.origin, ann.person.token);

    for (let run = 0; run < 5; run++) {
      expect(await outcome(ann.person.run(query, { id: expense.id, n: 100 }))).toBe('LIMIT_EXCEEDED');
    }
    expect(await socket.ask(query, { id: expense.id, n: 100 })).toBe('LIMIT_EXCEEDED');
    expect(await socket.ask(query, { id: expense.id, n: 1 })).toBe('OK');
    await socket.close();
  });

  test('counts together with the others of its reply, but not with those of earlier events', async ({ world }) => {
    const { trip, ann, expense } = await banquet(world);
    // It costs over half of the 1,000,000 allowed, and is quick, because nobody in the group is inactive.
    const dear = `owedBy { member { group { members(first: 100, status: INACTIVE) { nodes { ${MEMBER} } } } } }`;
    const twice = `{ ${times(2, (index) => `a${index}: expense(id: "${expense.id}") { ${dear} }`)} }`;

    const feed = ann.person.subscribe(`subscription {
      groupEvents(groupId: "${trip.id}", afterVersion: ${(await trip.state()).version - 2}) {
        group { ... on ExpenseGroup { expenses(first: 1) { nodes { ${dear} } } } } } }`);

    expect(await feed.received(2)).toHaveLength(2);
    expect(await outcome(ann.person.run(twice))).toBe('LIMIT_EXCEEDED');
  });
});

test('interfaces nested 15 deep keep answering however often they are sent', async ({ world }) => {
  const person = await world.person();
  await person.run(CreateTeamGroupDocument, { input: { name: 'Rowers' } });

  for (let run = 0; run < 6; run++) expect(await outcome(person.run(nested(15)))).toBe('OK');
});

test('variables that are too deep or too many are refused', async ({ world }) => {
  const deep = JSON.parse(`${'['.repeat(20)}${']'.repeat(20)}`);
  const person = await world.person();

  expect(await overBoth(world, '{ __typename }', { deep })).toEqual(['LIMIT_EXCEEDED', 'LIMIT_EXCEEDED']);
  expect(await outcome(person.run('{ __typename }', { many: Array(100_000).fill(0) }))).toBe('LIMIT_EXCEEDED');
});

test('a large value belongs in a variable, and is not quoted back in full when it is wrong', async ({ world }) => {
  const person = await world.person();
  const large = 'x'.repeat(200_000);

  const inline = await refusal(person.run(`{ group(id: "${large}") { id } }`));
  const wrong = await refusal(person.run('query ($n: Int!) { myGroups(first: $n) { totalCount } }', { n: large }));

  expect(inline).toMatchObject({ code: 'LIMIT_EXCEEDED', message: expect.stringContaining('as variables') });
  expect([wrong.code, wrong.message.length]).toEqual(['INVALID_INPUT', 1003]);
});

test('INTROSPECTION=false turns introspection off over HTTP and WebSocket', async ({ world }) => {
  const closed = await world.sibling({ INTROSPECTION: 'false' });

  expect(await overBoth(closed, '{ __schema { types { name } } }')).toEqual(Array(2).fill('GRAPHQL_VALIDATION_FAILED'));
  expect(await overBoth(closed, '{ __typename }')).toEqual(['OK', 'OK']);
});

test('a search costs by its length, as a literal or a variable', async ({ world }) => {
  const searches = (search: string) => times(20, (n) => `a${n}: products(first: 0, search: ${search}) { __typename }`);
  const withVariable = (search: string) =>
    world.anonymous().run(`query ($search: String) { ${searches('$search')} }`, { search });

  expect(await outcome(withVariable('tea'))).toBe('OK');
  expect(await outcome(withVariable('a'.repeat(200)))).toBe('LIMIT_EXCEEDED');
  expect(await outcome(world.anonymous().run(`{ ${searches(`"${'a'.repeat(200)}"`)} }`))).toBe('LIMIT_EXCEEDED');
});
