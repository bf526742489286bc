import { Redis } from 'ioredis';
import { describe, expect, onTestFinished, test } from 'vitest';
import { systemClock } from '../../src/platform/clock.js';
import { advisoryLock } from '../../src/platform/database/advisory-lock.js';
import { withFoundSchema } from '../../src/platform/database/connections/schemas.js';
import { assertMigrated, migrate } from '../../src/platform/database/migrations.js';
import { sql } from '../../src/platform/database/sql.js';
import { createLog } from '../../src/platform/log.js';
import { Platform } from '../../src/platform/platform.js';
import { RateLimit } from '../../src/platform/rate-limits.js';
import { readSettings } from '../../src/platform/settings.js';
import { openSale } from '../faults/site.js';
import { createDatabase } from '../support/database.js';
import { muster, ServerProcess } from '../support/process.js';
import { hasRedis, TestRedis } from '../support/redis.js';
import { holdLocks, runSql } from '../support/sql.js';

const LONG_NAME = 'A-schema-whose-name-is-too-long-for-the-name-of-a-channel';

async function database({ migrated = false } = {}) {
  const { url, drop } = await createDatabase({ migrated });
  onTestFinished(async () => void (await drop()));
  return url;
}

/** As version 0.1.0 left it. */
async function releasedDatabase() {
  const url = await database({ migrated: true });
  await runSql(url, 'COMMENT ON TABLE _prisma_migrations IS NULL');
  return url;
}

async function schemasWithTables(url: string) {
  const rows = await runSql(url, `SELECT schemaname FROM pg_tables WHERE tablename = 'groups' ORDER BY 1`);
  return rows.map(({ schemaname }) => schemaname);
}

async function schemaOf(DATABASE_URL: string, env = {}) {
  return (await withFoundSchema({ ...readSettings({ DATABASE_URL, ...env }), DATABASE_URL })).databaseSchema;
}

function platformOn(DATABASE_URL: string, env = {}) {
  const platform = new Platform(readSettings({ DATABASE_URL, ...env }), systemClock, createLog('silent'));
  onTestFinished(() => platform.close());
  return platform;
}

test('installations by ?schema= and by search_path sell beside the one in public, and leave it alone', async () => {
  const url = await database({ migrated: true });
  await runSql(url, 'CREATE SCHEMA "Club"');
  const urls = [`${url}?schema=shop`, `${url}?options=${encodeURIComponent('-c search_path="Club",public')}`];

  const groupIds = await Promise.all(
    urls.map(async (DATABASE_URL) => {
      const server = await ServerProcess.on(DATABASE_URL);
      onTestFinished(async () => void (await server.stop('SIGKILL')));
      const { buy, groupId, newcomer } = await openSale(server);
      await buy(newcomer, groupId, 9, { key: 'the same in both' });
      expect(await newcomer.balance()).toBe('280000.00');
      const runs = await Promise.all([['audit'], ['webhooks', 'skip']].map((args) => muster(args, { DATABASE_URL })));
      expect(runs.map(({ stdout }) => stdout)).toEqual(['The audit passed.\n', 'Events skipped: 4.\n']);
      return groupId;
    }),
  );

  const stored = ['shop', '"Club"', 'public'].map((schema) => runSql(url, `SELECT id FROM ${schema}.groups`));
  expect(await Promise.all(stored)).toEqual([[{ id: groupIds[0] }], [{ id: groupIds[1] }], []]);
  expect(await runSql(url, 'SELECT id FROM public.users')).toEqual([]);
});

test('a trigger that SQL by hand fires stays in its own schema', async () => {
  const url = await database({ migrated: true });
  await migrate(`${url}?schema=shop`);

  await runSql(url, 'UPDATE shop.user_edits SET count = 0; UPDATE public.user_edits SET count = 0');

  await runSql(url, 'UPDATE shop.users SET email = email');

  const query = 'SELECT shop.count AS shop, own.count AS public FROM shop.user_edits shop, public.user_edits own';
  expect(await runSql(url, query)).toEqual([{ shop: '1', public: '0' }]);
});

test('an advisory lock is shared with version 0.1.0 in public, and with nobody in another schema', async () => {
  const url = await database();
  await runSql(url, 'CREATE SCHEMA shop');
  const held = await holdLocks(url, `SELECT pg_advisory_xact_lock(hashtextextended('key', 0))`);
  const lock = (on: string) =>
    platformOn(on).database.transaction(async ({ prisma }) => {
      await prisma.$executeRaw(sql`SET LOCAL lock_timeout = 50`);
      await prisma.$executeRaw(advisoryLock('key'));
    });

  await lock(`${url}?schema=shop`);
  await expect(lock(url)).rejects.toThrow('lock timeout');
  await held.release();
});

describe.for(['PostgreSQL', 'Redis'])('on %s', (store) => {
  test.skipIf(store === 'Redis' && !hasRedis)('messages, alarms and counts stay in their installation', async () => {
    const url = await database();
    const redis = store === 'Redis' ? await TestRedis.started() : undefined;
    onTestFinished(() => redis?.kill());
    const channel = `product:${crypto.randomUUID()}`;
    const servers = ['public', 'shop', LONG_NAME].map((schema) => {
      const [sender, receiver] = [0, 1].map(() => platformOn(`${url}?schema=${schema}`, { REDIS_URL: redis?.url }));
      const [heard, rung] = [new Set<string>(), new Set<string>()];
      receiver!.bus.subscribe(channel, { onMessage: (text) => heard.add(text), onListening: () => {} });
      for (const { bus } of [sender!, receiver!]) bus.start();
      sender!.alarms.start(async (name) => void rung.add(name));
      return { schema, sender: sender!, heard, rung };
    });
    const everyoneGotThree = () =>
      servers.map(({ schema, sender, heard, rung }) => {
        for (const text of [1, 2, 3].map((number) => `${schema}-${number}`)) {
          sender.bus.publish(channel, text);
          sender.alarms.set(text, 0);
        }
        return heard.size >= 3 && rung.size >= 3;
      });

    await expect.poll(everyoneGotThree, { interval: 200 }).toEqual([true, true, true]);

    for (const { schema, heard, rung } of servers) {
      const own = new Set([1, 2, 3].map((number) => `${schema}-${number}`));
      expect([heard, rung]).toEqual([own, own]);
    }
    if (!redis) {
      const listens = await runSql(url, `SELECT FROM pg_stat_activity WHERE query = 'LISTEN "${channel}"'`);
      expect(listens).toHaveLength(1);
      expect(await runSql(url, 'SELECT DISTINCT queue FROM bullmq.event')).toEqual([{ queue: 'muster-deadlines' }]);
      return;
    }
    for (const { sender } of servers) {
      await sender.redis!.connect();
      await new RateLimit(sender.redis, 'requests', 1, 'Too many').take('ada');
    }
    const admin = new Redis(redis.url);
    onTestFinished(() => admin.disconnect());
    expect(await admin.keys('*ada')).toHaveLength(3);
    expect(await admin.exists('muster:requests:ada', 'bull:muster-deadlines:meta')).toBe(2);
    expect(await admin.pubsub('CHANNELS')).toContain(`muster:${channel}`);
  });
});

describe('beside the data of version 0.1.0', () => {
  const QUESTION = /^The schema public holds data .* set schema=public .* "muster migrate --separate" once$/;

  test('another schema is not started empty, even one that exists, until the operator says so', async () => {
    const url = await releasedDatabase();
    const DATABASE_URL = `${url}?schema=shop`;
    await runSql(url, 'CREATE SCHEMA shop');
    await migrate(url);

    await expect(migrate(DATABASE_URL)).rejects.toThrow(QUESTION);
    await expect(migrate(`${url}?options=-c%20search_path=shop,public`)).rejects.toThrow(QUESTION);
    await expect(assertMigrated(DATABASE_URL)).rejects.toThrow(QUESTION);
    expect(await migrate(`${url}?schema=public`)).toEqual([]);
    expect(await schemasWithTables(url)).toEqual(['public']);

    expect(await muster(['migrate', '--separate'], { DATABASE_URL })).toMatchObject({ exitCode: 0 });

    expect(await migrate(DATABASE_URL)).toEqual([]);
    expect(await schemasWithTables(url)).toEqual(['public', 'shop']);
  });

  test('a schema named after the role does not hide it, empty or with another installation', async () => {
    const url = await releasedDatabase();
    const [{ role }] = await runSql(url, 'SELECT current_user AS role');

    await runSql(url, `CREATE SCHEMA "${role}"`);
    expect(await schemaOf(url)).toBe('public');

    await migrate(`${url}?schema=${role}`, { isSeparate: true });
    expect(await schemaOf(url)).toBe('public');
  });
});

test('an installation in the schema of its role stays there when another comes to public', async () => {
  const url = await database();
  const [{ role }] = await runSql(url, 'SELECT current_user AS role');
  await runSql(url, `CREATE SCHEMA "${role}"`);

  await migrate(url);
  await migrate(`${url}?schema=public`);

  expect([await schemaOf(url), await schemasWithTables(url)]).toEqual([role, [role, 'public'].sort()]);
});

test('a search_path that leads nowhere is refused, and so is a schema that a pooler would forget', async () => {
  const url = await database();
  const named = `${url}?schema=shop`;

  await expect(schemaOf(`${url}?options=-c%20search_path=shop`)).rejects.toThrow('search_path (shop) names no schema');
  await expect(schemaOf(named, { DATABASE_DIRECT_URL: url })).rejects.toThrow('SET search_path="shop"');

  await runSql(url, `ALTER ROLE CURRENT_USER IN DATABASE ${new URL(url).pathname.slice(1)} SET search_path="shop"`);
  expect(await schemaOf(named, { DATABASE_DIRECT_URL: url })).toBe('shop');
});
