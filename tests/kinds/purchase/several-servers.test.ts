import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { GroupEventsDocument, SeatProgressDocument } from '../../generated/operations.js';
import { auditOf, createDatabase } from '../../support/database.js';
import { ServerProcess } from '../../support/process.js';
import { hasRedis, TestRedis } from '../../support/redis.js';
import { World } from '../../support/world.js';
import { market, readGroup } from './market.js';

describe.for(['PostgreSQL', 'Redis'])('with the bus and the jobs on %s', (store) => {
  const testIfAvailable = test.skipIf(store === 'Redis' && !hasRedis);

  async function storeSettings(): Promise<Record<string, string>> {
    if (store === 'PostgreSQL') return {};
    const redis = await TestRedis.started();
    onTestFinished(() => redis.kill());
    return { REDIS_URL: redis.url };
  }

  testIfAvailable(
    'a purchase on one process reaches subscribers on another, and a deadline missed by all is met at the next start',
    async () => {
      const [env, database] = [await storeSettings(), await createDatabase()];
      onTestFinished(async () => void (await database.drop()));
      const start = async () => {
        const server = await ServerProcess.on(database.url, env);
        onTestFinished(async () => void (await server.stop()));
        return server;
      };
      const [selling, watching] = await Promise.all([start(), start()]);
      const { buy, buyer, open, changeTerms } = await market(selling);
      const ann = await buyer();
      const groupId = await open(9, ann);
      const counter = watching.anonymous().subscribe(SeatProgressDocument, { groupId });
      const events = watching.visitor(ann).subscribe(GroupEventsDocument, { groupId, afterVersion: 2 });
      await counter.received(1);

      await buy(await buyer(), groupId, 1);

      expect((await counter.completed()).at(-1)!.seatProgress.status).toBe('COMPLETED');
      expect((await events.received(2)).map(({ groupEvents }) => groupEvents.type)).toEqual([
        'SEATS_PURCHASED',
        'GROUP_COMPLETED',
      ]);

      await watching.stop('SIGKILL');
      await changeTerms({ timeLimitHours: 2 / 3600 });
      const { expiresAt } = await readGroup(ann, await open(3, ann));
      await selling.stop('SIGKILL');
      await sleep(Date.parse(expiresAt) - Date.now());
      const returning = (await start()).visitor(ann);

      await expect.poll(() => returning.balance()).toBe('280000.00');
      expect(await auditOf(database.url)).toEqual([]);
    },
  );

  testIfAvailable('the bus and the delayed job work on their own, without the rechecks and the sweep', async () => {
    const world = await World.start(await storeSettings());
    onTestFinished(() => world.close());
    const sibling = await world.sibling();
    const heard: string[] = [];
    await new Promise<void>((onListening) => {
      sibling.app.platform.bus.subscribe('probe', { onMessage: (text) => heard.push(text), onListening });
    });
    for (const { app } of [world, sibling]) app.platform.deadlines.sweep = async () => undefined;
    const { buyer, open } = await market(world, { timeLimitHours: 1 / 3600 });
    const ann = await buyer();

    await open(3, ann);
    world.app.platform.bus.publish('probe', 'hello');

    await expect.poll(() => heard).toEqual(['hello']);
    await expect.poll(() => ann.balance()).toBe('1000000.00');
  });
});
