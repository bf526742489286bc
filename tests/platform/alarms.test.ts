import { type EventEmitter, once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import pg from 'pg';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Alarms } from '../../src/platform/jobs/alarms.js';
import { type JobStore, postgresJobStore, redisJobStore } from '../../src/platform/jobs/job-stores.js';
import { createLog } from '../../src/platform/log.js';
import { RedisClients } from '../../src/platform/redis.js';
import { Relay } from '../faults/relay.js';
import { createDatabase } from '../support/database.js';
import { hasRedis, TestRedis } from '../support/redis.js';

const log = createLog('silent');

/** Returns the function that waits for a new alarm to ring. No sweep runs here to hide a queue that is dead. */
function started(store: JobStore) {
  const alarms = new Alarms(store, log);
  const rung = new Set<string>();
  alarms.start(async (name) => void rung.add(name));
  onTestFinished(() => alarms.close());
  return (name: string) => expect.poll(() => (alarms.set(name, 0), rung.has(name)), { interval: 200 }).toBe(true);
}

test('alarms on PostgreSQL ring after it was away at the start, and after it drops their connections', async () => {
  const database = await createDatabase({ migrated: false });
  const relay = await Relay.to(database.url);
  onTestFinished(async () => void (relay.close(), await database.drop()));
  relay.freeze();
  const ring = started(postgresJobStore(relay.url, log));
  await expect.poll(() => relay.connectionCount).toBe(1);
  relay.cut();
  relay.thaw();
  await ring('first');

  relay.cut();

  await ring('second');
});

test.for(['fetching', 'waiting for'])(
  'a worker that is %s jobs pauses between tries while PostgreSQL starts',
  async (state) => {
    const database = await createDatabase({ migrated: false });
    const relay = await Relay.to(database.url);
    onTestFinished(async () => void (relay.close(), await database.drop()));
    const store = postgresJobStore(relay.url, log);
    const rung: string[] = [];
    const { queue, worker } = await store.open(async ({ name }) => void rung.push(name));
    onTestFinished(() => Promise.all([worker.close(true), queue.close()]).then(() => store.disconnect()));
    if (state === 'waiting for') await once(worker as unknown as EventEmitter, 'drained');

    relay.restartPostgres();
    await expect.poll(() => relay.refusedCount).toBeGreaterThan(0);
    const since = performance.now();
    await sleep(1000);

    expect(relay.refusedCount).toBeLessThan(5 + (3 * (performance.now() - since)) / 1000);
    relay.thaw();
    await queue.add('afterwards', {}, {});
    await expect.poll(() => rung).toEqual(['afterwards']);
  },
);

// The first connection is for BullMQ's migrations.
test.each([
  ['queue', 2],
  ['worker', 3],
])('alarms on PostgreSQL ring after the %s lost its first connection', async (_part, lostCall) => {
  const database = await createDatabase({ migrated: false });
  onTestFinished(() => database.drop());
  const { connect } = pg.Pool.prototype;
  let calls = 0;
  const flaky = vi.spyOn(pg.Pool.prototype, 'connect').mockImplementation(function (this: pg.Pool, ...args) {
    const isLost = this.options.connectionString === database.url && ++calls === lostCall;
    return isLost ? Promise.reject(new Error('Connection terminated unexpectedly')) : connect.apply(this, args);
  });
  onTestFinished(() => flaky.mockRestore());

  await started(postgresJobStore(database.url, log))('first');

  expect(calls).toBeGreaterThan(lostCall);
});

describe.skipIf(!hasRedis)('alarms on Redis', () => {
  test('ring after it was down at the start, and after it comes back empty', async () => {
    const redis = await TestRedis.stopped();
    onTestFinished(() => redis.kill());
    const ring = started(redisJobStore(new RedisClients(redis.url, log), log));
    await redis.start();
    await ring('first');

    await redis.kill();
    await redis.start();

    await ring('second');
  });

  test('ring after it refused the first commands of the worker', async () => {
    const redis = await TestRedis.stopped();
    onTestFinished(() => redis.kill());
    await redis.start();
    const admin = new Redis(redis.url);
    onTestFinished(() => admin.disconnect());
    await admin.acl('SETUSER', 'default', '-info');
    const store = redisJobStore(new RedisClients(redis.url, log), log);
    const open = vi.spyOn(store, 'open');
    const ring = started(store);
    await expect(open.mock.results[0]!.value).rejects.toThrow('NOPERM');

    await admin.acl('SETUSER', 'default', '+info');

    await ring('first');
  });
});
