import { Refusal } from '../../common/refusal.js';
import { SECOND_MS } from '../../platform/clock.js';
import type { Settings } from '../../platform/settings.js';
import type { Claims, Payload } from './claims.js';

/** How far the clock of a token's issuer may be ahead of ours. */
const CLOCK_DIFFERENCE_MS = 30 * SECOND_MS;

export function invalidToken(reason: string): Refusal {
  return new Refusal('UNAUTHENTICATED', `The token is not valid: ${reason}`);
}

/** The checks whose answer never changes for one token. */
export function assertMeantForUs({ iss, aud, client_id, nbf }: Payload, settings: Settings): void {
  const { JWT_ISSUER: issuer, JWT_AUDIENCE: audience } = settings;
  // Cognito's access tokens name their client instead. Where there is an `aud`, it alone decides.
  const audiences = aud === undefined ? [client_id] : [aud].flat();
  if (audience && !audiences.includes(audience)) throw invalidToken(`jwt audience invalid. expected: ${audience}`);
  if (issuer && iss !== issuer) throw invalidToken(`jwt issuer invalid. expected: ${issuer}`);
  if (nbf !== undefined && typeof nbf !== 'number') throw invalidToken('invalid nbf value');
}

/** The checks that every request repeats. Tokens count in whole seconds. */
export function assertInTime({ notBeforeMs, expiresAtMs }: Claims): void {
  const nowMs = Math.floor(Date.now() / SECOND_MS) * SECOND_MS;
  if (notBeforeMs !== null && notBeforeMs > nowMs + CLOCK_DIFFERENCE_MS) throw invalidToken('jwt not active');
  if (nowMs >= expiresAtMs) throw invalidToken('jwt expired');
}

/**
 * When a token was issued, or null if it does not credibly say. A time in the future, such as one in milliseconds,
 * would make every later token an older one.
 */
export function issuedAt({ issuedAtMs }: Claims): Date | null {
  if (issuedAtMs === null || issuedAtMs > Date.now() + CLOCK_DIFFERENCE_MS) return null;
  return new Date(Math.max(issuedAtMs, 0));
}
