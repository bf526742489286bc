import { get, type IncomingHttpHeaders } from 'node:http';
import { text } from 'node:stream/consumers';
import { describe, expect } from 'vitest';
import { DemoGroupsDocument } from '../generated/operations.js';
import { Client } from '../support/client.js';
import { test as testWithKey, testWith } from '../support/world.js';
import { test } from './demo-site.js';

const testInProduction = testWith({ NODE_ENV: 'production' });

const TOKEN = /eyJ[\w-]+\.[\w-]+\.[\w-]+/;

/** Unlike `fetch`, this can send any Host. */
function request(url: string, headers: Record<string, string> = {}) {
  return new Promise<{ status?: number; headers: IncomingHttpHeaders; body: string }>((resolve, reject) => {
    get(url, { headers }, async (response) =>
      resolve({ status: response.statusCode, headers: response.headers, body: await text(response) }),
    ).on('error', reject);
  });
}

async function sandboxOpening(origin: string) {
  const { body } = await request(`${origin}/graphql`, { accept: 'text/html' });
  const { document, headers } = JSON.parse(/embeddedSandboxConfig = (.*);/.exec(body)![1]!).initialState;
  return { document, token: headers.Authorization?.replace('Bearer ', '') };
}

describe('the demo data', () => {
  test('Amara is in a group of each kind, and a restart adds nothing', async ({ site }) => {
    const first = await site.people.amara.run(DemoGroupsDocument);
    await site.restart();

    expect(first.myGroups.nodes).toEqual([
      { kind: 'PURCHASE', name: expect.stringContaining('Stoneware mug'), memberCount: 3 },
      {
        kind: 'ORDER',
        name: 'Ramen after class',
        memberCount: 2,
        shop: { name: 'Lantern Noodle Bar' },
        subtotal: { amount: '32.00' },
      },
      { kind: 'TEAM', name: 'Book club', memberCount: 1 },
      {
        kind: 'ORDER',
        name: 'Friday lunch',
        memberCount: 3,
        shop: { name: 'Lantern Noodle Bar' },
        subtotal: { amount: '36.50' },
      },
      {
        kind: 'EXPENSE',
        name: 'Weekend at the lake',
        memberCount: 3,
        settleUp: [{ amount: { amount: '89.31' } }, { amount: { amount: '57.35' } }],
      },
      { kind: 'CLASS', name: 'Evening Spanish', memberCount: 6 },
      { kind: 'TEAM', name: 'Design team', memberCount: 2 },
      { kind: 'PURCHASE', name: expect.stringContaining('Wireless headphones'), memberCount: 2 },
    ]);
    expect(first.products.totalCount).toBe(11);
    expect(await site.people.amara.run(DemoGroupsDocument)).toEqual(first);
  });

  test('the printed subscription watches a group with one seat left', async ({ site }) => {
    const feed = site.people.ben.subscribe(/subscription .*/.exec(site.printed)![0]);

    expect(await feed.received(1)).toEqual([{ seatProgress: { seatsRemaining: 1, status: 'OPEN' } }]);
    feed.stop();
  });

  test('Apollo Sandbox opens on an operation that works with its token', async ({ site }) => {
    const { document, token } = await sandboxOpening(site.origin);

    expect(await new Client(site.origin, token).run(document)).toHaveProperty(
      'myGroups.nodes.1.name',
      'Ramen after class',
    );
  });
});

describe('the demo tokens', () => {
  const places = [
    ['/demo/people.json', '*/*'],
    ['/%64emo/people.json', '*/*'],
    ['/graphiql/opening.json', '*/*'],
    ['/graphql', 'text/html'],
    ['/graphql?unused=1', 'text/*'],
  ] as const;

  test.for(places)('another origin may not read them at %s (%s)', async ([path, accept], { site }) => {
    const { headers, body } = await request(site.origin + path, { accept, origin: 'https://elsewhere.example' });

    expect(body).toMatch(TOKEN);
    expect(Object.keys(headers).filter((name) => name.startsWith('access-control-'))).toEqual([]);
    expect(headers).toMatchObject({ 'cache-control': 'no-store', 'x-frame-options': 'DENY' });
  });

  test.for(places)('only a loopback Host gets them at %s (%s)', async ([path, accept], { site }) => {
    const hosts = ['localhost:4000', '[::1]:4000', 'elsewhere.example', 'localhost.elsewhere.example:4000'];

    const answers = await Promise.all(hosts.map((host) => request(site.origin + path, { accept, host })));

    expect(answers.map(({ status, body }) => [status, TOKEN.test(body)])).toEqual([
      [200, true],
      [200, true],
      [403, false],
      [403, false],
    ]);
  });

  test('the API itself stays open to any origin', async ({ site }) => {
    const { headers } = await request(`${site.origin}/graphql?query={__typename}`, {
      origin: 'http://localhost:5173',
      'content-type': 'application/json',
    });

    expect(headers['access-control-allow-origin']).toBe('*');
  });
});

describe('outside demo mode', () => {
  const statuses = (origin: string, paths: string[]) =>
    Promise.all(paths.map(async (path) => (await request(origin + path)).status));

  testWithKey(
    'both explorers open on an operation that needs no token, and there is no demo page',
    async ({ world }) => {
      const { document, token } = await sandboxOpening(world.origin);
      const graphiql = await request(`${world.origin}/graphiql/opening.json`);

      expect(token).toBeUndefined();
      expect(JSON.parse(graphiql.body)).toEqual({ document, headers: {} });
      expect(await world.anonymous().run(document)).toEqual({ products: { nodes: [] } });
      expect(await statuses(world.origin, ['/graphiql', '/demo', '/demo/people.json'])).toEqual([200, 404, 404]);
    },
  );

  testWithKey('only the built assets are served', async ({ world }) => {
    const paths = ['/assets/missing.js', '/assets/..%2F..%2Fmain.js', '/assets/%00.js'];

    expect(await statuses(world.origin, paths)).toEqual([404, 404, 404]);
  });

  testInProduction('in production there is no page at all', async ({ world }) => {
    const landing = await request(`${world.origin}/graphql`, { accept: 'text/html' });

    expect(landing.headers['content-type']).not.toContain('html');
    expect(await statuses(world.origin, ['/graphiql', '/graphiql/opening.json', '/demo'])).toEqual([404, 404, 404]);
  });
});
