import { expect, onTestFinished, vi } from 'vitest';
import type { Query } from '../../src/platform/database/query.js';
import { KEEP_MS, READS_BEFORE_KEEPING } from '../../src/groups/reading/recent-groups.js';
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
    const partsOf = ({ text }: Query) => [text.includes('ROW(') && 'rows', text.includes('xidsend') && 'stamp'];
    return { group, took: own.map((query) => partsOf(query).filter(Boolean).join(' with ')).join(', then ') };
  };
  const firstReads: Awaited<ReturnType<typeof read>>[] = [];
  while (firstReads.length <= READS_BEFORE_KEEPING) firstReads.push(await read());
  return { id, ann, bo, buy, read, firstReads };
}

test('a group is kept once it has been read often, and then costs only its stamp', async ({ world }) => {
  const { read, firstReads } = await keptGroup(world);

  const reads = [...firstReads, await read()];

  expect(reads.map(({ took }) => took)).toEqual(['rows', 'rows', 'rows', 'rows with stamp', 'stamp']);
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
    [2, 'stamp, then rows'],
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

test('kept, changed and unknown groups share a batch, and readers who race an edit never go back', async ({
  world,
}) => {
  const [same, edited] = [await keptGroup(world), await keptGroup(world)];
  const { open, buyer } = await market(world);
  const ids = [same.id, edited.id, await open(1, await buyer())];
  const { whole } = world.app.foundation.groups;
  let committed = 0;
  const rename = async () => {
    await world.sql('UPDATE users SET name = $1 WHERE id = $2', [committed + 1, edited.ann.id]);
    committed++;
  };
  await rename();
  const editing = async () => {
    while (committed < 10) await rename();
  };
  const reading = async () => {
    for (let before = 0; before < 10;) {
      before = committed;
      const groups = await Promise.all(ids.map((id) => whole.find(id, 5)));
      expect(groups.map((group) => group?.id)).toEqual(ids);
      expect(Number(groups[1]!.firstMembers!.members[0]!.user!.name)).toBeGreaterThanOrEqual(before);
    }
  };

  await Promise.all([editing(), reading(), reading(), reading()]);
});

test('no two reads share an object, on which a loader could leave what goes stale', async ({ world }) => {
  const { read, firstReads } = await keptGroup(world);
  const filling = firstReads.at(-1)!.group;
  const expected = structuredClone(filling);
  filling.name = 'Changed by its reader';

  const [first, second] = [(await read()).group, (await read()).group];

  expect([first, second]).toEqual([expected, expected]);
  const objects = [filling, first, second].flatMap((group) => [
    group,
    group.terms,
    ...group.firstMembers!.members.flatMap((member) => [member, member.user]),
  ]);
  expect(new Set(objects).size).toBe(18);
});

test('a kept group leaves memory after a minute, also if nobody reads it again', async ({ world }) => {
  const timers = vi.spyOn(globalThis, 'setTimeout');
  onTestFinished(() => timers.mockRestore());
  const { id, read } = await keptGroup(world);
  const recent = world.app.foundation.groups.whole['recent']['recent'];
  const isInMemory = () => recent.dump().some(([key]) => key.startsWith(id));
  const [purge] = timers.mock.calls.findLast(([, ms]) => ms === KEEP_MS + 1)!;
  expect(isInMemory()).toBe(true);

  const clock = vi.spyOn(performance, 'now').mockReturnValue(performance.now() + KEEP_MS + 1);
  onTestFinished(() => clock.mockRestore());

  await expect.poll(() => (purge(), isInMemory())).toBe(false);
  expect((await read()).took).toBe('rows');
});
