import { createSecretKey } from 'node:crypto';
import jwt from 'jsonwebtoken';
import { LRUCache } from 'lru-cache';
import { certain } from '../../common/certain.js';
import type { Platform } from '../../platform/platform.js';
import type { Settings } from '../../platform/settings.js';
import { type Claims, type Payload, readClaims } from './claims.js';
import { type Keys, KeySet } from './key-set.js';
import { hasSigned, KEY_PAIR_ALGORITHMS, SECRET_ALGORITHMS, type SigningKey } from './signatures.js';
import { assertInTime, assertMeantForUs, invalidToken } from './token-rules.js';

const CACHED_CHARACTERS = 4_000_000;

interface Verified {
  readonly claims: Claims;
  readonly signer: SigningKey;
}

function secretKey(secret: string): Keys {
  // Given a string, jsonwebtoken would parse the key on every call.
  const signer = { key: createSecretKey(Buffer.from(secret)) };
  return {
    stillTrusts: () => true,
    async signerOf(_keyId, check) {
      if (await check(signer)) return signer;
      throw invalidToken('invalid signature');
    },
  };
}

function decode(token: string): { header: jwt.JwtHeader; payload: Payload } {
  let parts: jwt.Jwt | null;
  try {
    parts = jwt.decode(token, { complete: true });
  } catch {
    throw invalidToken('it cannot be read');
  }
  if (!parts) throw invalidToken('jwt malformed');
  return { header: parts.header, payload: typeof parts.payload === 'string' ? {} : { ...parts.payload } };
}

export class TokenVerifier {
  private readonly settings: Settings;
  private readonly keys: Keys;
  private readonly algorithms: readonly string[];
  /** A client sends one token many times, and its signature needs checking only once. */
  private readonly verified = new LRUCache<string, Verified>({
    maxSize: CACHED_CHARACTERS,
    sizeCalculation: (_verified, token) => token.length,
  });

  constructor({ settings, clock, log }: Pick<Platform, 'settings' | 'clock' | 'log'>) {
    const { JWKS_URL, JWT_SECRET } = (this.settings = settings);
    this.keys = JWKS_URL ? new KeySet(JWKS_URL, clock, log) : secretKey(certain(JWT_SECRET, 'JWT_SECRET'));
    this.algorithms = JWKS_URL ? KEY_PAIR_ALGORITHMS : SECRET_ALGORITHMS;
  }

  async verify(token: string): Promise<Claims> {
    const known = this.verified.get(token);
    const { claims } = known && this.keys.stillTrusts(known.signer) ? known : await this.verifyAndKeep(token);
    assertInTime(claims);
    return claims;
  }

  /** Tokens hold names and addresses. */
  forgetAll(): void {
    this.verified.clear();
  }

  /** For claims that code in this process vouches for. */
  trust(given: Payload): Claims {
    const { JWT_ROLES_CLAIM: roles, JWT_SCHOOL_CLAIM: school } = this.settings;
    // Code need not know what the provider calls these two. But a real token, which has `exp`, is read only as such.
    const usualNames = 'exp' in given ? {} : { exp: Infinity, [roles]: given.roles, [school]: given.school_id };
    return readClaims(structuredClone({ ...usualNames, ...given }), this.settings);
  }

  /** Keeps only what does not depend on the time. */
  private async verifyAndKeep(token: string): Promise<Verified> {
    const { header, payload } = decode(token);
    // First, so that another algorithm cannot cause a fetch of keys.
    if (!this.algorithms.includes(header.alg)) throw invalidToken('invalid algorithm');
    const signer = await this.keys.signerOf(header.kid, (key) => hasSigned(key, token, header.alg));
    assertMeantForUs(payload, this.settings);

    const verified = { claims: readClaims(payload, this.settings), signer };
    this.verified.set(token, verified);
    return verified;
  }
}
