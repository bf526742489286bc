import { expect, onTestFinished, test } from 'vitest';
import { createLog } from '../../src/platform/log.js';
import { RedisClients } from '../../src/platform/redis.js';
import { hasRedis, TestRedis } from '../support/redis.js';

test.skipIf(!hasRedis).for(['up', 'down'])('with Redis %s, no copy of a client outlives the closing', async (state) => {
  const redis = await (state === 'up' ? TestRedis.started() : TestRedis.stopped());
  onTestFinished(() => redis.kill());
  const clients = new RedisClients(redis.url, createLog('silent'));
  const [early, late] = [clients.create().duplicate(), clients.create().duplicate()];
  await early.connect().catch(() => undefined);

  clients.close();
  await expect(late.connect()).rejects.toThrow();

  await expect.poll(() => late.status).toBe('end');
  await expect.poll(() => early.stream.destroyed).toBe(true);
  // A client that waits to try again keeps its status when it is told to stop.
  expect(early['reconnectTimeout']).toBeNull();
});
