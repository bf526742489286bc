import { Refusal } from '../common/refusal.js';

export const PLATFORM_ROLES = ['SYSTEM_ADMIN', 'SCHOOL_ADMIN', 'TEACHER', 'SELLER', 'PAYMENTS', 'SUPPORT'] as const;
export type PlatformRole = (typeof PLATFORM_ROLES)[number];

/** The signed-in caller. All but the id and the suspension come from the token of this request. */
export interface Viewer {
  readonly id: string;
  readonly roles: readonly PlatformRole[];
  readonly schoolId: string | null;
  readonly email: string | null;
  /** Null when the token does not say. */
  readonly emailVerified: boolean | null;
  /** Muster refuses their mutations and their changes to groups. A route that writes by itself must check this. */
  readonly isSuspended: boolean;
  /** All that the verified token says. */
  readonly claims: Readonly<Record<string, unknown>>;
}

/** For what Muster does as a user's own act when no token is at hand. It has none of their platform roles. */
export function onBehalfOf(userId: string): Viewer {
  return { id: userId, roles: [], schoolId: null, email: null, emailVerified: null, isSuspended: false, claims: {} };
}

function isSystemAdmin(viewer: Viewer | null): boolean {
  return viewer?.roles.includes('SYSTEM_ADMIN') ?? false;
}

/**
 * A system admin or the support role, who read everything. Where something is changed this means a system admin alone,
 * because `acting` has taken the support role away.
 */
export function isStaff(viewer: Viewer | null): boolean {
  return viewer !== null && (viewer.roles.includes('SYSTEM_ADMIN') || viewer.roles.includes('SUPPORT'));
}

export function withoutSupportRole(viewer: Viewer): Viewer {
  if (!viewer.roles.includes('SUPPORT')) return viewer;
  return { ...viewer, roles: viewer.roles.filter((role) => role !== 'SUPPORT') };
}

export function signedIn(viewer: Viewer | null): Viewer {
  if (!viewer) throw new Refusal('UNAUTHENTICATED', 'User not authenticated');
  return viewer;
}

/** A system admin passes for every role. */
export function assertRole(viewer: Viewer, ...roles: PlatformRole[]): void {
  if (isSystemAdmin(viewer) || roles.some((role) => viewer.roles.includes(role))) return;
  throw new Refusal('ACCESS_DENIED', `This needs the role ${roles.join(' or ')}`);
}
