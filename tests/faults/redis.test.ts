import { describe, expect } from 'vitest';
import { SeatProgressDocument } from '../generated/operations.js';
import { hasRedis, TestRedis } from '../support/redis.js';
import { Relay } from './relay.js';
import { openSale, readiness, secondsLate, test, withinTenSeconds } from './site.js';

// A sweep comes every 10 seconds, and then has its work to do.
const ONE_SWEEP_SECONDS = 12;

describe.skipIf(!hasRedis)('Redis', () => {
  test('is down at the start, comes, freezes, dies and comes back empty, and nothing is lost', async ({ site }) => {
    const redis = await TestRedis.stopped();
    const relay = await Relay.to(redis.url);
    site.atEnd(() => (relay.close(), redis.kill()));
    const env = { REDIS_URL: relay.url, RATE_LIMIT_PER_MINUTE: '100000' };
    const [selling, watching] = await Promise.all([site.serve(env), site.serve(env)]);
    const { buy, groupId, newcomer } = await openSale(selling);
    const counter = watching.anonymous().subscribe(SeatProgressDocument, { groupId });
    const sellSeat = async (number: number) => {
      await buy(newcomer, groupId, 1);
      await expect.poll(() => counter.values.at(-1)?.seatProgress.seatsOccupied).toBe(number);
    };

    await sellSeat(2);
    expect(await readiness(selling)).toBe(200);

    await redis.start();
    await sellSeat(3);

    relay.freeze();
    await sellSeat(4);
    relay.thaw();

    const forget = async () => {
      await redis.kill();
      await sellSeat(5);
      await redis.start();
    };
    expect(await secondsLate(site, selling, forget)).toBeLessThan(ONE_SWEEP_SECONDS);
    await sellSeat(6);

    await redis.kill();
    expect(await withinTenSeconds(selling.stop('SIGTERM'))).toBe(0);
  });
});
