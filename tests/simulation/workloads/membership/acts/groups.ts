import { expect } from 'vitest';
import type { Actor, Data } from '../../../clients/actor.js';
import {
  type Group,
  isAdmin,
  isListed,
  markDeleted,
  mayEdit,
  memberCount,
  type Model,
  newPlace,
  record,
  refuseIf,
  refuseUnlessLiveMember,
  refuseUnlessManages,
  refuseUnlessReads,
  without,
} from '../model.js';
import { readGroup } from '../view.js';
import { type Act, actOn } from './act.js';

export type Kind = 'TEAM' | 'CLASS';

const CREATE = {
  TEAM: 'mutation ($input: CreateGroupInput!) { createTeamGroup(input: $input) { id } }',
  CLASS: 'mutation ($input: CreateGroupInput!) { createClassGroup(input: $input) { id } }',
};
const MOST_UNREAD = 100;
const UNSEEN_CODE = 'UNSEEN';

export function createGroup(by: Actor, kind: Kind, name: string, maxMembers: number | null): Act {
  return {
    by,
    query: CREATE[kind],
    variables: { input: { name, maxMembers } },
    async look() {
      const { myGroups } = await by.read('query ($name: String) { myGroups(search: $name) { nodes { id } } }', {
        name,
      });
      return myGroups.nodes[0];
    },
    apply({ people, groups }, { id }) {
      refuseIf(kind === 'CLASS' && !people[by.id]!.isTeacher, 'ACCESS_DENIED');
      groups[id] = {
        ...{ id, tag: name, name, maxMembers, status: 'OPEN', ownerId: kind === 'CLASS' ? by.id : null },
        ...{ code: null, formerCode: null, needsApproval: false, metadata: {}, invitations: {}, requests: {}, log: [] },
        places: { [by.id]: newPlace({ role: 'ADMIN', status: 'ACTIVE' }) },
      };
      record(groups[id], 'GROUP_CREATED', by.id);
    },
  };
}

/** Logs an event only if the value is new. */
function update<Field extends keyof Group>(group: Group, by: Actor, field: Field, value: Group[Field]) {
  if (group[field] === value) return;
  group[field] = value;
  record(group, 'GROUP_UPDATED', by.id);
}

function refuseUnlessEdits(model: Model, group: Group, by: Actor) {
  refuseUnlessLiveMember(group, by.id);
  refuseIf(!mayEdit(model, group, by.id), 'ACCESS_DENIED');
}

export function rename(seen: Group, by: Actor, name: string) {
  return actOn(seen, by, {
    query: 'mutation ($input: UpdateGroupInput!) { updateGroup(input: $input) { id } }',
    variables: { input: { groupId: seen.id, name } },
    logs: 'GROUP_UPDATED',
    apply(group, model) {
      refuseUnlessReads(group, by.id);
      refuseIf(!mayEdit(model, group, by.id), 'ACCESS_DENIED');
      refuseIf(group.status === 'DELETED', 'GROUP_NOT_OPEN');
      group.name = name;
      record(group, 'GROUP_UPDATED', by.id);
    },
  });
}

export function deleteGroup(seen: Group, by: Actor) {
  return actOn(seen, by, {
    query: 'mutation ($groupId: ID!) { deleteGroup(groupId: $groupId) { groupId } }',
    variables: { groupId: seen.id },
    logs: 'GROUP_DELETED',
    apply(group) {
      refuseUnlessReads(group, by.id);
      refuseIf(!isAdmin(group.places[by.id]), 'ACCESS_DENIED');
      if (group.status !== 'DELETED') markDeleted(group, by.id);
    },
  });
}

export function setCode(seen: Group, by: Actor, isOn: boolean) {
  return actOn(seen, by, {
    query: isOn
      ? 'mutation ($groupId: ID!) { rotateJoinCode(groupId: $groupId) { code } }'
      : 'mutation ($groupId: ID!) { disableJoinCode(groupId: $groupId) { id } }',
    variables: { groupId: seen.id },
    logs: 'GROUP_UPDATED',
    // Its admin may have lost the right to see the code, or another may have turned it off already.
    complete: async ({ code }, reader) => ({
      code: isOn && (code ?? (await readGroup(reader, seen.id)).code ?? UNSEEN_CODE),
    }),
    apply(group, _model, { code }) {
      refuseUnlessManages(group, by.id);
      if (!isOn && group.code === null) return;
      Object.assign(group, { formerCode: group.code ?? group.formerCode, code: isOn ? code : null });
      record(group, 'GROUP_UPDATED', by.id);
    },
    verify: ({ code }: Data) =>
      isOn && expect([UNSEEN_CODE, seen.code], `the new code of ${seen.id}`).not.toContain(code),
  });
}

export function setApproval(seen: Group, by: Actor, needsApproval: boolean) {
  return actOn(seen, by, {
    query: `mutation ($groupId: ID!, $needsApproval: Boolean!) {
      setJoinApproval(groupId: $groupId, needsApproval: $needsApproval) { id } }`,
    variables: { groupId: seen.id, needsApproval },
    logs: 'GROUP_UPDATED',
    apply(group) {
      refuseUnlessManages(group, by.id);
      update(group, by, 'needsApproval', needsApproval);
    },
  });
}

export function setCap(seen: Group, by: Actor, cap: number | null) {
  return actOn(seen, by, {
    query: 'mutation ($groupId: ID!, $cap: Int) { setMaxMembers(groupId: $groupId, maxMembers: $cap) { id } }',
    variables: { groupId: seen.id, cap },
    logs: 'GROUP_UPDATED',
    apply(group, model) {
      refuseUnlessEdits(model, group, by);
      refuseIf(cap !== null && cap < memberCount(group), 'INVALID_INPUT');
      update(group, by, 'maxMembers', cap);
    },
  });
}

export function setClassActive(seen: Group, by: Actor, isActive: boolean) {
  return actOn(seen, by, {
    query: `mutation ($groupId: ID!, $isActive: Boolean!) {
      setClassActive(groupId: $groupId, isActive: $isActive) { id } }`,
    variables: { groupId: seen.id, isActive },
    logs: 'GROUP_UPDATED',
    apply(group, model) {
      refuseUnlessEdits(model, group, by);
      update(group, by, 'status', isActive ? 'OPEN' : 'INACTIVE');
    },
  });
}

export function handOver(seen: Group, by: Actor, userId: string) {
  return actOn(seen, by, {
    query: 'mutation ($groupId: ID!, $userId: ID!) { handOverClass(groupId: $groupId, userId: $userId) { id } }',
    variables: { groupId: seen.id, userId },
    logs: 'GROUP_UPDATED',
    apply(group) {
      const heir = group.places[userId];
      refuseUnlessLiveMember(group, by.id);
      refuseIf(group.ownerId !== by.id, 'ACCESS_DENIED');
      refuseIf(!isListed(heir), 'MEMBER_NOT_FOUND');
      refuseIf(!isAdmin(heir) || !heir!.hasActed, 'INVALID_INPUT');
      update(group, by, 'ownerId', userId);
    },
  });
}

export function setMetadata(seen: Group, by: Actor, key: string, value: number | null) {
  return actOn(seen, by, {
    query: 'mutation ($id: ID!, $values: JSON!) { setMetadata(id: $id, values: $values) { id } }',
    variables: { id: seen.id, values: { [key]: value } },
    logs: 'GROUP_UPDATED',
    apply(group, model) {
      const place = group.places[by.id];
      refuseIf(group.status === 'DELETED' ? !isAdmin(place) : place?.status !== 'ACTIVE', 'NOT_FOUND');
      refuseUnlessEdits(model, group, by);
      if ((group.metadata[key] ?? null) === value) return;
      if (value === null) group.metadata = without(group.metadata, key);
      else group.metadata[key] = value;
      record(group, 'GROUP_UPDATED', by.id);
    },
  });
}

export function markRead(seen: Group, by: Actor, version: number) {
  return actOn(seen, by, {
    query:
      'mutation ($groupId: ID!, $version: Int) { markGroupRead(groupId: $groupId, version: $version) { unreadCount } }',
    variables: { groupId: seen.id, version },
    apply(group) {
      refuseUnlessReads(group, by.id);
      refuseIf(version > group.log.length, 'INVALID_INPUT');
      const place = group.places[by.id]!;
      place.readUpTo = Math.max(place.readUpTo, version);
    },
    verify({ unreadCount }, { id, log, places }) {
      const news = log.slice(places[by.id]!.readUpTo).filter(({ actorId }) => actorId !== by.id);
      expect(unreadCount, `what ${by.id} has not read of ${id}`).toBe(Math.min(news.length, MOST_UNREAD));
    },
  });
}
