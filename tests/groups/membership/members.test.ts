import { randomUUID } from 'node:crypto';
import { expect } from 'vitest';
import {
  AcceptInvitationDocument,
  AddMembersDocument,
  GroupEventsDocument,
  GroupMembersDocument,
  JoinGroupDocument,
  LeaveGroupDocument,
  MembershipDeactivateWithGroupDocument,
  MembershipSetCapDocument,
  MyGroupsDocument,
} from '../../generated/operations.js';
import { importRoster } from '../../kinds/class/roster.js';
import { outcome, outcomes, refusal } from '../../support/client.js';
import { test } from '../../support/world.js';
import { newClass, newTeam } from './club.js';

test('an admin adds users with their roles and statuses, and each is an event', async ({ world }) => {
  const team = await newTeam(world);
  const [ann, bob, cy] = await world.people(3);

  const members = [
    { userId: ann!.id },
    { userId: bob!.id, role: 'ADMIN' as const },
    { userId: cy!.id, status: 'INACTIVE' as const },
  ];
  const { addMembers } = await team.admin.run(AddMembersDocument, { groupId: team.groupId, members });

  expect(addMembers).toMatchObject({ memberCount: 3, version: 4 });
  const places = await team.members();
  expect(places.map(({ role, status }) => `${role} ${status}`)).toEqual([
    'ADMIN ACTIVE',
    'MEMBER ACTIVE',
    'ADMIN ACTIVE',
    'MEMBER INACTIVE',
  ]);
  expect((await team.events()).slice(1)).toMatchObject(
    places.slice(1).map(({ id }) => ({ type: 'MEMBER_JOINED', subjectId: id, actor: { id: team.admin.id } })),
  );
});

test('one bad name in a list adds nobody', async ({ world }) => {
  const team = await newTeam(world);
  const [member, inactive, newcomer] = [
    await team.member(),
    await team.member({ status: 'INACTIVE' }),
    await world.person(),
  ];
  const foreignGuest = await (await newClass(world)).guest('Gus');
  const add = (...userIds: string[]) =>
    outcome(
      team.admin.run(AddMembersDocument, { groupId: team.groupId, members: userIds.map((userId) => ({ userId })) }),
    );

  expect(await add(newcomer.id, member.id)).toBe('ALREADY_MEMBER');
  expect(await add(newcomer.id, inactive.id)).toBe('ALREADY_MEMBER');
  expect(await add(newcomer.id, newcomer.id)).toBe('INVALID_INPUT');
  expect(await add(newcomer.id, randomUUID())).toBe('NOT_FOUND');
  expect(await add(newcomer.id, 'not an id')).toBe('NOT_FOUND');
  expect(await add(newcomer.id, foreignGuest.user.id)).toBe('NOT_FOUND');
  expect(await add()).toBe('INVALID_INPUT');
  expect(await team.members()).toHaveLength(3);
});

test('a member leaves, an admin removes, and both lose the group at once', async ({ world }) => {
  const team = await newTeam(world);
  const [leaver, removed] = [await team.member(), await team.member()];

  expect(await team.remove(leaver, leaver)).toEqual({ groupId: team.groupId, userId: leaver.id, group: null });
  expect(await team.remove(removed)).toMatchObject({ group: { id: team.groupId } });

  for (const person of [leaver, removed]) {
    expect(await outcome(team.read(person))).toBe('ACCESS_DENIED');
    expect((await person.run(MyGroupsDocument)).myGroups.totalCount).toBe(0);
    expect(await outcome(team.remove(person))).toBe('MEMBER_NOT_FOUND');
    expect(await outcome(team.update(person, { status: 'ACTIVE' }))).toBe('MEMBER_NOT_FOUND');
  }
  expect((await team.members(['LEFT', 'REMOVED'])).map(({ status }) => status)).toEqual(['LEFT', 'REMOVED']);
  expect((await team.events()).slice(3).map(({ type }) => type)).toEqual(['MEMBER_LEFT', 'MEMBER_REMOVED']);
});

test('the last active admin cannot leave, or be removed, demoted or deactivated', async ({ world }) => {
  const team = await newTeam(world);
  await team.member();
  await team.member({ role: 'ADMIN', status: 'INACTIVE' });
  const systemAdmin = await world.admin();

  expect(
    await outcomes([
      team.admin.run(LeaveGroupDocument, { groupId: team.groupId }),
      team.remove(team.admin, systemAdmin),
      team.update(team.admin, { role: 'MEMBER' }),
      team.update(team.admin, { status: 'INACTIVE' }),
    ]),
  ).toEqual({ CANNOT_REMOVE_LAST_ADMIN: 4 });
});

test('the creator of a team can go once there is another admin', async ({ world }) => {
  const team = await newTeam(world);
  const heir = await team.member();
  await team.update(heir, { role: 'ADMIN' });

  await team.remove(team.admin, heir);

  expect(await team.read(heir)).toMatchObject({ memberCount: 1, myMember: { role: 'ADMIN' } });
});

test('of two admins removing each other, one stays', async ({ world }) => {
  const team = await newTeam(world);
  const rival = await team.member({ role: 'ADMIN' });

  const result = await world.race(team.groupId, () => outcomes([team.remove(rival), team.remove(team.admin, rival)]));

  expect(result).toEqual({ OK: 1, ACCESS_DENIED: 1 });
  expect(await team.members(['ACTIVE'], await world.admin())).toMatchObject([{ role: 'ADMIN' }]);
});

test('of two admins stepping down together, one is refused', async ({ world }) => {
  const team = await newTeam(world);
  const other = await team.member({ role: 'ADMIN' });
  // Someone who never acted could leave all the same.
  await team.remove(await team.member(), other);

  const result = await world.race(team.groupId, () =>
    outcomes([team.update(team.admin, { role: 'MEMBER' }), other.run(LeaveGroupDocument, { groupId: team.groupId })]),
  );

  expect(result).toEqual({ OK: 1, CANNOT_REMOVE_LAST_ADMIN: 1 });
});

test('someone who comes back has their old place without its role', async ({ world }) => {
  const team = await newTeam(world);
  const [left, removed, inactive] = [
    await team.member({ role: 'ADMIN' }),
    await team.member({ role: 'ADMIN' }),
    await team.member({ role: 'ADMIN' }),
  ];
  const placeIds = (await team.members()).slice(1).map(({ id }) => id);
  await team.remove(left, left);
  await team.remove(removed);
  await team.update(inactive, { status: 'INACTIVE' });

  await left.run(JoinGroupDocument, { code: await team.newCode() });
  await team.add(removed);
  await team.update(inactive, { status: 'ACTIVE' });

  const places = await Promise.all([left, removed, inactive].map(async (person) => (await team.read(person)).myMember));
  expect(places).toEqual(placeIds.map((id) => ({ id, role: 'MEMBER', status: 'ACTIVE' })));
});

test('someone removed or inactive gets back in only by an invitation made afterwards', async ({ world }) => {
  const team = await newTeam(world);
  const [removed, inactive] = [await team.member(), await team.member()];
  const earlier = await team.invite({ maxUses: 2 });
  await team.remove(removed);
  await team.update(inactive, { status: 'INACTIVE' });
  const [code, later] = [await team.newCode(), await team.invite({ maxUses: 2 })];

  for (const person of [removed, inactive]) {
    expect(await outcome(person.run(LeaveGroupDocument, { groupId: team.groupId }))).toBe('ACCESS_DENIED');
    expect(await outcome(person.run(JoinGroupDocument, { code }))).toBe('ACCESS_DENIED');
    expect(await outcome(person.run(AcceptInvitationDocument, { token: earlier.token }))).toBe('ACCESS_DENIED');
    expect(await outcome(person.run(AcceptInvitationDocument, { token: later.token }))).toBe('OK');
  }
});

test('an update needs a role or a status, and one that changes nothing is no event', async ({ world }) => {
  const team = await newTeam(world);
  const member = await team.member();

  expect(await outcome(team.update(member, { role: null, status: null }))).toBe('INVALID_INPUT');
  expect(await outcome(team.update({ id: 'nobody' }, { role: 'ADMIN' }))).toBe('MEMBER_NOT_FOUND');
  await team.update(member, { role: 'MEMBER', status: 'ACTIVE' });

  expect((await team.read()).version).toBe(2);
});

test('a deactivated member hears of it without the group, and nothing after it', async ({ world }) => {
  const team = await newTeam(world);
  const member = await team.member();
  const feed = member.subscribe(GroupEventsDocument, { groupId: team.groupId, afterVersion: 1 });
  await feed.received(1);

  await team.update(member, { status: 'INACTIVE' });
  await team.member();

  expect((await feed.completed()).slice(1)).toMatchObject([{ groupEvents: { type: 'MEMBER_UPDATED', group: null } }]);
});

test('the answer to deactivating oneself does not lead back into the group', async ({ world }) => {
  const team = await newTeam(world);
  const other = await team.member({ role: 'ADMIN' });

  const reply = await other.send(MembershipDeactivateWithGroupDocument, { groupId: team.groupId, userId: other.id });

  expect(reply.errors).toMatchObject([{ path: ['updateMember', 'group'], extensions: { code: 'ACCESS_DENIED' } }]);
  expect(JSON.stringify(reply)).not.toContain('Crew');
});

test('the cap holds on every way in', async ({ world }) => {
  const group = await newClass(world, { maxMembers: 1 });
  const [inactive, outsider] = [await group.member({ status: 'INACTIVE' }), await world.person()];
  const [code, { token }] = [await group.newCode(), await group.invite()];

  expect(
    await outcomes([
      group.add(outsider),
      group.guest('Gus'),
      group.update(inactive, { status: 'ACTIVE' }),
      outsider.run(JoinGroupDocument, { code }),
      outsider.run(AcceptInvitationDocument, { token }),
      importRoster(group, 'Name\nGus'),
    ]),
  ).toEqual({ GROUP_FULL: 6 });

  await group.admin.run(MembershipSetCapDocument, { groupId: group.groupId, maxMembers: null });
  expect(await outcome(outsider.run(AcceptInvitationDocument, { token }))).toBe('OK');
});

test('a cap lies between the active members and 10,000', async ({ world }) => {
  const team = await newTeam(world);
  await team.member();
  const cap = (maxMembers: number) => team.admin.run(MembershipSetCapDocument, { groupId: team.groupId, maxMembers });

  expect(await refusal(cap(1))).toMatchObject({ code: 'INVALID_INPUT', field: 'maxMembers' });
  expect(await outcome(cap(10_001))).toBe('LIMIT_EXCEEDED');
  expect(await cap(2)).toEqual({ setMaxMembers: { maxMembers: 2 } });
});

test('of twelve joiners racing for the last place by code and by invitation, one gets it', async ({ world }) => {
  const team = await newTeam(world, { maxMembers: 2 });
  const [code, { token }, people] = [await team.newCode(), await team.invite({ maxUses: 12 }), await world.people(12)];

  const result = await world.race(team.groupId, () =>
    outcomes(
      people.map((person, index) =>
        index % 2 ? person.run(JoinGroupDocument, { code }) : person.run(AcceptInvitationDocument, { token }),
      ),
    ),
  );

  expect(result).toEqual({ OK: 1, GROUP_FULL: 11 });
  expect(await team.members()).toHaveLength(2);
});

test('members come in joining order, by cursor or by offset', async ({ world }) => {
  const team = await newTeam(world);
  const people = await world.people(4);
  await team.admin.run(AddMembersDocument, {
    groupId: team.groupId,
    members: people.map(({ id }) => ({ userId: id })),
  });
  const page = async (args: { first?: number; after?: string | null; offset?: number }) =>
    (await team.admin.run(GroupMembersDocument, { id: team.groupId, first: 2, ...args })).group!.members;

  const first = await page({});
  const numbered = await page({ offset: 4 });
  await team.remove(people[0]!);
  const second = await page({ after: first.pageInfo.endCursor });

  expect([first, second, numbered].flatMap(({ nodes }) => nodes.map(({ user }) => user.id))).toEqual(
    [team.admin, ...people].map(({ id }) => id),
  );
  expect(numbered).toMatchObject({ totalCount: 5, pageInfo: { hasNextPage: false, hasPreviousPage: true } });
  expect(await outcomes([page({ after: 'nonsense' }), page({ offset: -1 }), page({ first: -1 })])).toEqual({
    INVALID_INPUT: 3,
  });
  expect(await outcome(page({ first: 101 }))).toBe('LIMIT_EXCEEDED');
});
