import { expect } from 'vitest';
import { CreateTeamGroupDocument, GroupDocument, GroupMembersDocument } from '../generated/operations.js';
import { market, readGroup } from '../kinds/purchase/market.js';
import { outcome } from '../support/client.js';
import { test } from '../support/world.js';

test.for([
  '{ group(id: $id) { members { ...Buyers } ... on PurchaseGroup { progress { version } groupPrice { amount } } } }',
  '{ group(id: $id) { ... on PurchaseGroup { few: members(first: 1) { ...Buyers } members(first: 100) { ...Buyers } } } }',
  '{ purchaseGroup(id: $id) { members(first: 3, search: null) { ...Buyers } progress { version } } }',
])('a group with its seats, members and users is one statement: %s', async (selection, { world }) => {
  const { buy, buyer, open } = await market(world);
  const ann = await buyer();
  const id = await open(1, ann);
  await buy(await buyer(), id, 2);
  const buyers =
    'fragment Buyers on MemberConnection { nodes { user { username } ... on PurchaseMember { quantity } } }';

  // The other finds the caller.
  expect(await world.countStatements(() => ann.run(`query ($id: ID!) ${selection} ${buyers}`, { id }))).toBe(2);
});

test('a purchase that waits for a lock does not keep the group from being read', async ({ world }) => {
  const { buy, buyer, open } = await market(world);
  const ann = await buyer();
  const id = await open(1, ann);
  const lock = await world.holdLocks('SELECT FROM groups WHERE id = $1 FOR NO KEY UPDATE', [id]);
  const purchase = buy(ann, id, 2);
  await expect.poll(() => lock.waiting()).toBe(1);

  expect((await readGroup(ann, id)).progress.seatsOccupied).toBe(1);

  await lock.release();
  await purchase;
  expect((await readGroup(ann, id)).progress.seatsOccupied).toBe(3);
});

test('a malformed id finds nothing, and does not fail the reads that share its statement', async ({ world }) => {
  const { buyer, open } = await market(world);
  const ann = await buyer();
  const ids = [await open(1, ann), 'nothing', ann.id];

  const outcomes = await Promise.all(ids.map((id) => outcome(ann.run(GroupDocument, { id }))));

  expect(outcomes).toEqual(['OK', 'GROUP_NOT_FOUND', 'GROUP_NOT_FOUND']);
});

test('a buyer reads their own purchase at once on another server', async ({ world }) => {
  const { buy, buyer, open } = await market(world);
  const ann = await buyer();
  const [groupId, elsewhere] = [await open(1, ann), (await world.sibling()).visitor(ann)];

  for (let seats = 1; seats < 10; seats++) {
    for (const group of [await readGroup(elsewhere, groupId), await readGroup(elsewhere, groupId)]) {
      expect(group).toMatchObject({ progress: { seatsOccupied: seats }, members: { nodes: [{ quantity: seats }] } });
    }
    await buy(ann, groupId, 1);
  }
});

test('a new name, given on another server, shows at once in a group that has not changed', async ({ world }) => {
  const { open, seller: reader } = await market(world);
  const ann = await world.person({ name: 'Ann', balance: '80000' });
  const id = await open(1, ann);
  const name = async () =>
    (await reader.run(GroupMembersDocument, { id, first: 10 })).group!.members.nodes[0]!.user.name;
  expect([await name(), await name()]).toEqual(['Ann', 'Ann']);

  await (await world.sibling()).person({ sub: ann.sub, name: 'Anna' });

  expect(await name()).toBe('Anna');
});

test('viewers who read one group at the same time each see only what is theirs', async ({ world }) => {
  const { buy, open } = await market(world);
  const buyers = await world.people(5, { balance: '80000' });
  const groupId = await open(1, buyers[0]);
  for (const buyer of buyers.slice(1)) await buy(buyer, groupId, 1);

  const views = await Promise.all([...buyers, ...buyers].map((buyer) => readGroup(buyer, groupId)));

  const ownersSeen = views.map(({ members }) =>
    members.nodes.flatMap((member) => ('purchaseHistory' in member && member.purchaseHistory ? member.user.id : [])),
  );
  expect(ownersSeen).toEqual([...buyers, ...buyers].map(({ id }) => [id]));
});

test('many groups that are asked for together share statements of 16, and each is read once', async ({ world }) => {
  const ann = await world.person();
  const names = Array.from({ length: 35 }, (_, index) => `Team ${index}`);
  const teams = await Promise.all(names.map((name) => ann.run(CreateTeamGroupDocument, { input: { name } })));
  const ids = teams.map(({ createTeamGroup }) => createTeamGroup.id);
  const { whole } = world.app.foundation.groups;
  let read: unknown[] = [];

  const statements = await world.countStatements(async () => {
    const groups = await Promise.all([...ids, ...ids].map((id) => whole.find(id, 5)));
    read = groups.map((group) => [group?.name, group?.firstMembers?.members.map(({ userId }) => userId)]);
  });

  expect(read).toEqual([...names, ...names].map((name) => [name, [ann.id]]));
  expect(statements).toBe(3);
});

test('a group that is read whole has every column that its tables have', async ({ world }) => {
  const { buyer, open } = await market(world);
  const id = await open(1, await buyer());
  const { groups, database } = world.app.foundation;
  const { prisma } = database;

  const { terms, firstMembers, ...group } = (await groups.whole.find(id, 1))!;

  expect(group).toEqual(await prisma.group.findUnique({ where: { id } }));
  const { version, status } = group;
  expect(terms).toEqual({ ...(await prisma.purchaseGroup.findUnique({ where: { groupId: id } })), version, status });
  expect(firstMembers!.members).toMatchObject(await prisma.member.findMany({ where: { groupId: id } }));
});
