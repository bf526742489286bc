import type { Client } from '../support/client.js';
import type { People, Person } from '../support/people.js';

export const KINDS = ['PURCHASE', 'ORDER', 'EXPENSE', 'CLASS', 'TEAM'] as const;
export type Kind = (typeof KINDS)[number];

/**
 * The callers, and the claims of their tokens. Purchases and carts have no roles and remove nobody, so there `admin` is
 * one more member, and `inactive` and `removed` are outsiders.
 */
const CLAIMS = {
  outsider: {},
  /** Owns whatever a member can own: an item, an expense, a payment, an address, a checkout, an order. */
  member: {},
  /** A member who owns nothing. */
  bystander: {},
  inactive: {},
  removed: {},
  /** An admin of the group, with no platform role. */
  admin: {},
  /** Made every group, and so hosts the cart and teaches the class. */
  creator: { roles: ['TEACHER'], school_id: 'north' },
  /** At the same school, but in no group. */
  teacher: { roles: ['TEACHER'], school_id: 'north' },
  ownSchoolAdmin: { roles: ['SCHOOL_ADMIN'], school_id: 'north' },
  otherSchoolAdmin: { roles: ['SCHOOL_ADMIN'], school_id: 'south' },
  shopOwner: { roles: ['SELLER'] },
  otherSeller: { roles: ['SELLER'] },
  payments: { roles: ['cashier'] },
  systemAdmin: { roles: ['SYSTEM_ADMIN'] },
};

/** The settings that the roles of these callers need. */
export const ROLE_NAMES = { JWT_PAYMENTS_ROLE: 'cashier' };

export type Caller = keyof typeof CLAIMS | 'anonymous';
export type Cast = Record<keyof typeof CLAIMS, Person> & { anonymous: Client };

export const SIGNED_IN = Object.keys(CLAIMS) as Caller[];
export const CALLERS: Caller[] = ['anonymous', ...SIGNED_IN];

/** Everyone can pay, so that only the rules of access stand in their way. */
export async function gatherCast(world: People) {
  const people = Object.entries(CLAIMS).map(async ([name, claims]) => [
    name,
    await world.person({ ...claims, balance: '1000' }),
  ]);
  return { ...Object.fromEntries(await Promise.all(people)), anonymous: world.anonymous() } as Cast;
}
