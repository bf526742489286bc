import { createSecretKey, type KeyObject } from 'node:crypto';
import jwt from 'jsonwebtoken';
import { LRUCache } from 'lru-cache';
import { certain } from '../common/certain.js';
import { Refusal } from '../common/refusal.js';
import type { Platform } from '../platform/platform.js';
import type { Settings } from '../platform/settings.js';
import { type Claims, readClaims } from './claims.js';
import { KeySet } from './key-set.js';

const CACHED_CHARACTERS = 4_000_000;

interface Keys {
  keyFor(keyId: unknown): KeyObject | Promise<KeyObject>;
}

interface Verified {
  readonly claims: Claims;
  readonly keyId: unknown;
  readonly key: KeyObject;
}

function secretKey(secret: string): Keys {
  // Given a string, jsonwebtoken would parse the key on every call.
  const key = createSecretKey(Buffer.from(secret));
  return { keyFor: () => key };
}

function invalidToken(error: unknown): Refusal {
  const reason = error instanceof jwt.JsonWebTokenError ? error.message : 'it cannot be read';
  return new Refusal('UNAUTHENTICATED', `The token is not valid: ${reason}`);
}

export class TokenVerifier {
  private readonly settings: Settings;
  private readonly keys: Keys;
  private readonly algorithms: jwt.Algorithm[];
  /** A client sends one token many times, and its signature needs checking only once. */
  private readonly verified = new LRUCache<string, Verified>({
    maxSize: CACHED_CHARACTERS,
    sizeCalculation: (_verified, token) => token.length,
  });

  constructor({ settings, clock, log }: Pick<Platform, 'settings' | 'clock' | 'log'>) {
    const { JWKS_URL, JWT_SECRET } = (this.settings = settings);
    this.keys = JWKS_URL ? new KeySet(JWKS_URL, clock, log) : secretKey(certain(JWT_SECRET, 'JWT_SECRET'));
    this.algorithms = JWKS_URL ? ['RS256', 'ES256'] : ['HS256'];
  }

  async verify(token: string): Promise<Claims> {
    const known = this.verified.get(token);
    const keyId = known ? known.keyId : this.keyIdOf(token);
    const key = await this.keys.keyFor(keyId);
    if (known?.key === key && Date.now() < known.claims.expiresAtMs) return known.claims;

    const { JWT_ROLES_CLAIM: roles, JWT_SCHOOL_CLAIM: school } = this.settings;
    const claims = readClaims(this.payloadOf(token, key), { roles, school });
    this.verified.set(token, { claims, keyId, key });
    return claims;
  }

  /** Also refuses another algorithm, before that can cause a fetch of keys. */
  private keyIdOf(token: string): unknown {
    try {
      const header = jwt.decode(token, { complete: true })?.header;
      if (!header) throw new jwt.JsonWebTokenError('jwt malformed');
      if (!this.algorithms.includes(header.alg as jwt.Algorithm)) throw new jwt.JsonWebTokenError('invalid algorithm');
      return header.kid;
    } catch (error) {
      throw invalidToken(error);
    }
  }

  private payloadOf(token: string, key: KeyObject): jwt.JwtPayload {
    const { JWT_ISSUER: issuer, JWT_AUDIENCE: audience } = this.settings;
    try {
      const payload = jwt.verify(token, key, { algorithms: this.algorithms, issuer, audience });
      return typeof payload === 'string' ? {} : payload;
    } catch (error) {
      throw invalidToken(error);
    }
  }
}
