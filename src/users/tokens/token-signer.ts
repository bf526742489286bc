import jwt from 'jsonwebtoken';
import type { Settings } from '../../platform/settings.js';
import { StartupError } from '../../platform/startup-error.js';
import type { PlatformRole } from '../viewer.js';
import { nameInTokens } from './claims.js';

export interface TokenRequest {
  readonly sub: string;
  readonly roles?: readonly PlatformRole[];
  readonly schoolId?: string;
  /** Further claims, such as `name` and `email`. */
  readonly claims?: Record<string, unknown>;
  readonly expiresInSeconds: number;
}

/** Signs a token that a server with the same settings accepts. */
export function signToken(settings: Settings, request: TokenRequest): string {
  if (!settings.JWT_SECRET) {
    throw new StartupError('Only JWT_SECRET can sign tokens. With JWKS_URL they come from your identity provider');
  }
  const roles = request.roles?.map((role) => {
    const name = nameInTokens(role, settings);
    if (name === undefined) throw new StartupError(`The role ${role} needs JWT_${role}_ROLE to name it`);
    return name;
  });
  const payload = {
    ...request.claims,
    sub: request.sub,
    iss: settings.JWT_ISSUER,
    aud: settings.JWT_AUDIENCE,
    [settings.JWT_ROLES_CLAIM]: roles?.length ? roles : undefined,
    [settings.JWT_SCHOOL_CLAIM]: request.schoolId,
    exp: Math.ceil(Date.now() / 1000 + request.expiresInSeconds),
  };
  return jwt.sign(JSON.parse(JSON.stringify(payload)) as object, settings.JWT_SECRET, { algorithm: 'HS256' });
}
