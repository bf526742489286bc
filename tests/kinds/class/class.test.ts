import { randomUUID } from 'node:crypto';
import { expect } from 'vitest';
import {
  AcceptInvitationDocument,
  ClassCreateDocument,
  ClassRollDocument,
  ClassSetActiveDocument,
  ClassesOfSchoolDocument,
  DeleteGroupDocument,
  JoinGroupDocument,
  LeaveGroupDocument,
  MyGroupsDocument,
} from '../../generated/operations.js';
import { newClass } from '../../groups/membership/club.js';
import { importRoster, rollOf } from './roster.js';
import { outcome, outcomes } from '../../support/client.js';
import { test } from '../../support/world.js';

test('a class belongs to the school of its creator, and starts active without a code', async ({ world }) => {
  const teacher = await world.person({ roles: ['TEACHER'], school_id: 'north' });

  const { createClassGroup } = await teacher.run(ClassCreateDocument, { input: { name: 'Web Development' } });

  expect(createClassGroup).toMatchObject({
    kind: 'CLASS',
    schoolId: 'north',
    isActive: true,
    code: null,
    myMember: { role: 'ADMIN' },
  });
  expect(await outcome(teacher.run(ClassCreateDocument, { input: { name: '' } }))).toBe('INVALID_INPUT');
});

test('the creator cannot leave, or be removed, demoted or deactivated, even beside another admin', async ({
  world,
}) => {
  const group = await newClass(world);
  const [other, systemAdmin] = [await group.member({ role: 'ADMIN' }), await world.admin()];

  expect(
    await outcomes([
      group.admin.run(LeaveGroupDocument, { groupId: group.groupId }),
      group.remove(group.admin, other),
      group.remove(group.admin, systemAdmin),
      group.update(group.admin, { role: 'MEMBER' }, other),
      group.update(group.admin, { status: 'INACTIVE' }, other),
    ]),
  ).toEqual({ CANNOT_REMOVE_CREATOR: 5 });
});

test('an inactive class takes nobody new by any way in, until it is active again', async ({ world }) => {
  const group = await newClass(world);
  const { admin, groupId } = group;
  const [student, outsider, code, { token }] = [
    await group.member(),
    await world.person(),
    await group.newCode(),
    await group.invite(),
  ];

  await admin.run(ClassSetActiveDocument, { groupId, isActive: false });

  expect(await admin.run(ClassSetActiveDocument, { groupId, isActive: false })).toEqual({
    setClassActive: { isActive: false, version: 4 },
  });
  expect(
    await outcomes([
      group.add(outsider),
      group.guest('Gus'),
      importRoster(group, 'Name\nGus'),
      outsider.run(JoinGroupDocument, { code }),
      outsider.run(AcceptInvitationDocument, { token }),
    ]),
  ).toEqual({ GROUP_NOT_OPEN: 5 });
  expect((await group.read(student)).status).toBe('INACTIVE');
  expect((await student.run(MyGroupsDocument, { status: 'INACTIVE' })).myGroups.nodes).toMatchObject([{ id: groupId }]);
  expect((await student.run(MyGroupsDocument, { status: 'OPEN' })).myGroups.nodes).toEqual([]);
  await admin.run(ClassSetActiveDocument, { groupId, isActive: true });
  expect(await outcome(outsider.run(AcceptInvitationDocument, { token }))).toBe('OK');
});

test('classes without a school are managed by school admins without one, and by no others', async ({ world }) => {
  const [loose, schooled] = [await newClass(world, { name: 'Evening class' }, null), await newClass(world)];
  const withNone = await world.person({ roles: ['SCHOOL_ADMIN'] });
  const withSchool = await world.person({ roles: ['SCHOOL_ADMIN'], school_id: schooled.school });

  expect(await outcomes([loose.invite({}, withNone), schooled.invite({}, withSchool)])).toEqual({ OK: 2 });
  expect(await outcomes([loose.read(withSchool), schooled.read(withNone)])).toEqual({ ACCESS_DENIED: 2 });
  const names = (await withNone.run(ClassesOfSchoolDocument)).schoolClasses.nodes.map(({ name }) => name);
  expect(names).toContain('Evening class');
  expect(names).not.toContain('7b');
});

test('schoolClasses pages through one school, without its deleted classes', async ({ world }) => {
  const school = randomUUID();
  for (const name of ['Art', 'Biology', 'Chemistry']) await newClass(world, { name }, school);
  const deleted = await newClass(world, { name: 'Drama' }, school);
  await newClass(world, { name: 'Elsewhere' });
  const head = await world.person({ roles: ['SCHOOL_ADMIN'], school_id: school });
  await head.run(DeleteGroupDocument, { groupId: deleted.groupId });
  const page = async (args: object, by = head) => (await by.run(ClassesOfSchoolDocument, args)).schoolClasses;

  const first = await page({ first: 2 });

  expect(first).toMatchObject({ totalCount: 3, nodes: [{ name: 'Chemistry' }, { name: 'Biology' }] });
  expect((await page({ after: first.pageInfo.endCursor })).nodes).toMatchObject([{ name: 'Art' }]);
  expect((await page({ first: 1, offset: 1 })).nodes).toMatchObject([{ name: 'Biology' }]);
  expect((await page({ first: 2 }, await world.admin())).nodes).toMatchObject([
    { name: 'Elsewhere' },
    { name: 'Chemistry' },
  ]);
  expect((await deleted.read(head)).status).toBe('DELETED');
  expect(await world.countStatements(() => page({ first: 3 }))).toBe(
    await world.countStatements(() => page({ first: 1 })),
  );
});

test('managers see supplied addresses and those of their own school, and students see none', async ({ world }) => {
  const group = await newClass(world);
  const student = await group.member({}, { email: 'own@school.example', school_id: group.school });
  await group.member({}, { email: 'other@school.example', school_id: 'another' });
  await group.member({}, { email: 'private@home.example' });
  await group.guest('Gus', 'gus@home.example');
  const { token } = await group.invite({ email: 'invited@home.example' });
  await (await world.person({ email: 'invited@home.example' })).run(AcceptInvitationDocument, { token });

  expect((await rollOf(group)).map(({ email }) => email)).toEqual([
    'own@school.example',
    null,
    null,
    'gus@home.example',
    'invited@home.example',
  ]);
  expect((await rollOf(group, student)).map(({ email }) => email)).toEqual([null, null, null, null, null]);
  expect(JSON.stringify(await group.admin.run(ClassRollDocument, { id: group.groupId }))).not.toMatch(
    /other@|private@/,
  );
});

test('a class without a school shows no address of a user without one', async ({ world }) => {
  const group = await newClass(world, { name: 'Choir' }, null);
  await group.member({}, { email: 'private@home.example' });

  expect(await rollOf(group)).toMatchObject([{ email: null }]);
});

test('a deactivated school admin cannot clear that by leaving', async ({ world }) => {
  const group = await newClass(world);
  const head = await group.member({ status: 'INACTIVE' }, { roles: ['SCHOOL_ADMIN'], school_id: group.school });

  expect(await outcome(head.run(LeaveGroupDocument, { groupId: group.groupId }))).toBe('ACCESS_DENIED');
});

test('a deleted class is not active, and cannot be made so', async ({ world }) => {
  const { admin, groupId } = await newClass(world);

  await admin.run(DeleteGroupDocument, { groupId });

  expect(await outcome(admin.run(ClassSetActiveDocument, { groupId, isActive: true }))).toBe('GROUP_NOT_OPEN');
  expect(await admin.run(`{ group(id: "${groupId}") { status ... on ClassGroup { isActive } } }`)).toEqual({
    group: { status: 'DELETED', isActive: false },
  });
});

test('a school claim that is a list of one names that school', async ({ world }) => {
  const teacher = await world.person({ roles: ['TEACHER'], school_id: ['east'] });
  const { createClassGroup } = await teacher.run(ClassCreateDocument, { input: { name: 'Latin' } });
  const readAs = async (school_id: unknown) =>
    outcome((await world.person({ roles: ['SCHOOL_ADMIN'], school_id })).run(ClassRollDocument, createClassGroup));

  expect([await readAs(['east']), await readAs('east'), await readAs(['west']), await readAs(null)]).toEqual([
    'OK',
    'OK',
    'ACCESS_DENIED',
    'ACCESS_DENIED',
  ]);
});

test('a school claim that names no single school is not taken for having none', async ({ world }) => {
  const loose = await newClass(world, {}, null);
  const people = await Promise.all(
    [['east', 'west'], { id: 'east' }, 'x'.repeat(256)].map((school_id) =>
      world.person({ roles: ['SCHOOL_ADMIN', 'TEACHER'], school_id }),
    ),
  );

  expect(
    await outcomes(
      people.flatMap((person) => [loose.read(person), person.run(ClassCreateDocument, { input: { name: 'Latin' } })]),
    ),
  ).toEqual({ ACCESS_DENIED: 6 });
});
