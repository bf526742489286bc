import pg from 'pg';
import { test as base, expect } from 'vitest';
import { retryAfterMs } from '../../../src/integrations/webhooks/webhook-sender.js';
import { nextAttemptAt } from '../../../src/plugins/delivery/retry-schedule.js';
import { CreateTeamGroupDocument, GroupLogDocument, UpdateGroupDocument } from '../../generated/operations.js';
import { market } from '../../kinds/purchase/market.js';
import { muster } from '../../support/process.js';
import { World } from '../../support/world.js';
import { Receiver } from './receiver.js';

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;

/** `world` sends no webhooks itself. A test starts the servers that do, as its siblings. */
const test = base.extend<{ world: World; receiver: Receiver }>({
  // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern.
  receiver: async ({}, use) => {
    const receiver = await Receiver.start();
    await use(receiver);
    receiver.close();
  },
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Naming the receiver makes it close after the world.
  world: async ({ receiver }, use) => {
    const world = await World.start();
    await use(world);
    await world.expectSound().finally(() => world.close());
  },
});

async function team(server: World) {
  const admin = await server.person();
  const { id } = (await admin.run(CreateTeamGroupDocument, { input: { name: 'Rowers' } })).createTeamGroup;
  const rename = (name: string) => admin.run(UpdateGroupDocument, { input: { groupId: id, name } });
  return { id, admin, rename };
}

async function failedAttempts(world: World, groupId: string) {
  const query = 'SELECT attempts FROM webhook_cursors WHERE "groupId" = $1 AND "claimId" IS NULL';
  return (await world.sql(query, [groupId]))[0]?.attempts;
}

async function isAllSent(world: World) {
  return (await world.sql('SELECT FROM webhook_cursors WHERE "dueAt" IS NOT NULL')).length === 0;
}

test('the pauses double from a second to an hour', () => {
  const pauses = Array.from(
    { length: 2000 },
    (_, failed) => nextAttemptAt(failed + 1, new Date(0), 0, 0).getTime() / 1000,
  );

  expect(pauses).toEqual([1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, ...Array(1988).fill(3600)]);
});

test.for([
  { attempts: 3, asked: 0, seconds: [4, 3] },
  { attempts: 500, asked: 0, seconds: [3600, 2700] },
  { attempts: 1, asked: 120_000, seconds: [120, 150] },
  { attempts: 9, asked: 1000, seconds: [256, 192] },
  { attempts: 1, asked: Infinity, seconds: [86_400, 108_000] },
])(
  'after $attempts attempts and a Retry-After of $asked ms, the pause is within $seconds s',
  ({ attempts, asked, seconds }) => {
    const pause = (chance: number) => nextAttemptAt(attempts, new Date(0), asked, chance).getTime() / 1000;

    expect([pause(0), pause(1)]).toEqual(seconds);
  },
);

test.for([
  ['120', 120],
  ['Thu, 31 Jan 2030 12:05:00 GMT', 300],
  ['Thursday, 31-Jan-30 12:05:00 GMT', 300],
  ['Thu Jan 31 12:05:00 2030', 300],
  ['Thu, 31 Jan 2030 11:00:00 GMT', 0],
  ['-2040', 0],
  ['Soon', 0],
  ['', 0],
] as const)('Retry-After: %s asks for %i seconds', ([asked, seconds]) => {
  expect(retryAfterMs(new Headers({ 'retry-after': asked, date: 'Thu, 31 Jan 2030 12:00:00 GMT' }))).toBe(
    seconds * 1000,
  );
});

test('groups that were told to retry after ten minutes wait that long, and come back apart', async ({
  world,
  receiver,
}) => {
  const teams = [await team(world), await team(world), await team(world)];
  for (const { id } of teams) receiver.statuses.set(id, 429);
  receiver.headers['retry-after'] = '600';
  const before = Date.now();
  const server = await world.sibling(receiver.env);
  const failures = () => server.logs.filter(({ msg }) => msg === 'A webhook failed');
  await expect.poll(failures).toHaveLength(3);
  const waits = failures().map(({ retryAt }) => Date.parse(retryAt as string) - before);
  expect(Math.min(...waits)).toBeGreaterThanOrEqual(10 * MINUTE);
  expect(Math.max(...waits) - Math.min(...waits)).toBeGreaterThan(100);
  receiver.statuses.clear();

  world.clock.advance(9 * MINUTE);
  await teams[0]!.rename('Second');
  const other = await team(server);
  await expect.poll(() => receiver.versions(other.id)).toEqual([1]);
  expect(teams.map(({ id }) => receiver.versions(id))).toEqual([[1], [1], [1]]);

  world.clock.advance(4 * MINUTE);
  await expect
    .poll(() => teams.map(({ id }) => receiver.versions(id)))
    .toEqual([
      [1, 1, 2],
      [1, 1],
      [1, 1],
    ]);
});

test('during a rotation a receiver verifies with the old secret or with the new', async ({ world, receiver }) => {
  const next = `whsec_${Buffer.from('the secret that follows the first').toString('base64')}`;
  const { id, rename } = await team(
    await world.sibling({ ...receiver.env, WEBHOOK_SECRET: `${next}, ${receiver.secret}` }),
  );
  await expect.poll(() => receiver.versions(id)).toEqual([1]);

  receiver.secret = next;
  await rename('Second');

  await expect.poll(() => receiver.versions(id)).toEqual([1, 2]);
});

test('an event arrives signed, with its id, type, group and version', async ({ world, receiver }) => {
  const { id, admin } = await team(await world.sibling(receiver.env));

  await expect.poll(() => receiver.versions(id)).toEqual([1]);

  const event = (await admin.run(GroupLogDocument, { id })).group!.events!.nodes[0]!;
  const [stored] = await world.sql('SELECT id, "occurredAt" FROM group_events');
  expect(receiver.deliveries).toEqual([
    {
      webhookId: stored.id,
      status: 204,
      type: 'GROUP_CREATED',
      timestamp: stored.occurredAt.toISOString(),
      data: { id: stored.id, groupId: id, version: event.version },
    },
  ]);
});

test('two servers send the events of a sale once each, and in order', async ({ world, receiver }) => {
  const servers = [await world.sibling(receiver.env), await world.sibling(receiver.env)];
  const { open, buy, buyer } = await market(servers[0]!);
  const groupId = await open(1);
  const buyers = await Promise.all(Array.from({ length: 9 }, () => buyer()));

  await Promise.all(buyers.map((person, index) => buy(servers[index % 2]!.visitor(person), groupId, 1)));

  await expect.poll(() => receiver.deliveries.at(-1)?.type).toBe('GROUP_COMPLETED');
  await expect.poll(() => isAllSent(world)).toBe(true);
  expect(receiver.versions(groupId)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]);
});

test('an event that fails is retried, and holds up only its own group', async ({ world, receiver }) => {
  const [failing, silent] = [await team(world), await team(world)];
  receiver.statuses.set(failing.id, 500).set(silent.id, 'no answer');
  await failing.rename('Second');
  const server = await world.sibling(receiver.env);
  await expect.poll(() => failedAttempts(world, failing.id)).toBeGreaterThanOrEqual(2);

  const healthy = await team(server);
  await expect.poll(() => receiver.versions(healthy.id)).toEqual([1]);
  expect(new Set(receiver.versions(failing.id))).toEqual(new Set([1]));

  receiver.statuses.delete(failing.id);
  await expect.poll(() => receiver.versions(failing.id).slice(-2)).toEqual([1, 2]);
});

test('an event whose transaction commits after later ones were sent is not missed', async ({ world, receiver }) => {
  const server = await world.sibling(receiver.env);
  const slow = await team(server);
  await expect.poll(() => receiver.versions(slow.id)).toEqual([1]);
  // Stands for a server that commits late, and dies before it tells anyone.
  const late = new pg.Client(world.databaseUrl);
  await late.connect();
  await late.query(`BEGIN; UPDATE groups SET version = 2; INSERT INTO group_events ("groupId", version, id, type, "occurredAt")
    SELECT id, 2, gen_random_uuid(), 'GROUP_UPDATED', now() FROM groups`);
  const quick = await team(world);
  world.clock.advance(MINUTE);
  await expect.poll(() => receiver.versions(quick.id)).toEqual([1]);

  await late.query('COMMIT');
  await late.end();
  world.clock.advance(MINUTE);

  await expect.poll(() => receiver.versions(slow.id)).toEqual([1, 2]);
});

test('a group that a dead server had claimed is taken over', async ({ world, receiver }) => {
  const { id } = await team(world);
  const claim = `INSERT INTO webhook_cursors ("groupId", "newestVersion", "dueAt", "claimId") VALUES ($1, 1, $2, $1)`;
  await world.sql(claim, [id, new Date(Date.now() + MINUTE)]);
  const other = await team(await world.sibling(receiver.env));
  await expect.poll(() => receiver.versions(other.id)).toEqual([1]);
  expect(receiver.versions(id)).toEqual([]);

  world.clock.advance(MINUTE);

  await expect.poll(() => receiver.versions(id)).toEqual([1]);
});

test('after three days an event is given up, and the command lists and resends it', async ({ world, receiver }) => {
  const { id, rename } = await team(world);
  receiver.statuses.set(id, 307);
  await world.sibling(receiver.env);
  await expect.poll(() => failedAttempts(world, id)).toBeGreaterThanOrEqual(1);
  const attempts = await failedAttempts(world, id);
  world.clock.advance(3 * DAY - 5 * MINUTE);
  await expect.poll(() => failedAttempts(world, id)).toBeGreaterThan(attempts + 1);
  world.clock.advance(5 * MINUTE);
  await expect.poll(() => isAllSent(world)).toBe(true);
  const eventId = receiver.deliveries[0]!.webhookId;
  const env = { DATABASE_URL: world.databaseUrl, ...receiver.env };

  const [listed, refused, unknown] = await Promise.all([
    muster(['webhooks', 'list'], env),
    muster(['webhooks', 'resend'], env),
    muster(['webhooks', 'resend', 'other'], env),
  ]);
  expect(listed.stdout).toMatch(new RegExp(`\n${eventId}\tGROUP_CREATED\t${id}\t1\t.*\tstatus 307\n$`));
  expect(refused).toMatchObject({ exitCode: 1, stdout: `FAILED: ${eventId} (status 307)\nDelivered 0 of 1.\n` });
  expect(unknown).toMatchObject({ exitCode: 1, stderr: expect.stringContaining('other is not among') });

  receiver.statuses.delete(id);
  await rename('Second');
  world.clock.advance(MINUTE);
  await expect.poll(() => receiver.versions(id).at(-1)).toBe(2);
  expect(await muster(['webhooks', 'resend', eventId], env)).toMatchObject({
    exitCode: 0,
    stdout: 'Delivered 1 of 1.\n',
  });
  expect(receiver.deliveries.at(-1)!.webhookId).toBe(eventId);
  expect(await world.sql('SELECT FROM webhook_failures')).toEqual([]);
});

test('the events that exist can be skipped before webhooks are turned on', async ({ world, receiver }) => {
  const { id, rename } = await team(world);

  const { stdout } = await muster(['webhooks', 'skip'], { DATABASE_URL: world.databaseUrl });
  await rename('Second');
  await world.sibling(receiver.env);

  expect(stdout).toBe('Events skipped: 1.\n');
  await expect.poll(() => receiver.versions(id)).toEqual([2]);
});
