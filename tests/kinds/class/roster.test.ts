import { randomUUID } from 'node:crypto';
import fc from 'fast-check';
import { expect } from 'vitest';
import { AcceptInvitationDocument } from '../../generated/operations.js';
import { newAddress, newClass } from '../../groups/membership/club.js';
import { importRoster, rollOf } from './roster.js';
import { outcome, outcomes } from '../../support/client.js';
import { test } from '../../support/world.js';

test('a dry run reports what the import then does, and changes nothing', async ({ world }) => {
  const group = await newClass(world);
  const roster = 'Name\nAnn Lee\nBob Ray';

  expect(await importRoster(group, roster, true)).toEqual({ applied: false, added: 2, unchanged: 0, problems: [] });
  expect((await group.read()).version).toBe(1);

  expect(await importRoster(group, roster)).toEqual({ applied: true, added: 2, unchanged: 0, problems: [] });
  expect((await group.events()).map(({ type }) => type)).toEqual(['GROUP_CREATED', 'MEMBER_JOINED', 'MEMBER_JOINED']);
});

test('a row finds a user by verified address, or by id within the school, and is otherwise a guest', async ({
  world,
}) => {
  const group = await newClass(world);
  const [verified, unverified] = [newAddress(), newAddress()];
  await world.person({ name: 'Verified', email: verified, email_verified: true, school_id: 'another' });
  await world.person({ name: 'Unverified', email: unverified });
  const own = await world.person({ name: 'Own school', school_id: group.school });
  const other = await world.person({ name: 'Other school', school_id: 'another' });

  await importRoster(group, `sourcedId,name,email\n,A,${verified}\n,B,${unverified}\n${own.sub},,\n${other.sub},D,`);

  expect(await rollOf(group)).toMatchObject([
    { name: 'Verified', isGuest: false, email: verified },
    { name: 'B', isGuest: true },
    { name: 'Own school', isGuest: false },
    { name: 'D', isGuest: true },
  ]);
});

test('a class without a school finds nobody by id', async ({ world }) => {
  const group = await newClass(world, {}, null);
  const { sub } = await world.person();

  await importRoster(group, `user_id,name\n${sub},Ann`);

  expect(await rollOf(group)).toMatchObject([{ isGuest: true }]);
});

test('four roles make an admin, and the role of someone in the class is left alone', async ({ world }) => {
  const group = await newClass(world);
  const rows = 'A,teacher\nB,Professor\nC,INSTRUCTOR\nD,admin\nE,student\nF,aide';

  await importRoster(group, `name,role\n${rows}`);
  await importRoster(group, 'name,role\nA,student\nE,teacher');

  expect((await rollOf(group)).map(({ role }) => role)).toEqual([
    'ADMIN',
    'ADMIN',
    'ADMIN',
    'ADMIN',
    'MEMBER',
    'MEMBER',
  ]);
});

test('namesakes are as many people as they have rows, at every import', async ({ world }) => {
  const group = await newClass(world);

  expect(await importRoster(group, 'Name\nLi Wei\nLi Wei')).toMatchObject({ added: 2, unchanged: 0 });
  expect(await importRoster(group, 'Name\nLi Wei\nli  wei')).toMatchObject({ added: 0, unchanged: 2 });
  expect(await importRoster(group, 'Name\nLi Wei\nLi Wei\nLi Wei')).toMatchObject({ added: 1, unchanged: 2 });
});

test('an id tells namesakes apart and follows a change of name, but a numbering does neither', async ({ world }) => {
  const group = await newClass(world);
  await importRoster(group, 'sourcedId,name\n1001,Li Wei');

  expect(await importRoster(group, 'sourcedId,name\n1002,Li Wei')).toMatchObject({ added: 1 });
  expect(await importRoster(group, 'sourcedId,name\n1001.0,Li Chen')).toMatchObject({ added: 0 });
  expect(await importRoster(group, 'ID,name\n1,Ann Lee')).toMatchObject({ added: 1 });
  expect(await importRoster(group, 'ID,name\n1,Bob Ray\n2,Ann Lee')).toMatchObject({ added: 1, unchanged: 1 });
});

test('a place is known again after its guest was claimed by someone of another name', async ({ world }) => {
  const group = await newClass(world);
  const byHand = await group.guest('Ann Lee');
  const roster = 'Name\nAnn Lee\nBob Ray';
  expect(await importRoster(group, roster)).toMatchObject({ added: 1, unchanged: 1 });
  for (const guestMemberId of [byHand.id, (await group.members())[2]!.id]) {
    const { token } = await group.invite({ guestMemberId });
    await (await world.person({ name: 'Nickname' })).run(AcceptInvitationDocument, { token });
  }

  expect(await importRoster(group, roster)).toMatchObject({ added: 0, unchanged: 2 });
});

test('a user who takes the name of a row does not take its place', async ({ world }) => {
  const group = await newClass(world);
  await group.member({}, { name: 'Ann Lee' });

  expect(await importRoster(group, 'Name,Role\nAnn Lee,teacher')).toMatchObject({ added: 1 });
});

test('a later roster passes the places of guests on, by an address or by an id that has become known', async ({
  world,
}) => {
  const group = await newClass(world);
  const [email, sub] = [newAddress(), randomUUID()];
  await importRoster(group, `sourcedId,name\n,Ann Lee\n${sub},Bob Ray`);
  const placeIds = (await group.members()).slice(1).map(({ id }) => id);
  const bob = await world.person({ sub, school_id: group.school });

  expect(await importRoster(group, `sourcedId,name,email\n,Ann Lee,${email}\n${sub},Bob Ray,`)).toMatchObject({
    added: 0,
    unchanged: 2,
  });

  const ann = await world.person({ email, email_verified: true });
  expect([(await group.read(ann)).myMember!.id, (await group.read(bob)).myMember!.id]).toEqual(placeIds);
});

test('a roster brings back someone who left, but nobody who was removed or deactivated', async ({ world }) => {
  const group = await newClass(world);
  const [left, removed, inactive] = await world.people(3, { school_id: group.school });
  const roster = `user_id,name\n${left!.sub},L\n${removed!.sub},R\n${inactive!.sub},I\n,Gus`;
  await importRoster(group, roster);
  await group.remove((await group.members()).at(-1)!.user);
  await group.remove(left!, left);
  await group.remove(removed!);
  await group.update(inactive!, { status: 'INACTIVE' });

  expect(await importRoster(group, roster)).toMatchObject({ added: 1, unchanged: 3 });
  expect((await group.members(['ACTIVE'])).map(({ user }) => user.id)).toEqual([group.admin.id, left!.id]);
});

test('every problem names its row and cause, and nobody is added', async ({ world }) => {
  const group = await newClass(world);
  const [shared, bobs] = [newAddress(), newAddress()];
  await world.people(2, { email: shared, email_verified: true });
  const ann = await world.person({ school_id: group.school });
  const bob = await world.person({ school_id: group.school, email: bobs, email_verified: true });
  const rows = [
    'Class 7b',
    '',
    'user_id,name,email,notes',
    ',Fine,fine@school.example',
    ',Bad,not-an-address',
    ',Twin,fine@school.example',
    `,${'x'.repeat(101)}`,
    ',,,absent',
    ',,nameless@school.example',
    ',Doe, Jane,jane@school.example,late',
    `,Shared,${shared}`,
    `${ann.sub},Ann,${bobs.toUpperCase()}`,
    '1.23457E+11,Rounded',
    ',#N/A',
    ',Zo\uFFFD',
    ',Total: 12',
  ];

  const report = await importRoster(group, rows.join('\n'));

  expect(report.problems.map(({ row, message }) => `${row} ${message}`)).toEqual([
    '5 The e-mail address is not valid',
    '6 Row 4 has the same address, but other details',
    '7 The name is longer than 100 characters',
    '8 The row has no name, address or id',
    '9 The row matches no user, and has no name to give a guest',
    '10 The row has more cells than the header. Put quotes around any value that contains the separator',
    '11 Several users have this address. Give the id of the one who is meant',
    '12 The id and the address belong to different users',
    '13 A spreadsheet has rounded the id. Format its column as text',
    '14 A cell holds a spreadsheet error instead of a value',
    '15 The name has an unreadable character. Save the file as UTF-8, and send it as base64',
    '16 The row is a total, not a person. Delete it',
  ]);
  expect(report.applied).toBe(false);
  expect((await importRoster(group, `user_id,email\n${bob.sub},\n,${bobs}`)).problems).toEqual([
    { row: 3, message: 'Row 2 names the same person' },
  ]);
  expect((await importRoster(group, 'Name\n')).problems).toEqual([
    { row: null, message: 'The file has no rows below its header' },
  ]);
  expect(await rollOf(group)).toEqual([]);
});

test('a row that is there twice is one person', async ({ world }) => {
  const group = await newClass(world);

  const report = await importRoster(group, 'user_id,name,section\n7,Ann Lee,A\n7,Ann Lee,B');

  expect(report).toEqual({ applied: true, added: 1, unchanged: 1, problems: [] });
});

test('a password is never stored, logged or echoed, even from a shifted row', async ({ world }) => {
  const group = await newClass(world);
  const header = 'username,firstname,email,password';

  const refused = await importRoster(group, `${header}\nann,Ann,hunter2\nbob,Bob,,x,hunter2`);
  await importRoster(group, `${header}\nann,Ann,,hunter2`);

  expect(refused.problems.map(({ row }) => row)).toEqual([2, 3]);
  const stored = await world.sql(
    'SELECT u::text, m::text, e::text FROM roster_entries e JOIN members m ON m.id = e."memberId" JOIN users u ON u.id = m."userId" WHERE e."groupId" = $1',
    [group.groupId],
  );
  expect(stored).toHaveLength(1);
  expect(JSON.stringify([refused, stored, world.logs])).not.toContain('hunter2');
});

test('a roster that does not fit adds nobody, and a dry run says so', async ({ world }) => {
  const group = await newClass(world, { maxMembers: 2 });

  expect(await outcomes([true, false].map((dryRun) => importRoster(group, 'Name\nAnn\nBob', dryRun)))).toEqual({
    GROUP_FULL: 2,
  });
  expect(await rollOf(group)).toEqual([]);
});

test('one roster sent twice at once adds its people once', async ({ world }) => {
  const group = await newClass(world);

  const reports = await world.race(group.groupId, () =>
    Promise.all([0, 1].map(() => importRoster(group, 'Name\nAnn\nAnn\nBob'))),
  );

  expect(reports.map(({ added }) => added).toSorted()).toEqual([0, 3]);
});

test('any roster that imports adds nobody the second time, in any order', async ({ world }) => {
  const pick = (...values: string[]) => fc.constantFrom('', '', ...values);
  const row = fc.tuple(
    pick('1', '2', '3', '4'),
    pick('u1', 'u2', 'u3'),
    fc.constantFrom('Ann', 'Bob'),
    pick('a@mix.example', 'b@mix.example'),
  );
  const roster = fc.array(
    row.map((cells) => cells.join()),
    { minLength: 1, maxLength: 4 },
  );
  let imported = 0;

  await fc.assert(
    fc.asyncProperty(fc.array(roster, { minLength: 2, maxLength: 3 }), async (rosters) => {
      const group = await newClass(world);
      for (const rows of rosters) {
        const { applied } = await importRoster(group, ['sourcedId,username,name,email', ...rows].join('\n'));
        if (!applied) continue;
        imported++;
        const again = await importRoster(group, ['sourcedId,username,name,email', ...rows.toReversed()].join('\n'));
        expect(again).toEqual({ applied: true, added: 0, unchanged: rows.length, problems: [] });
      }
    }),
    { seed: 3, numRuns: 20 },
  );
  expect(imported).toBeGreaterThan(20);
});

test('a roster fills a class to 10,000 members, and no further', async ({ world }) => {
  const large = await newClass(world);
  const roster = `Name\n${Array.from({ length: 9_999 }, (_, index) => `Student ${index}`).join('\n')}`;

  expect(await importRoster(large, roster)).toMatchObject({ applied: true, added: 9_999 });

  expect((await large.read()).memberCount).toBe(10_000);
  expect(await outcome(importRoster(large, 'Name\nOne more'))).toBe('LIMIT_EXCEEDED');
});
