import { expect } from 'vitest';
import { CreateTeamGroupDocument, MeDocument } from '../generated/operations.js';
import { Receiver } from '../integrations/webhooks/receiver.js';
import { RawEvents } from '../support/events.js';
import { RawSocket } from '../support/socket.js';
import { test } from '../support/world.js';

const METRICS_TOKEN = 'for the scraper';

async function scrape(origin: string) {
  const response = await fetch(`${origin}/metrics`, { headers: { authorization: `Bearer ${METRICS_TOKEN}` } });
  const samples = (await response.text()).split('\n').filter((line) => /^\w/.test(line));
  return Object.fromEntries(samples.map((line) => [line.replace(/ \S+$/, ''), Number(line.split(' ').at(-1))]));
}

test('/metrics does not exist without its token, and takes no other', async ({ world }) => {
  const { origin } = await world.sibling({ METRICS_TOKEN });
  const headers = { authorization: `Bearer ${(await world.admin()).token}` };

  expect((await fetch(`${world.origin}/metrics`)).status).toBe(404);
  expect((await fetch(`${origin}/metrics`)).status).toBe(401);
  expect((await fetch(`${origin}/metrics`, { headers })).status).toBe(401);
});

test('it counts requests, refusals by code, sockets and the pool', async ({ world }) => {
  const server = await world.sibling({ METRICS_TOKEN });
  await server.person();
  await server.anonymous().send(MeDocument);
  await server.client('forged').send(MeDocument);
  const socket = await RawSocket.open(server.origin);
  await socket.ask(`{ ${'__typename '.repeat(1000)} }`);

  const samples = await scrape(server.origin);

  expect(samples).toMatchObject({
    'muster_requests_total{transport="http"}': 3,
    'muster_requests_total{transport="websocket"}': 1,
    'muster_refusals_total{code="UNAUTHENTICATED"}': 2,
    'muster_refusals_total{code="LIMIT_EXCEEDED"}': 1,
    muster_operation_seconds_count: 2,
    muster_sockets: 1,
    muster_subscriptions: 0,
    muster_pool_waiting: 0,
  });
  expect(samples.muster_pool_connections).toBeGreaterThan(0);
  expect(samples.process_resident_memory_bytes).toBeGreaterThan(0);
});

test('it counts event streams, among the subscriptions too', async ({ world }) => {
  const server = await world.sibling({ METRICS_TOKEN });
  const admin = await server.person();
  const { id } = (await admin.run(CreateTeamGroupDocument, { input: { name: 'Rowers' } })).createTeamGroup;
  await RawEvents.open(admin, `subscription { groupEvents(groupId: "${id}") { version } }`);

  expect(await scrape(server.origin)).toMatchObject({
    'muster_requests_total{transport="http"}': 2,
    'muster_requests_total{transport="sse"}': 1,
    muster_sockets: 0,
    muster_event_streams: 1,
    muster_subscriptions: 1,
  });
});

test('it shows the webhook backlog and the lateness of jobs', async ({ world }) => {
  const receiver = await Receiver.start();
  const { env } = receiver;
  const person = await world.person();
  const { id } = (await person.run(CreateTeamGroupDocument, { input: { name: 'Rowers' } })).createTeamGroup;
  receiver.statuses.set(id, 503);
  const server = await world.sibling({ METRICS_TOKEN, ...env });

  // Any server of this database may take a job, so alarms are set until this one has.
  await expect
    .poll(() => (server.app.platform.alarms.set('forget-old-keys', 0), scrape(server.origin)), { interval: 100 })
    .toMatchObject({
      muster_webhook_backlog: 1,
      muster_webhook_given_up: 0,
      'muster_job_lateness_seconds_count{task="forget-old-keys"}': expect.any(Number),
      'muster_task_age_seconds{task="forget-old-keys"}': expect.any(Number),
    });
  receiver.close();
});
