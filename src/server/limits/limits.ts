import { Refusal } from '../../common/refusal.js';

/** The fixed limits of a request. docs/api.md explains each. */
export const LIMITS = {
  anonymousBodyBytes: 100_000,
  signedInBodyBytes: 8_000_000,
  socketMessageBytes: 100_000,
  subscriptionsOnSocket: 200,
  eventStreamsOfCaller: 200,
  queryCharacters: 100_000,
  queryLines: 5000,
  queryTokens: 5000,
  depth: 15,
  aliases: 200,
  selections: 10_000,
  mergeComparisons: 100_000,
  cost: 250_000,
  longListCost: 1_000_000,
  variableValues: 100_000,
} as const;

export function limitExceeded(message: string, limit: number): Refusal {
  return new Refusal('LIMIT_EXCEEDED', message, { limit });
}
