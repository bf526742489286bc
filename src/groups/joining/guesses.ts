import type { Redis } from 'ioredis';
import { Refusal } from '../../common/refusal.js';
import { RateLimit } from '../../platform/rate-limits.js';
import type { Viewer } from '../../users/viewer.js';

const WRONG_GUESSES_PER_MINUTE = 10;

/** A user, or the address of a caller without a token. */
export type Guesser = Viewer | { readonly address: string };

function isWrongGuess(error: unknown): boolean {
  return error instanceof Refusal && (error.code === 'GROUP_NOT_FOUND' || error.code === 'INVALID_INVITATION');
}

/** Keeps join codes and invitation tokens from being found by trying. */
export class Guesses {
  private readonly limit: RateLimit;
  private readonly lastAttempts = new Map<string, Promise<unknown>>();

  constructor(redis: Redis | null) {
    this.limit = new RateLimit(redis, 'guesses', WRONG_GUESSES_PER_MINUTE, 'Too many wrong codes or tokens');
  }

  /** One guesser's attempts take turns, so that many right codes sent together are not counted as wrong in passing. */
  async attempt<Result>(guesser: Guesser, lookUp: () => Promise<Result>): Promise<Result> {
    const id = 'id' in guesser ? guesser.id : `address:${guesser.address}`;
    const run = (): Promise<Result> => this.count(id, lookUp);
    const attempt = this.lastAttempts.get(id)?.then(run, run) ?? run();
    this.lastAttempts.set(id, attempt);
    try {
      return await attempt;
    } finally {
      if (this.lastAttempts.get(id) === attempt) this.lastAttempts.delete(id);
    }
  }

  /** Counts first and gives back after, because counting after would let a burst over several servers through. */
  private async count<Result>(id: string, lookUp: () => Promise<Result>): Promise<Result> {
    await this.limit.take(id);
    let wasWrong = false;
    try {
      return await lookUp();
    } catch (error) {
      wasWrong = isWrongGuess(error);
      throw error;
    } finally {
      if (!wasWrong) await this.limit.giveBack(id);
    }
  }
}
