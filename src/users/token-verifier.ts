import { createPublicKey, createSecretKey, type KeyObject } from 'node:crypto';
import jwt from 'jsonwebtoken';
import jwksRsa from 'jwks-rsa';
import { certain } from '../common/certain.js';
import { Refusal } from '../common/refusal.js';
import type { Settings } from '../platform/settings.js';
import { type Claims, readClaims } from './claims.js';

type KeySource = (token: string) => KeyObject | Promise<KeyObject>;

function jwksKeys(jwksUri: string): KeySource {
  const client = jwksRsa({ jwksUri, rateLimit: true, timeout: 3000 });
  return async (token) => {
    try {
      const key = await client.getSigningKey(jwt.decode(token, { complete: true })?.header.kid);
      return createPublicKey(key.getPublicKey());
    } catch {
      throw new Refusal('UNAUTHENTICATED', 'The token is not valid: its signing key is unknown');
    }
  };
}

function secretKey(secret: string): KeySource {
  // Given a string, jsonwebtoken would parse the key on every call.
  const key = createSecretKey(Buffer.from(secret));
  return () => key;
}

export class TokenVerifier {
  private readonly keyFor: KeySource;
  private readonly options: jwt.VerifyOptions;

  constructor(private readonly settings: Settings) {
    const { JWKS_URL, JWT_SECRET, JWT_ISSUER, JWT_AUDIENCE } = settings;
    this.keyFor = JWKS_URL ? jwksKeys(JWKS_URL) : secretKey(certain(JWT_SECRET, 'JWT_SECRET'));
    this.options = {
      algorithms: JWKS_URL ? ['RS256', 'ES256'] : ['HS256'],
      issuer: JWT_ISSUER,
      audience: JWT_AUDIENCE,
    };
  }

  async verify(token: string): Promise<Claims> {
    const key = await this.keyFor(token);
    let payload: jwt.JwtPayload | string;
    try {
      payload = jwt.verify(token, key, this.options);
    } catch (error) {
      const reason = error instanceof jwt.JsonWebTokenError ? error.message : 'it cannot be read';
      throw new Refusal('UNAUTHENTICATED', `The token is not valid: ${reason}`);
    }
    const names = { roles: this.settings.JWT_ROLES_CLAIM, school: this.settings.JWT_SCHOOL_CLAIM };
    return readClaims(typeof payload === 'string' ? {} : payload, names);
  }
}
