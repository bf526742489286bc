import { expect } from 'vitest';
import type { Actor, Data } from '../../../clients/actor.js';
import {
  admit,
  type Group,
  type Invitation,
  isOpen,
  refuseIf,
  refuseUnlessManages,
  refuseUnlessMayEnter,
} from '../model.js';
import { readGroup } from '../view.js';
import { actOn } from './act.js';

function refuseUnlessCodeAdmits(group: Group, by: Actor, code: string) {
  refuseIf(group.code !== code || group.status === 'DELETED', 'GROUP_NOT_FOUND');
  refuseUnlessMayEnter(group.places[by.id]);
  refuseIf(group.status !== 'OPEN', 'GROUP_NOT_OPEN');
}

export function join(seen: Group, by: Actor, code: string) {
  return actOn(seen, by, {
    query: 'mutation ($code: String!) { joinGroup(code: $code) { id } }',
    variables: { code },
    logs: 'MEMBER_JOINED',
    isGuess: true,
    apply(group) {
      refuseUnlessCodeAdmits(group, by, code);
      refuseIf(group.needsApproval, 'APPROVAL_REQUIRED');
      admit(group, by.id, by.id);
    },
  });
}

export function ask(seen: Group, by: Actor, code: string) {
  const isNewlyTheirs = ({ id, user }: Data) => user.id === by.id && !seen.requests[id];
  return actOn(seen, by, {
    query: 'mutation ($code: String!) { requestToJoin(code: $code) { id } }',
    variables: { code },
    isGuess: true,
    look: async (reader) => (await readGroup(reader, seen.id)).joinRequests?.nodes.find(isNewlyTheirs),
    apply(group, _model, { id }) {
      refuseUnlessCodeAdmits(group, by, code);
      refuseIf(!group.needsApproval, 'INVALID_INPUT');
      const isWaiting = Object.values(group.requests).some(
        ({ userId, status }) => userId === by.id && status === 'PENDING',
      );
      if (!isWaiting) group.requests[id] = { userId: by.id, status: 'PENDING' };
    },
    verify: ({ id }, { requests }) => expect(requests[id], `the request ${id}`).toMatchObject({ status: 'PENDING' }),
  });
}

export function decide(seen: Group, by: Actor, requestId: string, approve: boolean) {
  return actOn(seen, by, {
    query: `mutation ($requestId: ID!, $approve: Boolean!) {
      decideJoinRequest(requestId: $requestId, approve: $approve) { id } }`,
    variables: { requestId, approve },
    logs: approve ? 'MEMBER_JOINED' : undefined,
    apply(group) {
      const [request, status] = [group.requests[requestId]!, approve ? 'APPROVED' : 'REJECTED'] as const;
      refuseIf(!request, 'NOT_FOUND');
      refuseUnlessManages(group, by.id);
      if (request.status === status) return;
      if (approve) refuseUnlessMayEnter(group.places[request.userId]);
      refuseIf(request.status !== 'PENDING', 'INVALID_INPUT');
      request.status = status;
      // Asking was their act.
      if (approve) admit(group, by.id, request.userId).hasActed = true;
    },
  });
}

export function cancelRequest(seen: Group, by: Actor, requestId: string) {
  return actOn(seen, by, {
    query: 'mutation ($requestId: ID!) { cancelJoinRequest(requestId: $requestId) { id } }',
    variables: { requestId },
    apply({ requests }) {
      const request = requests[requestId]!;
      refuseIf(request?.userId !== by.id, 'NOT_FOUND');
      refuseIf(['APPROVED', 'REJECTED'].includes(request.status), 'INVALID_INPUT');
      request.status = 'CANCELLED';
    },
  });
}

export type Terms = Pick<Invitation, 'addressee' | 'role' | 'maxUses' | 'jumpsLeft'>;

/** It must not race, since no answer tells at which version it was made. */
export function invite(seen: Group, by: Actor, terms: Terms, expiresInHours: number, email?: string) {
  const { addressee, role, maxUses } = terms;
  return actOn(seen, by, {
    query: 'mutation ($input: CreateInvitationInput!) { createInvitation(input: $input) { id token isMailed } }',
    variables: { input: { groupId: seen.id, role, maxUses, expiresInHours, email, userId: email ? null : addressee } },
    look: async (reader) =>
      (await readGroup(reader, seen.id)).openInvitations?.nodes.find(({ id }: Data) => !seen.invitations[id]),
    apply(group, _model, { id, token = null }) {
      refuseUnlessManages(group, by.id);
      group.invitations[id] = { ...terms, token, inviterId: by.id, madeAt: group.log.length, uses: 0, hasEnded: false };
    },
    verify: ({ id, isMailed }) => expect(isMailed, `the invitation ${id} is mailed`).toBe(email !== undefined),
  });
}

function take(group: Group, by: Actor, invitation: Invitation) {
  const place = group.places[by.id];
  refuseUnlessMayEnter(place, invitation.madeAt);
  const isFromBeforeLeaving = invitation.madeAt < (place?.endedAt ?? 0);
  admit(group, by.id, by.id, { role: isFromBeforeLeaving ? 'MEMBER' : invitation.role });
  invitation.uses += 1;
}

export function accept(seen: Group, by: Actor, invitationId: string) {
  return actOn(seen, by, {
    query: 'mutation ($token: String!) { acceptInvitation(token: $token) { id } }',
    variables: { token: seen.invitations[invitationId]!.token },
    logs: 'MEMBER_JOINED',
    isGuess: true,
    apply(group) {
      const invitation = group.invitations[invitationId]!;
      refuseIf(!isOpen(invitation, group) || (invitation.addressee ?? by.id) !== by.id, 'INVALID_INVITATION');
      take(group, by, invitation);
    },
  });
}

/** Declining must not race, since only the end of the invitation shows that it was done. */
export function answer(seen: Group, by: Actor, invitationId: string, accepts: boolean) {
  const isTheirs = (group: Group) =>
    isOpen(group.invitations[invitationId]!, group) && group.invitations[invitationId]!.addressee === by.id;
  const hasEnded = async (reader: Actor) =>
    (await readGroup(reader, seen.id)).openInvitations.nodes.every(({ id }: Data) => id !== invitationId);
  return actOn(seen, by, {
    query: `mutation ($invitationId: ID!, $accepts: Boolean!) {
      answerInvitation(invitationId: $invitationId, accept: $accepts) { id } }`,
    variables: { invitationId, accepts },
    logs: accepts ? 'MEMBER_JOINED' : undefined,
    look: !accepts && isTheirs(seen) ? hasEnded : undefined,
    apply(group) {
      refuseIf(!isTheirs(group), 'INVALID_INVITATION');
      if (accepts) take(group, by, group.invitations[invitationId]!);
      else group.invitations[invitationId]!.hasEnded = true;
    },
  });
}

export function revoke(seen: Group, by: Actor, invitationId: string) {
  return actOn(seen, by, {
    query: 'mutation ($invitationId: ID!) { revokeInvitation(invitationId: $invitationId) { id } }',
    variables: { invitationId },
    apply(group) {
      refuseUnlessManages(group, by.id);
      group.invitations[invitationId]!.hasEnded = true;
    },
  });
}
