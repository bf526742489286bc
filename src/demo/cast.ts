import type { Settings } from '../platform/settings.js';
import { signToken, type TokenRequest } from '../users/tokens/token-signer.js';
import type { PlatformRole } from '../users/viewer.js';

const TOKEN_SECONDS = 30 * 24 * 3600;

export interface DemoPerson {
  readonly name: string;
  /** What they are in the demo, for a menu. */
  readonly part: string;
  readonly roles?: readonly PlatformRole[];
  readonly schoolId?: string;
}

/** The made-up people of demo mode, by username. */
export const CAST = {
  amara: { name: 'Amara', part: 'buyer' },
  ben: { name: 'Ben', part: 'buyer' },
  chloe: { name: 'Chloe', part: 'buyer' },
  dev: { name: 'Dev', part: 'teacher', roles: ['TEACHER'], schoolId: 'demo-school' },
  seller: { name: 'Demo Seller', part: 'seller', roles: ['SELLER'] },
  admin: { name: 'Demo Admin', part: 'system admin', roles: ['SYSTEM_ADMIN'] },
} as const satisfies Record<string, DemoPerson>;

export type Username = keyof typeof CAST;

export const USERNAMES = Object.keys(CAST) as Username[];

function personOf(username: Username): Omit<TokenRequest, 'expiresInSeconds'> {
  const { name, roles, schoolId }: DemoPerson = CAST[username];
  const claims = { name, preferred_username: username, email: `${username}@example.com`, email_verified: true };
  return { sub: username, roles, schoolId, claims };
}

export function demoClaims(username: Username): Record<string, unknown> {
  const { sub, roles, schoolId, claims } = personOf(username);
  return { ...claims, sub, roles, school_id: schoolId };
}

export function demoToken(settings: Settings, username: Username): string {
  return signToken(settings, { ...personOf(username), expiresInSeconds: TOKEN_SECONDS });
}
