import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import type { Plugin } from '../../src/index.js';
import { HOUR_MS } from '../../src/platform/clock.js';
import { CreateTeamGroupDocument, UpdateGroupDocument } from '../generated/operations.js';
import { test, World } from '../support/world.js';

/** A plugin that notes each attempt, after `react` has had its say. */
function listener(name: string, react: Plugin['onEvent'] = () => {}) {
  const attempts: { groupId: string; version: number; number: number }[] = [];
  const plugin: Plugin = {
    name,
    onEvent(event, muster, attempt) {
      attempts.push({ groupId: event.groupId, version: event.version, number: attempt.number });
      return react(event, muster, attempt);
    },
  };
  const of = (id: string) => attempts.filter(({ groupId }) => groupId === id);
  return { plugin, of, versions: (id: string) => of(id).map(({ version }) => version) };
}

async function team(world: World) {
  const admin = await world.person();
  const { id } = (await admin.run(CreateTeamGroupDocument, { input: { name: 'Crew' } })).createTeamGroup;
  return {
    id,
    rename: (through = world) =>
      through.visitor(admin).run(UpdateGroupDocument, { input: { groupId: id, name: 'New' } }),
  };
}

/** A server that a test closes by itself. */
const serve = (world: World, ...plugins: Plugin[]) => World.serve(world.databaseUrl, world.clock, {}, plugins);

test('a plugin hears what happens from its first start on, also while it is not running', async ({ world }) => {
  const { plugin, versions } = listener('from-first-start');
  const old = await team(world);

  const first = await serve(world, plugin);
  await old.rename(first);
  await expect.poll(() => versions(old.id)).toEqual([2]);
  await first.close();
  await old.rename();
  const young = await team(world);
  const second = await serve(world, plugin);

  await expect.poll(() => [versions(old.id), versions(young.id)]).toEqual([[2, 3], [1]]);
  await second.close();
});

test('two servers give each event once, in order, and never two of a group at a time', async ({ world }) => {
  let [running, mostAtOnce] = [0, 0];
  const { plugin, versions } = listener('in-order', async () => {
    mostAtOnce = Math.max(mostAtOnce, ++running);
    await sleep(15);
    running--;
  });
  const servers = [await serve(world, plugin), await serve(world, plugin)];
  const { id, rename } = await team(servers[0]!);

  await Promise.all(Array.from({ length: 30 }, (_, index) => rename(servers[index % 2])));

  await expect.poll(() => versions(id)).toEqual(Array.from({ length: 31 }, (_, index) => index + 1));
  expect(mostAtOnce).toBe(1);
  await Promise.all(servers.map((server) => server.close()));
});

test('a failure holds up only that group for that plugin, and is never given up', async ({ world }) => {
  let isBroken = true;
  let brokenId: string | undefined;
  const failing = listener('failing', ({ groupId }) => {
    if (isBroken && groupId === (brokenId ??= groupId)) throw new Error('The CRM is down');
  });
  const healthy = listener('healthy');
  const server = await serve(world, failing.plugin, healthy.plugin);
  const stuck = await team(server);
  await expect.poll(() => brokenId).toBe(stuck.id);
  await stuck.rename();
  const other = await team(server);

  await expect.poll(() => [healthy.versions(stuck.id), failing.versions(other.id)]).toEqual([[1, 2], [1]]);
  await expect.poll(() => (world.clock.advance(100 * HOUR_MS), failing.of(stuck.id).at(-1)!.number)).toBeGreaterThan(3);
  expect(new Set(failing.versions(stuck.id))).toEqual(new Set([1]));
  expect(server.logs[0]).toMatchObject({ plugin: 'failing', attempts: 1, err: { message: 'The CRM is down' } });

  isBroken = false;
  await expect
    .poll(() => (world.clock.advance(HOUR_MS), failing.of(stuck.id).at(-1)))
    .toMatchObject({ version: 2, number: 1 });
  await server.close();
});

test('a slow plugin keeps its claim, and an attempt that closing cuts short comes again', async ({ world }) => {
  const slow = listener('slow', async (_event, _muster, { signal }) => {
    await once(signal, 'abort');
    throw signal.reason;
  });
  const first = await serve(world, slow.plugin);
  const { id } = await team(first);
  const claimedUntil = async () =>
    (await world.sql('SELECT "dueAt" FROM "cursors:slow" WHERE "groupId" = $1', [id]))[0].dueAt.getTime();
  await expect.poll(() => slow.versions(id)).toEqual([1]);

  await expect.poll(claimedUntil, { interval: 250 }).toBeGreaterThan(await claimedUntil());
  await first.close();
  const quick = listener('slow');
  const second = await serve(world, quick.plugin);

  await expect.poll(() => quick.of(id)).toEqual([{ groupId: id, version: 1, number: 1 }]);
  await second.close();
});

test('a plugin acts on an event as the system', async ({ world }) => {
  const { plugin } = listener('welcome-gift', async ({ id, type, actorId }, muster) => {
    if (type !== 'GROUP_CREATED') return;
    const { errors } = await muster.execute({
      query:
        'mutation ($input: WalletAdjustmentInput!, $key: String!) { creditWallet(input: $input, idempotencyKey: $key) { id } }',
      variables: { input: { userId: actorId, amount: '5', currency: 'USD' }, key: id },
      claims: { sub: 'gifts', roles: ['SYSTEM_ADMIN'] },
    });
    if (errors) throw new Error(errors[0]!.message);
  });
  const server = await serve(world, plugin);
  const ann = await server.person();

  await ann.run(CreateTeamGroupDocument, { input: { name: 'Crew' } });

  await expect.poll(() => ann.balance()).toBe('5.00');
  await server.close();
});
