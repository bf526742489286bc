import { once } from 'node:events';
import { createServer, get, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import express from 'express';
import fastify from 'fastify';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import type { Muster, Plugin } from '../../src/index.js';
import { CreateTeamGroupDocument } from '../generated/operations.js';
import { RawEvents } from '../support/events.js';
import { People } from '../support/people.js';
import { adopter } from './library.js';

const echo: Plugin = {
  name: 'echo',
  routes: [{ method: 'POST', path: '/echo', handle: async ({ request }) => Response.json(await request.json()) }],
};

interface HostServer {
  BASE_PATH?: string;
  serve(muster: Muster): Server | Promise<Server>;
}

const HOSTS: Record<string, HostServer> = {
  'node:http': {
    BASE_PATH: '/api',
    serve: (muster) =>
      createServer((request, response) => muster.handle(request, response, () => response.end('host'))),
  },
  'Express, mounted at a path': {
    serve: (muster) =>
      createServer(
        express()
          .use('/api', muster.handle)
          .use((_request, response) => response.send('host')),
      ),
  },
  'Express, after express.json()': {
    BASE_PATH: '/api/',
    serve: (muster) =>
      createServer(
        express()
          .use(express.json({ limit: '1mb' }))
          .use('/api', muster.handle)
          .use((_request, response) => response.send('host')),
      ),
  },
  Fastify: {
    BASE_PATH: '/api',
    async serve(muster) {
      const app = fastify().addHook('onRequest', (request, reply, done) => muster.handle(request.raw, reply.raw, done));
      await app.get('/*', () => 'host').ready();
      return app.server;
    },
  },
};

async function listen(server: Server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

function post(url: string, body: string) {
  return fetch(url, { method: 'POST', headers: { 'content-type': 'application/json' }, body });
}

test.for(Object.keys(HOSTS))('it runs under a prefix in %s, with subscriptions and its limits', async (name) => {
  const { BASE_PATH, serve } = HOSTS[name]!;
  const muster = await (await adopter()).start([echo], { BASE_PATH });
  const origin = await listen((await serve(muster)).on('upgrade', muster.upgrade));
  const people = new People(`${origin}/api`);
  const text = async (path: string) => (await fetch(origin + path)).text();

  const ann = await people.person();
  const { id, name: teamName } = (await ann.run(CreateTeamGroupDocument, { input: { name: 'Rødovre' } }))
    .createTeamGroup;
  const subscription = `subscription { groupEvents(groupId: "${id}", afterVersion: 0) { type } }`;
  const events = ann.subscribe(subscription);
  const streams = [
    await RawEvents.open(ann, subscription),
    await RawEvents.open(ann, subscription, { method: 'POST' }),
  ];

  expect(teamName).toBe('Rødovre');
  expect(await events.received(1)).toEqual([{ groupEvents: { type: 'GROUP_CREATED' } }]);
  for (const stream of streams) {
    expect(await stream.received(1)).toEqual([{ data: { groupEvents: { type: 'GROUP_CREATED' } } }]);
  }
  expect(await (await post(`${origin}/api/echo`, '{ "a": "é" }')).json()).toEqual({ a: 'é' });
  expect(
    (await post(`${origin}/api/graphql`, JSON.stringify({ query: '{ __typename }'.padEnd(100_001) }))).status,
  ).toBe(413);
  const preflight = {
    method: 'OPTIONS',
    headers: { origin: 'https://app.example', 'access-control-request-method': 'POST' },
  };
  expect((await fetch(`${origin}/api/graphql`, preflight)).headers.get('access-control-allow-origin')).toBe('*');
  expect(await Promise.all(['/api/readyz?from=probe', '/readyz', '/api/other', '/apiary'].map(text))).toEqual([
    '{"status":"ready"}',
    ...Array(3).fill('host'),
  ]);
  const script = /src="([^"]+\.js)"/.exec(await text('/api/graphiql'))![1]!;
  expect((await fetch(new URL(script, `${origin}/api/graphiql`))).headers.get('content-type')).toMatch(/javascript/);

  await muster.close();
  await expect.poll(() => events.closeCode).toBe(1001);
  expect(await Promise.all(streams.map(({ ending }) => ending))).toEqual(['interrupted', 'interrupted']);
  expect((await fetch(`${origin}/api/readyz`)).status).toBe(503);
});

test('by itself it listens under BASE_PATH too, and nowhere else', async () => {
  const origin = await (await (await adopter()).start([], { BASE_PATH: '/v1' })).listen();
  const statuses = ['/v1/healthz', '/healthz'].map(async (path) => (await fetch(origin + path)).status);

  expect(await Promise.all(statuses)).toEqual([200, 404]);
});

test("the host's own sockets are left to it", async () => {
  const muster = await (await adopter()).start();
  const chat = new WebSocketServer({ noServer: true });
  const server = createServer(muster.handle)
    .on('upgrade', muster.upgrade)
    .on('upgrade', (request, socket, head) => {
      if (request.url === '/chat') chat.handleUpgrade(request, socket, head, (peer) => peer.close(4000));
    });

  const socket = new WebSocket(`${(await listen(server)).replace('http', 'ws')}/chat`);

  expect((await once(socket, 'close'))[0]).toBe(4000);
});

test('closing waits for a request in flight', async () => {
  const [arrived, release] = [new AbortController(), new AbortController()];
  const slow: Plugin = {
    name: 'slow',
    guard: async () => void (await (arrived.abort(), once(release.signal, 'abort'))),
  };
  const muster = await (await adopter()).start([slow]);
  const ann = await new People(await listen(createServer(muster.handle))).person();

  const overHttp = ann.run(CreateTeamGroupDocument, { input: { name: 'Late' } });
  await expect.poll(() => arrived.signal.aborted).toBe(true);
  const closing = muster.close();
  setTimeout(() => release.abort(), 200);

  expect((await overHttp).createTeamGroup.name).toBe('Late');
  await closing;
});

test('two Musters share a server, which outlives the upgrades that neither wants', async () => {
  const { start } = await adopter();
  const [a, b] = await Promise.all(['/a', '/b'].map((BASE_PATH) => start([], { BASE_PATH })));
  const server = createServer((request, response) => a!.handle(request, response, () => b!.handle(request, response)));
  const origin = await listen(server.on('upgrade', a!.upgrade).on('upgrade', b!.upgrade));
  const offer = (upgrade: string) =>
    get(`${origin}/b/healthz`, { agent: false, headers: { connection: 'upgrade', upgrade } });

  const [response] = await once(offer('h2c'), 'response');
  const stray = offer('websocket').on('error', () => undefined);
  const [, socket] = await once(server, 'upgrade');
  stray.socket!.resetAndDestroy();
  await new Promise((closed) => socket.resume().once('close', closed));

  expect(response.resume().statusCode).toBe(200);
  expect(await new People(`${origin}/b`).anonymous().subscribe('{ __typename }').completed()).toEqual([
    { __typename: 'Query' },
  ]);
});
