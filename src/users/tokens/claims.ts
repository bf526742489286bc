import { cutToLength, isEmail, isImageUrl, isStorable, MAX_NAME_LENGTH } from '../../common/input.js';
import { normalized } from '../../common/normalized.js';
import { Refusal } from '../../common/refusal.js';
import type { Settings } from '../../platform/settings.js';
import { PLATFORM_ROLES, type PlatformRole } from '../viewer.js';

export const MAX_EXTERNAL_ID_LENGTH = 255;
const SCHOOL_ROLES: readonly PlatformRole[] = ['SCHOOL_ADMIN', 'TEACHER'];

/** What a token says of a person. A field that it leaves out, or that is unusable, is undefined. */
export interface Profile {
  username?: string;
  name?: string;
  firstName?: string;
  lastName?: string;
  avatarUrl?: string;
  email?: string;
}

export interface Claims {
  readonly externalId: string;
  readonly expiresAtMs: number;
  readonly notBeforeMs: number | null;
  readonly issuedAtMs: number | null;
  readonly profile: Readonly<Profile>;
  readonly emailVerified: boolean | null;
  readonly roles: readonly PlatformRole[];
  readonly schoolId: string | null;
  readonly payload: Readonly<Payload>;
}

export type ClaimNames = Pick<
  Settings,
  'JWT_ROLES_CLAIM' | 'JWT_SCHOOL_CLAIM' | 'JWT_PAYMENTS_ROLE' | 'JWT_SUPPORT_ROLE'
>;

export type Payload = Record<string, unknown>;

/** The whole name is tried first, because namespaced claims such as "https://example.com/roles" hold dots. */
function claimAt(payload: Payload, name: string): unknown {
  return payload[name] ?? name.split('.').reduce<unknown>((parent, key) => (parent as Payload | null)?.[key], payload);
}

function text(value: unknown): string | undefined {
  return typeof value === 'string' && isStorable(value) ? normalized(value.trim()) || undefined : undefined;
}

/** Some providers fill these claims with the address. Other people see them, and a username is even public. */
function nameText(value: unknown): string | undefined {
  const name = text(value);
  if (name && isEmail(name)) return undefined;
  return name && name.length > MAX_NAME_LENGTH ? cutToLength(name, MAX_NAME_LENGTH) : name;
}

function identifier(value: unknown): string | null {
  const id = typeof value === 'number' ? String(value) : value;
  return typeof id === 'string' && id !== '' && id.length <= MAX_EXTERNAL_ID_LENGTH && isStorable(id) ? id : null;
}

/** What tokens call a role. Two have no name until the operator gives one, so that no existing token gains power. */
export function nameInTokens(role: PlatformRole, names: ClaimNames): string | undefined {
  if (role === 'PAYMENTS') return names.JWT_PAYMENTS_ROLE;
  return role === 'SUPPORT' ? names.JWT_SUPPORT_ROLE : role;
}

function roles(value: unknown, names: ClaimNames): PlatformRole[] {
  const claimed: unknown[] = typeof value === 'string' ? value.split(/[\s,]+/) : Array.isArray(value) ? value : [];
  return PLATFORM_ROLES.filter((role) => {
    const name = nameInTokens(role, names);
    return name !== undefined && claimed.includes(name);
  });
}

/** Some providers send every attribute of a user as a list, and an attribute that is not set as empty text. */
function rolesAndSchool(payload: Payload, names: ClaimNames): Pick<Claims, 'roles' | 'schoolId'> {
  const claimed = roles(claimAt(payload, names.JWT_ROLES_CLAIM), names);
  const schools = [claimAt(payload, names.JWT_SCHOOL_CLAIM) ?? []].flat().filter((school) => school !== '');
  const schoolId = schools.length === 1 ? identifier(schools[0]) : null;
  // Taken for "no school", an unusable claim would put the staff of all schools in charge of each other's classes.
  const isUnusable = schools.length > 0 && schoolId === null;
  const granted = isUnusable ? claimed.filter((role) => !SCHOOL_ROLES.includes(role)) : claimed;
  return { roles: Object.freeze(granted), schoolId };
}

/** Some providers send this claim as a string. */
function truth(value: unknown): boolean | null {
  return value === undefined || value === null ? null : value === true || value === 'true';
}

function instantMs(seconds: unknown): number | null {
  return typeof seconds === 'number' ? seconds * 1000 : null;
}

function deeplyFrozen<Value>(value: Value): Value {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(deeplyFrozen);
  return value;
}

/** The result is frozen, because all the requests that bring one token share it. */
export function readClaims(payload: Payload, names: ClaimNames): Claims {
  const externalId = typeof payload.sub === 'string' ? identifier(payload.sub) : null;
  if (externalId === null || typeof payload.exp !== 'number') {
    throw new Refusal('UNAUTHENTICATED', 'The token needs the claims sub and exp');
  }
  const email = text(payload.email)?.toLowerCase();
  const picture = text(payload.picture);
  return Object.freeze({
    externalId,
    expiresAtMs: payload.exp * 1000,
    notBeforeMs: instantMs(payload.nbf),
    issuedAtMs: instantMs(payload.iat),
    profile: Object.freeze({
      username: nameText(payload.preferred_username),
      name: nameText(payload.name),
      firstName: nameText(payload.given_name),
      lastName: nameText(payload.family_name),
      avatarUrl: picture && isImageUrl(picture) ? picture : undefined,
      email: email && isEmail(email) ? email : undefined,
    }),
    emailVerified: truth(payload.email_verified),
    ...rolesAndSchool(payload, names),
    payload: deeplyFrozen(payload),
  });
}
