import { expect } from 'vitest';
import {
  AddMembersDocument,
  CreateTeamGroupDocument,
  DeleteGroupDocument,
  GroupEventsDocument,
  GroupLogDocument,
  RemoveMemberDocument,
  UpdateGroupDocument,
} from '../../generated/operations.js';
import { test, type World } from '../../support/world.js';

async function teamOfTwo(world: World) {
  const [admin, member] = [await world.person(), await world.person()];
  const groupId = (await admin.run(CreateTeamGroupDocument, { input: { name: 'Crew' } })).createTeamGroup.id;
  await admin.run(AddMembersDocument, { groupId, members: [{ userId: member.id }] });
  const rename = (name: string) => admin.run(UpdateGroupDocument, { input: { groupId, name } });
  return { admin, member, groupId, rename };
}

test('a subscriber resumes after the version that it last saw, and then hears new events', async ({ world }) => {
  const { member, groupId, rename } = await teamOfTwo(world);

  const feed = member.subscribe(GroupEventsDocument, { groupId, afterVersion: 1 });
  await feed.received(1);
  await rename('Night crew');

  expect((await feed.received(2)).map(({ groupEvents: { version, type } }) => [version, type])).toEqual([
    [2, 'MEMBER_JOINED'],
    [3, 'GROUP_UPDATED'],
  ]);
});

test('events that race with subscribing arrive once each and in order, past one page', async ({ world }) => {
  const { member, groupId, rename } = await teamOfTwo(world);

  // Eight at a time, so that on a slow machine none waits for the group until it is refused.
  const renames = Promise.all(
    Array.from({ length: 8 }, async (_, lane) => {
      for (let turn = 0; turn < 16; turn++) await rename(`Crew ${lane}.${turn}`);
    }),
  );
  const feed = member.subscribe(GroupEventsDocument, { groupId, afterVersion: 0 });
  await renames;
  const late = member.subscribe(GroupEventsDocument, { groupId, afterVersion: 0 });

  for (const subscriber of [feed, late]) {
    const versions = (await subscriber.received(130)).map(({ groupEvents }) => groupEvents.version);
    expect(versions).toEqual(Array.from({ length: 130 }, (_, index) => index + 1));
  }
});

test('a removed member hears of the removal without the group, and nothing after it', async ({ world }) => {
  const { admin, member, groupId, rename } = await teamOfTwo(world);
  const feed = member.subscribe(GroupEventsDocument, { groupId, afterVersion: 1 });
  await feed.received(1);

  await admin.run(RemoveMemberDocument, { groupId, userId: member.id });
  await rename('Secret plans');

  expect((await feed.completed()).slice(1)).toMatchObject([{ groupEvents: { type: 'MEMBER_REMOVED', group: null } }]);
});

test('deleting a group ends every stream, and only its managers still see the group', async ({ world }) => {
  const { admin, member, groupId } = await teamOfTwo(world);
  const feeds = [admin, member].map((person) => person.subscribe(GroupEventsDocument, { groupId, afterVersion: 1 }));
  await Promise.all(feeds.map((feed) => feed.received(1)));

  await admin.run(DeleteGroupDocument, { groupId });

  expect((await feeds[0]!.completed())[1]!.groupEvents).toMatchObject({
    type: 'GROUP_DELETED',
    group: { name: 'Crew' },
  });
  expect((await feeds[1]!.completed())[1]!.groupEvents).toMatchObject({ type: 'GROUP_DELETED', group: null });
});

test('subscribing is refused without a token, to an outsider, and past the newest version', async ({ world }) => {
  const { member, groupId } = await teamOfTwo(world);
  const outsider = await world.person();

  const feeds = [
    world.anonymous().subscribe(GroupEventsDocument, { groupId }),
    outsider.subscribe(GroupEventsDocument, { groupId }),
    member.subscribe(GroupEventsDocument, { groupId, afterVersion: 3 }),
    member.subscribe(GroupEventsDocument, { groupId: 'nonsense' }),
  ];

  const codes = await Promise.all(feeds.map(async (feed) => (await feed.refused()).code));
  expect(codes).toEqual(['UNAUTHENTICATED', 'ACCESS_DENIED', 'INVALID_INPUT', 'GROUP_NOT_FOUND']);
});

test('the activity log is read in pages, oldest first', async ({ world }) => {
  const { admin, member, groupId, rename } = await teamOfTwo(world);
  await rename('Night crew');

  const first = (await member.run(GroupLogDocument, { id: groupId, first: 2 })).group!.events!;
  const second = (await member.run(GroupLogDocument, { id: groupId, after: first.pageInfo.endCursor })).group!.events!;

  expect(first).toMatchObject({
    totalCount: 3,
    pageInfo: { hasNextPage: true },
    nodes: [{ version: 1 }, { version: 2 }],
  });
  expect(second.nodes).toEqual([{ version: 3, type: 'GROUP_UPDATED', subjectId: null, actor: { id: admin.id } }]);
});
