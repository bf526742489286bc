import type { Redis } from 'ioredis';
import { type RateLimiterAbstract, RateLimiterMemory, RateLimiterRedis, RateLimiterRes } from 'rate-limiter-flexible';
import { Refusal } from '../common/refusal.js';

/** So many tries a minute for each key: over all servers with Redis, and in each process without it or while it is down. */
export class RateLimit {
  private readonly limiter: RateLimiterAbstract;

  constructor(
    redis: Redis | null,
    name: string,
    perMinute: number,
    private readonly message: string,
  ) {
    const options = { keyPrefix: `muster:${name}`, points: perMinute, duration: 60 };
    const inMemory = new RateLimiterMemory(options);
    this.limiter = redis
      ? new RateLimiterRedis({
          ...options,
          storeClient: redis,
          insuranceLimiter: inMemory,
          rejectIfRedisNotReady: true,
        })
      : inMemory;
  }

  async take(key: string): Promise<void> {
    try {
      await this.limiter.consume(key);
    } catch (outcome) {
      if (!(outcome instanceof RateLimiterRes)) throw outcome;
      const retryAfterSeconds = Math.max(1, Math.ceil(outcome.msBeforeNext / 1000));
      throw new Refusal('RATE_LIMITED', `${this.message}. Try again in ${retryAfterSeconds} s`, { retryAfterSeconds });
    }
  }

  async giveBack(key: string): Promise<void> {
    await this.limiter.reward(key);
  }
}
