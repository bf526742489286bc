import { expect, vi } from 'vitest';
import type { Query } from '../../src/platform/database/query.js';
import { READS_BEFORE_KEEPING } from '../../src/groups/reading/recent-groups.js';
import { market } from '../kinds/purchase/market.js';
import { test, type World } from '../support/world.js';

/** A purchase group of two buyers that the server keeps. */
async function keptGroup(world: World) {
  const { buy, buyer, open } = await market(world);
  const [ann, bo] = [await buyer(), await buyer()];
  const id = await open(1, ann);
  await buy(bo, id, 1);
  const { groups, database } = world.app.foundation;

  /** The group, and which statements it took. */
  const read = async () => {
    const spy = vi.spyOn(database, 'rows');
    const group = (await groups.whole.find(id, 5))!;
    const own = spy.mock.calls.map(([query]) => query as Query).filter(({ values }) => values.flat().includes(id));
    spy.mockRestore();
    return { group, took: own.map(({ text }) => (text.includes('AS stamp') ? 'stamp' : 'rows')).join() };
  };
  const firstReads: string[] = [];
  while (firstReads.length <= READS_BEFORE_KEEPING) firstReads.push((await read()).took);
  return { id, ann, bo, buy, read, firstReads };
}

test('a group is kept once it has been read often, and then costs only its stamp', async ({ world }) => {
  const { read, firstReads } = await keptGroup(world);

  expect([...firstReads, (await read()).took]).toEqual(['rows', 'rows', 'rows', 'stamp,rows', 'stamp']);
});

test('a group that changes between its reads costs no stamp', async ({ world }) => {
  const { id, ann, buy, read } = await keptGroup(world);
  const reads: unknown[] = [];

  for (let purchase = 0; purchase < 4; purchase++) {
    await buy(ann, id, 1);
    const { group, took } = await read();
    reads.push([group.firstMembers!.members[0]!.quantity, took]);
  }

  expect(reads).toEqual([
    [2, 'stamp,rows'],
    [3, 'rows'],
    [4, 'rows'],
    [5, 'rows'],
  ]);
});

test('an edit of a profile outdates only the groups that show it', async ({ world }) => {
  const [theirs, other] = [await keptGroup(world), await keptGroup(world)];

  await (await world.sibling()).person({ sub: theirs.bo.sub, name: 'Bodil' });

  expect((await other.read()).took).toBe('stamp');
  expect((await theirs.read()).group.firstMembers!.members[1]!.user!.name).toBe('Bodil');
  expect((await theirs.read()).took).toBe('stamp');
});

test.for([
  `UPDATE groups SET description = 'By hand' WHERE id = $1`,
  `UPDATE purchase_groups SET "productName" = 'By hand' WHERE "groupId" = $1`,
  `UPDATE members SET "suppliedEmail" = 'By hand' WHERE "groupId" = $1 AND position = 2`,
  `UPDATE users SET "lastName" = 'By hand' WHERE id = (SELECT "createdById" FROM groups WHERE id = $1)`,
])('a change without an event shows at once: %s', async (change, { world }) => {
  const { id, read } = await keptGroup(world);

  await world.sql(change, [id]);

  const { description, terms, firstMembers } = (await read()).group;
  const [first, second] = firstMembers!.members;
  expect([description, terms!.productName, second!.suppliedEmail, first!.user!.lastName]).toContain('By hand');
});

test('a change that commits between the stamp and the rows is not lost, nor one just after the rows', async ({
  world,
}) => {
  const { ann, read } = await keptGroup(world);
  const { database } = world.app.foundation;
  const rename = (name: string) => world.sql('UPDATE users SET name = $1 WHERE id = $2', [name, ann.id]);
  const { whole } = world.app.foundation.groups;
  const { id } = (await read()).group;

  for (const after of ['AS stamp', 'AS terms']) {
    await rename('Before');
    const spy = vi.spyOn(database, 'rows').mockImplementation(async (query) => {
      const rows = await Object.getPrototypeOf(database).rows.call(database, query);
      if (query.text.includes(after)) await rename(after);
      return rows;
    });
    await whole.find(id, 5);
    spy.mockRestore();

    expect((await read()).group.firstMembers!.members[0]!.user!.name).toBe(after);
  }
});

test('no two reads share an object, on which a loader could leave what goes stale', async ({ world }) => {
  const { read } = await keptGroup(world);
  const objectsOfRead = async () => {
    const { group } = await read();
    return [group, group.terms, ...group.firstMembers!.members.flatMap((member) => [member, member.user])];
  };

  const [first, second] = [await objectsOfRead(), await objectsOfRead()];

  expect(second).toEqual(first);
  expect(new Set([...first, ...second]).size).toBe(12);
});

test('an erasure on any server makes this one forget the groups that it keeps', async ({ world }) => {
  const { read } = await keptGroup(world);
  const [elsewhere, leaver] = [await world.sibling(), await world.person()];

  await elsewhere.visitor(await world.admin()).run(`mutation { eraseUser(userId: "${leaver.id}") { __typename } }`);

  await expect.poll(async () => (await read()).took).toBe('rows');
});
