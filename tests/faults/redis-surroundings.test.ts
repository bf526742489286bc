import { once } from 'node:events';
import { type AddressInfo, connect } from 'node:net';
import { createServer } from 'node:tls';
import { Redis } from 'ioredis';
import { describe, expect, onTestFinished, test } from 'vitest';
import { hasOpenssl, privateCertificate } from '../support/certificate.js';
import { createDatabase } from '../support/database.js';
import { JWT_SECRET } from '../support/people.js';
import { muster, ServerProcess } from '../support/process.js';
import { hasRedis, TestRedis } from '../support/redis.js';
import { World } from '../support/world.js';
import { Relay } from './relay.js';

const CLUSTER_REFUSAL = 'Redis at REDIS_URL is in cluster mode. Use one without it, or unset REDIS_URL';

async function redisWith(...settings: string[]) {
  const redis = await TestRedis.started(...settings);
  const admin = new Redis(redis.url);
  onTestFinished(() => (admin.disconnect(), redis.kill()));
  return { url: redis.url, port: redis.port, admin };
}

async function worldOn(REDIS_URL: string) {
  const world = await World.start({ REDIS_URL, RATE_LIMIT_PER_MINUTE: '100000' });
  onTestFinished(() => world.close());
  return world;
}

describe.skipIf(!hasRedis)('Redis', () => {
  test('after a failover, counts, messages and alarms all move to the new primary', async () => {
    const [first, second] = [await redisWith(), await redisWith()];
    const relay = await Relay.to(first.url);
    onTestFinished(() => relay.close());
    const world = await worldOn(relay.url);
    const { bus, alarms } = world.app.platform;
    const [rung, heard] = [new Set<string>(), new Set<string>()];
    alarms.onRing = (name) => rung.add(name);
    bus.subscribe('inward', { onMessage: (text) => heard.add(text), onListening: () => {} });
    const ring = (name: string) =>
      expect.poll(() => (alarms.set(name, 0), rung.has(name)), { interval: 200 }).toBe(true);
    await ring('before');

    relay.moveTo(second.url);
    await first.admin.replicaof('127.0.0.1', second.port);

    await ring('after');
    const outward = second.admin.duplicate().on('message', (channel) => heard.add(channel));
    onTestFinished(() => outward.disconnect());
    await outward.subscribe('muster:outward');
    await expect.poll(() => (bus.publish('outward', ''), heard.has('muster:outward'))).toBe(true);
    await expect.poll(() => second.admin.pubsub('CHANNELS')).toContain('muster:inward');
    await expect.poll(() => world.person().then(() => second.admin.keys('muster:requests:*'))).not.toEqual([]);
    expect(world.logs).toContainEqual(expect.objectContaining({ level: 40, msg: expect.stringContaining('replica') }));
  });

  test('cluster mode is refused at the start, and logged if Redis comes later', async () => {
    const redis = await TestRedis.stopped();
    onTestFinished(() => redis.kill());
    const world = await worldOn(redis.url);

    await redis.start('--cluster-enabled', 'yes', '--cluster-port', String((await TestRedis.stopped()).port));

    expect(
      await muster(['serve'], { DATABASE_URL: world.databaseUrl, JWT_SECRET, PORT: '0', REDIS_URL: redis.url }),
    ).toEqual({
      exitCode: 1,
      stdout: '',
      stderr: `muster: ${CLUSTER_REFUSAL}\n`,
    });
    await expect.poll(() => world.logs.filter(({ level }) => level === 50)).toMatchObject([{ msg: CLUSTER_REFUSAL }]);
  });

  test.skipIf(!hasOpenssl)(
    'behind TLS every connection names the host, and a warning is a line of the log',
    async () => {
      const redis = await redisWith('--maxmemory-policy', 'allkeys-lru');
      const { caFile, ...certificate } = privateCertificate();
      const names = new Set<unknown>();
      const front = createServer(certificate, (near) => {
        names.add(near.servername);
        const far = connect(redis.port, '127.0.0.1').on('error', () => near.destroy());
        near
          .on('error', () => far.destroy())
          .pipe(far)
          .pipe(near);
      });
      await once(front.listen(0, '127.0.0.1'), 'listening');
      const database = await createDatabase();
      onTestFinished(async () => void (front.close(), await database.drop()));

      const REDIS_URL = `rediss://localhost:${(front.address() as AddressInfo).port}`;
      const server = await ServerProcess.on(database.url, { REDIS_URL, NODE_EXTRA_CA_CERTS: caFile });
      onTestFinished(async () => void (await server.stop('SIGKILL')));

      await expect.poll(() => redis.admin.client('LIST')).toContain('cmd=bzpopmin');
      expect(await server.stop()).toBe(0);
      const lines = server.output.stdout
        .trim()
        .split('\n')
        .map((line) => JSON.parse(line));
      // On a busy machine, a handshake can outlast a command's timeout.
      const warnings = lines.filter(({ level, reason }) => level >= 40 && reason !== 'Command timed out');
      expect(warnings).toMatchObject([{ msg: expect.stringContaining('allkeys-lru') }]);
      expect([server.output.stderr, [...names]]).toEqual(['', ['localhost']]);
    },
  );
});
