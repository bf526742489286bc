import { isDeepStrictEqual } from 'node:util';
import type { ExchangeRates, RateQuestion, ReferenceRate } from '../../../common/money/rates.js';
import { invalidInput, Refusal } from '../../../common/refusal.js';
import type { RateFinder } from './booking.js';

/** More than one is needed only if the expense or the group's currency is edited meanwhile, or midnight passes. */
const MAX_LOOKUPS = 3;

class RateNeeded extends Error {
  constructor(readonly question: RateQuestion) {
    super('A rate must be looked up');
  }
}

/**
 * Runs a transaction that may need a rate. If it does, it is rolled back, and run again once the rate is at hand. So no
 * lock is held while the service answers, and a request that is refused or replayed asks it nothing.
 */
export async function withRates<Result>(
  rates: ExchangeRates,
  transaction: (findRate: RateFinder) => Promise<Result>,
): Promise<Result> {
  const answers: [RateQuestion, ReferenceRate][] = [];
  const findRate: RateFinder = (question) => {
    const answer = answers.find(([asked]) => isDeepStrictEqual(asked, question));
    if (!answer) throw new RateNeeded(question);
    return answer[1];
  };
  for (;;) {
    try {
      return await transaction(findRate);
    } catch (error) {
      if (!(error instanceof RateNeeded)) throw error;
      if (answers.length === MAX_LOOKUPS) {
        throw new Refusal('UNAVAILABLE', 'The expense keeps changing. Try again', { retryAfterSeconds: 1 });
      }
      const { from, to, day } = error.question;
      const rate = await rates.lookUp(error.question);
      if (!rate) {
        throw invalidInput('convert', `No rate from ${from} to ${to} is known for ${day}. Give the rate or the amount`);
      }
      answers.push([error.question, rate]);
    }
  }
}
