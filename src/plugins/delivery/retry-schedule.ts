import { DAY_MS, HOUR_MS, later, SECOND_MS } from '../../platform/clock.js';

const MAX_ASKED_WAIT_MS = DAY_MS;
const JITTER = 0.25;

/** A failure of someone else's service. It is logged in its own words, without a stack. */
export class DeliveryFailure extends Error {
  constructor(
    message: string,
    readonly reason: string,
    /** How long the service asked to be left alone. */
    readonly retryAfterMs?: number,
  ) {
    super(message);
  }
}

/**
 * When to try again after so many failed attempts. Chance shortens our own pause and lengthens one that was asked
 * for, so that the groups which failed together do not all come back together.
 */
export function nextAttemptAt(
  attempts: number,
  now: Date,
  retryAfterMs: number = 0,
  chance: number = Math.random(),
): Date {
  const ownMs = Math.min(SECOND_MS * 2 ** (attempts - 1), HOUR_MS) * (1 - JITTER * chance);
  const askedMs = Math.min(retryAfterMs, MAX_ASKED_WAIT_MS) * (1 + JITTER * chance);
  return later(now, Math.max(ownMs, askedMs));
}
