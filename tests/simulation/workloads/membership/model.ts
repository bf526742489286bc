export type Role = 'ADMIN' | 'MEMBER';
export type Status = 'ACTIVE' | 'INACTIVE' | 'LEFT' | 'REMOVED';

export interface Standing {
  role: Role;
  status: Status;
}

export interface Place extends Standing {
  isGuest: boolean;
  /** Since they last came in. */
  hasActed: boolean;
  /** The version at which they last lost access. */
  endedAt: number;
  readUpTo: number;
}

export interface Invitation extends Pick<Standing, 'role'> {
  /** Null if the answer that held it was lost. */
  token: string | null;
  inviterId: string;
  /** A user's id, an address that is nobody's, or null for anyone. */
  addressee: string | null;
  madeAt: number;
  uses: number;
  maxUses: number;
  jumpsLeft: number;
  hasEnded: boolean;
}

export interface Group {
  id: string;
  /** The start of every name that it has had. */
  tag: string;
  name: string;
  /** Only a class has one. */
  ownerId: string | null;
  status: 'OPEN' | 'INACTIVE' | 'DELETED';
  code: string | null;
  formerCode: string | null;
  needsApproval: boolean;
  maxMembers: number | null;
  metadata: Record<string, number>;
  /** In joining order, by user id or by the name of a guest. */
  places: Record<string, Place>;
  invitations: Record<string, Invitation>;
  requests: Record<string, { userId: string; status: 'PENDING' | 'APPROVED' | 'REJECTED' | 'CANCELLED' }>;
  /** Its length is the group's version. */
  log: { type: string; actorId: string | null }[];
}

export interface Person {
  isTeacher: boolean;
  lastName: string | null;
  isSuspended: boolean;
  isErased: boolean;
  joinsByInvitationOnly: boolean;
  wantsMail: boolean;
  walletCents: number;
}

/** Plain data, so that a change can be tried on a copy. */
export interface Model {
  people: Record<string, Person>;
  groups: Record<string, Group>;
}

/** The rules refuse, with this code as the message. */
export class Refused extends Error {}

export function refuseIf(condition: unknown, code: string) {
  if (condition) throw new Refused(code);
}

export function without<Value>(values: Record<string, Value>, ...keys: string[]) {
  return Object.fromEntries(Object.entries(values).filter(([key]) => !keys.includes(key)));
}

export const isActive = (place?: Standing) => place?.status === 'ACTIVE';
export const isListed = (place?: Standing) => isActive(place) || place?.status === 'INACTIVE';
export const isAdmin = (place?: Standing) => isActive(place) && place?.role === 'ADMIN';
export const memberCount = (group: Group) => Object.values(group.places).filter(isActive).length;
export const isFull = (group: Group) => memberCount(group) >= (group.maxMembers ?? Infinity);

export function isOpen({ hasEnded, jumpsLeft, uses, maxUses }: Invitation, group: Group) {
  return !hasEnded && jumpsLeft > 0 && uses < maxUses && group.status !== 'DELETED';
}

/** The ids of the users, guests left out, whose place passes `test`. */
export function usersWho(group: Group, test: (place: Place) => boolean) {
  return Object.keys(group.places).filter((id) => !group.places[id]!.isGuest && test(group.places[id]!));
}

export function record(group: Group, type: string, actorId: string | null) {
  group.log.push({ type, actorId });
  const place = group.places[actorId ?? ''];
  if (place) place.hasActed = true;
}

export function endInvitations(group: Group, test: (invitation: Invitation) => boolean) {
  for (const invitation of Object.values(group.invitations).filter(test)) invitation.hasEnded = true;
}

function cancelRequests(group: Group, userId?: string) {
  for (const request of Object.values(group.requests)) {
    if (request.status === 'PENDING' && request.userId === (userId ?? request.userId)) request.status = 'CANCELLED';
  }
}

/** Call it before recording the event. */
export function setStanding(group: Group, place: Place, { role, status }: Standing) {
  if (status !== place.status) {
    refuseIf(status === 'ACTIVE' && isFull(group), 'GROUP_FULL');
    place[status === 'ACTIVE' ? 'readUpTo' : 'endedAt'] = group.log.length + 1;
  }
  Object.assign(place, { role, status });
}

export function newPlace(standing: Standing): Place {
  return { ...standing, isGuest: false, hasActed: false, endedAt: 0, readUpTo: 0 };
}

/** Every way in. Whoever comes back goes to the end of the joining order. */
export function admit(group: Group, actorId: string, userId: string, standing?: Partial<Standing>) {
  refuseIf(group.status !== 'OPEN', 'GROUP_NOT_OPEN');
  const place = newPlace({ role: 'MEMBER', status: 'LEFT' });
  setStanding(group, place, { role: 'MEMBER', status: 'ACTIVE', ...standing });
  group.places = { ...without(group.places, userId), [userId]: place };
  record(group, 'MEMBER_JOINED', actorId);
  cancelRequests(group, userId);
  return place;
}

/** Someone who was put out needs an invitation that was made afterwards. */
export function refuseUnlessMayEnter(place: Place | undefined, invitedAt = 0) {
  refuseIf(isActive(place), 'ALREADY_MEMBER');
  refuseIf(place && place.status !== 'LEFT' && invitedAt < place.endedAt, 'ACCESS_DENIED');
}

export function goOut(group: Group, userId: string) {
  endInvitations(group, ({ inviterId }) => inviterId === userId);
  setStanding(group, group.places[userId]!, { role: 'MEMBER', status: 'LEFT' });
  record(group, 'MEMBER_LEFT', userId);
}

export function markDeleted(group: Group, actorId: string | null) {
  group.status = 'DELETED';
  record(group, 'GROUP_DELETED', actorId);
  cancelRequests(group);
}

export function refuseUnlessReads(group: Group, userId: string) {
  refuseIf(group.status === 'DELETED' && !isAdmin(group.places[userId]), 'GROUP_NOT_FOUND');
  refuseIf(!isActive(group.places[userId]), 'ACCESS_DENIED');
}

export function refuseUnlessLiveMember(group: Group, userId: string) {
  refuseUnlessReads(group, userId);
  refuseIf(group.status === 'DELETED', 'GROUP_NOT_OPEN');
}

export function refuseUnlessManages(group: Group, userId: string) {
  refuseUnlessLiveMember(group, userId);
  refuseIf(!isAdmin(group.places[userId]), 'ACCESS_DENIED');
}

/** The details, cap and metadata of a class need an admin who is a teacher. */
export function mayEdit({ people }: Model, group: Group, userId: string) {
  return isAdmin(group.places[userId]) && (group.ownerId === null || people[userId]!.isTeacher);
}
