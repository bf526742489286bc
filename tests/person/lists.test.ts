import { expect } from 'vitest';
import { PageOperations } from '../docs/page-operations.js';
import {
  AddMembersDocument,
  DeleteGroupDocument,
  PersonActivityDocument,
  type PersonActivityQueryVariables,
  PersonGroupsDocument,
  type PersonGroupsQueryVariables,
} from '../generated/operations.js';
import { newTeam } from '../groups/membership/club.js';
import { market } from '../kinds/purchase/market.js';
import { type Client, refusal } from '../support/client.js';
import { test } from '../support/world.js';
import { openTeam, rename } from './person.js';

async function activityOf(reader: Client, args: Partial<PersonActivityQueryVariables> = {}) {
  return (await reader.run(PersonActivityDocument, { first: 100, ...args })).myActivity;
}

async function groupsOf(reader: Client, args: Partial<PersonGroupsQueryVariables> = {}) {
  const { myGroups } = await reader.run(PersonGroupsDocument, { first: 100, order: 'NEWEST', ...args });
  return {
    names: myGroups.nodes.map(({ name }) => name),
    total: myGroups.totalCount,
    after: myGroups.pageInfo.endCursor,
  };
}

const cursor = (text: string) => Buffer.from(text).toString('base64url');
const AN_ID = '00000000-0000-7000-8000-000000000000';

test('the activity has the events of all groups, newest first, or those of one kind', async ({ world }) => {
  const { buyer, open } = await market(world);
  const ann = await buyer();
  const team = await openTeam(ann, 'Crew');
  const deal = await open(1, ann);
  await rename(ann, team, 'Band');

  expect((await activityOf(ann)).nodes).toEqual([
    { groupId: team, version: 2, type: 'GROUP_UPDATED' },
    { groupId: deal, version: 2, type: 'SEATS_PURCHASED' },
    { groupId: deal, version: 1, type: 'GROUP_CREATED' },
    { groupId: team, version: 1, type: 'GROUP_CREATED' },
  ]);
  expect((await activityOf(ann, { kind: 'TEAM' })).nodes.map(({ groupId }) => groupId)).toEqual([team, team]);
});

test('the activity has nothing of groups that the caller has lost, and keeps a deal that was cancelled', async ({
  world,
}) => {
  const { buyer, open } = await market(world);
  const ann = await buyer();
  const deal = await open(1, ann);
  const [removed, inactive, deleted] = await Promise.all([newTeam(world), newTeam(world), newTeam(world)]);
  await Promise.all([removed, inactive, deleted].map((team) => team.add(ann)));

  await (await world.admin()).run(DeleteGroupDocument, { groupId: deal });
  await removed.remove(ann);
  await inactive.update(ann, { status: 'INACTIVE' });
  await deleted.admin.run(DeleteGroupDocument, { groupId: deleted.groupId });

  expect((await activityOf(ann, { first: 1 })).nodes).toEqual([{ groupId: deal, version: 3, type: 'GROUP_DELETED' }]);
  expect((await activityOf(ann)).nodes.map(({ groupId }) => groupId)).toEqual([deal, deal, deal]);
  expect((await activityOf(await world.admin())).nodes).toEqual([]);
});

test('pages of any size give every event once, through ties and clocks that disagree', async ({ world }) => {
  const ann = await world.person();
  const groupIds = await Promise.all(Array.from({ length: 6 }, () => openTeam(ann, 'Crew')));
  await Promise.all(
    groupIds.flatMap((groupId, index) => ['A', 'B', 'C'].slice(index % 4).map((name) => rename(ann, groupId, name))),
  );
  await world.sql(
    `UPDATE group_events SET "occurredAt" = '2026-01-01'::timestamptz + (version * 7 + array_position($1::uuid[], "groupId")) % 3 * interval '1 ms'
     WHERE "groupId" = ANY($1::uuid[])`,
    [groupIds],
  );
  const expected = await world.sql(
    'SELECT "groupId", version, type FROM group_events WHERE "groupId" = ANY($1) ORDER BY "occurredAt" DESC, version DESC, "groupId" DESC',
    [groupIds],
  );
  expect(expected).toHaveLength(17);

  for (const first of [1, 2, 5, 17]) {
    let page = await activityOf(ann, { first });
    const seen = page.nodes;
    while (page.pageInfo.hasNextPage) {
      page = await activityOf(ann, { first, after: page.pageInfo.endCursor });
      seen.push(...page.nodes);
    }
    expect(seen).toEqual(expected);
  }
});

test.for(['2026-02-30T00:00:00.000Z', '0000-01-01T00:00:00.000Z', '2026-13-01T00:00:00.000Z', 'now'])(
  'a cursor at %s is refused',
  async (instant, { world }) => {
    const ann = await world.person();
    const refusals = [
      await refusal(activityOf(ann, { after: cursor(`activity:${instant} 1 ${AN_ID}`) })),
      await refusal(groupsOf(ann, { order: 'RECENTLY_ACTIVE', after: cursor(`active-groups:${instant} ${AN_ID}`) })),
    ];

    expect(refusals).toMatchObject([{ field: 'after' }, { field: 'after' }]);
  },
);

test('groups come by their newest event, in pages', async ({ world }) => {
  const ann = await world.person();
  const [oldest] = [await openTeam(ann, 'First'), await openTeam(ann, 'Second'), await openTeam(ann, 'Third')];
  await rename(ann, oldest, 'Busy');
  const order = 'RECENTLY_ACTIVE';

  const { names, after } = await groupsOf(ann, { order, first: 2 });

  expect(names).toEqual(['Busy', 'Third']);
  expect(await groupsOf(ann, { order, after })).toMatchObject({ names: ['Second'], total: 3 });
  expect((await groupsOf(ann, { order, offset: 1 })).names).toEqual(['Third', 'Second']);
  expect((await groupsOf(ann)).names).toEqual(['Third', 'Second', 'Busy']);
  expect(await refusal(groupsOf(ann, { after }))).toMatchObject({ field: 'after' });
});

test('a search finds groups of the caller whatever the case and accents, and takes % and _ as text', async ({
  world,
}) => {
  const [ann, bob] = await world.people(2);
  for (const name of ['Crêpes on Friday', '100% juice', 'a_b']) await openTeam(ann!, name);
  await openTeam(bob!, 'Crepes');

  expect(await groupsOf(ann!, { search: 'CREPES' })).toMatchObject({ names: ['Crêpes on Friday'], total: 1 });
  expect((await groupsOf(ann!, { search: '%' })).names).toEqual(['100% juice']);
  expect((await groupsOf(ann!, { search: '_', order: 'RECENTLY_ACTIVE' })).names).toEqual(['a_b']);
  expect((await groupsOf(ann!, { search: ' ' })).total).toBe(3);
});

test('a home screen takes as many statements for twelve groups as for one', async ({ world }) => {
  const screen = new PageOperations('docs/activity.md', 'A home screen').take('Home');
  const [ann, bob] = await world.people(2);
  await Promise.all([openTeam(ann!, 'Crew'), ...Array.from({ length: 12 }, () => openTeam(bob!, 'Crew'))]);

  expect(await world.countStatements(() => bob!.run(screen))).toBe(await world.countStatements(() => ann!.run(screen)));
});

test('the operations of the manual on a home screen run in order', async ({ world }) => {
  const page = new PageOperations('docs/activity.md', 'A home screen');
  const [ann, ben] = [await world.person({ name: 'Ann' }), await world.person({ name: 'Ben' })];
  const groupId = await openTeam(ben, 'Lunch');
  await ben.run(AddMembersDocument, { groupId, members: [{ userId: ann.id }] });
  await rename(ben, groupId, 'Crêpes');

  expect(await ann.run(page.take('Home'))).toMatchObject({
    myUnreadGroupCount: 1,
    myGroups: { nodes: [{ id: groupId, name: 'Crêpes', version: 3, unreadCount: 1 }] },
    myActivity: {
      nodes: [
        { type: 'GROUP_UPDATED', actor: { name: 'Ben' }, group: { name: 'Crêpes' } },
        { type: 'MEMBER_JOINED' },
        { type: 'GROUP_CREATED' },
      ],
    },
  });
  expect(await page.run(ann, 'FindGroup')).toEqual({ nodes: [{ id: groupId, name: 'Crêpes' }] });
  expect(await page.run(ann, 'MarkRead', { groupId, version: 3 })).toEqual({ id: groupId, unreadCount: 0 });

  const feed = ann.subscribe(page.take('Updates'));
  await feed.received(1);
  await rename(ben, groupId, 'Waffles');
  expect(await feed.received(2)).toMatchObject([
    { myUpdates: { unreadGroupCount: 0, groupId: null } },
    { myUpdates: { unreadGroupCount: 1, groupId, group: { name: 'Waffles', unreadCount: 1 } } },
  ]);
  expect(page.namesLeft).toEqual([]);
});
