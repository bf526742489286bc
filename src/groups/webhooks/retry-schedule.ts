import { DAY_MS, HOUR_MS, later, SECOND_MS } from '../../platform/clock.js';

export const SEND_TIMEOUT_MS = 10 * SECOND_MS;
const KEEP_TRYING_MS = 3 * DAY_MS;
const MAX_ASKED_WAIT_MS = DAY_MS;
const JITTER = 0.25;

export interface Failure {
  readonly reason: string;
  /** How long the receiver asked to be left alone. */
  readonly retryAfterMs?: number;
}

/**
 * When to try again after so many failed attempts, or null to give up. Chance shortens our own pause and lengthens
 * one that was asked for, so that the groups which failed together do not all come back together.
 */
export function nextAttemptAt(
  attempts: number,
  failingSince: Date,
  now: Date,
  retryAfterMs: number = 0,
  chance: number = Math.random(),
): Date | null {
  if (now.getTime() - failingSince.getTime() >= KEEP_TRYING_MS) return null;
  const ownMs = Math.min(SECOND_MS * 2 ** (attempts - 1), HOUR_MS) * (1 - JITTER * chance);
  const askedMs = Math.min(retryAfterMs, MAX_ASKED_WAIT_MS) * (1 + JITTER * chance);
  return later(now, Math.max(ownMs, askedMs));
}
