import { expect } from 'vitest';
import {
  AcceptInvitationDocument,
  DeleteGroupDocument,
  LeaveGroupDocument,
  MembershipInvitationsDocument,
  MembershipPreviewDocument,
  MembershipRevokeDocument,
} from '../../generated/operations.js';
import { newTeam } from './club.js';
import { outcome, outcomes, refusal } from '../../support/client.js';
import type { Person } from '../../support/people.js';
import { test } from '../../support/world.js';

const HOUR_MS = 3_600_000;

test('an invitation shows its token once, and only a hash is stored', async ({ world }) => {
  const team = await newTeam(world);

  const { id, token, ...terms } = await team.invite();

  expect(terms).toMatchObject({ role: 'MEMBER', uses: 0, maxUses: 1, inviteeEmail: null });
  const { invitations } = await team.admin.run(MembershipInvitationsDocument, { groupId: team.groupId });
  expect(invitations.nodes).toEqual([
    { id, token: null, url: null, uses: 0, acceptedAt: null, revokedAt: null, inviter: { id: team.admin.id } },
  ]);
  expect(JSON.stringify(await world.sql('SELECT * FROM invitations WHERE id = $1', [id]))).not.toContain(token);
});

test('previewing uses nothing up, and accepting gives the role of the invitation', async ({ world }) => {
  const team = await newTeam(world);
  const [{ token }, invitee] = [await team.invite({ role: 'ADMIN' }), await world.person()];

  const { previewGroup } = await invitee.run(MembershipPreviewDocument, { codeOrToken: token });
  const { acceptInvitation } = await invitee.run(AcceptInvitationDocument, { token: ` ${token}\n` });

  expect(previewGroup).toMatchObject({ name: 'Crew', memberCount: 1 });
  expect(acceptInvitation.myMember).toMatchObject({ role: 'ADMIN', status: 'ACTIVE' });
  const { invitations } = await invitee.run(MembershipInvitationsDocument, { groupId: team.groupId });
  expect(invitations.nodes).toMatchObject([{ uses: 1, acceptedAt: expect.any(String) }]);
});

test('an admin who was demoted does not get the role back by leaving and accepting again', async ({ world }) => {
  const team = await newTeam(world);
  const [old, person] = [await team.invite({ role: 'ADMIN', maxUses: 5 }), await world.person()];
  const roleBy = async ({ token }: { token: string }) =>
    (await person.run(AcceptInvitationDocument, { token })).acceptInvitation.myMember!.role;
  const leave = () => person.run(LeaveGroupDocument, { groupId: team.groupId });
  await roleBy(old);
  await team.update(person, { role: 'MEMBER' });

  await leave();
  expect(await roleBy(old)).toBe('MEMBER');
  await leave();
  expect(await roleBy(await team.invite({ role: 'ADMIN' }))).toBe('ADMIN');
});

test('an invitation lasts 72 hours unless it says otherwise, and 336 at most', async ({ world }) => {
  const team = await newTeam(world);
  const [usual, longest] = [await team.invite({ maxUses: 2 }), await team.invite({ expiresInHours: 336 })];
  const accept = async ({ token }: { token: string }) =>
    outcome((await world.person()).run(AcceptInvitationDocument, { token }));

  world.clock.advance(71.9 * HOUR_MS);
  expect(await accept(usual)).toBe('OK');
  world.clock.advance(0.1 * HOUR_MS);
  expect([await accept(usual), await accept(longest)]).toEqual(['INVALID_INVITATION', 'OK']);
  world.clock.advance(-72 * HOUR_MS);

  expect(await refusal(team.invite({ expiresInHours: 336.5 }))).toMatchObject({
    code: 'INVALID_INPUT',
    message: 'Expiration cannot exceed 14 days',
  });
});

test('bad terms are refused by name', async ({ world }) => {
  const team = await newTeam(world);

  expect(await refusal(team.invite({ expiresInHours: 0 }))).toMatchObject({
    code: 'INVALID_INPUT',
    field: 'expiresInHours',
  });
  expect(await refusal(team.invite({ maxUses: 0 }))).toMatchObject({ code: 'INVALID_INPUT', field: 'maxUses' });
  expect(await refusal(team.invite({ email: 'ann' }))).toMatchObject({ code: 'INVALID_INPUT', field: 'email' });
  expect(await refusal(team.admin.run(AcceptInvitationDocument, { token: ' ' }))).toMatchObject({
    code: 'INVALID_INPUT',
    field: 'token',
  });
  expect(await outcome(team.admin.run(MembershipRevokeDocument, { invitationId: 'none' }))).toBe('NOT_FOUND');
});

test('unknown, expired, revoked, used up, misaddressed and deleted all get one answer', async ({ world }) => {
  const [team, deleted] = [await newTeam(world), await newTeam(world)];
  const [expired, revoked, used] = [
    await team.invite({ expiresInHours: 1e-9 }),
    await team.invite(),
    await team.invite(),
  ];
  const [addressed, orphaned] = [await team.invite({ email: 'ann@example.com' }), await deleted.invite()];
  await team.admin.run(MembershipRevokeDocument, { invitationId: revoked.id });
  await (await world.person()).run(AcceptInvitationDocument, { token: used.token });
  await deleted.admin.run(DeleteGroupDocument, { groupId: deleted.groupId });
  const [taker, viewer] = [await world.person({ email: 'bob@example.com' }), await world.person()];

  const answer = { code: 'INVALID_INVITATION', message: 'Invalid or expired invitation token' };
  for (const { token } of [{ token: 'y'.repeat(43) }, expired, revoked, used, addressed, orphaned]) {
    expect(await refusal(taker.run(AcceptInvitationDocument, { token }))).toEqual(answer);
    expect(await refusal(viewer.run(MembershipPreviewDocument, { codeOrToken: token }))).toEqual(answer);
  }
});

test('an addressed invitation needs that address in any case, not marked as unverified', async ({ world }) => {
  const team = await newTeam(world);
  const { token } = await team.invite({ email: 'Ann@Example.com', maxUses: 5 });
  const acceptAs = async (claims: Record<string, unknown>) =>
    outcome((await world.person(claims)).run(AcceptInvitationDocument, { token }));

  expect(await acceptAs({ email: 'ann@example.com', email_verified: false })).toBe('INVALID_INVITATION');
  expect(await acceptAs({ email: 'ANN@example.com' })).toBe('OK');
  expect(await acceptAs({ email: 'ann@example.com', email_verified: true })).toBe('OK');
});

test('a member who accepts uses nothing up', async ({ world }) => {
  const team = await newTeam(world);
  const [member, { token }] = [await team.member(), await team.invite({ role: 'ADMIN' })];

  expect(await outcome(member.run(AcceptInvitationDocument, { token }))).toBe('ALREADY_MEMBER');

  expect((await team.read(member)).myMember!.role).toBe('MEMBER');
  expect(await outcome((await world.person()).run(AcceptInvitationDocument, { token }))).toBe('OK');
});

test('losing admin rights in any way revokes the open invitations of that admin alone', async ({ world }) => {
  const team = await newTeam(world);
  const admins: Person[] = [];
  for (let count = 0; count < 4; count++) admins.push(await team.member({ role: 'ADMIN' }));
  const invitations = await Promise.all([...admins, team.admin].map((admin) => team.invite({}, admin)));

  await team.update(admins[0]!, { role: 'MEMBER' });
  await team.update(admins[1]!, { status: 'INACTIVE' });
  await team.remove(admins[2]!);
  await team.remove(admins[3]!, admins[3]);

  const taker = await world.person();
  const previews = invitations.map(({ token }) =>
    outcome(taker.run(MembershipPreviewDocument, { codeOrToken: token })),
  );
  expect(await Promise.all(previews)).toEqual([...Array(4).fill('INVALID_INVITATION'), 'OK']);
});

test('revoking twice changes nothing, and the list pages newest first', async ({ world }) => {
  const team = await newTeam(world);
  const [older, newer] = [await team.invite(), await team.invite()];
  const revoke = () => team.admin.run(MembershipRevokeDocument, { invitationId: older.id });
  const page = async (after?: string | null) =>
    (await team.admin.run(MembershipInvitationsDocument, { groupId: team.groupId, first: 1, after })).invitations;

  const { revokeInvitation } = await revoke();

  expect(await revoke()).toEqual({ revokeInvitation });
  const first = await page();
  expect(first).toMatchObject({ totalCount: 2, nodes: [{ id: newer.id, revokedAt: null }] });
  expect(await page(first.pageInfo.endCursor)).toMatchObject({
    pageInfo: { hasNextPage: false },
    nodes: [revokeInvitation],
  });
});

test('of twelve takers racing for a one-use invitation, one gets in', async ({ world }) => {
  const team = await newTeam(world);
  const [{ token }, takers] = [await team.invite(), await world.people(12)];

  const result = await world.race(team.groupId, () =>
    outcomes(takers.map((taker) => taker.run(AcceptInvitationDocument, { token }))),
  );

  expect(result).toEqual({ OK: 1, INVALID_INVITATION: 11 });
  expect(await team.members()).toHaveLength(2);
});

test.for([
  { first: 'accept', second: 'revoke', accepting: 'OK', uses: 1 },
  { first: 'revoke', second: 'accept', accepting: 'INVALID_INVITATION', uses: 0 },
] as const)(
  'when accepting races revoking and $first gets the lock first, it wins',
  async ({ first, second, accepting, uses }, { world }) => {
    const team = await newTeam(world);
    const [{ id, token }, taker] = [await team.invite(), await world.person()];
    const start = {
      accept: () => outcome(taker.run(AcceptInvitationDocument, { token })),
      revoke: () => outcome(team.admin.run(MembershipRevokeDocument, { invitationId: id })),
    };
    const lock = await world.holdLocks('SELECT FROM groups WHERE id = $1 FOR NO KEY UPDATE', [team.groupId]);

    const early = start[first]();
    await expect.poll(() => lock.waiting()).toBe(1);
    const late = start[second]();
    await expect.poll(() => lock.waiting()).toBe(2);
    await lock.release();

    expect({ [first]: await early, [second]: await late }).toEqual({ accept: accepting, revoke: 'OK' });
    const { invitations } = await team.admin.run(MembershipInvitationsDocument, { groupId: team.groupId });
    expect(invitations.nodes).toMatchObject([{ uses, revokedAt: expect.any(String) }]);
    expect(await team.members()).toHaveLength(1 + uses);
  },
);
