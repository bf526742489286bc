import { expect } from 'vitest';
import { type Context, type GroupRecord, type Plugin, Refusal, sql } from '../../src/index.js';
import { founderOfEveryKind } from '../across/every-kind.js';
import { CreateTeamGroupDocument } from '../generated/operations.js';
import { market } from '../kinds/purchase/market.js';
import { outcome, refusal } from '../support/client.js';
import { RawSocket } from '../support/socket.js';
import { testWith } from '../support/world.js';

const guarded: unknown[] = [];

const plugin: Plugin = {
  name: 'extras',
  kinds: [
    { kind: 'CLUB', description: 'Readers.', events: { BOOK_CHOSEN: 'They agree.' }, features: ['managing members'] },
  ],
  migrations: [{ name: '1', sql: 'CREATE TABLE books (title text)' }],
  typeDefs: `
    extend interface Group { shout: String! }
    extend type User { plan: String }
    interface Handled { username: String! }
    extend type User implements Handled
    type Note { late: String, refused: Int, members: [User!]! }
    extend type Query { note: Note  notes(count: Int!): [Note!]!  broken: Int }
    extend type Mutation { createClub(name: String!): ClubGroup!  choose(groupId: ID!, event: String!): Group! }
    extend type SeatProgress { watcher: ID }
    extend type Subscription { countdown: Int!  untidy: Int! }`,
  resolvers: {
    Group: { shout: ({ name }: GroupRecord) => name.toUpperCase() },
    Handled: { username: () => 'of the interface' },
    User: { plan: (_user: unknown, _args: unknown, { viewer }: Context) => viewer?.claims.plan },
    SeatProgress: { watcher: async (_progress: unknown, _args: unknown, { viewer }: Context) => viewer?.id },
    Note: { refused: () => Promise.reject(new Refusal('ACCESS_DENIED', 'No')) },
    Query: {
      note: () => ({ late: Promise.resolve('awaited') }),
      notes: (_root: unknown, { count }: { count: number }) => Array(count).fill({}).values(),
      broken: () => Promise.reject(new Error('the password is swordfish')),
    },
    Mutation: {
      createClub: (_root: unknown, { name }: { name: string }, { viewer, muster }: Context) =>
        muster.createGroup(viewer, 'CLUB', { name }),
      choose: (_root: unknown, { groupId, event }: Record<string, string>, { viewer, muster }: Context) =>
        muster.changeGroup(viewer, groupId!, { kind: 'CLUB', toManage: true }, async (change) => {
          await change.rows(sql`INSERT INTO books VALUES (${event})`);
          change.record(event!);
          return change.group;
        }),
    },
    Subscription: {
      async *countdown() {
        yield* [2, 1];
      },
      untidy: () => ({
        [Symbol.asyncIterator]: () => ({
          next: () => new Promise(() => {}),
          return: () => Promise.reject(new Error('It cannot let go')),
        }),
      }),
    },
  },
  routes: [
    {
      method: 'POST',
      path: '/books/:shelf',
      maxBodyBytes: 100,
      async handle({ request, params, signIn }) {
        const viewer = await signIn();
        if (!viewer) throw new Refusal('ACCESS_DENIED', 'Members only');
        if (params.shelf === 'broken') throw Object.assign(new Error('the password is swordfish'), { statusCode: 401 });
        return new Response(`${viewer.id} ${params.shelf} ${await request.text()}`, { status: 201 });
      },
    },
  ],
  guard({ mutation, args, viewer }) {
    if (mutation !== 'createTeamGroup') return;
    guarded.push(args);
    if (viewer?.claims.plan === 'free') throw new Refusal('ACCESS_DENIED', 'Teams need the Pro plan', { plan: 'pro' });
  },
};

const test = testWith({}, [plugin]);

test('a guard runs once before each root field, on every transport', async ({ world }) => {
  const [free, pro] = [await world.person({ plan: 'free' }), await world.person({ plan: 'pro' })];
  const create = 'mutation { other: createTeamGroup(input: { name: "Crew" }) { id } }';
  const socket = await RawSocket.open(world.origin, free.token);

  expect(await refusal(free.run(create))).toEqual({
    code: 'ACCESS_DENIED',
    message: 'Teams need the Pro plan',
    plan: 'pro',
  });
  expect(await socket.ask(create)).toBe('ACCESS_DENIED');
  const executed = await world.app.endpoint.muster.execute({ query: create, claims: { sub: free.sub, plan: 'free' } });
  expect(executed.errors).toMatchObject([{ message: 'Teams need the Pro plan' }]);
  expect(await outcome(free.run(`mutation { a: createClub(name: "A") { id } ${create.slice(10)}`))).toBe(
    'ACCESS_DENIED',
  );
  expect(await outcome(pro.run(create))).toBe('OK');

  expect(guarded.splice(0)).toEqual(Array(5).fill({ input: { name: 'Crew' } }));
  expect(await free.run('{ myGroups { nodes { kind } } }')).toEqual({ myGroups: { nodes: [{ kind: 'CLUB' }] } });
  await socket.close();
});

test('a field on an interface is on every kind, and fields see the claims', async ({ world }) => {
  const { ann } = await founderOfEveryKind(world);
  await ann.run('mutation { createClub(name: "Quiet") { id } }');

  const { myGroups } = (await ann.run('{ myGroups { nodes { name shout } } }')) as {
    myGroups: { nodes: Record<string, string>[] };
  };

  expect(myGroups.nodes).toHaveLength(6);
  for (const { name, shout } of myGroups.nodes) expect(shout).toBe(name!.toUpperCase());
  expect(await (await world.person({ plan: 'pro' })).run('{ me { plan } note { late } }')).toEqual({
    me: { plan: 'pro' },
    note: { late: 'awaited' },
  });
  expect(await ann.subscribe('subscription { countdown }').completed()).toEqual([{ countdown: 2 }, { countdown: 1 }]);
});

test("a plugin's fields have the same cost, limits and masking", async ({ world }) => {
  const caller = world.anonymous();

  expect(await outcome(caller.run('{ notes(count: 5) { late } }'))).toBe('OK');
  expect(await outcome(caller.run('{ notes(count: 400000) { late } }'))).toBe('LIMIT_EXCEEDED');
  const aliases = Array.from({ length: 150 }, (_, index) => `a${index}: createClub(name: "x") { id }`);
  expect(await refusal(caller.run(`mutation { ${aliases} }`))).toMatchObject({
    code: 'LIMIT_EXCEEDED',
    limit: 250_000,
  });
  expect(await refusal(caller.run('{ broken }'))).toMatchObject({
    code: 'INTERNAL_SERVER_ERROR',
    message: 'Internal server error',
  });
  expect(world.logs.splice(0)).toMatchObject([{ err: { message: 'the password is swordfish' } }]);
});

test('a change checks access and its events, and a refused one leaves nothing', async ({ world }) => {
  const [ann, bob, stranger] = await world.people(3);
  const { club } = (await ann!.run('mutation { club: createClub(name: "Quiet") { id } }')) as { club: { id: string } };
  await ann!.run(`mutation { addMembers(groupId: "${club.id}", members: { userId: "${bob!.id}" }) { id } }`);
  const team = (await ann!.run(CreateTeamGroupDocument, { input: { name: 'Crew' } })).createTeamGroup;
  const choose = (event: string, groupId = club.id) =>
    `mutation { choose(groupId: "${groupId}", event: "${event}") { version } }`;

  expect(await outcome(world.anonymous().run(choose('BOOK_CHOSEN')))).toBe('UNAUTHENTICATED');
  for (const outsider of [bob!, stranger!])
    expect(await outcome(outsider.run(choose('BOOK_CHOSEN')))).toBe('ACCESS_DENIED');
  expect(await outcome(ann!.run(choose('BOOK_CHOSEN', team.id)))).toBe('UNSUPPORTED_FOR_KIND');
  expect(await outcome(ann!.run('mutation { createClub(name: " ") { id } }'))).toBe('INVALID_INPUT');
  expect(await outcome(ann!.run(choose('ITEM_ADDED')))).toBe('INTERNAL_SERVER_ERROR');
  expect(world.logs.splice(0)).toMatchObject([{ err: { message: 'The kind CLUB has no event ITEM_ADDED' } }]);

  expect(await ann!.run(choose('BOOK_CHOSEN'))).toEqual({ choose: { version: 3 } });
  expect(await world.sql('TABLE books')).toEqual([{ title: 'BOOK_CHOSEN' }]);
});

test('a route gets the bytes as they were sent, and its errors are masked', async ({ world }) => {
  const ann = await world.person();
  const post = async (shelf: string, body: string, token = ann.token) => {
    const headers = { 'content-type': 'application/json', authorization: token ? `Bearer ${token}` : '' };
    const response = await fetch(`${world.origin}/books/${shelf}`, { method: 'POST', headers, body });
    return [response.status, await response.text()];
  };

  expect(await post('top', '{ not  JSON')).toEqual([201, `${ann.id} top { not  JSON`]);
  expect(await post('top', '', '')).toEqual([403, expect.stringContaining('Members only')]);
  expect(await post('top', '', 'wrong')).toEqual([401, expect.stringContaining('UNAUTHENTICATED')]);
  expect(await post('top', 'x'.repeat(101))).toEqual([413, expect.stringContaining('at most 100 bytes')]);
  expect(await post('broken', '')).toEqual([500, expect.not.stringContaining('swordfish')]);
  expect(world.logs.splice(0)).toMatchObject([{ err: { message: 'the password is swordfish' } }]);
});

test('a list may be an iterator, also when the fields of its items fail', async ({ world }) => {
  const { data, errors } = await world.anonymous().send('{ notes(count: 2) { refused } }');

  expect([data, errors?.length]).toEqual([{ notes: [{ refused: null }, { refused: null }] }, 2]);
});

test('a field on a live counter may wait, and sees its own subscriber', async ({ world }) => {
  const { open, buy } = await market(world);
  const [ann, bob] = await world.people(2, { balance: '800000' });
  const groupId = await open(1, ann);
  const feeds = [ann!, bob!].map((person) =>
    person.subscribe(`subscription { seatProgress(groupId: "${groupId}") { watcher } }`),
  );
  await Promise.all(feeds.map((feed) => feed.received(1)));

  await buy(bob!, groupId, 1);

  expect(await Promise.all(feeds.map((feed) => feed.received(2)))).toEqual(
    [ann!, bob!].map(({ id }) => Array(2).fill({ seatProgress: { watcher: id } })),
  );
});

test('a subscription that fails as it ends is only logged', async ({ world }) => {
  const socket = await RawSocket.open(world.origin);
  socket.subscribe('1', 'subscription { untidy }');
  await expect.poll(() => world.app.server.sockets.subscriptionCount).toBe(1);

  await socket.close();

  await expect.poll(() => world.logs.at(-1)).toMatchObject({ err: { message: 'It cannot let go' } });
  world.logs.splice(0);
});

test("a plugin's interface does not take over a field that a type already has", async ({ world }) => {
  const ann = await world.person({ preferred_username: 'ann' });

  expect(await ann.run('{ me { ... on Handled { username } } }')).toEqual({ me: { username: 'ann' } });
});
