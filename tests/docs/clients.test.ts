import { once } from 'node:events';
import { gql } from '@apollo/client';
import { cacheExchange, Client, fetchExchange } from '@urql/core';
import { EventSource } from 'eventsource';
import { afterEach, expect, onTestFinished, vi } from 'vitest';
import { CreateTeamGroupDocument, UpdateGroupDocument } from '../generated/operations.js';
import { test, type World } from '../support/world.js';
import { codeSpans } from './manual.js';
import { PageOperations } from './page-operations.js';
import { deal, headersOf, keepSockets, PAGE, recipes, sale } from './recipes.js';

const { example } = recipes('clients');

const operations = new PageOperations(PAGE.path);
const [DEAL, SEATS] = [gql(operations.take('Deal')), gql(operations.take('Seats'))];

/** Two screens that want different parts of the same objects with no id. The second has a fragment on an interface. */
const SCREENS = [
  `query ($productId: ID!, $id: ID!) {
    product(id: $productId) { id stock { available } groupBuying { groupSize groupPrice { amount } } }
    group(id: $id) { id members { totalCount pageInfo { hasNextPage } } }
  }`,
  `query ($productId: ID!, $id: ID!) {
    product(id: $productId) { id stock { onHand } groupBuying { timeLimitHours groupPrice { formatted } } }
    group(id: $id) { id ...Members }
  }
  fragment Members on Group { members { nodes { id } pageInfo { hasPreviousPage } } }`,
].map((text) => gql(text));

const ON_SCREENS = [
  {
    product: { stock: { available: 49 }, groupBuying: { groupSize: 5, groupPrice: { amount: '10.00' } } },
    group: { members: { totalCount: 1, pageInfo: { hasNextPage: false } } },
  },
  {
    product: { stock: { onHand: 50 }, groupBuying: { timeLimitHours: 1, groupPrice: { formatted: '$10.00' } } },
    group: { members: { nodes: [{ id: expect.any(String) }], pageInfo: { hasPreviousPage: false } } },
  },
];

const dealWith = (seatsOccupied: number) => ({
  group: { name: expect.any(String), progress: { seatsOccupied, totalSeats: 5 } },
});

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

/** The page's Apollo Client, and the sockets that it has opened. */
async function connect(world: World, getToken: () => string | undefined) {
  const sockets = keepSockets();
  const connection = await (await example('apollo.js')).connect(`${world.origin}/graphql`, () => headersOf(getToken()));
  onTestFinished(() => connection.socket.dispose());
  return { connection, sockets };
}

/** Runs the script of the static page, with the least of a browser around it. */
function openStaticPage(world: World, groupId: string) {
  const [, markup, script] = /(.*)<script type="module">(.*)<\/script>/s.exec(PAGE.blocks('html')[0]!)!;
  const page = { element: { textContent: '' }, sources: [] as EventSource[], timers: [] as (() => void)[] };
  const browser = {
    document: { getElementById: (id: string) => (markup!.includes(`id="${id}"`) ? page.element : null) },
    location: { search: `?group=${groupId}` },
    setTimeout: (callback: () => void) => page.timers.push(callback),
    EventSource: class extends EventSource {
      readonly place = page.sources.push(this);
    },
  };
  onTestFinished(() => page.sources.forEach((source) => source.close()));
  new Function(...Object.keys(browser), script!.replace('http://127.0.0.1:4000', world.origin))(
    ...Object.values(browser),
  );
  return page;
}

test('a purchase whose answer is lost is paid once, and a refusal is not sent again', async ({ world }) => {
  const { productId, buyer } = await sale(world);
  const { buySeats } = await example('buy.js');
  const buy = (quantity: number) => buySeats(`${world.origin}/graphql`, buyer.token, { productId, quantity });
  const realFetch = fetch;
  const sending = vi.fn(realFetch).mockImplementationOnce(async (...request) => {
    await realFetch(...request);
    throw new TypeError('fetch failed');
  });
  vi.stubGlobal('fetch', sending);

  expect(await buy(2)).toEqual({ buySeats: { status: 'PAYMENT_COMPLETED', total: { formatted: '$20.00' } } });
  await expect(buy(0)).rejects.toMatchObject({ errors: [{ extensions: { code: 'INVALID_INPUT' } }] });

  expect(sending).toHaveBeenCalledTimes(3);
  expect(await buyer.balance()).toBe('80.00');
});

test('a bad token is sent once, by fetch or by Apollo Client', async ({ world }) => {
  const { client } = (await connect(world, () => 'forged')).connection;
  const [{ buySeats }, { withRetries }] = [await example('buy.js'), await example('retry.js')];
  const mutation = gql('mutation { createTeamGroup(input: { name: "Rowers" }) { id } }');
  const sending = vi.spyOn(globalThis, 'fetch');

  await expect(buySeats(`${world.origin}/graphql`, 'forged', {})).rejects.toMatchObject({
    errors: [{ extensions: { code: 'UNAUTHENTICATED' } }],
  });
  await expect(withRetries(() => client.mutate({ mutation }))).rejects.toMatchObject({ statusCode: 401 });

  expect(sending).toHaveBeenCalledTimes(2);
});

test("Apollo Client's cache takes live updates, through a lost socket, and loses nothing", async ({ world }) => {
  const { variables, buyer, buy } = await deal(world);
  const { connection, sockets } = await connect(world, () => buyer.token);
  const { client } = connection;
  const queries = [DEAL, ...SCREENS];
  const cached = () => queries.map((query) => client.readQuery({ query, variables }));
  for (const query of queries) await client.query({ query, variables });
  const watching = client.subscribe({ query: SEATS, variables }).subscribe(() => undefined);

  await buy(1);
  await expect.poll(cached).toMatchObject([dealWith(2), ...ON_SCREENS]);
  sockets[0]!.terminate();
  await buy(2);

  await expect.poll(cached).toMatchObject([dealWith(4), ...ON_SCREENS]);
  watching.unsubscribe();
});

test('myUpdates keeps the cached wallet current', async ({ world }) => {
  const { buyer, buy } = await deal(world);
  const { client } = (await connect(world, () => buyer.token)).connection;
  const query = gql('{ wallet(currency: "USD") { id balance { formatted } } }');
  const [, advice] = PAGE.tableUnder('Caches').find(([what]) => what!.includes('wallet'))!;
  const balance = () => client.readQuery({ query }).wallet.balance.formatted;
  await client.query({ query });
  expect(balance()).toBe('$90.00');
  const updates: unknown[] = [];
  const watching = client
    .subscribe({ query: gql(`subscription { ${codeSpans(advice!)[0]} }`) })
    .subscribe((update: unknown) => updates.push(update));
  await expect.poll(() => updates).not.toEqual([]);

  await buy(1);

  await expect.poll(balance).toBe('$80.00');
  watching.unsubscribe();
});

test("urql's cache takes live updates, through a lost stream, and loses nothing", async ({ world }) => {
  const { variables, buyer, buy } = await deal(world);
  const warnings = vi.spyOn(console, 'warn');
  const client = await (await example('urql.js')).connect(`${world.origin}/graphql`, () => headersOf(buyer.token));
  const queries = [DEAL, ...SCREENS];
  const cached = () =>
    queries.map((query) => client.readQuery(query, variables, { requestPolicy: 'cache-only' })?.data);
  for (const query of queries) await client.query(query, variables);
  const requested = once(world.app.server.routes.server, 'request');
  onTestFinished(client.subscription(SEATS, variables).subscribe(() => undefined).unsubscribe);
  const [, stream] = await requested;

  await buy(1);
  await expect.poll(cached).toMatchObject([dealWith(2), ...ON_SCREENS]);
  stream.destroy();
  await buy(2);

  await expect.poll(cached).toMatchObject([dealWith(4), ...ON_SCREENS]);
  expect(warnings).not.toHaveBeenCalled();
});

test('urql with its defaults reads by GET as a visitor, and can subscribe by itself', async ({ world }) => {
  const { variables, buy } = await deal(world);
  const exchanges = [cacheExchange, fetchExchange];
  const client = new Client({ url: `${world.origin}/graphql`, exchanges, fetchSubscriptions: true });
  const sending = vi.spyOn(globalThis, 'fetch');
  const seats: number[] = [];

  const { data } = await client.query('query ($productId: ID!) { product(id: $productId) { name } }', variables);
  const watching = client
    .subscription(SEATS, variables)
    .subscribe(({ data }) => seats.push(data.seatProgress.seatsOccupied));
  onTestFinished(watching.unsubscribe);
  await expect.poll(() => seats).toEqual([1]);
  await buy(1);

  expect([sending.mock.calls[0]![1]!.method, data.product.name]).toEqual(['GET', 'Headphones']);
  await expect.poll(() => seats).toEqual([1, 2]);
});

test('the static page counts seats, and stops listening when the group is full', async ({ world }) => {
  const { variables, buy } = await deal(world);
  const { element, sources, timers } = openStaticPage(world, variables.id);
  await expect.poll(() => element.textContent).toBe('1 of 5 seats');

  await buy(4);

  await expect.poll(() => sources.map(({ readyState }) => readyState)).toEqual([EventSource.CLOSED]);
  expect([element.textContent, timers]).toEqual(['5 of 5 seats', []]);
});

test('the static page shows a refusal, and tries again after the rate limit', async ({ world }) => {
  const server = await world.sibling({ RATE_LIMIT_PER_MINUTE: '1' });
  const refused = openStaticPage(server, crypto.randomUUID());
  await expect.poll(() => refused.sources[0]!.readyState).toBe(EventSource.CLOSED);
  const limited = openStaticPage(server, crypto.randomUUID());
  await expect.poll(() => limited.timers).toHaveLength(1);

  limited.timers[0]!();

  expect([refused.element.textContent, refused.timers]).toEqual([expect.stringMatching(/not found/i), []]);
  expect(limited.sources).toHaveLength(2);
});

test('events arrive once each, through a lost socket and a bad token', async ({ world }) => {
  const admin = await world.person();
  const { id } = (await admin.run(CreateTeamGroupDocument, { input: { name: 'First' } })).createTeamGroup;
  const rename = (name: string) => admin.run(UpdateGroupDocument, { input: { groupId: id, name } });
  const tokens = [admin.token, 'expired'];
  const { connection, sockets } = await connect(world, () => tokens.shift() ?? admin.token);
  const seen: unknown[] = [];
  const stop = (await example('follow.js')).followGroup(
    connection,
    { id, version: 1 },
    ({ version }: { version: number }) => seen.push(version),
    (error: Error) => seen.push(error),
  );
  await rename('Second');
  await expect.poll(() => seen).toEqual([2]);

  sockets[0]!.terminate();
  await rename('Third');
  await expect.poll(() => seen).toEqual([2, 3]);
  await rename('Fourth');

  await expect.poll(() => seen).toEqual([2, 3, 4]);
  expect(sockets).toHaveLength(3);
  stop();
});
