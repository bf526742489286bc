import fc from 'fast-check';
import jwt from 'jsonwebtoken';
import { expect } from 'vitest';
import { AddGuestDocument, MeDocument, MyGroupsDocument } from '../generated/operations.js';
import { JWT_SECRET, tokenWith } from '../support/people.js';
import { test, type World } from '../support/world.js';

const NOW = Math.floor(Date.now() / 1000);
const [OLD, MIDDLE, NEW] = [NOW - 300, NOW - 200, NOW - 100];

/** Signs in, and returns the name that the user then has. An `iat` of null leaves the claim out. */
async function nameAfter(server: World, sub: string, iat: number | null, name: string) {
  const token = jwt.sign({ sub, name, exp: NOW + 3600, iat: iat ?? NOW }, JWT_SECRET, { noTimestamp: iat === null });
  return (await server.client(token).run(MeDocument)).me.name;
}

function stored(world: World, sub: string) {
  return world.sql('SELECT users.*, (SELECT count FROM user_edits) AS edits FROM users WHERE "externalId" = $1', [sub]);
}

test('an older token signs in and changes nothing, on any server', async ({ world }) => {
  const old = { sub: 'ada', iat: OLD, name: 'Ada Byron', preferred_username: 'byron', school_id: 'north' };
  await world.person({ ...old, email: 'byron@example.com', email_verified: true });
  const ada = await world.person({ sub: 'ada', iat: NEW, name: 'Ada Lovelace', email: 'ada@example.com' });
  const before = await stored(world, 'ada');

  for (const server of [world, await world.sibling()]) {
    const claims = { ...old, email: 'byron@example.com', email_verified: true, picture: '/byron.png' };
    expect((await server.person(claims)).id).toBe(ada.id);
  }

  expect(before).toMatchObject([{ name: 'Ada Lovelace', email: 'ada@example.com', schoolId: null }]);
  expect(await stored(world, 'ada')).toEqual(before);
});

test('a newer token with the same profile edits no user, and still outdates those before it', async ({ world }) => {
  await nameAfter(world, 'same', OLD, 'Sam');
  const before = await stored(world, 'same');

  expect([await nameAfter(world, 'same', NEW, 'Sam'), await nameAfter(world, 'same', MIDDLE, 'Max')]).toEqual([
    'Sam',
    'Sam',
  ]);
  expect(await stored(world, 'same')).toEqual(before);
});

test('a token that was seen before costs no more than finding its user', async ({ world }) => {
  await nameAfter(world, 'cheap', NEW, 'Kim');

  // The second statement is `me`.
  expect(await world.countStatements(() => nameAfter(world, 'cheap', NEW, 'Kim'), 2)).toBe(2);
  expect(await world.countStatements(() => nameAfter(world, 'cheap', OLD, 'Old'), 2)).toBe(2);
});

test('in any order of tokens, the profile is that of the last one that was not outdated', async ({ world }) => {
  const servers = [world, await world.sibling()];
  // The last two are not credible: an hour ahead, and in milliseconds.
  const iats = fc.constantFrom(OLD, MIDDLE, NEW, NOW + 20, null, NOW + 3600, NOW * 1000);
  const visits = fc.array(fc.tuple(fc.nat(1), iats, fc.constantFrom('A', 'B', 'C')), { minLength: 6, maxLength: 6 });
  let users = 0;

  await fc.assert(
    fc.asyncProperty(visits, async (sequence) => {
      const sub = `ordered-${users++}`;
      let [newest, expected] = [0, ''];
      for (const [server, iat, name] of sequence) {
        const isDated = iat !== null && iat <= NOW + 30;
        if (!isDated || iat >= newest) expected = name;
        if (isDated) newest = Math.max(newest, iat);
        expect(await nameAfter(servers[server]!, sub, iat, name)).toBe(expected);
      }
    }),
    { seed: 1, numRuns: 15 },
  );
});

test('a user from before token times were kept follows the next token', async ({ world }) => {
  await nameAfter(world, 'veteran', null, 'Vera');

  expect([await nameAfter(world, 'veteran', MIDDLE, 'Vi'), await nameAfter(world, 'veteran', OLD, 'V')]).toEqual([
    'Vi',
    'Vi',
  ]);
});

test.for([
  ['the older one is writing', 'users WHERE id', [MIDDLE, 'Max'], [NEW, 'Sam']],
  ['the newer one is ahead', 'token_times WHERE "userId"', [NEW, 'Sam'], [MIDDLE, 'Max']],
  ['the older one is as old as the stored time', 'token_times WHERE "userId"', [NEW, 'Sam'], [OLD, 'Max']],
] as const)(
  'of two tokens racing on two servers the newer wins, when %s',
  async ([sub, row, first, second], { world }) => {
    const { id } = await world.person({ sub, iat: OLD, name: 'Sam' });
    const sibling = await world.sibling();

    const lock = await world.holdLocks(`SELECT FROM ${row} = $1 FOR NO KEY UPDATE`, [id]);
    const requests = [nameAfter(world, sub, first[0], first[1])];
    await expect.poll(() => lock.waiting()).toBe(1);
    requests.push(nameAfter(sibling, sub, second[0], second[1]));
    await expect.poll(() => lock.waiting()).toBe(2);
    await lock.release();
    await Promise.all(requests);

    expect(await stored(world, sub)).toMatchObject([{ name: 'Sam' }]);
  },
);

test('of the first tokens of a new user, racing on two servers, the newer wins', async ({ world }) => {
  const sibling = await world.sibling();

  const lock = await world.holdLocks('LOCK users IN SHARE MODE');
  const requests = [nameAfter(world, 'first', OLD, 'Old'), nameAfter(sibling, 'first', NEW, 'New')];
  await expect.poll(() => lock.waiting()).toBe(2);
  await lock.release();
  await Promise.all(requests);

  expect(await stored(world, 'first')).toMatchObject([{ name: 'New' }]);
});

test("an older token claims a guest's place for the user's address, but not for a former one", async ({ world }) => {
  const token = (iat: number, email: string) =>
    world.client(tokenWith({ sub: 'moved', iat, email, email_verified: true }));
  await token(NEW, 'new@example.com').run(MeDocument);
  const admin = await world.person();
  for (const email of ['former@example.com', 'new@example.com']) {
    const { group } = await admin.run<{ group: { id: string } }, never>(
      `mutation { group: createExpenseGroup(input: { name: "${email}" }) { id } }`,
    );
    await admin.run(AddGuestDocument, { input: { groupId: group.id, name: 'Guest', email } });
  }
  const groupsOf = async (email: string) => (await token(OLD, email).run(MyGroupsDocument, {})).myGroups.nodes;

  expect(await groupsOf('former@example.com')).toEqual([]);
  expect(await groupsOf('new@example.com')).toMatchObject([{ name: 'new@example.com' }]);
});
