import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '../../common/refusal.js';
import { SECOND_MS } from '../../platform/clock.js';
import { LIMITS } from './limits.js';

const MAX_EVENTS_FOR_A_REQUEST = 100;

export interface Replayer {
  /** The cost of executing the subscription for one event. */
  readonly cost: number;
  /** Counts one request, and refuses it past the rate limit. */
  throttle(): Promise<void> | undefined;
  isGone(): boolean;
}

/**
 * Returns what to await before each past event of a subscription. They count as the requests that would page through
 * them. Past the rate limit the replay waits, since a refusal would only make the client start it again.
 */
export function replayPace(replayer: Replayer): () => Promise<void> {
  const eventsForARequest = Math.min(Math.ceil(LIMITS.cost / replayer.cost), MAX_EVENTS_FOR_A_REQUEST);
  // The request that subscribed pays for the first ones.
  let paidFor = eventsForARequest;
  return async () => {
    while (paidFor === 0 && !replayer.isGone()) {
      try {
        await replayer.throttle();
        paidFor = eventsForARequest;
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        await sleep(Number(error.extensions.retryAfterSeconds) * SECOND_MS, undefined, { ref: false });
      }
    }
    paidFor--;
  };
}
