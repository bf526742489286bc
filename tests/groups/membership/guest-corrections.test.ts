import { randomUUID } from 'node:crypto';
import { expect } from 'vitest';
import { AcceptInvitationDocument, LeaveGroupDocument } from '../../generated/operations.js';
import { importRoster, rollOf } from '../../kinds/class/roster.js';
import { outcome, refusal } from '../../support/client.js';
import { test } from '../../support/world.js';
import { type Club, newAddress, newClass, newTeam } from './club.js';

const NOBODY_NEW = { applied: true, added: 0, problems: [] };

async function placeAt(club: Club, index: number) {
  return (await club.members()).at(index)!;
}

test('a new name replaces both halves of the old, and every server shows it at once', async ({ world }) => {
  const lessons = await newClass(world);
  await importRoster(lessons, 'First name,Last name\n£ukasz,Wójcik');
  const elsewhere = (await world.sibling()).visitor(lessons.admin);
  const names = async () => [
    (await rollOf(lessons))[0]!.name,
    (await lessons.members(undefined, elsewhere))[1]!.user.name,
  ];
  expect(await names()).toEqual(['£ukasz Wójcik', '£ukasz Wójcik']);
  const guest = await placeAt(lessons, 1);

  const renamed = await lessons.rename(guest, ' Łukasz Wójcik ');
  const { version } = await lessons.read();
  await lessons.rename(guest, 'Łukasz Wójcik');

  expect(renamed.user).toEqual({ name: 'Łukasz Wójcik', firstName: null, lastName: null });
  expect(await names()).toEqual(['Łukasz Wójcik', 'Łukasz Wójcik']);
  expect((await lessons.events()).at(-1)).toMatchObject({ type: 'MEMBER_UPDATED', subjectId: guest.id, version });
  expect(await importRoster(lessons, 'First name,Last name\nŁukasz,Wójcik')).toMatchObject(NOBODY_NEW);
});

test('only managers correct guests, and only guests who are there', async ({ world }) => {
  const [lessons, other, team] = [await newClass(world), await newClass(world), await newTeam(world)];
  const pupil = await lessons.member();
  await lessons.member({ status: 'INACTIVE' });
  const [teacher, inactive] = [await placeAt(lessons, 0), await placeAt(lessons, 2)];
  const [gus, gone, stranger] = [await lessons.guest('Gus'), await lessons.guest('Hal'), await other.guest('Ida')];
  await lessons.remove(gone.user);

  expect(await outcome(lessons.rename(gus, 'X', pupil))).toBe('ACCESS_DENIED');
  expect(await outcome(lessons.merge(gus, teacher, pupil))).toBe('ACCESS_DENIED');
  expect(await outcome(lessons.merge(stranger, teacher))).toBe('ACCESS_DENIED');
  expect(await outcome(team.rename(await placeAt(team, 0), 'X'))).toBe('UNSUPPORTED_FOR_KIND');
  for (const name of [' ', 'x'.repeat(101), 'a\0']) {
    expect(await refusal(lessons.rename(gus, name))).toMatchObject({ code: 'INVALID_INPUT', field: 'name' });
  }
  for (const place of [teacher, gone, { id: randomUUID() }, { id: 'no id' }]) {
    expect(await outcome(lessons.rename(place, 'X'))).toBe('MEMBER_NOT_FOUND');
    expect(await outcome(lessons.merge(place, gus))).toBe('MEMBER_NOT_FOUND');
  }
  for (const place of [inactive, gone, stranger, { id: 'no id' }]) {
    expect(await refusal(lessons.merge(gus, place))).toMatchObject({ code: 'MEMBER_NOT_FOUND', field: 'intoMemberId' });
  }
  expect(await outcome(lessons.merge(gus, gus))).toBe('INVALID_INPUT');
  const head = await world.person({ roles: ['SCHOOL_ADMIN'], school_id: lessons.school });
  expect(await outcome(lessons.merge(gus, teacher, head))).toBe('OK');
});

test('a merge removes the guest, ends the ways into their place, and passes on no role', async ({ world }) => {
  const lessons = await newClass(world);
  await lessons.member();
  const email = newAddress();
  const [pupil, gus] = [await placeAt(lessons, 1), await lessons.guest('Gus', email)];
  await lessons.update(gus.user, { role: 'ADMIN' });
  const { token } = await lessons.invite({ guestMemberId: gus.id });

  expect(await lessons.merge(gus, pupil)).toEqual({ id: pupil.id, role: 'MEMBER' });

  const latecomer = await world.person({ email, email_verified: true });
  expect(await outcome(latecomer.run(AcceptInvitationDocument, { token }))).toBe('INVALID_INVITATION');
  expect(
    await world.sql('SELECT FROM invitations WHERE "guestMemberId" = $1 AND "revokedAt" IS NULL', [gus.id]),
  ).toEqual([]);
  expect(await lessons.members(['REMOVED'])).toMatchObject([{ id: gus.id, user: { isGuest: true } }]);
  expect((await lessons.events()).slice(-2)).toMatchObject([
    { type: 'MEMBER_UPDATED', subjectId: pupil.id },
    { type: 'MEMBER_REMOVED', subjectId: gus.id },
  ]);
});

test.for(['name\nBobby', 'name,student id\nBobby,S-7'])(
  'the row of a merged guest is the row of the member (%#)',
  async (roster, { world }) => {
    const lessons = await newClass(world);
    await importRoster(lessons, roster);
    const robert = await lessons.member({}, { name: 'Robert' });
    await lessons.merge(await placeAt(lessons, 1), await placeAt(lessons, 2));

    expect(await importRoster(lessons, roster)).toMatchObject(NOBODY_NEW);
    await robert.run(LeaveGroupDocument, { groupId: lessons.groupId });
    await importRoster(lessons, roster);
    expect(await rollOf(lessons)).toMatchObject([{ name: 'Robert', isGuest: false }]);
  },
);

test('a garbled guest who is merged into their user or their double is added by neither file', async ({ world }) => {
  const lessons = await newClass(world);
  const [garbled, right] = ['name\n£ukasz\nMicha³', 'name\nŁukasz\nMichał'];
  await importRoster(lessons, garbled);
  await lessons.member({}, { name: 'Łukasz' });
  await lessons.guest('Michał');
  const [, ...places] = await lessons.members();

  await lessons.merge(places[0]!, places[2]!);
  await lessons.merge(places[1]!, places[3]!);

  for (const file of [right, garbled, right]) expect(await importRoster(lessons, file)).toMatchObject(NOBODY_NEW);
  expect(await rollOf(lessons)).toMatchObject([{ name: 'Łukasz' }, { name: 'Michał' }]);
});

test('two rows of one roster who are merged stay one person', async ({ world }) => {
  const lessons = await newClass(world);
  const roster = `name,email\nBobby,${newAddress()}\nRobert,`;
  await importRoster(lessons, roster);

  await lessons.merge(await placeAt(lessons, 1), await placeAt(lessons, 2));

  expect(await importRoster(lessons, roster)).toMatchObject(NOBODY_NEW);
  expect(await rollOf(lessons)).toMatchObject([{ name: 'Robert' }]);
});

test('a roster finds a renamed guest by every name, even beside a namesake', async ({ world }) => {
  const lessons = await newClass(world);
  const [old, right] = ['name\nLi Wei\nLi Wei\n£ukasz', 'name\nLi Wei\nLi Wei B\nŁukasz'];
  await importRoster(lessons, old);

  await lessons.rename(await placeAt(lessons, 2), 'Li Wei B');
  await lessons.rename(await placeAt(lessons, 3), 'Luke');

  for (const file of [old, right, old]) expect(await importRoster(lessons, file)).toMatchObject(NOBODY_NEW);
  expect(await importRoster(lessons, `${right}\nLi Wei`)).toMatchObject({ added: 1 });
});

test('the right spelling finds a garbled guest who was merged into a user of another name', async ({ world }) => {
  const lessons = await newClass(world);
  await importRoster(lessons, 'name\n£ukasz');
  await lessons.member({}, { name: 'Luke' });

  await lessons.merge(await placeAt(lessons, 1), await placeAt(lessons, 2));

  expect(await importRoster(lessons, 'name\nŁukasz')).toMatchObject(NOBODY_NEW);
});
