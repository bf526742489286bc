import { expect } from 'vitest';
import { CreateShopDocument, MeDocument, UpsertUserDocument } from '../generated/operations.js';
import { outcome, refusal } from '../support/client.js';
import { tokenWith } from '../support/people.js';
import { test, type World } from '../support/world.js';

async function profile(world: World, claims: Record<string, unknown>) {
  return (await world.client(tokenWith(claims)).run(MeDocument)).me;
}

test('a user follows the claims of each token, and keeps what a token leaves out', async ({ world }) => {
  const first = await profile(world, {
    sub: 'ada',
    preferred_username: 'ada',
    given_name: ' Ada ',
    family_name: 'Byron',
    email: 'Ada@Example.com',
    picture: 'https://example.com/ada.png',
  });
  const second = await profile(world, { sub: 'ada', family_name: 'Lovelace' });

  expect(first).toMatchObject({ username: 'ada', name: 'Ada Byron', email: 'ada@example.com' });
  expect(second).toEqual({
    ...first,
    lastName: 'Lovelace',
    name: 'Ada Lovelace',
    avatarUrl: 'https://example.com/ada.png',
  });
});

test('a missing username is generated, never taken from the address', async ({ world }) => {
  expect((await profile(world, { sub: 'grace', email: 'grace@example.com' })).username).toMatch(/^user-[\da-f]{10}$/);
});

test('an address that a provider sends as the username or a name is not shown as one', async ({ world }) => {
  const email = 'hedy@example.com';

  const user = await profile(world, { sub: 'hedy', email, preferred_username: email, name: email, given_name: email });

  expect(user).toMatchObject({ username: expect.stringMatching(/^user-/), name: null, firstName: null, email });
});

test('unusable claims are ignored, and do not shut the user out', async ({ world }) => {
  const claims = { name: 'a\0b', given_name: 7, family_name: 'x'.repeat(300), email: 'none', picture: 'javascript:x' };

  expect(await profile(world, { sub: 'odd', roles: { a: 1 }, school_id: [], ...claims })).toMatchObject({
    firstName: null,
    lastName: 'x'.repeat(100),
    email: null,
    avatarUrl: null,
  });
});

test.for([
  ['realm_access.roles', { realm_access: { roles: ['SELLER'] } }],
  ['https://example.com/roles', { 'https://example.com/roles': 'TEACHER SELLER' }],
] as const)('roles can come from the claim %s', async ([JWT_ROLES_CLAIM, claims], { world }) => {
  const server = await world.sibling({ JWT_ROLES_CLAIM });
  const openShop = async (options: object) =>
    outcome(
      (await server.person({ ...options })).run(CreateShopDocument, { input: { name: 'Shop', currency: 'USD' } }),
    );

  expect([await openShop(claims), await openShop({ roles: ['SELLER'] })]).toEqual(['OK', 'ACCESS_DENIED']);
});

test('many first requests of one new user, on two servers, make one user', async ({ world }) => {
  const servers = [world, await world.sibling()];
  const lock = await world.holdLocks('LOCK users IN SHARE MODE');
  const profiles = Promise.all(Array.from({ length: 16 }, (_, index) => profile(servers[index % 2]!, { sub: 'new' })));
  await expect.poll(() => lock.waiting()).toBeGreaterThanOrEqual(2);
  await lock.release();

  expect(new Set((await profiles).map(({ id, username }) => `${id} ${username}`)).size).toBe(1);
  expect(await world.sql(`SELECT count(*)::int FROM users WHERE "externalId" = 'new'`)).toEqual([{ count: 1 }]);
});

test('upsertUser makes a user known before their first request, and changes only what it names', async ({ world }) => {
  const admin = await world.admin();
  const input = { externalId: 'early', username: 'early', firstName: 'Eve', lastName: 'Early' };

  const { upsertUser } = await admin.run(UpsertUserDocument, { input });
  await admin.run(UpsertUserDocument, { input: { externalId: 'early', lastName: null } });

  expect(await profile(world, { sub: 'early' })).toMatchObject({ id: upsertUser.id, username: 'early', name: 'Eve' });
});

test('an address from upsertUser is not verified', async ({ world }) => {
  await profile(world, { sub: 'moved', email: 'old@example.com', email_verified: true });

  await (await world.admin()).run(UpsertUserDocument, { input: { externalId: 'moved', email: 'new@example.com' } });

  expect(await world.sql(`SELECT email, "emailVerified" FROM users WHERE "externalId" = 'moved'`)).toEqual([
    { email: 'new@example.com', emailVerified: false },
  ]);
});

test('upsertUser is for system admins, and names a bad field', async ({ world }) => {
  const admin = await world.admin();
  const input = { externalId: 'refused' };

  expect(await outcome((await world.person()).run(UpsertUserDocument, { input }))).toBe('ACCESS_DENIED');
  for (const [field, value] of Object.entries({ externalId: ' ', username: '', email: 'none', avatarUrl: 'ftp://x' })) {
    const refused = await refusal(admin.run(UpsertUserDocument, { input: { ...input, [field]: value } }));
    expect(refused).toMatchObject({ code: 'INVALID_INPUT', field });
  }
  expect(await world.sql(`SELECT FROM users WHERE "externalId" = 'refused'`)).toEqual([]);
});
