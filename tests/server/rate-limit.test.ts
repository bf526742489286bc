import { expect, vi } from 'vitest';
import { Refusal } from '../../src/common/refusal.js';
import { LIMITS } from '../../src/server/limits/limits.js';
import { replayPace } from '../../src/server/limits/replay-pace.js';
import { CreateTeamGroupDocument, MeDocument } from '../generated/operations.js';
import { outcome, outcomes } from '../support/client.js';
import { hasRedis, TestRedis } from '../support/redis.js';
import { RawSocket } from '../support/socket.js';
import { test } from '../support/world.js';

const LIMITED = { RATE_LIMIT_PER_MINUTE: '2' };

function ask(origin: string, headers: Record<string, string> = {}) {
  const body = '{"query":"{ __typename }"}';
  return fetch(`${origin}/graphql`, {
    method: 'POST',
    body,
    headers: { 'content-type': 'application/json', ...headers },
  });
}

/** The statuses of requests that claim to be forwarded for each of these. */
async function statuses(origin: string, forwardedFor: string[]) {
  const seen: number[] = [];
  for (const addresses of forwardedFor) seen.push((await ask(origin, { 'x-forwarded-for': addresses })).status);
  return seen;
}

test('each user has one allowance, over HTTP and WebSocket together', async ({ world }) => {
  const server = await world.sibling(LIMITED);
  const [busy, other] = (await world.people(2)).map((person) => server.visitor(person));
  const socket = await RawSocket.open(server.origin, busy!.token);

  expect([await outcome(busy!.run(MeDocument)), await socket.ask('{ me { id } }')]).toEqual(['OK', 'OK']);
  expect(await outcome(busy!.run(MeDocument))).toBe('RATE_LIMITED');
  expect(await socket.ask('{ me { id } }')).toBe('RATE_LIMITED');
  expect(await outcome(other!.run(MeDocument))).toBe('OK');
});

test('a user opens only so many sockets a minute, and keeps their requests', async ({ world }) => {
  const server = await world.sibling(LIMITED);
  const person = server.visitor(await world.person());
  for (let opened = 0; opened < 2; opened++) await (await RawSocket.open(server.origin, person.token)).close();

  const third = await RawSocket.open(server.origin, person.token);

  expect(await third.closed).toEqual({ code: 1013, reason: 'RATE_LIMITED' });
  expect(await outcome(person.run(MeDocument))).toBe('OK');
});

test('the refusal says when to come back, and health checks are never limited', async ({ world }) => {
  const { origin } = await world.sibling(LIMITED);
  await statuses(origin, ['', '']);

  const response = await ask(origin);

  const retryAfterSeconds = Number(response.headers.get('retry-after'));
  expect([response.status, retryAfterSeconds > 0 && retryAfterSeconds <= 60]).toEqual([429, true]);
  expect(await response.json()).toMatchObject({
    errors: [{ extensions: { code: 'RATE_LIMITED', retryAfterSeconds } }],
  });
  expect((await fetch(`${origin}/readyz`)).status).toBe(200);
});

test('bad tokens count against their address', async ({ world }) => {
  const server = await world.sibling(LIMITED);

  const codes = await outcomes([1, 2, 3].map(() => server.client('forged').run(MeDocument)));

  expect(codes).toEqual({ UNAUTHENTICATED: 2, RATE_LIMITED: 1 });
  expect(await (await RawSocket.open(server.origin, 'forged')).closed).toEqual({ code: 1013, reason: 'RATE_LIMITED' });
});

test('without TRUST_PROXY a forwarded address counts for nothing', async ({ world }) => {
  const { origin } = await world.sibling(LIMITED);

  expect(await statuses(origin, ['192.0.2.1', '192.0.2.2', '192.0.2.3'])).toEqual([200, 200, 429]);
});

test('behind one proxy only the address that it added counts, on sockets too', async ({ world }) => {
  const { origin } = await world.sibling({ ...LIMITED, TRUST_PROXY: '1' });
  const forwarded = ['192.0.2.7, 192.0.2.1', '192.0.2.8, 192.0.2.1:5000', '192.0.2.1', '192.0.2.2'];

  expect(await statuses(origin, forwarded)).toEqual([200, 200, 429, 200]);
  const socket = await RawSocket.open(origin, undefined, { 'x-forwarded-for': '192.0.2.1' });
  expect(await socket.ask('{ __typename }')).toBe('RATE_LIMITED');
});

test('proxies can be named by address, and an IPv6 network counts as one caller', async ({ world }) => {
  const { origin } = await world.sibling({ ...LIMITED, TRUST_PROXY: '127.0.0.1, 198.51.100.0/24' });
  const forwarded = ['2001:db8::1, 198.51.100.4', '2001:DB8:0:0:5::2', '[2001:db8::3]:443', '2001:db8:0:1::1'];

  expect(await statuses(origin, forwarded)).toEqual([200, 200, 429, 200]);
});

test.skipIf(!hasRedis)('servers share the allowance through Redis, and count alone without it', async ({ world }) => {
  const redis = await TestRedis.started();
  try {
    const env = { ...LIMITED, REDIS_URL: redis.url };
    const [first, second] = [await world.sibling(env), await world.sibling(env)];
    await expect.poll(() => [first, second].map(({ app }) => app.platform.redis?.status)).toEqual(['ready', 'ready']);

    expect([...(await statuses(first.origin, ['', ''])), ...(await statuses(second.origin, ['']))]).toEqual([
      200, 200, 429,
    ]);
    await redis.kill();
    expect(await statuses(second.origin, ['', '', ''])).toEqual([200, 200, 429]);
  } finally {
    await redis.kill();
  }
});

test('a replay of events counts a request for each hundred, and waits at the limit', async ({ world }) => {
  const [admin, ...others] = await world.people(2);
  const { id: groupId } = (await admin!.run(CreateTeamGroupDocument, { input: { name: 'Rowers' } })).createTeamGroup;
  const renames = Array.from({ length: 100 }, (_, n) => `a${n}: updateGroup(input: $input) { id }`);
  const rename = () =>
    admin!.run(`mutation ($input: UpdateGroupInput!) { ${renames} }`, { input: { groupId, name: 'Crew' } });
  await admin!.run(`mutation { addMembers(groupId: "${groupId}", members: { userId: "${others[0]!.id}" }) { id } }`);
  const server = await world.sibling(LIMITED);
  const [late, live] = [server.visitor(admin!), server.visitor(others[0]!)];
  const events = (after: number) =>
    `subscription { groupEvents(groupId: "${groupId}", afterVersion: ${after}) { version } }`;

  const liveFeed = live.subscribe(events(1));
  await liveFeed.received(1);
  for (let round = 0; round < 3; round++) await rename();
  await liveFeed.received(301);
  expect(await outcome(live.run(MeDocument))).toBe('OK');

  const replay = late.subscribe(events(0));
  await replay.received(200);
  expect(await outcome(late.run(MeDocument))).toBe('RATE_LIMITED');
  expect([replay.values.length, replay.error, replay.isComplete]).toEqual([200, undefined, false]);
  await server.closeClients();
});

test('a replay that waits goes on when the limit allows', async () => {
  const refusal = new Refusal('RATE_LIMITED', 'Too many requests', { retryAfterSeconds: 0.01 });
  const throttle = vi.fn().mockRejectedValueOnce(refusal).mockResolvedValue(undefined);
  const pace = replayPace({ cost: LIMITS.cost / 2, throttle, isGone: () => false });

  for (let event = 0; event < 6; event++) await pace();

  expect(throttle.mock.settledResults.map(({ type }) => type)).toEqual(['rejected', 'fulfilled', 'fulfilled']);
});
