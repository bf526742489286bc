import { expect } from 'vitest';
import {
  AcceptInvitationDocument,
  ClassSetActiveDocument,
  MeDocument,
  MembershipPreviewDocument,
} from '../../generated/operations.js';
import { newAddress, newClass } from './club.js';
import { outcome, outcomes, refusal } from '../../support/client.js';
import { tokenWith } from '../../support/people.js';
import { test } from '../../support/world.js';

test('a guest has a name and a place, and one address holds one place', async ({ world }) => {
  const group = await newClass(world);
  const email = newAddress();

  const guest = await group.guest('  Zoe\u0308 ', email);

  expect(guest).toMatchObject({ role: 'MEMBER', status: 'ACTIVE', user: { name: 'Zoë', isGuest: true } });
  expect(await outcome(group.guest('Zoë again', email.toUpperCase()))).toBe('ALREADY_MEMBER');
  expect(await refusal(group.guest(' '))).toMatchObject({ code: 'INVALID_INPUT', field: 'name' });
  expect(await refusal(group.guest('Gus', 'gus'))).toMatchObject({ code: 'INVALID_INPUT', field: 'email' });
});

test('a verified address claims its places in every group, with their roles and history', async ({ world }) => {
  const [maths, art] = [await newClass(world), await newClass(world)];
  const email = newAddress();
  const [inMaths, inArt] = [await maths.guest('Gus', email), await art.guest('Gus', email)];
  await art.update(inArt.user, { role: 'ADMIN' });

  const gus = await world.person({ email: email.toUpperCase(), email_verified: true });

  expect((await maths.read(gus)).myMember).toEqual({ id: inMaths.id, role: 'MEMBER', status: 'ACTIVE' });
  expect(await art.read(gus)).toMatchObject({ memberCount: 2, myMember: { id: inArt.id, role: 'ADMIN' } });
  expect((await maths.events()).slice(1)).toMatchObject([
    { type: 'MEMBER_JOINED', subjectId: inMaths.id },
    { type: 'MEMBER_UPDATED', subjectId: inMaths.id, actor: null },
  ]);
});

test('an address that is not verified claims nothing', async ({ world }) => {
  const group = await newClass(world);
  const email = newAddress();
  await group.guest('Gus', email);

  const people = [await world.person({ email }), await world.person({ email, email_verified: false })];

  expect(await outcomes(people.map((person) => group.read(person)))).toEqual({ ACCESS_DENIED: 2 });
});

test('a removed guest is not claimed, and an inactive one stays inactive', async ({ world }) => {
  const group = await newClass(world);
  const [removed, inactive] = [newAddress(), newAddress()];
  await group.remove((await group.guest('Rae', removed)).user);
  await group.update((await group.guest('Ivy', inactive)).user, { status: 'INACTIVE' });

  const people = await Promise.all([removed, inactive].map((email) => world.person({ email, email_verified: true })));

  expect(await outcomes(people.map((person) => group.read(person)))).toEqual({ ACCESS_DENIED: 2 });
  expect(await group.members(['REMOVED', 'INACTIVE'])).toMatchObject([
    { user: { isGuest: true } },
    { user: { id: people[1]!.id } },
  ]);
});

test('someone who has or had a place claims nothing, by address or by invitation', async ({ world }) => {
  const group = await newClass(world);
  const email = newAddress();
  const claims = { email, email_verified: true };
  const [member, removed] = [await group.member({}, claims), await group.member({}, claims)];
  await group.remove(removed);
  const guest = await group.guest('Gus', email);
  const { token } = await group.invite({ guestMemberId: guest.id });

  expect(await outcomes([member, removed].map((person) => person.run(AcceptInvitationDocument, { token })))).toEqual({
    ALREADY_MEMBER: 2,
  });
  expect((await group.members()).at(-1)).toEqual(guest);
});

test('an invitation passes on the place of a guest even in a full class, and the others for it end', async ({
  world,
}) => {
  const group = await newClass(world, { maxMembers: 2 });
  const guest = await group.guest('Gus');
  const [first, second] = [
    await group.invite({ guestMemberId: guest.id }),
    await group.invite({ guestMemberId: guest.id }),
  ];
  const [gus, late] = [await world.person(), await world.person()];

  const { acceptInvitation } = await gus.run(AcceptInvitationDocument, { token: first.token });

  expect(acceptInvitation).toMatchObject({ memberCount: 2, myMember: { id: guest.id } });
  expect(
    await outcomes([
      late.run(MembershipPreviewDocument, { codeOrToken: second.token }),
      late.run(AcceptInvitationDocument, { token: second.token }),
    ]),
  ).toEqual({ INVALID_INVITATION: 2 });
});

test('an invitation for a guest ends with their access, and one made afterwards brings the place back', async ({
  world,
}) => {
  const group = await newClass(world);
  const [paused, removed, taker] = [await group.guest('Ivy'), await group.guest('Rae'), await world.person()];
  const earlier = [await group.invite({ guestMemberId: paused.id }), await group.invite({ guestMemberId: removed.id })];
  await group.update(paused.user, { status: 'INACTIVE' });
  await group.remove(removed.user);
  await group.add(removed.user);
  const afterwards = await group.invite({ guestMemberId: paused.id });
  const accept = ({ token }: { token: string }) => taker.run(AcceptInvitationDocument, { token });

  expect(await outcomes(earlier.map(accept))).toEqual({ INVALID_INVITATION: 2 });
  expect((await accept(afterwards)).acceptInvitation).toMatchObject({
    memberCount: 3,
    myMember: { id: paused.id, status: 'ACTIVE' },
  });
});

test('the place of an inactive guest comes back only into a class that has room and is active', async ({ world }) => {
  const group = await newClass(world, { maxMembers: 2 });
  const [guest, taker] = [await group.guest('Ivy'), await world.person()];
  await group.update(guest.user, { status: 'INACTIVE' });
  await group.guest('Gus');
  const { token } = await group.invite({ guestMemberId: guest.id });

  expect(await outcome(taker.run(AcceptInvitationDocument, { token }))).toBe('GROUP_FULL');
  await group.admin.run(ClassSetActiveDocument, { groupId: group.groupId, isActive: false });
  expect(await outcome(taker.run(AcceptInvitationDocument, { token }))).toBe('GROUP_NOT_OPEN');
});

test('an invitation for a guest has one use, and names a guest of this group', async ({ world }) => {
  const group = await newClass(world);
  const [guest, foreign] = [await group.guest('Gus'), await (await newClass(world)).guest('Fay')];
  const teacherPlace = (await group.read()).myMember!;

  expect(await outcome(group.invite({ guestMemberId: guest.id, maxUses: 2 }))).toBe('INVALID_INPUT');
  expect(
    await outcomes([foreign.id, teacherPlace.id, 'none'].map((guestMemberId) => group.invite({ guestMemberId }))),
  ).toEqual({ MEMBER_NOT_FOUND: 3 });
});

test('of two invitations and two verified users racing for one guest, one gets the place', async ({ world }) => {
  const group = await newClass(world);
  const email = newAddress();
  const claimants = await world.people(2, { email, email_verified: true });
  const guest = await group.guest('Gus', email);
  const invitees = await Promise.all(
    [0, 1].map(async () => ({ person: await world.person(), ...(await group.invite({ guestMemberId: guest.id })) })),
  );

  const [claims] = await world.race(
    group.groupId,
    () =>
      Promise.all([
        outcomes(claimants.map((person) => person.run(MeDocument))),
        outcomes(invitees.map(({ person, token }) => person.run(AcceptInvitationDocument, { token }))),
      ]),
    4,
  );

  expect(claims).toEqual({ OK: 2 });
  const everyone = [...claimants, ...invitees.map(({ person }) => person)];
  expect(await outcomes(everyone.map((person) => group.read(person)))).toEqual({ OK: 1, ACCESS_DENIED: 3 });
  expect((await group.events()).map(({ type }) => type)).toEqual(['GROUP_CREATED', 'MEMBER_JOINED', 'MEMBER_UPDATED']);
});

test('a claim that fails leaves the request alone, and the next request makes it', async ({ world }) => {
  const group = await newClass(world);
  const email = newAddress();
  const guest = await group.guest('Gus', email);
  await world.sql(`ALTER TABLE members ADD CONSTRAINT stays_guest CHECK ("isGuest" OR id <> '${guest.id}')`);

  const gus = await world.person({ email, email_verified: true });
  expect(await outcome(group.read(gus))).toBe('ACCESS_DENIED');
  await world.sql('ALTER TABLE members DROP CONSTRAINT stays_guest');

  expect((await group.read(gus)).myMember!.id).toBe(guest.id);
});

test('one request claims 25 places at most, and the next takes the rest', async ({ world }) => {
  const [stranger, email] = [await world.person(), newAddress()];
  const each = (fields: string[]) =>
    `mutation { ${fields.map((field, index) => `a${index}: ${field} { id }`).join(' ')} }`;
  const groups = await stranger.run<Record<string, { id: string }>, unknown>(
    each(Array(26).fill('createExpenseGroup(input: { name: "Trip" })')),
  );
  await stranger.run(
    each(
      Object.values(groups).map(({ id }) => `addGuest(input: { groupId: "${id}", name: "Gus", email: "${email}" })`),
    ),
  );
  const gus = world.client(tokenWith({ sub: email, email, email_verified: true }));

  expect(await gus.run('{ myGroups { totalCount } }')).toEqual({ myGroups: { totalCount: 25 } });
  expect(await gus.run('{ myGroups { totalCount } }')).toEqual({ myGroups: { totalCount: 26 } });
});
