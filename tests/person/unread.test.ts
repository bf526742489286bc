import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import {
  CancelOrderDocument,
  DeleteGroupDocument,
  GroupLogDocument,
  LeaveGroupDocument,
} from '../generated/operations.js';
import { newTeam } from '../groups/membership/club.js';
import { Cart } from '../kinds/order/carts.js';
import { market, withdraw } from '../kinds/purchase/market.js';
import { refusal } from '../support/client.js';
import { testWith, type World } from '../support/world.js';
import { listen, markRead, orderIdOf, rename, unreadGroups, unreadIn } from './person.js';

const test = testWith({}, [
  { name: 'choirs', kinds: [{ kind: 'CHOIR', description: 'People who sing.', features: [] }] },
]);

/** Logs events as the server would, in one change. */
function logEvents({ app }: World, groupId: string, count: number) {
  const { database, store } = app.foundation;
  return database.transaction(async (tx) => {
    const draft = await store.lock(tx, groupId);
    for (let logged = 0; logged < count; logged++) draft.record('GROUP_UPDATED', null);
    await store.save(tx, [draft]);
  });
}

test('only what others did since one joined is unread', async ({ world }) => {
  const team = await newTeam(world);
  const { admin, groupId } = team;
  await rename(admin, groupId, 'Before');
  const ann = await team.member({ role: 'ADMIN' });
  expect([await unreadIn(ann, groupId), await unreadGroups(ann)]).toEqual([0, 0]);

  await rename(admin, groupId, 'One');
  await rename(ann, groupId, 'Mine');
  await rename(admin, groupId, 'Two');

  expect([await unreadIn(ann, groupId), await unreadGroups(ann)]).toEqual([2, 1]);
  expect([await unreadIn(admin, groupId), await unreadGroups(admin)]).toEqual([1, 1]);
});

test('the mark goes to a version or to now, never back, and logs nothing', async ({ world }) => {
  const team = await newTeam(world);
  const { groupId } = team;
  const ann = await team.member();
  await logEvents(world, groupId, 3);

  expect(await markRead(ann, groupId, 3)).toEqual({ version: 5, unreadCount: 2 });
  expect(await markRead(ann, groupId, 0)).toEqual({ version: 5, unreadCount: 2 });
  expect(await markRead(ann, groupId)).toEqual({ version: 5, unreadCount: 0 });
  expect([await unreadGroups(ann), await unreadIn(team.admin, groupId)]).toEqual([0, 3]);
});

test('of marks that race, the furthest stays', async ({ world }) => {
  const { admin, groupId } = await newTeam(world);
  await logEvents(world, groupId, 9);
  const lock = await world.holdLocks('SELECT FROM read_marks WHERE "groupId" = $1 FOR UPDATE', [groupId]);

  const marks = Promise.all([8, 3, 5].map((version) => markRead(admin, groupId, version)));
  await expect.poll(() => lock.waiting()).toBe(3);
  await lock.release();
  await marks;

  expect(await unreadIn(admin, groupId)).toBe(2);
});

test.for([-1, 2])('version %i cannot be marked in a group at version 1', async (version, { world }) => {
  const { admin, groupId } = await newTeam(world);

  expect(await refusal(markRead(admin, groupId, version))).toMatchObject({
    field: 'version',
    message: 'version must be from 0 to the version of the group, which is 1',
  });
});

test('the count stops at 100', async ({ world }) => {
  const { admin, groupId } = await newTeam(world);
  await logEvents(world, groupId, 130);

  expect(await unreadIn(admin, groupId)).toBe(100);
  expect(await markRead(admin, groupId, 32)).toMatchObject({ unreadCount: 99 });
});

test('someone with no place has nothing unread, and starts afresh when they come back', async ({ world }) => {
  const { buy, buyer, open, change, productId } = await market(world);
  const [ann, bob] = [await buyer(), await buyer()];
  const groupId = await open(1, ann);
  await buy(bob, groupId, 1);
  expect(await unreadIn(ann, groupId)).toBe(1);

  await change({ isAvailable: false });
  await withdraw(ann, groupId, 1);
  await change({ isAvailable: true });
  await buy(bob, groupId, 1);
  expect([await unreadIn(ann, groupId), await unreadGroups(ann)]).toEqual([0, 0]);
  expect(await markRead(await world.admin(), groupId, 1)).toMatchObject({ unreadCount: 0 });
  expect(
    await world.anonymous().run(`{ availableGroups(productId: "${productId}") { nodes { unreadCount } } }`),
  ).toEqual({
    availableGroups: { nodes: [{ unreadCount: 0 }] },
  });

  await buy(ann, groupId, 1);
  expect(await unreadIn(ann, groupId)).toBe(0);
  await buy(bob, groupId, 1);
  expect(await unreadIn(ann, groupId)).toBe(1);
});

test('groups that were left or deleted, or where one is inactive, do not count', async ({ world }) => {
  const ann = await world.person();
  const [left, deleted, inactive] = await Promise.all([newTeam(world), newTeam(world), newTeam(world)]);
  for (const team of [left, deleted, inactive]) {
    await team.add(ann);
    await logEvents(world, team.groupId, 1);
  }
  expect(await unreadGroups(ann)).toBe(3);

  await ann.run(LeaveGroupDocument, { groupId: left.groupId });
  await deleted.admin.run(DeleteGroupDocument, { groupId: deleted.groupId });
  await inactive.update(ann, { status: 'INACTIVE' });

  expect(await unreadGroups(ann)).toBe(0);
});

test('buyers who share a batch each have the later purchases unread', async ({ world }) => {
  const { buy, buyer, open } = await market(world);
  const groupId = await open(1);
  const buyers = await Promise.all(Array.from({ length: 6 }, () => buyer()));

  await world.race(groupId, () => Promise.all(buyers.map((each) => buy(each, groupId, 1))), 1);

  const { nodes } = (await buyers[0]!.run(GroupLogDocument, { id: groupId })).group!.events!;
  const inOrder = nodes.slice(2).map(({ actor }) => buyers.find(({ id }) => id === actor!.id)!);
  expect(await Promise.all(inOrder.map((each) => unreadIn(each, groupId)))).toEqual([5, 4, 3, 2, 1, 0]);
});

test('an event about an order is unread for its buyer and its seller, and not for other buyers', async ({ world }) => {
  const { buy, buyer, open, seller } = await market(world);
  const [ann, bob] = [await buyer(), await buyer()];
  await world.credit(seller, '80000');
  const groupId = await open(1, ann);
  await buy(seller, groupId, 1);
  await buy(bob, groupId, 8);
  await Promise.all([ann, bob, seller].map((person) => markRead(person, groupId)));

  await (await world.admin()).run(CancelOrderDocument, { orderId: await orderIdOf(ann) });

  expect(await Promise.all([ann, bob, seller].map((person) => unreadIn(person, groupId)))).toEqual([1, 0, 1]);
  expect(await Promise.all([ann, bob, seller].map(unreadGroups))).toEqual([1, 0, 1]);
  expect([(await listen(ann)).first.unreadGroupCount, (await listen(bob)).first.unreadGroupCount]).toEqual([1, 0]);
});

test("an event about a cart's order is unread for all its members", async ({ world }) => {
  const [shop, host, ann] = [await world.shop(), await world.person(), await world.person()];
  const cart = await Cart.open(host, shop);
  await cart.join(ann);
  await cart.add(host, await shop.product());
  await cart.place({ paymentMethod: 'CASH' });
  await markRead(ann, cart.id);

  await shop.seller.run(CancelOrderDocument, { orderId: await orderIdOf(host) });

  expect(await unreadIn(ann, cart.id)).toBe(1);
});

test("a group of an adopter's kind has the count too", async ({ world }) => {
  const ann = await world.person();
  const viewer = (await world.app.endpoint.signIn(`Bearer ${ann.token}`, () => ''))!.viewer;
  const { id } = await world.app.endpoint.muster.createGroup(viewer, 'CHOIR', { name: 'Altos' });
  await logEvents(world, id, 2);

  expect(await unreadIn(ann, id)).toBe(2);
});

test('nothing from before the upgrade is unread', async ({ world }) => {
  const team = await newTeam(world);
  const ann = await team.member();
  await logEvents(world, team.groupId, 3);

  await world.sql(`
    DROP TABLE read_marks, shop_order_edits;
    DROP FUNCTION mark_arrivals, count_order_edit CASCADE;
    DROP INDEX group_events_by_time;
    ${readFileSync(new URL('../../prisma/migrations/0012_person/migration.sql', import.meta.url), 'utf8')}`);

  expect([await unreadIn(ann, team.groupId), await unreadGroups(ann)]).toEqual([0, 0]);
  await rename(team.admin, team.groupId, 'After');
  expect(await unreadIn(ann, team.groupId)).toBe(1);
});
