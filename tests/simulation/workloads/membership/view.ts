import type { Actor, Data } from '../../clients/actor.js';
import { type Group, isOpen, memberCount } from './model.js';

/** More than one race can log. */
const LAST_EVENTS = 20;

const GROUP = `query ($id: ID!) { group(id: $id) {
  name status version code needsApproval memberCount metadata
  ... on TeamGroup { maxMembers }
  ... on ClassGroup { maxMembers owner { id } }
  members(first: 100, status: [ACTIVE, INACTIVE, LEFT, REMOVED]) { nodes { role status user { id isGuest name } } }
  openInvitations(first: 100) { nodes { id uses } }
  joinRequests(first: 20) { nodes { id user { id } } }
  events(first: ${LAST_EVENTS}, newestFirst: true) { nodes { version type actor { id } } } } }`;
const USER = 'query ($id: ID!) { user(id: $id) { isErased isSuspended lastName email } }';

export async function readGroup(reader: Actor, id: string): Promise<Data> {
  return (await reader.read(GROUP, { id })).group;
}

export async function readUser(reader: Actor, id: string): Promise<Data> {
  return (await reader.read(USER, { id })).user;
}

/** An answer of `readGroup`, in the shape of `predictedView`. */
export function shownView({ owner, members, openInvitations, joinRequests, events, ...details }: Data) {
  return {
    ...details,
    ownerId: owner?.id ?? null,
    members: members.nodes.map(({ user, role, status }: Data) => [user.isGuest ? user.name : user.id, role, status]),
    invitations: Object.fromEntries(openInvitations.nodes.map(({ id, uses }: Data) => [id, uses])),
    requests: Object.fromEntries(joinRequests.nodes.map(({ id, user }: Data) => [id, user.id])),
    events: events.nodes.map(({ type, actor }: Data) => ({ type, actorId: actor?.id ?? null })).reverse(),
  };
}

export function predictedView(group: Group) {
  const { name, status, code, needsApproval, maxMembers, metadata, ownerId, log } = group;
  const open = Object.entries(group.invitations).filter(([, invitation]) => isOpen(invitation, group));
  const pending = Object.entries(group.requests).filter(([, request]) => request.status === 'PENDING');
  return {
    ...{ name, status, code, needsApproval, maxMembers, metadata, ownerId },
    version: log.length,
    memberCount: memberCount(group),
    members: Object.entries(group.places).map(([key, place]) => [key, place.role, place.status]),
    invitations: Object.fromEntries(open.map(([id, { uses }]) => [id, uses])),
    requests: Object.fromEntries(pending.map(([id, { userId }]) => [id, userId])),
    events: log.slice(-LAST_EVENTS),
  };
}
