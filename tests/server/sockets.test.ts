import { createClient } from 'graphql-ws';
import { expect, type MockInstance, vi } from 'vitest';
import { WebSocket } from 'ws';
import { PING_TURNS } from '../../src/server/sockets/pings.js';
import { CreateTeamGroupDocument } from '../generated/operations.js';
import { tokenWith } from '../support/people.js';
import { RawSocket } from '../support/socket.js';
import { test, type World } from '../support/world.js';

const EVENTS = 'subscription ($groupId: ID!) { groupEvents(groupId: $groupId, afterVersion: 0) { version } }';

/** Stops the timer that the spy saw a server start for its pings, and returns what that timer calls. */
function takeOverPings(intervals: MockInstance<typeof setInterval>) {
  const index = intervals.mock.calls.findIndex(([, everyMs]) => everyMs === 15_000 / PING_TURNS);
  const takeTurn = intervals.mock.calls[index]![0];
  clearInterval(intervals.mock.results[index]!.value);
  intervals.mockRestore();
  return takeTurn;
}

async function team(world: World) {
  const admin = await world.person();
  const { createTeamGroup } = await admin.run(CreateTeamGroupDocument, { input: { name: 'Rowers' } });
  return { token: admin.token, groupId: createTeamGroup.id };
}

function held({ app }: World) {
  return {
    sockets: app.server.sockets.socketCount,
    subscriptions: app.server.sockets.subscriptionCount,
    groups: app.foundation.watcher.watchedGroupCount,
    channels: app.platform.bus.channelCount,
  };
}

const NOTHING = { sockets: 0, subscriptions: 0, groups: 0, channels: 0 };

test('a socket carries 200 subscriptions, and ending one makes room', async ({ world }) => {
  const { token, groupId } = await team(world);
  const socket = await RawSocket.open(world.origin, token);
  for (let id = 0; id < 200; id++) socket.subscribe(String(id), EVENTS, { groupId });

  expect(await socket.ask(EVENTS, { groupId })).toBe('LIMIT_EXCEEDED');
  await expect.poll(() => socket.messages.filter(({ type }) => type === 'next').length).toBe(200);
  socket.send({ id: '0', type: 'complete' });
  expect(await socket.ask(EVENTS, { groupId })).toBe('OK');
  await socket.close();
});

test('a message over 100 kB closes the socket', async ({ world }) => {
  const socket = await RawSocket.open(world.origin);
  expect(await socket.ask('{ __typename }', { padding: 'x'.repeat(99_000) })).toBe('OK');

  socket.subscribe('large', '{ __typename }', { padding: 'x'.repeat(100_000) });

  expect(await socket.closed).toEqual({ code: 1009, reason: 'LIMIT_EXCEEDED' });
});

test('a socket closes with 4403 when its token expires, or is bad from the start', async ({ world }) => {
  const token = tokenWith({ sub: 'brief', exp: Math.ceil(Date.now() / 1000) + 2 });
  const socket = await RawSocket.open(world.origin, token);

  expect(await socket.ask('{ me { id } }')).toBe('OK');
  expect(await socket.closed).toEqual({ code: 4403, reason: 'UNAUTHENTICATED' });
  expect(await (await RawSocket.open(world.origin, token)).closed).toEqual({ code: 4403, reason: 'UNAUTHENTICATED' });
});

test('after 1,000 subscriptions come and go, nothing is left of them', async ({ world }) => {
  const teams = await Promise.all(Array.from({ length: 10 }, () => team(world)));
  const sockets = await Promise.all(teams.map(({ token }) => RawSocket.open(world.origin, token)));
  const ids = Array.from({ length: 100 }, (_, id) => String(id));
  sockets.forEach((socket, n) => ids.forEach((id) => socket.subscribe(id, EVENTS, { groupId: teams[n]!.groupId })));
  await expect.poll(() => held(world)).toEqual({ sockets: 10, subscriptions: 1000, groups: 10, channels: 10 });

  sockets.slice(0, 5).forEach((socket) => ids.forEach((id) => socket.send({ id, type: 'complete' })));
  await expect.poll(() => held(world)).toEqual({ sockets: 10, subscriptions: 500, groups: 5, channels: 5 });
  await Promise.all(sockets.map((socket) => socket.close()));

  await expect.poll(() => held(world)).toEqual(NOTHING);
});

test('subscriptions whose id is used again while they start end with their socket', async ({ world }) => {
  const { token, groupId } = await team(world);
  const socket = await RawSocket.open(world.origin, token);
  for (let round = 0; round < 5; round++) {
    socket.send({ id: 'same', type: 'complete' });
    socket.subscribe('same', EVENTS, { groupId });
  }
  await expect.poll(() => socket.messages.some(({ type }) => type === 'next')).toBe(true);

  await socket.close();

  await expect.poll(() => held(world)).toEqual(NOTHING);
});

test('using one id again and again gives a socket no more than 200 subscriptions', async ({ world }) => {
  const { token, groupId } = await team(world);
  const socket = await RawSocket.open(world.origin, token);

  for (let round = 0; round < 300; round++) {
    socket.send({ id: 'same', type: 'complete' });
    socket.subscribe('same', EVENTS, { groupId });
  }

  await expect.poll(() => held(world).subscriptions).toBeGreaterThan(0);
  await socket.ask(EVENTS, { groupId });
  expect(held(world).subscriptions).toBeLessThanOrEqual(200);
  await socket.close();
  await expect.poll(() => held(world)).toEqual(NOTHING);
});

test('a peer that asks and never reads is dropped before its answers pile up', async ({ world }) => {
  const socket = await RawSocket.open(world.origin);
  socket.socket.pause();

  for (let ping = 0; ping < 400; ping++) socket.send({ type: 'ping', payload: { padding: 'x'.repeat(99_000) } });

  await expect.poll(() => held(world), { timeout: 12_000 }).toEqual(NOTHING);
  await socket.close();
});

test('a subscriber that stops reading is dropped at the second ping, and one that reads stays', async ({ world }) => {
  const server = await world.sibling();
  const { token, groupId } = await team(world);
  const intervals = vi.spyOn(globalThis, 'setInterval');
  const [stalled, reading] = [await RawSocket.open(server.origin, token), await RawSocket.open(server.origin, token)];
  const takeTurn = takeOverPings(intervals);
  const ping = () => Array.from({ length: PING_TURNS }, () => takeTurn());
  await stalled.ask(EVENTS, { groupId });
  stalled.socket.pause();

  ping();
  // Two round trips: the ping has arrived after the first, and its pong after the second.
  expect([await reading.ask('{ __typename }'), await reading.ask('{ __typename }')]).toEqual(['OK', 'OK']);
  ping();

  await expect.poll(() => held(server)).toEqual({ ...NOTHING, sockets: 1 });
  await Promise.all([stalled.close(), reading.close()]);
});

test('sockets are pinged in turns, and each once in a round', async ({ world }) => {
  const server = await world.sibling();
  const intervals = vi.spyOn(globalThis, 'setInterval');
  const sockets = [await RawSocket.open(server.origin)];
  const takeTurn = takeOverPings(intervals);
  while (sockets.length < 2 * PING_TURNS) sockets.push(await RawSocket.open(server.origin));
  const pinged: RawSocket[] = [];
  for (const each of sockets) each.socket.on('ping', () => pinged.push(each));
  // An answer comes behind the pings that were sent before it.
  const settled = () => Promise.all(sockets.map((each) => each.ask('{ __typename }')));

  takeTurn();
  await settled();
  expect(pinged).toHaveLength(2);

  for (let turn = 1; turn < PING_TURNS; turn++) takeTurn();
  await settled();
  expect([pinged.length, new Set(pinged).size]).toEqual([sockets.length, sockets.length]);
  await Promise.all(sockets.map((each) => each.close()));
});

test('a ping too deep to echo ends its socket and nothing else', async ({ world }) => {
  const socket = await RawSocket.open(world.origin);

  socket.socket.send(`{"type":"ping","payload":{"a":${'['.repeat(40_000)}${']'.repeat(40_000)}}}`);

  expect(await socket.closed).toMatchObject({ code: 1006 });
  expect(await world.anonymous().run('{ __typename }')).toEqual({ __typename: 'Query' });
});

test('a socket takes its token from its parameters, from their headers, or from the upgrade request', async ({
  world,
}) => {
  const [ann, bob] = await world.people(2);
  const [asAnn, asBob] = [ann!, bob!].map(({ token }) => ({ Authorization: `Bearer ${token}` }));
  const whoIs = async (connectionParams: Record<string, unknown>, headers: Record<string, string> = {}) => {
    const client = createClient({
      url: `${world.origin.replace('http', 'ws')}/graphql`,
      connectionParams,
      retryAttempts: 0,
      webSocketImpl: class extends WebSocket {
        constructor(url: string, protocol: string) {
          super(url, protocol, { headers });
        }
      },
    });
    try {
      for await (const { data, errors } of client.iterate<{ me: { id: string } }>({ query: '{ me { id } }' })) {
        return data?.me.id ?? errors![0]!.extensions!.code;
      }
    } catch (closed) {
      return (closed as { code: number }).code;
    }
  };

  expect(await whoIs({ headers: asAnn })).toBe(ann!.id);
  expect(await whoIs({}, asAnn)).toBe(ann!.id);
  expect(await whoIs(asBob!, asAnn)).toBe(bob!.id);
  expect(await whoIs({ headers: asBob }, asAnn)).toBe(bob!.id);
  expect(await whoIs({ headers: 'none' }, { Authorization: 'Basic cHJveHk6cHJveHk=' })).toBe('UNAUTHENTICATED');
  expect(await whoIs({}, { Authorization: 'Bearer wrong' })).toBe(4403);
});

test('a subscription that skips its only field is refused, and the socket goes on', async ({ world }) => {
  const socket = await RawSocket.open(world.origin);

  expect(await socket.ask('subscription { seatProgress(groupId: "1") @skip(if: true) { id } }')).toBe(
    'GRAPHQL_VALIDATION_FAILED',
  );
  expect(await socket.ask('{ __typename }')).toBe('OK');
  await socket.close();
});
