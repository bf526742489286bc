import { expect } from 'vitest';
import { decimal } from '../../../../support/cents.js';
import type { Actor } from '../../../clients/actor.js';
import {
  endInvitations,
  goOut,
  type Group,
  isAdmin,
  isListed,
  markDeleted,
  type Person,
  refuseIf,
  usersWho,
  without,
} from '../model.js';
import { readUser } from '../view.js';
import type { Act } from './act.js';

export const UPSERT = 'mutation ($input: UpsertUserInput!) { upsertUser(input: $input) { id } }';
export const PREFER = `mutation ($joinsByInvitationOnly: Boolean, $wantsMail: Boolean) {
  updateMyPreferences(joinsByInvitationOnly: $joinsByInvitationOnly, wantsMail: $wantsMail) {
    joinsByInvitationOnly wantsMail } }`;
const CREDIT = `mutation ($input: WalletAdjustmentInput!, $key: String!) {
  creditWallet(input: $input, idempotencyKey: $key) { id } }`;
const DEBIT = CREDIT.replace('creditWallet', 'debitWallet');

export function prefer(by: Actor, wanted: Partial<Pick<Person, 'joinsByInvitationOnly' | 'wantsMail'>>): Act {
  return {
    by,
    query: PREFER,
    variables: wanted,
    apply: ({ people }) => void Object.assign(people[by.id]!, wanted),
    verify: (reply, { people }) => expect(people[by.id], `the preferences of ${by.id}`).toMatchObject(reply),
  };
}

export function setLastName(admin: Actor, { id, claims }: Actor, lastName: string): Act {
  return {
    by: admin,
    query: UPSERT,
    variables: { input: { externalId: claims.sub, lastName } },
    apply: ({ people }) => void (people[id]!.lastName = lastName),
    verify: (user) => expect(user.id, 'the user who was upserted').toBe(id),
  };
}

export function setSuspended(admin: Actor, userId: string, isSuspended: boolean): Act {
  return {
    by: admin,
    query: `mutation ($userId: ID!, $isSuspended: Boolean!) {
      setUserSuspended(userId: $userId, isSuspended: $isSuspended) { id } }`,
    variables: { userId, isSuspended },
    apply: ({ people }) => void (people[userId]!.isSuspended = isSuspended),
  };
}

/** A debit if the amount is negative. */
export function credit(admin: Actor, userId: string, amountCents: number): Act {
  return {
    by: admin,
    query: amountCents > 0 ? CREDIT : DEBIT,
    variables: { input: { userId, amount: decimal(Math.abs(amountCents)), currency: 'USD' } },
    apply({ people }) {
      refuseIf(people[userId]!.isErased, 'INVALID_INPUT');
      people[userId]!.walletCents += amountCents;
    },
  };
}

function othersIn(group: Group, userId: string) {
  return usersWho(group, isListed).filter((id) => id !== userId);
}

/** They own it or are its last admin, and it has other users. */
export function isNeededIn(group: Group, userId: string) {
  const others = othersIn(group, userId);
  const isLastAdmin = isAdmin(group.places[userId]) && !others.some((id) => isAdmin(group.places[id]));
  return group.status !== 'DELETED' && others.length > 0 && (isLastAdmin || group.ownerId === userId);
}

function eraseFrom(group: Group, userId: string) {
  refuseIf(isNeededIn(group, userId), 'ACCOUNT_IN_USE');
  endInvitations(group, ({ addressee }) => addressee === userId);
  const theirRequests = Object.keys(group.requests).filter((id) => group.requests[id]!.userId === userId);
  group.requests = without(group.requests, ...theirRequests);
  if (group.status === 'DELETED' || !isListed(group.places[userId])) return;
  goOut(group, userId);
  if (othersIn(group, userId).length === 0) markDeleted(group, null);
}

export function erase(admin: Actor, userId: string): Act {
  return {
    by: admin,
    query: 'mutation ($userId: ID!) { eraseUser(userId: $userId) { id } }',
    variables: { userId },
    look: async () => (await readUser(admin, userId)).isErased,
    apply({ people, groups }) {
      refuseIf(people[userId]!.walletCents > 0, 'ACCOUNT_IN_USE');
      for (const group of Object.values(groups)) eraseFrom(group, userId);
      Object.assign(people[userId]!, { isErased: true, isSuspended: false, lastName: null });
    },
  };
}
