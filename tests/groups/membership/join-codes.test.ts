import { expect } from 'vitest';
import {
  AcceptInvitationDocument,
  DeleteGroupDocument,
  GroupByCodeDocument,
  JoinGroupDocument,
  MembershipDisableCodeDocument,
  MembershipPreviewDocument,
} from '../../generated/operations.js';
import { newTeam } from './club.js';
import { outcome, outcomes, refusal } from '../../support/client.js';
import { testWith } from '../../support/world.js';

const test = testWith({ JOIN_URL: 'https://app.example/join/{code}' });

test('a team has no code until an admin asks, and only admins see it', async ({ world }) => {
  const team = await newTeam(world);
  const member = await team.member();
  expect((await team.read()).code).toBeNull();

  const code = await team.newCode();

  expect(code).toMatch(/^[2-9A-HJ-NP-Z]{8}$/);
  expect([(await team.read()).code, (await team.read(member)).code]).toEqual([code, null]);
});

test('a code typed in lower case with spaces previews the group and lets a user in once', async ({ world }) => {
  const team = await newTeam(world, { imageUrl: '/crew.png' });
  const code = ` ${(await team.newCode()).toLowerCase().replace(/^..../, '$& ')}\n`;
  const joiner = await world.person();

  expect(await joiner.run(MembershipPreviewDocument, { codeOrToken: code })).toEqual({
    previewGroup: { kind: 'TEAM', name: 'Crew', imageUrl: '/crew.png', memberCount: 1 },
  });
  expect((await joiner.run(JoinGroupDocument, { code })).joinGroup).toMatchObject({
    code: null,
    memberCount: 2,
    myMember: { role: 'MEMBER' },
  });
  expect((await joiner.run(GroupByCodeDocument, { code })).groupByCode!.id).toBe(team.groupId);
  expect(await outcome(joiner.run(JoinGroupDocument, { code }))).toBe('ALREADY_MEMBER');
});

test('rotating, disabling and deleting each end a code', async ({ world }) => {
  const team = await newTeam(world);
  const { groupId, admin } = team;
  const joiner = await world.person();
  const tryCode = (code: string) =>
    outcomes([joiner.run(JoinGroupDocument, { code }), joiner.run(MembershipPreviewDocument, { codeOrToken: code })]);

  const [rotated, disabled] = [await team.newCode(), await team.newCode()];
  expect(await tryCode(rotated)).toEqual({ GROUP_NOT_FOUND: 2 });

  await admin.run(MembershipDisableCodeDocument, { groupId });
  expect(await admin.run(MembershipDisableCodeDocument, { groupId })).toEqual({
    disableJoinCode: { code: null, version: 4 },
  });
  expect(await tryCode(disabled)).toEqual({ GROUP_NOT_FOUND: 2 });

  const last = await team.newCode();
  await admin.run(DeleteGroupDocument, { groupId });
  expect(await tryCode(last)).toEqual({ GROUP_NOT_FOUND: 2 });
});

test('a code that is rotated while a joiner waits for the group lets nobody in', async ({ world }) => {
  const team = await newTeam(world);
  const [code, joiner] = [await team.newCode(), await world.person()];
  const lock = await world.holdLocks('SELECT FROM groups WHERE id = $1 FOR NO KEY UPDATE', [team.groupId]);

  const rotation = team.newCode();
  await expect.poll(() => lock.waiting()).toBe(1);
  const joining = outcome(joiner.run(JoinGroupDocument, { code }));
  await expect.poll(() => lock.waiting()).toBe(2);
  await lock.release();
  await rotation;

  expect(await joining).toBe('GROUP_NOT_FOUND');
});

test('to an outsider, groupByCode answers a private code as it does an unknown one', async ({ world }) => {
  const team = await newTeam(world);
  const [code, outsider] = [await team.newCode(), await world.person()];

  const whileInUse = await refusal(outsider.run(GroupByCodeDocument, { code }));
  await team.newCode();

  expect(whileInUse.code).toBe('GROUP_NOT_FOUND');
  expect(await refusal(outsider.run(GroupByCodeDocument, { code }))).toEqual(whileInUse);
});

test('after ten wrong codes or tokens in a minute, even a right one must wait', async ({ world }) => {
  const team = await newTeam(world);
  const [code, guesser, other] = [await team.newCode(), await world.person(), await world.person()];
  const fiveWrongGuesses = () => [
    guesser.run(JoinGroupDocument, { code: 'ZZZZZZZZ' }),
    guesser.run(MembershipPreviewDocument, { codeOrToken: '%\0' }),
    guesser.run(GroupByCodeDocument, { code }),
    guesser.run(AcceptInvitationDocument, { token: 'x'.repeat(43) }),
    guesser.run(MembershipPreviewDocument, { codeOrToken: 'x'.repeat(43) }),
  ];

  expect(await outcomes([...fiveWrongGuesses(), ...fiveWrongGuesses()])).toEqual({
    GROUP_NOT_FOUND: 6,
    INVALID_INVITATION: 4,
  });

  const refused = await refusal(guesser.run(JoinGroupDocument, { code }));
  expect(refused.code).toBe('RATE_LIMITED');
  expect(refused.retryAfterSeconds).toBeGreaterThan(0);
  expect(await outcome(other.run(JoinGroupDocument, { code }))).toBe('OK');
});

test('right codes do not count against the limit', async ({ world }) => {
  const team = await newTeam(world);
  const [codeOrToken, person] = [await team.newCode(), await world.person()];

  const previews = Array.from({ length: 15 }, () => person.run(MembershipPreviewDocument, { codeOrToken }));

  expect(await outcomes(previews)).toEqual({ OK: 15 });
});

test('an invitation comes with a link made from JOIN_URL', async ({ world }) => {
  const { url, token } = await (await newTeam(world)).invite();

  expect(url).toBe(`https://app.example/join/${token}`);
});
