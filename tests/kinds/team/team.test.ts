import { randomUUID } from 'node:crypto';
import { expect } from 'vitest';
import {
  CreateTeamGroupDocument,
  DeleteGroupDocument,
  GroupDocument,
  LeaveGroupDocument,
  MyGroupsDocument,
  UpdateGroupDocument,
} from '../../generated/operations.js';
import { newClass, newTeam } from '../../groups/membership/club.js';
import { outcome, outcomes, refusal } from '../../support/client.js';
import { test } from '../../support/world.js';

test('anyone makes a team and is its admin, with its text trimmed and in NFC', async ({ world }) => {
  const team = await newTeam(world, {
    name: '  Cafe\u0301 crew ',
    description: ' ',
    imageUrl: 'https://example.com/a.png',
  });

  expect(await team.read()).toMatchObject({
    __typename: 'TeamGroup',
    kind: 'TEAM',
    name: 'Café crew',
    description: null,
    imageUrl: 'https://example.com/a.png',
    status: 'OPEN',
    version: 1,
    memberCount: 1,
    deletion: null,
    myMember: { role: 'ADMIN', status: 'ACTIVE' },
  });
});

test('lengths count characters', async ({ world }) => {
  const team = await newTeam(world, { name: '😀'.repeat(100), description: '😀'.repeat(500) });

  expect((await team.read()).name).toBe('😀'.repeat(100));
});

test('bad details are refused by name, when creating and when updating', async ({ world }) => {
  const { admin, groupId } = await newTeam(world);
  const faults = [
    { name: ' ' },
    { name: 'x'.repeat(101) },
    { name: 'a\0b' },
    { name: '\ud800' },
    { description: 'x'.repeat(501) },
    { imageUrl: 'javascript:alert(1)' },
    { imageUrl: '//example.com/a.png' },
  ];

  for (const fault of faults) {
    const expected = { code: 'INVALID_INPUT', field: Object.keys(fault)[0] };
    expect(await refusal(admin.run(CreateTeamGroupDocument, { input: { name: 'Crew', ...fault } }))).toMatchObject(
      expected,
    );
    expect(await refusal(admin.run(UpdateGroupDocument, { input: { groupId, ...fault } }))).toMatchObject(expected);
  }
  expect(await outcome(admin.run(CreateTeamGroupDocument, { input: { name: 'Crew', maxMembers: 0 } }))).toBe(
    'INVALID_INPUT',
  );
  expect((await admin.run(MyGroupsDocument)).myGroups.nodes).toMatchObject([{ name: 'Crew', version: 1 }]);
});

test('an update keeps what it leaves out, clears what is null, and needs a field', async ({ world }) => {
  const team = await newTeam(world, { description: 'Nights', imageUrl: '/a.png' });
  const { admin, groupId } = team;

  const { updateGroup } = await admin.run(UpdateGroupDocument, { input: { groupId, description: null } });

  expect(updateGroup).toMatchObject({ name: 'Crew', description: null, imageUrl: '/a.png', version: 2 });
  expect(await refusal(admin.run(UpdateGroupDocument, { input: { groupId } }))).toMatchObject({
    code: 'INVALID_INPUT',
    message: 'At least one field must be provided to update the group',
  });
  expect(await outcome(admin.run(UpdateGroupDocument, { input: { groupId, name: null } }))).toBe('INVALID_INPUT');
});

test('refusals say why, and nothing of the team', async ({ world }) => {
  const team = await newTeam(world);
  const [member, outsider] = [await team.member(), await world.person()];

  expect(await refusal(team.read(outsider))).toEqual({
    code: 'ACCESS_DENIED',
    message: 'You are not a member of this group',
  });
  expect(await refusal(member.run(UpdateGroupDocument, { input: { groupId: team.groupId, name: 'Mine' } }))).toEqual({
    code: 'ACCESS_DENIED',
    message: 'Only admins can update group settings',
  });
  expect(await outcomes([randomUUID(), 'nonsense', ''].map((id) => outsider.run(GroupDocument, { id })))).toEqual({
    GROUP_NOT_FOUND: 3,
  });
});

test('deletion records who and why, once', async ({ world }) => {
  const team = await newTeam(world);
  const { admin, groupId } = team;
  const other = await team.member({ role: 'ADMIN' });

  const first = await admin.run(DeleteGroupDocument, { groupId, reason: 'Project over' });
  const second = await other.run(DeleteGroupDocument, { groupId, reason: 'Again' });

  expect(first.deleteGroup).toMatchObject({ reason: 'Project over', deletedBy: { id: admin.id } });
  expect(second).toEqual(first);
  expect(await team.read()).toMatchObject({ status: 'DELETED', version: 3 });
});

test('a deleted team is gone for its members, and can only be read by its admins', async ({ world }) => {
  const team = await newTeam(world);
  const { admin, groupId } = team;
  const [member, outsider] = [await team.member(), await world.person()];

  await admin.run(DeleteGroupDocument, { groupId });

  expect(
    await outcomes([
      team.read(member),
      member.run(LeaveGroupDocument, { groupId }),
      member.run(DeleteGroupDocument, { groupId }),
    ]),
  ).toEqual({ GROUP_NOT_FOUND: 3 });
  expect(
    await outcomes([
      admin.run(UpdateGroupDocument, { input: { groupId, name: 'Back' } }),
      team.invite(),
      team.newCode(),
      team.remove(member),
      team.add(outsider),
    ]),
  ).toEqual({ GROUP_NOT_OPEN: 5 });
  const counts = [member, admin].flatMap((person) =>
    [null, 'DELETED' as const].map(
      async (status) => (await person.run(MyGroupsDocument, { status })).myGroups.totalCount,
    ),
  );
  expect(await Promise.all(counts)).toEqual([0, 0, 0, 1]);
});

test('myGroups lists where the caller is active, newest first, by kind, cursor or offset', async ({ world }) => {
  const student = await world.person();
  await (await newTeam(world, { name: 'Chess' })).add(student);
  await (await newClass(world, { name: 'Maths' })).add(student);
  await (await newTeam(world, { name: 'Paused' })).add(student, { status: 'INACTIVE' });
  await (await newTeam(world, { name: 'Rowing' })).add(student);
  const names = async (args: object) =>
    (await student.run(MyGroupsDocument, args)).myGroups.nodes.map(({ name }) => name);

  const { pageInfo, totalCount } = (await student.run(MyGroupsDocument, { first: 2 })).myGroups;

  expect([totalCount, pageInfo.hasNextPage]).toEqual([3, true]);
  expect(await names({})).toEqual(['Rowing', 'Maths', 'Chess']);
  expect(await names({ after: pageInfo.endCursor })).toEqual(['Chess']);
  expect(await names({ first: 1, offset: 1 })).toEqual(['Maths']);
  expect(await names({ kind: 'CLASS' })).toEqual(['Maths']);
});
