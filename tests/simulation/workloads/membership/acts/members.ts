import { expect } from 'vitest';
import type { Actor } from '../../../clients/actor.js';
import {
  admit,
  endInvitations,
  goOut,
  type Group,
  isActive,
  isAdmin,
  isListed,
  markDeleted,
  memberCount,
  record,
  refuseIf,
  refuseUnlessLiveMember,
  refuseUnlessManages,
  setStanding,
  type Standing,
  usersWho,
} from '../model.js';
import { actOn } from './act.js';

function isLastAdmin(group: Group, userId: string) {
  return isAdmin(group.places[userId]) && usersWho(group, isAdmin).length === 1;
}

function listedPlace(group: Group, userId: string) {
  refuseIf(!isListed(group.places[userId]), 'MEMBER_NOT_FOUND');
  return group.places[userId]!;
}

function changeStanding(group: Group, userId: string, next: Standing) {
  refuseIf(group.ownerId === userId, 'CANNOT_REMOVE_CREATOR');
  if (!isAdmin(next)) {
    refuseIf(isLastAdmin(group, userId), 'CANNOT_REMOVE_LAST_ADMIN');
    endInvitations(group, ({ inviterId }) => inviterId === userId);
  }
  setStanding(group, group.places[userId]!, next);
}

/** A last admin who never asked to be there may go, and the longest-standing user takes over. */
function leaveAs(group: Group, userId: string) {
  refuseUnlessLiveMember(group, userId);
  refuseIf(group.ownerId === userId, 'CANNOT_REMOVE_CREATOR');
  if (!isLastAdmin(group, userId)) return goOut(group, userId);
  refuseIf(group.places[userId]!.hasActed, 'CANNOT_REMOVE_LAST_ADMIN');
  const successorId = usersWho(group, isActive).find((id) => id !== userId);
  if (successorId) {
    group.places[successorId]!.role = 'ADMIN';
    record(group, 'MEMBER_UPDATED', null);
  }
  goOut(group, userId);
  if (!successorId) markDeleted(group, null);
}

export function addMembers(seen: Group, by: Actor, members: ({ userId: string } & Partial<Standing>)[]) {
  return actOn(seen, by, {
    query: `mutation ($groupId: ID!, $members: [NewMemberInput!]!) {
      addMembers(groupId: $groupId, members: $members) { id } }`,
    variables: { groupId: seen.id, members },
    logs: 'MEMBER_JOINED',
    apply(group, { people }) {
      refuseUnlessManages(group, by.id);
      refuseIf(group.status !== 'OPEN', 'GROUP_NOT_OPEN');
      for (const { userId } of members) {
        refuseIf(isListed(group.places[userId]), 'ALREADY_MEMBER');
        refuseIf(people[userId]!.isErased, 'INVALID_INPUT');
      }
      for (const { userId } of members) refuseIf(people[userId]!.joinsByInvitationOnly, 'ACCESS_DENIED');
      for (const { userId, ...standing } of members) admit(group, by.id, userId, standing);
    },
  });
}

export function updateMember(seen: Group, by: Actor, userId: string, wanted: Partial<Standing>) {
  return actOn(seen, by, {
    query: 'mutation ($input: UpdateMemberInput!) { updateMember(input: $input) { id } }',
    variables: { input: { groupId: seen.id, userId, ...wanted } },
    logs: 'MEMBER_UPDATED',
    apply(group) {
      refuseUnlessManages(group, by.id);
      const { role, status } = listedPlace(group, userId);
      const losesAccess = status === 'ACTIVE' && wanted.status === 'INACTIVE';
      const next = { role: losesAccess ? 'MEMBER' : role, status, ...wanted };
      if (next.role === role && next.status === status) return;
      changeStanding(group, userId, next);
      record(group, 'MEMBER_UPDATED', by.id);
    },
  });
}

export function removeMember(seen: Group, by: Actor, userId: string) {
  return actOn(seen, by, {
    query: 'mutation ($groupId: ID!, $userId: ID!) { removeMember(groupId: $groupId, userId: $userId) { userId } }',
    variables: { groupId: seen.id, userId },
    logs: userId === by.id ? 'MEMBER_LEFT' : 'MEMBER_REMOVED',
    apply(group) {
      if (userId === by.id) return leaveAs(group, userId);
      refuseUnlessManages(group, by.id);
      listedPlace(group, userId);
      changeStanding(group, userId, { role: 'MEMBER', status: 'REMOVED' });
      record(group, 'MEMBER_REMOVED', by.id);
    },
  });
}

export function leave(seen: Group, by: Actor) {
  return actOn(seen, by, {
    query: 'mutation ($groupId: ID!) { leaveGroup(groupId: $groupId) { userId } }',
    variables: { groupId: seen.id },
    logs: 'MEMBER_LEFT',
    apply: (group) => leaveAs(group, by.id),
  });
}

/** It names users by their address and guests by their name. None of the users joins by invitation only. */
export function importRoster(seen: Group, by: Actor, users: Actor[], guestNames: string[]) {
  const rows = [...users.map(({ claims }) => `,${claims.email}`), ...guestNames.map((name) => `${name},`)];
  const joining = ({ places }: Group) =>
    [...users.map(({ id }) => id), ...guestNames].filter((key) => (places[key]?.status ?? 'LEFT') === 'LEFT');
  return actOn(seen, by, {
    query: 'mutation ($input: ImportRosterInput!) { importRoster(input: $input) { applied added unchanged } }',
    variables: { input: { groupId: seen.id, file: { text: ['Full Name,Email', ...rows].join('\n') } } },
    logs: 'MEMBER_JOINED',
    apply(group) {
      refuseUnlessManages(group, by.id);
      for (const key of joining(group)) admit(group, by.id, key).isGuest = guestNames.includes(key);
    },
    verify(report, group) {
      const added = memberCount(group) - memberCount(seen);
      expect(report, `the roster of ${seen.id}`).toEqual({ applied: true, added, unchanged: rows.length - added });
    },
  });
}
