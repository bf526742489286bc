import { expect } from 'vitest';
import { AcceptInvitationDocument, LeaveGroupDocument } from '../../generated/operations.js';
import { importRoster } from '../../kinds/class/roster.js';
import { outcome, outcomes } from '../../support/client.js';
import type { Person } from '../../support/people.js';
import { test } from '../../support/world.js';
import { Club, newAddress, newClass, newTeam } from './club.js';

const leave = ({ groupId }: Club, person: Person) => person.run(LeaveGroupDocument, { groupId });

test('a last admin who never acted leaves, and the longest-standing active user takes over', async ({ world }) => {
  const team = await newTeam(world);
  await team.member({ status: 'INACTIVE' });
  const [oldest, newest] = [await team.member(), await team.member()];
  const sid = await team.member({ role: 'ADMIN' });
  const { token } = await team.invite({}, sid);
  await leave(team, team.admin);

  await leave(team, sid);

  expect(await team.members(['ACTIVE'], oldest)).toMatchObject([
    { user: { id: oldest.id }, role: 'ADMIN' },
    { user: { id: newest.id }, role: 'MEMBER' },
  ]);
  expect((await new Club(world, team.groupId, oldest).events()).slice(-2)).toMatchObject([
    { type: 'MEMBER_UPDATED', actor: null },
    { type: 'MEMBER_LEFT', actor: { id: sid.id } },
  ]);
  expect(await outcome(sid.run(AcceptInvitationDocument, { token }))).toBe('INVALID_INVITATION');
});

test('of two people who never acted and leave together, the second takes the team with them', async ({ world }) => {
  const team = await newTeam(world);
  const people = [await team.member({ role: 'ADMIN' }), await team.member()];
  await leave(team, team.admin);

  const result = await world.race(team.groupId, () => outcomes(people.map((person) => leave(team, person))));

  expect(result).toEqual({ OK: 2 });
  expect(await team.read(await world.admin())).toMatchObject({ status: 'DELETED', memberCount: 0 });
});

test('a last admin who has acted, or who came by invitation, must still find a successor', async ({ world }) => {
  const [added, invited] = [await newTeam(world), await newTeam(world)];
  const sid = await added.member({ role: 'ADMIN' });
  await added.remove(added.admin, sid);
  await sid.run(AcceptInvitationDocument, { token: (await invited.invite({ role: 'ADMIN' })).token });
  await leave(invited, invited.admin);

  expect(await outcomes([leave(added, sid), leave(invited, sid)])).toEqual({ CANNOT_REMOVE_LAST_ADMIN: 2 });
});

test('a teacher whom a roster put into a class leaves it to its creator', async ({ world }) => {
  const lessons = await newClass(world);
  const email = newAddress();
  const sid = await world.person({ email, email_verified: true });
  await importRoster(lessons, `name,email,role\nSid,${email},teacher`);

  await leave(lessons, sid);

  expect(await lessons.members()).toMatchObject([{ user: { id: lessons.admin.id }, role: 'ADMIN' }]);
});
