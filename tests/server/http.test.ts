import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { Agent, type IncomingMessage, request } from 'node:http';
import { json } from 'node:stream/consumers';
import { auditServer } from 'graphql-http';
import { expect } from 'vitest';
import { testWith } from '../support/world.js';

const test = testWith({ NODE_ENV: 'production' });

function bodyOf(bytes: number) {
  return '{"query":"{ __typename }"}'.padEnd(bytes);
}

/** Returns the status, and the code of the first error. */
async function post(origin: string, body: string, headers: Record<string, string> = {}) {
  const sending = request(`${origin}/graphql`, {
    method: 'POST',
    agent: false,
    headers: { 'content-type': 'application/json', ...headers },
  });
  // A body that is announced as too large is refused before it is sent.
  if (headers['content-length']) sending.flushHeaders();
  else sending.end(body);
  const [response] = (await once(sending, 'response')) as [IncomingMessage];
  const { errors } = (await json(response)) as { errors?: { extensions: { code: string } }[] };
  sending.on('error', () => undefined).destroy();
  return [response.statusCode, errors?.[0]?.extensions.code];
}

test('every audit of graphql-http passes in production mode', async ({ world }) => {
  const results = await auditServer({ url: `${world.origin}/graphql` });

  expect(results.filter(({ status }) => status !== 'ok').map(({ name }) => name)).toEqual([]);
  expect(results).toHaveLength(61);
});

test('a body without a token holds 100 kB, whether or not its length is announced', async ({ world }) => {
  const chunked = { 'transfer-encoding': 'chunked' };

  expect(await post(world.origin, bodyOf(100_000))).toEqual([200, undefined]);
  expect(await post(world.origin, bodyOf(100_000), chunked)).toEqual([200, undefined]);
  expect(await post(world.origin, '', { 'content-length': '100001' })).toEqual([413, 'LIMIT_EXCEEDED']);
  expect(await post(world.origin, bodyOf(100_001), chunked)).toEqual([413, 'LIMIT_EXCEEDED']);
});

test('a body with a token holds 8 MB, and a bad token earns nothing', async ({ world }) => {
  const authorization = `Bearer ${(await world.person()).token}`;
  const forged = { authorization: 'Bearer forged', 'content-length': '200000' };

  expect(await post(world.origin, bodyOf(8_000_000), { authorization })).toEqual([200, undefined]);
  expect(await post(world.origin, '', { authorization, 'content-length': '8000001' })).toEqual([413, 'LIMIT_EXCEEDED']);
  expect(await post(world.origin, '', forged)).toEqual([401, 'UNAUTHENTICATED']);
});

test.for([
  ['a body that is not JSON', '{', {}, [400, 'INVALID_INPUT']],
  ['a batch', '[{"query":"{ __typename }"}]', {}, [400, 'BAD_REQUEST']],
  ['a Host that is no host', bodyOf(0), { host: 'a b' }, [400, 'INVALID_INPUT']],
  ['an unknown operation', '{"query":"{ __typename }","operationName":"X"}', {}, [200, 'OPERATION_RESOLUTION_FAILURE']],
  ['a subscription', '{"query":"subscription { groupEvents(groupId: 1) { id } }"}', {}, [200, 'INVALID_INPUT']],
  [
    'a hash that is no text',
    '{"extensions":{"persistedQuery":{"version":1,"sha256Hash":{"toString":1}}}}',
    {},
    [200, 'PERSISTED_QUERY_NOT_FOUND'],
  ],
] as const)('%s is refused with a code', async ([, body, headers, expected], { world }) => {
  expect(await post(world.origin, body, headers)).toEqual(expected);
});

test('a persisted query is held to the same limits', async ({ world }) => {
  const query = `{ ${'__typename '.repeat(1000)} }`;
  const extensions = { persistedQuery: { version: 1, sha256Hash: createHash('sha256').update(query).digest('hex') } };

  expect(await post(world.origin, JSON.stringify({ query, extensions }))).toEqual([200, 'LIMIT_EXCEEDED']);
  expect(await post(world.origin, JSON.stringify({ extensions }))).toEqual([200, 'LIMIT_EXCEEDED']);
});

test('CORS_ORIGINS names the pages that may call, and credentials are never allowed', async ({ world }) => {
  const { origin: server } = await world.sibling({ CORS_ORIGINS: 'https://shop.example' });
  const allowed = async (origin: string) => {
    const headers = { origin, 'access-control-request-method': 'POST' };
    const response = await fetch(`${server}/graphql`, { method: 'OPTIONS', headers });
    return ['origin', 'credentials'].map((name) => response.headers.get(`access-control-allow-${name}`));
  };

  expect(await allowed('https://shop.example')).toEqual(['https://shop.example', null]);
  expect(await allowed('https://other.example')).toEqual([null, null]);
});

test('an offer to upgrade to anything but WebSocket is answered as a plain request', async ({ world }) => {
  const agent = new Agent({ keepAlive: true, maxSockets: 1 });
  const offer = { connection: 'Upgrade, HTTP2-Settings', upgrade: 'h2c', 'http2-settings': 'AAMAAABkAAQCAAAAAAIAAAAA' };
  const ask = async (path: string, body?: string) => {
    const headers = { ...offer, ...(body && { 'content-type': 'application/json' }) };
    const sent = request(`${world.origin}${path}`, { agent, headers, method: body ? 'POST' : 'GET' }).end(body);
    const [response] = (await once(sent, 'response')) as [IncomingMessage];
    return [response.statusCode, await json(response), sent.reusedSocket];
  };
  const data = { __typename: 'Query' };

  expect(await ask('/graphql', bodyOf(30))).toEqual([200, { data }, false]);
  for (let again = 0; again < 15; again++) expect(await ask('/graphql', bodyOf(90_000))).toEqual([200, { data }, true]);
  expect(await ask('/healthz')).toEqual([200, { status: 'alive' }, true]);
  agent.destroy();
});
