import { createHash } from 'node:crypto';
import { expect } from 'vitest';
import { test } from '../support/world.js';

const PUBLIC = 'public, max-age=0, s-maxage=1';

function get(origin: string, parameters: Record<string, string>, headers: Record<string, string> = {}) {
  return fetch(`${origin}/graphql?${new URLSearchParams(parameters)}`, { headers });
}

function post(origin: string, body: object, headers: Record<string, string> = {}) {
  const request = { method: 'POST', headers: { 'content-type': 'application/json', ...headers } };
  return fetch(`${origin}/graphql`, { ...request, body: JSON.stringify(body) });
}

function caching({ status, headers }: Response) {
  return { status, control: headers.get('cache-control'), tag: headers.get('etag'), vary: headers.get('vary') };
}

function persisted(query: string) {
  return { persistedQuery: { version: 1, sha256Hash: createHash('sha256').update(query).digest('hex') } };
}

test('a public answer may be kept, and is sent again only when it has changed', async ({ world }) => {
  const shop = await world.shop();
  await shop.product({ name: 'Kettle' });
  const query = `{ products(shopId: "${shop.id}") { totalCount } }`;
  const first = await get(world.origin, { query });
  const { tag } = caching(first);
  const expected = { control: PUBLIC, tag: expect.stringMatching(/^"[\w-]+"$/), vary: 'Authorization, Accept' };

  expect(caching(first)).toEqual({ status: 200, ...expected });
  expect(await first.json()).toEqual({ data: { products: { totalCount: 1 } } });
  for (const known of [tag!, `W/${tag}`, `"older", ${tag}`, '*']) {
    const again = await get(world.origin, { query }, { 'if-none-match': known });
    expect([caching(again), await again.text()]).toEqual([{ status: 304, ...expected, tag }, '']);
  }

  await shop.product({ name: 'Toaster' });
  const changed = await get(world.origin, { query }, { 'if-none-match': tag! });
  expect(await changed.json()).toEqual({ data: { products: { totalCount: 2 } } });
  expect(caching(changed).tag).not.toBe(tag);
});

test('an answer to a token, an error and a POST are never kept', async ({ world }) => {
  const query = '{ __typename }';
  const anyTag = { 'if-none-match': '*' };
  const authorization = `Bearer ${(await world.person()).token}`;
  const answers = await Promise.all([
    get(world.origin, { query }, { ...anyTag, authorization }),
    get(world.origin, { query }, { ...anyTag, authorization: 'Bearer forged' }),
    get(world.origin, { query: '{ me { id } }' }, anyTag),
    get(world.origin, { query: '{ __typename product(id: "x", nothing: 1) { id } }' }, anyTag),
    get(world.origin, { extensions: JSON.stringify(persisted('{ unknown }')) }, anyTag),
    get(world.origin, { query }, { ...anyTag, accept: 'image/png' }),
    get(world.origin, { query }, { ...anyTag, accept: 'text/event-stream' }),
  ]);

  expect(answers.map(caching)).toEqual(
    [200, 401, 200, 200, 200, 406, 200].map((status) => ({ status, control: 'no-store', tag: null, vary: null })),
  );
  expect(caching(await post(world.origin, { query }, anyTag))).toMatchObject({ status: 200, control: null, tag: null });
});

test('a kept answer depends on the origin where CORS does, and its tag on the media type', async ({ world }) => {
  const { origin } = await world.sibling({ CORS_ORIGINS: 'https://shop.example' });
  const ask = async (accept: string) =>
    caching(await get(origin, { query: '{ __typename }' }, { accept, origin: 'https://shop.example' }));
  const [plain, graphql] = [await ask('application/json'), await ask('application/graphql-response+json')];

  expect(plain.vary).toBe('Origin, Authorization, Accept');
  expect(plain.tag).not.toBe(graphql.tag);
});

test('a persisted query may be kept under its hash', async ({ world }) => {
  const query = '{ kept: __typename }';
  await post(world.origin, { query, extensions: persisted(query) });

  const response = await get(world.origin, { extensions: JSON.stringify(persisted(query)) });

  expect([caching(response).control, await response.json()]).toEqual([PUBLIC, { data: { kept: 'Query' } }]);
});

test('a mutation never runs by GET, nor from a form', async ({ world }) => {
  const ann = await world.person();
  const signedIn = { authorization: `Bearer ${ann.token}` };
  const asStream = { ...signedIn, accept: 'text/event-stream' };
  const query = 'mutation Make { createTeamGroup(input: { name: "Rowers" }) { id } }';
  const extensions = JSON.stringify(persisted(query));
  const behindQuery = { query: `query Read { __typename } ${query}`, operationName: 'Make' };
  await post(world.origin, { query, extensions: persisted(query) }, signedIn);

  const answers = await Promise.all([
    ...[signedIn, asStream].flatMap((headers) =>
      [{ query }, behindQuery, { query, extensions }, { extensions }].map((sent) => get(world.origin, sent, headers)),
    ),
    ...[signedIn, asStream].flatMap((headers) => [
      fetch(`${world.origin}/graphql?${new URLSearchParams({ query })}`, { method: 'HEAD', headers }),
      post(world.origin, { query }, { ...headers, 'content-type': 'text/plain' }),
      post(world.origin, { query }, { ...headers, 'content-type': 'application/x-www-form-urlencoded' }),
    ]),
  ]);

  expect(answers.map(({ status }) => status)).toEqual([...Array(7).fill(405), 400, 405, 400, 415, 405, 400, 415]);
  expect(answers.slice(0, 7).map(({ headers }) => headers.get('allow'))).toEqual(Array(7).fill('POST'));
  expect(await ann.run('{ myGroups { totalCount } }')).toEqual({ myGroups: { totalCount: 1 } });
});

test('a browser still gets the Sandbox page, which is never kept', async ({ world }) => {
  const response = await get(world.origin, { query: '{ __typename }' }, { accept: 'text/html,*/*;q=0.8' });

  expect(response.headers.get('content-type')).toMatch(/^text\/html/);
  expect(caching(response)).toMatchObject({ status: 200, control: 'no-store', tag: null });
});
