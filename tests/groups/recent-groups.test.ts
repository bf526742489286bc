import { expect } from 'vitest';
import { CreateTeamGroupDocument, GroupDocument, GroupMembersDocument } from '../generated/operations.js';
import { market, readGroup } from '../kinds/purchase/market.js';
import { outcome } from '../support/client.js';
import { test } from '../support/world.js';

test('a group that was just read takes fewer statements the next time', async ({ world }) => {
  const { buyer, open } = await market(world);
  const ann = await buyer();
  const id = await open(1, ann);
  const read = () => ann.run('query ($id: ID!) { group(id: $id) { members { nodes { user { name } } } } }', { id });
  await read();

  // One finds the caller, and one finds that nothing has changed.
  expect(await world.countStatements(read)).toBe(2);
});

test('a buyer reads their own purchase at once on a server that has the group in memory', async ({ world }) => {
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

test('a version that is used again after a restore is not taken for the one in memory', async ({ world }) => {
  const { buyer, open } = await market(world);
  const ann = await buyer();
  const id = await open(1, ann);
  await readGroup(ann, id);

  await world.sql(`UPDATE groups SET name = 'Restored', "updatedAt" = "updatedAt" + '1 s' WHERE id = $1`, [id]);

  expect((await readGroup(ann, id)).name).toBe('Restored');
});

test('a count of profile edits that is reached again after a restore does not hide a new name', async ({ world }) => {
  const [ann, admin] = [await world.person({ name: 'Ann' }), await world.admin()];
  const { id } = (await ann.run(CreateTeamGroupDocument, { input: { name: 'Crew' } })).createTeamGroup;
  const name = async () => (await admin.run(GroupMembersDocument, { id })).group!.members.nodes[0]!.user.name;
  expect(await name()).toBe('Ann');

  await world.sql('UPDATE user_edits SET count = count - 1');
  await world.sql(`UPDATE users SET name = 'Anna' WHERE id = $1`, [ann.id]);

  expect(await name()).toBe('Anna');
});

test('a group in memory that a restored database does not have is not found', async ({ world }) => {
  const [ann, admin] = [await world.person(), await world.admin()];
  const { id } = (await ann.run(CreateTeamGroupDocument, { input: { name: 'Crew' } })).createTeamGroup;
  const read = () => outcome(admin.run(GroupDocument, { id }));
  expect(await read()).toBe('OK');

  await world.sql(
    `WITH events AS (DELETE FROM group_events WHERE "groupId" = $1), places AS (DELETE FROM members WHERE "groupId" = $1)
    DELETE FROM groups WHERE id = $1`,
    [id],
  );

  expect([await read(), await read()]).toEqual(['GROUP_NOT_FOUND', 'GROUP_NOT_FOUND']);
});
