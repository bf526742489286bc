import { createClient } from 'graphql-sse';
import { expect, onTestFinished, vi } from 'vitest';
import { LatestValues } from '../../src/common/latest-values.js';
import { type Plugin, Refusal } from '../../src/index.js';
import { BuySeatsDocument, CreateTeamGroupDocument, MeDocument } from '../generated/operations.js';
import { type Client, outcome } from '../support/client.js';
import { RawEvents } from '../support/events.js';
import { tokenWith } from '../support/people.js';
import { testWith, type World } from '../support/world.js';

// A few of these fill the buffers of a connection.
const PAGE = 'x'.repeat(1_000_000);

const sources = { pagesMade: 0, boards: [] as LatestValues<{ text: string }>[], renders: 0, gate: Promise.resolve() };

const feeds: Plugin = {
  name: 'feeds',
  typeDefs: `
    type Board { text: String! }
    extend type Subscription { pages: String!  board: Board!  failing(onPurpose: Boolean!): Int! }`,
  resolvers: {
    Board: { text: ({ text }: { text: string }) => (sources.renders++, text) },
    Subscription: {
      async *pages() {
        for (sources.pagesMade = 1; sources.pagesMade <= 100; sources.pagesMade++) yield PAGE;
      },
      async board() {
        const board = new LatestValues<{ text: string }>(() => sources.boards.splice(sources.boards.indexOf(board), 1));
        sources.boards.push(board);
        await sources.gate;
        return board;
      },
      async *failing(_root: unknown, { onPurpose }: { onPurpose: boolean }) {
        yield 1;
        throw onPurpose ? new Refusal('ACCESS_DENIED', 'No more') : new Error('the password is swordfish');
      },
    },
  },
};

const test = testWith({}, [feeds]);

const BOARD = 'subscription { board { text } }';
const show = (text: string) => sources.boards.forEach((board) => board.push('only', { text }));

async function team(world: World) {
  const admin = await world.person();
  const { id: groupId } = (await admin.run(CreateTeamGroupDocument, { input: { name: 'Rowers' } })).createTeamGroup;
  return {
    admin,
    groupId,
    events: `subscription { groupEvents(groupId: "${groupId}", afterVersion: 0) { version } }`,
  };
}

function realClient({ origin }: Client | World, token: () => string | undefined) {
  const headers = () => ({ authorization: `Bearer ${token()}` });
  const client = createClient({ url: `${origin}/graphql`, headers, retry: async () => {} });
  onTestFinished(() => client.dispose());
  return client;
}

function expectNothingHeld({ app }: World) {
  const held = () => [
    app.server.eventStreams.streamCount,
    app.foundation.watcher.watchedGroupCount,
    sources.boards.length,
  ];
  return expect.poll(held).toEqual([0, 0, 0]);
}

test("graphql-sse's client runs a subscription, a mutation and a query", async ({ world }) => {
  const { admin, groupId, events } = await team(world);
  const client = realClient(world, () => admin.token);
  const all = async (query: string, variables?: Record<string, unknown>) => {
    const results = [];
    for await (const result of client.iterate({ query, variables })) results.push(result);
    return results;
  };
  const following = client.iterate({ query: events });
  const input = { groupId, name: 'data: Ærø\u2028crew' };

  expect((await following.next()).value).toEqual({ data: { groupEvents: { version: 1 } } });
  expect(await all('mutation ($input: UpdateGroupInput!) { updateGroup(input: $input) { name } }', { input })).toEqual([
    { data: { updateGroup: { name: input.name } } },
  ]);
  expect((await following.next()).value).toEqual({ data: { groupEvents: { version: 2 } } });
  expect(await all('{ me { id } }')).toEqual([{ data: { me: { id: admin.id } } }]);
  await following.return!();
  await expectNothingHeld(world);
});

test("a visitor's counter is complete when the group fills, and a page of an allowed origin may read it", async ({
  world,
}) => {
  const server = await world.sibling({ CORS_ORIGINS: 'https://shop.example' });
  const groupBuying = { groupPrice: '10', groupSize: 2, timeLimitHours: 1 };
  const { id: productId } = await (await world.shop()).product({ price: '20', groupBuying });
  const buyer = await world.person({ balance: '20' });
  const groupId = (await buyer.run(BuySeatsDocument, { input: { productId, quantity: 1 } })).buySeats.group!.id;
  const watch = (origin: string) =>
    RawEvents.open(server.anonymous(), `subscription { seatProgress(groupId: "${groupId}") { status } }`, {
      headers: { origin },
    });
  const [allowed, other] = [await watch('https://shop.example'), await watch('https://other.example')];
  await allowed.received(1);

  await buyer.run(BuySeatsDocument, { input: { productId, groupId, quantity: 1 } });

  expect(await allowed.ending).toBe('complete');
  expect(allowed.results).toEqual(['OPEN', 'COMPLETED'].map((status) => ({ data: { seatProgress: { status } } })));
  expect(allowed.response.headers).toMatchObject({
    'content-type': 'text/event-stream; charset=utf-8',
    'cache-control': 'no-store, no-transform',
    'access-control-allow-origin': 'https://shop.example',
    'x-request-id': expect.any(String),
  });
  expect(other.response.headers).not.toHaveProperty('access-control-allow-origin');
});

test('a refused operation is one event, where EventSource can read it', async ({ world }) => {
  const { events } = await team(world);
  const refusalOf = async (query: string) => (await RawEvents.open(world.anonymous(), query)).refusal();

  expect(await refusalOf(events)).toBe('UNAUTHENTICATED');
  expect(await refusalOf('subscription {')).toBe('GRAPHQL_PARSE_FAILED');
  expect(await refusalOf('subscription { nothing }')).toBe('GRAPHQL_VALIDATION_FAILED');
  expect(await refusalOf(`subscription { board { ${'text '.repeat(1000)} } }`)).toBe('LIMIT_EXCEEDED');
  expect(await refusalOf('subscription ($id: ID!) { seatProgress(groupId: $id) { id } }')).toBe('INVALID_INPUT');
  await expectNothingHeld(world);
});

test.for([
  ['no query', '', undefined, '`query` must be the text of an operation'],
  ['two queries', '?query=a&query=b', undefined, '`query` must be the text of an operation'],
  ['broken variables', '?query=a&variables={', undefined, '`variables` is not valid JSON'],
  ['a list of variables', '?query=a&variables=[]', undefined, '`variables` must be a JSON object'],
  ['a body of plain text', '', '{"query":"a"}', 'The body must be a JSON object, sent as application/json'],
] as const)('a request with %s is told so', async ([, search, body, message], { world }) => {
  const request = { method: body ? 'POST' : 'GET', body, headers: { accept: 'text/event-stream' } };
  const response = await fetch(`${world.origin}/graphql${search}`, request);

  expect(response.status).toBe(400);
  expect(await response.json()).toEqual({ errors: [{ message, extensions: { code: 'BAD_REQUEST' } }] });
});

test('a source that fails ends its stream with the error, masked if it is a bug', async ({ world }) => {
  const lastError = async (onPurpose: boolean) => {
    const stream = await RawEvents.open(world.anonymous(), `subscription { failing(onPurpose: ${onPurpose}) }`);
    expect([await stream.ending, stream.results[0]]).toEqual(['complete', { data: { failing: 1 } }]);
    return stream.results[1]!.errors![0]!.message;
  };

  expect([await lastError(true), await lastError(false)]).toEqual(['No more', 'Internal server error']);
  expect(world.logs.splice(0).filter(({ level }) => level === 50)).toHaveLength(1);
});

test('a shared value is rendered once for streams and sockets together', async ({ world }) => {
  const streams = [await RawEvents.open(world.anonymous(), BOARD), await RawEvents.open(await world.person(), BOARD)];
  const overSocket = world.anonymous().subscribe(BOARD);
  await expect.poll(() => sources.boards.length).toBe(3);
  const value = { text: 'Hello' };
  sources.renders = 0;

  sources.boards.forEach((board) => board.push('only', value));

  for (const stream of streams) expect(await stream.received(1)).toEqual([{ data: { board: value } }]);
  expect(await overSocket.received(1)).toEqual([{ board: value }]);
  expect(sources.renders).toBe(1);
});

test('of 201 streams that one caller opens together one is refused, and closing one makes room', async ({ world }) => {
  const ann = await world.person();
  await expectNothingHeld(world);
  let open!: () => void;
  sources.gate = new Promise((resolve) => (open = resolve));
  const opening = Promise.all(Array.from({ length: 201 }, () => RawEvents.open(ann, BOARD)));
  await expect.poll(() => sources.boards.length).toBe(201);
  open();
  const streams = await opening;
  const refused = await Promise.race(streams.map((stream) => stream.ending.then(() => stream)));

  expect(await refused.refusal()).toBe('LIMIT_EXCEEDED');
  expect(sources.boards).toHaveLength(200);
  streams.find((stream) => stream !== refused)!.close();
  await expect.poll(() => sources.boards.length).toBe(199);
  const later = [await RawEvents.open(ann, BOARD), await RawEvents.open(world.anonymous(), BOARD)];
  show('Hello');
  for (const stream of later) expect(await stream.received(1)).toEqual([{ data: { board: { text: 'Hello' } } }]);
  [...streams, ...later].forEach((stream) => stream.close());
  await expectNothingHeld(world);
});

test('a caller who leaves while the subscription starts leaves nothing behind', async ({ world }) => {
  let open!: () => void;
  sources.gate = new Promise((resolve) => (open = resolve));
  const left = new Promise((resolve) =>
    world.app.server.routes.server.once('request', (_, reply) => reply.on('close', resolve)),
  );
  const leaving = new AbortController();
  const request = { headers: { accept: 'text/event-stream' }, signal: leaving.signal };
  fetch(`${world.origin}/graphql?query=${BOARD}`, request).catch(() => undefined);
  await expect.poll(() => sources.boards.length).toBe(1);

  leaving.abort();
  await left;
  open();

  await expectNothingHeld(world);
});

test('a stream ends when its token expires, and the client comes back with a fresh one', async ({ world }) => {
  const { admin, events } = await team(world);
  const brief = tokenWith({ sub: admin.sub, exp: Math.ceil(Date.now() / 1000) + 2 });
  const tokens = [brief];
  const following = realClient(world, () => tokens.shift() ?? admin.token).iterate({ query: events });
  const [stream, first] = await Promise.all([RawEvents.open(world.client(brief), events), following.next()]);

  expect([await stream.ending, stream.results]).toEqual(['interrupted', [first.value]]);
  expect(await following.next()).toEqual(first);
  expect((await RawEvents.open(world.client(brief), events)).response.statusCode).toBe(401);
  await following.return!();
  await expectNothingHeld(world);
});

test('a stream counts as a request, and its replay waits at the rate limit', async ({ world }) => {
  const { admin, groupId, events } = await team(world);
  const renames = Array.from({ length: 105 }, (_, n) => `a${n}: updateGroup(input: $input) { id }`);
  const rename = () =>
    admin.run(`mutation ($input: UpdateGroupInput!) { ${renames} }`, { input: { groupId, name: 'Crew' } });
  await rename().then(rename);
  const late = (await world.sibling({ RATE_LIMIT_PER_MINUTE: '2' })).visitor(admin);

  const replay = await RawEvents.open(late, events);
  await replay.received(200);

  expect(await outcome(late.run(MeDocument))).toBe('RATE_LIMITED');
  expect((await RawEvents.open(late, events)).response).toMatchObject({
    statusCode: 429,
    headers: { 'retry-after': expect.any(String) },
  });
  expect([replay.results.length, replay.response.complete]).toEqual([200, false]);
});

test('a slow reader of a shared feed skips to the newest value', async ({ world }) => {
  const stream = await RawEvents.open(world.anonymous(), BOARD);

  for (let page = 0; page < 50; page++) show(PAGE);
  show('Last');

  await expect.poll(() => stream.text.endsWith('"Last"}}}\n\n')).toBe(true);
  expect(stream.results).toHaveLength(2);
});

test('a reader who stops holds up the source and is dropped at the second check, and a quiet one is kept alive', async ({
  world,
}) => {
  const server = await world.sibling();
  const intervals = vi.spyOn(globalThis, 'setInterval');
  const quiet = await RawEvents.open(server.anonymous(), BOARD);
  const check = intervals.mock.calls.find(([, everyMs]) => everyMs === 15_000)![0];
  intervals.mockRestore();
  const stalled = await RawEvents.open(server.anonymous(), 'subscription { pages }');
  stalled.response.pause();

  // The kernel takes a few pages first, and each of those counts as reading.
  let checks = 0;
  await expect.poll(() => (check(), checks++, server.app.server.eventStreams.streamCount)).toBe(1);

  expect(checks).toBeGreaterThanOrEqual(2);
  expect(sources.pagesMade).toBeLessThan(50);
  stalled.response.resume();
  expect(await stalled.ending).toBe('dropped');
  await expect.poll(() => quiet.text).toBe(':\n\n'.repeat(1 + checks));
});

test('a server that stops ends its streams so that clients reconnect, also one that is just starting', async ({
  world,
}) => {
  const server = await world.sibling();
  const running = await RawEvents.open(server.anonymous(), BOARD);
  let open!: () => void;
  sources.gate = new Promise((resolve) => (open = resolve));
  const starting = RawEvents.open(server.anonymous(), BOARD);
  await expect.poll(() => sources.boards.length).toBe(2);

  const closing = server.app.server.close();
  open();

  expect([await running.ending, await (await starting).ending]).toEqual(['interrupted', 'interrupted']);
  await closing;
  await expectNothingHeld(server);
});
