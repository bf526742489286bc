import { randomUUID } from 'node:crypto';
import { describe, expect } from 'vitest';
import {
  AcceptInvitationDocument,
  AddMembersDocument,
  DeleteGroupDocument,
  JoinGroupDocument,
  JoiningAnswerDocument,
  JoiningAskDocument,
  JoiningCancelDocument,
  JoiningCountDocument,
  JoiningDecideDocument,
  JoiningDoorDocument,
  JoiningHandOverDocument,
  JoiningInboxDocument,
  JoiningMyRequestsDocument,
  JoiningPreferDocument,
  JoiningSetApprovalDocument,
  LeaveGroupDocument,
  MembershipRevokeDocument,
  MeDocument,
} from '../../generated/operations.js';
import { Refusal } from '../../../src/index.js';
import { outcome, outcomes, refusal } from '../../support/client.js';
import type { Person } from '../../support/people.js';
import { testWith, type World } from '../../support/world.js';
import { Club, newAddress, newClass, newTeam } from '../membership/club.js';

const test = testWith({}, [
  {
    name: 'duets',
    kinds: [
      {
        kind: 'DUET',
        description: 'Two singers.',
        features: ['joining by code', 'changing its join code', 'managing members'],
        beforeJoin({ group }) {
          if (group.memberCount === 2) throw new Refusal('GROUP_FULL', 'A duet is for two');
        },
      },
    ],
    typeDefs: 'extend type Mutation { createDuet: Group! }',
    resolvers: {
      Mutation: {
        createDuet: (_root, _args, { viewer, muster }) => muster.createGroup(viewer, 'DUET', { name: 'Duet' }),
      },
    },
  },
]);

const verified = (world: World, email: string, claims = {}) => world.person({ email, email_verified: true, ...claims });
const inboxOf = async (person: Person) =>
  (await person.run(JoiningInboxDocument)).myInvitations.nodes.map(({ id }) => id);
const answer = async (person: Person, { id }: { id: string }, accept = true) =>
  (await person.run(JoiningAnswerDocument, { invitationId: id, accept })).answerInvitation;
const doorOf = async (club: Club, by = club.admin) => (await by.run(JoiningDoorDocument, { id: club.groupId })).group!;
const leave = (person: Person, { groupId }: Club) => person.run(LeaveGroupDocument, { groupId });
const requestsOf = async (person: Person) =>
  (await person.run(JoiningMyRequestsDocument)).myJoinRequests.nodes.map(({ status }) => status);

async function guarded(club: Club) {
  const code = await club.newCode();
  await club.admin.run(JoiningSetApprovalDocument, { groupId: club.groupId });
  return Object.assign(club, {
    code,
    ask: async (person: Person, message?: string) =>
      (await person.run(JoiningAskDocument, { code, message })).requestToJoin,
    decide: async ({ id }: { id: string }, approve = true) =>
      (await club.admin.run(JoiningDecideDocument, { requestId: id, approve })).decideJoinRequest.status,
  });
}

describe('the inbox', () => {
  test('an invitation for a user is in their inbox, and its token works for nobody else', async ({ world }) => {
    const [team, ann, bob] = [await newTeam(world), await world.person({ name: 'Ann' }), await world.person()];
    const { id, token } = await team.invite({ userId: ann.id, role: 'ADMIN', maxUses: 2 });

    expect((await ann.run(JoiningInboxDocument)).myInvitations).toMatchObject({
      totalCount: 1,
      nodes: [{ id, token: null, preview: { name: 'Crew', memberCount: 1 } }],
    });
    expect((await doorOf(team)).openInvitations!.nodes).toEqual([{ id, invitee: { id: ann.id, name: null } }]);
    expect(await inboxOf(bob)).toEqual([]);
    expect(await outcome(bob.run(AcceptInvitationDocument, { token }))).toBe('INVALID_INVITATION');

    expect(await answer(ann, { id })).toMatchObject({ id: team.groupId, myMember: { role: 'ADMIN' } });
    expect(await inboxOf(ann)).toEqual([]);
  });

  test('an invitation names an address or a user who can sign in, never both', async ({ world }) => {
    const lessons = await newClass(world);
    const guest = await lessons.guest('Gus');

    expect(await refusal(lessons.invite({ userId: lessons.admin.id, email: newAddress() }))).toMatchObject({
      code: 'INVALID_INPUT',
      field: 'userId',
    });
    const strangers = [guest.user.id, randomUUID(), 'nobody'];
    expect(await outcomes(strangers.map((userId) => lessons.invite({ userId })))).toEqual({ NOT_FOUND: 3 });
  });

  test('only a verified address stands in for the token, and managers see where it was sent', async ({ world }) => {
    const [team, email] = [await newTeam(world), newAddress()];
    const [invitation, forAnyone] = [await team.invite({ email }), await team.invite()];

    for (const claims of [{ email }, { email, email_verified: false }]) {
      const claimant = await world.person(claims);
      expect(await inboxOf(claimant)).toEqual([]);
      expect(await outcomes([answer(claimant, invitation), answer(claimant, invitation, false)])).toEqual({
        INVALID_INVITATION: 2,
      });
    }
    const ann = await verified(world, email);
    expect(await outcome(answer(ann, forAnyone))).toBe('INVALID_INVITATION');
    await answer(ann, invitation);

    const source = `{ group(id: "${team.groupId}") { members { nodes { ... on TeamMember { email } } } } }`;
    const shown = (second: string | null) => ({ group: { members: { nodes: [{ email: null }, { email: second }] } } });
    expect([await team.admin.run(source), await ann.run(source)]).toEqual([shown(email), shown(null)]);
  });

  test('declining ends an invitation, and of a decline and an accept that race one wins', async ({ world }) => {
    const [team, ann] = [await newTeam(world), await world.person()];
    const declined = await team.invite({ userId: ann.id });

    expect(await answer(ann, declined, false)).toBeNull();
    expect(await outcome(ann.run(AcceptInvitationDocument, { token: declined.token }))).toBe('INVALID_INVITATION');
    expect([await inboxOf(ann), (await doorOf(team)).openInvitations]).toEqual([[], { totalCount: 0, nodes: [] }]);
    expect(await team.admin.run(`{ invitations(groupId: "${team.groupId}") { nodes { declinedAt } } }`)).toEqual({
      invitations: { nodes: [{ declinedAt: expect.any(String) }] },
    });

    const second = await team.invite({ userId: ann.id });
    expect(await world.race(team.groupId, () => outcomes([answer(ann, second), answer(ann, second, false)]))).toEqual({
      OK: 1,
      INVALID_INVITATION: 1,
    });
  });

  test('the inbox is paged, newest first, and leaves out what cannot be accepted', async ({ world }) => {
    const ann = await world.person();
    const invite = (club: Club, terms = {}) => club.invite({ userId: ann.id, ...terms });
    const [team, deleted, removedFrom] = [await newTeam(world), await newTeam(world), await newTeam(world)];
    await invite(team, { expiresInHours: 0.01 });
    await team.admin.run(MembershipRevokeDocument, { invitationId: (await invite(team)).id });
    await invite(deleted);
    await deleted.admin.run(DeleteGroupDocument, { groupId: deleted.groupId });
    const fromBefore = await invite(removedFrom);
    await removedFrom.add(ann);
    await removedFrom.remove(ann);
    const [older, newer] = [await invite(removedFrom), await invite(team)];
    await world.pass(60_000);

    const first = (await ann.run(JoiningInboxDocument, { first: 1 })).myInvitations;
    const rest = (await ann.run(JoiningInboxDocument, { after: first.pageInfo.endCursor })).myInvitations;
    expect([first, rest]).toMatchObject([{ totalCount: 2, nodes: [{ id: newer.id }] }, { nodes: [{ id: older.id }] }]);
    expect(await outcome(answer(ann, fromBefore))).toBe('ACCESS_DENIED');
  });

  test('a deleted group has no open invitations', async ({ world }) => {
    const team = await newTeam(world);
    await team.invite();
    await team.admin.run(DeleteGroupDocument, { groupId: team.groupId });

    expect((await doorOf(team)).openInvitations).toEqual({ totalCount: 0, nodes: [] });
  });

  test('myUpdates counts invitations as they come and go', async ({ world }) => {
    const [team, email] = [await newTeam(world), newAddress()];
    const ann = await verified(world, email);
    const byId = await team.invite({ userId: ann.id });
    const feed = ann.subscribe(JoiningCountDocument);
    await feed.received(1);

    const byAddress = await team.invite({ email });
    await feed.received(2);
    await answer(ann, byId, false);
    await feed.received(3);
    await team.admin.run(MembershipRevokeDocument, { invitationId: byAddress.id });

    expect((await feed.received(4)).map(({ myUpdates }) => myUpdates.invitationCount)).toEqual([1, 2, 1, 0]);
  });
});

describe('requests to join', () => {
  test('the code only lets people ask, and a manager lets them in', async ({ world }) => {
    const [team, ann] = [await guarded(await newTeam(world)), await world.person()];
    const member = await team.member();

    expect(await ann.run(`{ previewGroup(codeOrToken: "${team.code}") { needsApproval } }`)).toEqual({
      previewGroup: { needsApproval: true },
    });
    expect(await outcome(ann.run(JoinGroupDocument, { code: team.code }))).toBe('APPROVAL_REQUIRED');
    const [request, again] = await world.race(team.groupId, () =>
      Promise.all([team.ask(ann, 'Hi'), team.ask(ann, 'Hi')]),
    );
    expect(again).toEqual(request);
    expect((await doorOf(team)).joinRequests).toMatchObject({
      totalCount: 1,
      nodes: [{ id: request.id, message: 'Hi', status: 'PENDING', user: { id: ann.id } }],
    });
    expect(await doorOf(team, member)).toEqual({ needsApproval: true, joinRequests: null, openInvitations: null });

    expect([await team.decide(request), await team.decide(request)]).toEqual(['APPROVED', 'APPROVED']);
    expect(await team.read(ann)).toMatchObject({ memberCount: 3, myMember: { role: 'MEMBER' } });
    expect(await outcome(team.decide(request, false))).toBe('INVALID_INPUT');
    expect(await outcome(ann.run(JoiningCancelDocument, { requestId: request.id }))).toBe('INVALID_INPUT');
  });

  test('one who was rejected, took it back or left may ask again, and one who was removed may not', async ({
    world,
  }) => {
    const [team, ann] = [await guarded(await newTeam(world)), await world.person()];

    await team.decide(await team.ask(ann), false);
    const takenBack = await team.ask(ann);
    await ann.run(JoiningCancelDocument, { requestId: takenBack.id });
    expect(await outcome(team.decide(takenBack))).toBe('INVALID_INPUT');
    const approved = await team.ask(ann);
    await team.decide(approved);
    await leave(ann, team);
    await team.decide(approved);
    await team.decide(await team.ask(ann));
    await team.remove(ann);

    expect(await outcome(team.ask(ann))).toBe('ACCESS_DENIED');
    expect(await requestsOf(ann)).toEqual(['APPROVED', 'APPROVED', 'CANCELLED', 'REJECTED']);
  });

  test('of two approvals that race for the last place one wins, and the other request still waits', async ({
    world,
  }) => {
    const team = await guarded(await newTeam(world, { maxMembers: 2 }));
    const requests = [await team.ask(await world.person()), await team.ask(await world.person())];
    const first = (await team.admin.run(JoiningDoorDocument, { id: team.groupId, first: 1 })).group!.joinRequests!;
    const after = first.pageInfo.endCursor;
    const second = (await team.admin.run(JoiningDoorDocument, { id: team.groupId, after })).group!.joinRequests!;
    expect([...first.nodes, ...second.nodes]).toEqual(requests);

    const results = await world.race(team.groupId, () => outcomes(requests.map((request) => team.decide(request))));

    expect(results).toEqual({ OK: 1, GROUP_FULL: 1 });
    expect((await doorOf(team)).joinRequests!.totalCount).toBe(1);
  });

  test('a request ends when its user comes in another way, or the group is deleted', async ({ world }) => {
    const team = await guarded(await newTeam(world));
    const [invited, byCode, waiting] = await world.people(3);
    const requests = await Promise.all([invited, byCode, waiting].map((person) => team.ask(person!)));

    await invited!.run(AcceptInvitationDocument, { token: (await team.invite()).token });
    await team.admin.run(JoiningSetApprovalDocument, { groupId: team.groupId, needsApproval: false });
    expect(await outcome(team.ask(await world.person()))).toBe('INVALID_INPUT');
    await byCode!.run(JoinGroupDocument, { code: team.code });
    expect((await doorOf(team)).joinRequests!.nodes).toEqual([requests[2]]);
    expect(await outcome(team.decide(requests[0]!))).toBe('ALREADY_MEMBER');
    await team.admin.run(DeleteGroupDocument, { groupId: team.groupId });

    expect((await Promise.all([invited!, byCode!, waiting!].map(requestsOf))).flat()).toEqual(
      Array(3).fill('CANCELLED'),
    );
  });

  test('an inactive class takes no request and approves none, and wrong codes count as guesses', async ({ world }) => {
    const [lessons, ann] = [await guarded(await newClass(world)), await world.person()];
    const request = await lessons.ask(ann);
    expect(await refusal(lessons.ask(ann, 'x'.repeat(501)))).toMatchObject({ field: 'message' });
    await lessons.admin.run(`mutation { setClassActive(groupId: "${lessons.groupId}", isActive: false) { id } }`);

    const bo = await world.person();
    expect(await outcomes([lessons.decide(request), lessons.ask(bo)])).toEqual({ GROUP_NOT_OPEN: 2 });
    const guesses = Array.from({ length: 11 }, () => ann.run(JoiningAskDocument, { code: 'WRONG' }));
    expect(await outcomes(guesses)).toEqual({ GROUP_NOT_FOUND: 10, RATE_LIMITED: 1 });
  });

  test('asking is an act, so the last admin who asked to be there cannot just leave', async ({ world }) => {
    const [team, ann] = [await guarded(await newTeam(world)), await world.person()];
    await team.decide(await team.ask(ann));
    await team.update(ann, { role: 'ADMIN' });
    await leave(team.admin, team);

    expect(await outcome(leave(ann, team))).toBe('CANNOT_REMOVE_LAST_ADMIN');
  });

  test("a plugin's kind can need approval, and its own rule of joining holds", async ({ world }) => {
    const singer = await world.person();
    const { createDuet } = (await singer.run('mutation { createDuet { id } }')) as { createDuet: { id: string } };
    const duet = await guarded(new Club(world, createDuet.id, singer));
    const [second, third] = [await duet.ask(await world.person()), await duet.ask(await world.person())];

    await duet.decide(second);

    expect(await refusal(duet.decide(third))).toMatchObject({ message: 'A duet is for two' });
  });
});

describe('beside the first release', () => {
  /** Writes what it writes when someone lets themselves in. */
  function enter(world: World, { groupId }: Club, { id: userId }: Person, invitation?: { id: string }) {
    const memberId = randomUUID();
    return world.sql(`BEGIN;
      WITH g AS (
        UPDATE groups SET version = version + 1, "memberCount" = "memberCount" + 1, "lastPosition" = "lastPosition" + 1
        WHERE id = '${groupId}' RETURNING *
      ), m AS (
        INSERT INTO members (id, "groupId", kind, "userId", role, status, position, "isGuest", "joinedAt")
        SELECT '${memberId}', id, kind, '${userId}', 'MEMBER', 'ACTIVE', "lastPosition", false, now() FROM g
      ) INSERT INTO group_events SELECT id, version, '${randomUUID()}', 'MEMBER_JOINED', '${userId}', '${memberId}', now() FROM g;
      ${invitation ? `UPDATE invitations SET uses = uses + 1, "acceptedAt" = now() WHERE id = '${invitation.id}';` : ''}
      COMMIT`);
  }

  test('the database refuses its join by code where approval is needed, but not an invitation', async ({ world }) => {
    const [team, ann, operator] = [await guarded(await newTeam(world)), await world.person(), await world.admin()];

    await expect(enter(world, team, ann)).rejects.toThrow('only lets people ask to join');
    await enter(world, team, ann, await team.invite());
    await operator.run(AddMembersDocument, { groupId: team.groupId, members: [{ userId: operator.id }] });

    expect((await team.read()).memberCount).toBe(3);
  });

  test('the database refuses it an invitation that was declined or is for another user', async ({ world }) => {
    const [team, ann, bob] = [await newTeam(world), await world.person(), await world.person()];
    const [declined, open] = [await team.invite({ userId: ann.id }), await team.invite({ userId: ann.id })];
    await answer(ann, declined, false);

    await expect(enter(world, team, ann, declined)).rejects.toThrow('was declined');
    await expect(enter(world, team, bob, open)).rejects.toThrow('for another user');
    await enter(world, team, ann, open);
  });
});

describe('joining by invitation only', () => {
  async function wary(world: World, claims = {}) {
    const email = newAddress();
    const person = await verified(world, email, claims);
    await person.run(JoiningPreferDocument, { joinsByInvitationOnly: true });
    return Object.assign(person, { email });
  }
  const importRoster = async ({ admin, groupId }: Club, email: string) => {
    const source = `mutation ($text: String!) {
      importRoster(input: { groupId: "${groupId}", file: { text: $text } }) { added unchanged } }`;
    return ((await admin.run(source, { text: `Name,Email\nAnn Lee,${email}` })) as { importRoster: object })
      .importRoster;
  };
  const hasUser = async (club: Club, { id }: Person) => (await club.members()).some(({ user }) => user.id === id);

  test('each preference changes by itself, also when both first changes race', async ({ world }) => {
    const ann = await world.person();
    const read = () => ann.run('{ myPreferences { joinsByInvitationOnly wantsMail } }');
    expect(await read()).toEqual({ myPreferences: { joinsByInvitationOnly: false, wantsMail: true } });

    await Promise.all([
      ann.run(JoiningPreferDocument, { joinsByInvitationOnly: true, wantsMail: null }),
      ann.run(JoiningPreferDocument, { wantsMail: false }),
      ann.run(JoiningPreferDocument),
    ]);

    expect(await read()).toEqual({ myPreferences: { joinsByInvitationOnly: true, wantsMail: false } });
  });

  test('addMembers adds nobody of the list, but an invitation and a request work', async ({ world }) => {
    const [team, other, ann] = [await newTeam(world), await guarded(await newTeam(world)), await wary(world)];
    const members = [{ userId: (await world.person()).id }, { userId: ann.id }];

    expect(await refusal(team.admin.run(AddMembersDocument, { groupId: team.groupId, members }))).toMatchObject({
      code: 'ACCESS_DENIED',
      userId: ann.id,
    });
    await answer(ann, await team.invite({ userId: ann.id }));
    await other.decide(await other.ask(ann));

    expect([(await team.read(ann)).memberCount, (await other.read(ann)).memberCount]).toEqual([2, 2]);
  });

  test("a roster's row stays a guest until its user accepts, and does not bring them back", async ({ world }) => {
    const [lessons, ann] = [await newClass(world, {}, null), await wary(world)];

    expect(await importRoster(lessons, ann.email)).toEqual({ added: 1, unchanged: 0 });
    await ann.run(MeDocument);
    expect(await importRoster(lessons, ann.email)).toEqual({ added: 0, unchanged: 1 });
    expect(await hasUser(lessons, ann)).toBe(false);

    const guestMemberId = (await lessons.members())[1]!.id;
    const joined = await answer(ann, await lessons.invite({ email: ann.email, guestMemberId }));
    expect(joined!.myMember!.id).toBe(guestMemberId);
    await leave(ann, lessons);
    expect(await importRoster(lessons, ann.email)).toEqual({ added: 0, unchanged: 1 });
    expect(await hasUser(lessons, ann)).toBe(false);
  });

  test("a guest's place passes on once the preference is off", async ({ world }) => {
    const [lessons, ann] = [await newClass(world), await wary(world, { school_id: 'another' })];
    await lessons.guest('Ann', ann.email);

    await ann.run(JoiningPreferDocument, { joinsByInvitationOnly: false });
    expect(await hasUser(lessons, ann)).toBe(false);
    await ann.run(MeDocument);
    expect(await hasUser(lessons, ann)).toBe(true);
  });

  test('a class of their own school takes them in every way', async ({ world }) => {
    const school = randomUUID();
    const classes = await Promise.all([1, 2, 3].map(() => newClass(world, {}, school)));
    const ann = await wary(world, { school_id: school });

    await classes[0]!.add(ann);
    await importRoster(classes[1]!, ann.email);
    await classes[2]!.guest('Ann', ann.email);
    await ann.run(MeDocument);

    expect(await Promise.all(classes.map((lessons) => hasUser(lessons, ann)))).toEqual([true, true, true]);
  });
});

describe('handing over a class', () => {
  const handOver = async ({ groupId, admin }: Club, { id: userId }: { id: string }, by = admin) =>
    (await by.run(JoiningHandOverDocument, { groupId, userId })).handOverClass;

  test('what protected the creator protects the new owner', async ({ world }) => {
    const lessons = await newClass(world);
    const heir = await lessons.member({ role: 'ADMIN' }, { school_id: lessons.school });

    const handed = await handOver(lessons, heir);

    expect(handed).toMatchObject({ owner: { id: heir.id }, createdBy: { id: lessons.admin.id } });
    expect(await handOver(lessons, heir, heir)).toEqual(handed);
    expect(await outcome(handOver(lessons, lessons.admin))).toBe('ACCESS_DENIED');
    const oustings = [leave(heir, lessons), lessons.remove(heir), lessons.update(heir, { role: 'MEMBER' })];
    expect(await outcomes(oustings)).toEqual({ CANNOT_REMOVE_CREATOR: 3 });
    expect(await outcome(lessons.remove(lessons.admin, heir))).toBe('OK');
  });

  test('it goes only to an active admin who has acted in it or is of its school', async ({ world }) => {
    const lessons = await newClass(world);
    const ofSchool = { school_id: lessons.school };
    const head = await world.person({ roles: ['SCHOOL_ADMIN'], ...ofSchool });
    const [pupil, stranger] = [await lessons.member({}, ofSchool), await lessons.member({ role: 'ADMIN' })];
    const inactive = await lessons.member({ role: 'ADMIN', status: 'INACTIVE' }, ofSchool);

    const unfit = [pupil, stranger, inactive, head, { id: 'nobody' }];
    expect(await outcomes(unfit.map((user) => handOver(lessons, user)))).toEqual({
      INVALID_INPUT: 3,
      MEMBER_NOT_FOUND: 2,
    });
    await lessons.update(pupil, { status: 'INACTIVE' }, stranger);
    expect((await handOver(lessons, stranger, head)).owner.id).toBe(stranger.id);
  });

  test('an heir who leaves at that moment is either gone or the owner', async ({ world }) => {
    const lessons = await newClass(world);
    const heir = await lessons.member({ role: 'ADMIN' }, { school_id: lessons.school });

    const results = await world.race(lessons.groupId, () => outcomes([handOver(lessons, heir), leave(heir, lessons)]));

    expect([
      { OK: 1, MEMBER_NOT_FOUND: 1 },
      { OK: 1, CANNOT_REMOVE_CREATOR: 1 },
    ]).toContainEqual(results);
  });
});
