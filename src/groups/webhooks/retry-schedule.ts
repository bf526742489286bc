import { DAY_MS, HOUR_MS, later, SECOND_MS } from '../../platform/clock.js';

export const SEND_TIMEOUT_MS = 10 * SECOND_MS;
const KEEP_TRYING_MS = 3 * DAY_MS;

/** When to try again after so many failed attempts, or null to give up. */
export function nextAttemptAt(attempts: number, failingSince: Date, now: Date): Date | null {
  if (now.getTime() - failingSince.getTime() >= KEEP_TRYING_MS) return null;
  return later(now, Math.min(SECOND_MS * 2 ** (attempts - 1), HOUR_MS));
}
