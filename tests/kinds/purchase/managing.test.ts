import { expect } from 'vitest';
import {
  AvailableGroupsDocument,
  DeleteGroupDocument,
  GroupByCodeDocument,
  GroupDocument,
  GroupLogDocument,
  JoinGroupDocument,
  LeaveGroupDocument,
  MyGroupsDocument,
  UpdateGroupDocument,
} from '../../generated/operations.js';
import { type Client, outcome, outcomes, refusal } from '../../support/client.js';
import { test } from '../../support/world.js';
import { HOUR, market, readGroup, transfer } from './market.js';

const rename = async (caller: Client, groupId: string, name: string) =>
  (await caller.run(UpdateGroupDocument, { input: { groupId, name } })).updateGroup;

test('available groups are public, the fullest first, and leave out the closed and the expired', async ({ world }) => {
  const { open, productId, changeTerms } = await market(world);
  const [four, seven, alsoFour] = [await open(4), await open(7), await open(4), await open(10)];
  await changeTerms({ timeLimitHours: 1 });
  await open(9);
  world.clock.advance(HOUR);
  const visitor = world.anonymous();

  const first = (await visitor.run(AvailableGroupsDocument, { productId, first: 2 })).availableGroups;
  const second = (await visitor.run(AvailableGroupsDocument, { productId, after: first.pageInfo.endCursor }))
    .availableGroups;

  expect([...first.nodes, ...second.nodes].map(({ id }) => id)).toEqual([seven, four, alsoFour]);
  expect([first.totalCount, first.pageInfo.hasNextPage, second.pageInfo.hasNextPage]).toEqual([3, true, false]);
  expect(first.nodes[0]).toMatchObject({
    myMember: null,
    events: null,
    members: { nodes: [{ quantity: 7, purchaseHistory: null, user: { name: null, email: null } }] },
  });
});

test('a page of 50 groups with their members takes as many statements as a page of 2', async ({ world }) => {
  const { buy, buyer, open, productId } = await market(world, { groupPrice: '1', stock: null });
  const [ann, ben] = [await buyer(), await buyer()];
  await Promise.all(Array.from({ length: 50 }, async () => buy(ben, await open(1, ann), 1)));
  const read = (first: number) => async () =>
    expect((await ann.run(AvailableGroupsDocument, { productId, first })).availableGroups.nodes).toHaveLength(first);

  const [forTwo, forFifty] = [await world.countStatements(read(2), 5), await world.countStatements(read(50), 5)];

  expect(forTwo).toBeGreaterThan(5);
  expect(forFifty).toBe(forTwo);
});

test('lookups name what they did not find, and bad pages are refused', async ({ world }) => {
  const { buyer, productId } = await market(world);
  const ann = await buyer();
  const page = (variables: object) => outcome(ann.run(AvailableGroupsDocument, { productId, ...variables }));

  expect(await refusal(ann.run(AvailableGroupsDocument, { productId: 'x' }))).toEqual({
    code: 'NOT_FOUND',
    message: 'Product not found',
  });
  expect(await refusal(ann.run(GroupDocument, { id: 'x' }))).toEqual({
    code: 'GROUP_NOT_FOUND',
    message: 'Group not found with ID: x',
  });
  expect(await refusal(ann.run(GroupByCodeDocument, { code: 'GP-INVALID' }))).toEqual({
    code: 'GROUP_NOT_FOUND',
    message: 'Group not found with code: GP-INVALID',
  });
  const forged = Buffer.from('available:1/x').toString('base64url');
  expect(
    await Promise.all([page({ after: 'x' }), page({ after: forged }), page({ first: -1 }), page({ first: 101 })]),
  ).toEqual(['INVALID_INPUT', 'INVALID_INPUT', 'INVALID_INPUT', 'LIMIT_EXCEEDED']);
});

test('anyone signed in finds a group by its code, but only its members read its log, and nobody joins or leaves by hand', async ({
  world,
}) => {
  const { buy, buyer } = await market(world);
  const [ann, stranger] = [await buyer(), await world.person()];
  const { id, code } = (await buy(ann, null, 1)).group!;

  expect((await stranger.run(GroupByCodeDocument, { code: ` ${code!.toLowerCase()} ` })).groupByCode).toMatchObject({
    id,
    myMember: null,
  });
  expect((await stranger.run(GroupLogDocument, { id })).group!.events).toBeNull();
  expect(await outcome(world.anonymous().run(GroupDocument, { id }))).toBe('UNAUTHENTICATED');
  expect(
    await outcomes([stranger.run(JoinGroupDocument, { code: code! }), ann.run(LeaveGroupDocument, { groupId: id })]),
  ).toEqual({
    UNSUPPORTED_FOR_KIND: 2,
  });
});

test('the creator renames a group, even after transferring out', async ({ world }) => {
  const { buy, buyer, open } = await market(world);
  const [ann, ben] = [await buyer(), await buyer()];
  const groupId = await open(1, ann);
  await buy(ben, groupId, 1);
  await transfer(ann, groupId, await open(1), 1);

  expect((await rename(ann, groupId, '  Cafe\u0301 club ')).name).toBe('Café club');
  expect(await refusal(rename(ben, groupId, 'Mine now'))).toEqual({
    code: 'ACCESS_DENIED',
    message: 'Only the group initiator can change the group name',
  });
  expect(await outcome(ann.run(UpdateGroupDocument, { input: { groupId, description: 'Hi' } }))).toBe(
    'UNSUPPORTED_FOR_KIND',
  );
});

test('a name has 3 to 100 characters, and is unique among open groups without regard to case', async ({ world }) => {
  const { buy, buyer, open } = await market(world);
  const ann = await buyer();
  const [first, second] = [await open(1, ann), await open(1, ann)];
  await rename(ann, first, 'Straße Ünion');

  for (const name of ['', 'ab', '🎧🎧', 'x'.repeat(101)]) {
    expect(await refusal(rename(ann, second, name))).toMatchObject({
      code: 'INVALID_INPUT',
      message: 'Group name must be between 3 and 100 characters',
    });
  }
  expect(await outcomes([rename(ann, second, 'a\0bc'), rename(ann, second, 'abc\ud800')])).toEqual({
    INVALID_INPUT: 2,
  });
  expect(await refusal(rename(ann, second, 'STRASSE ünion'))).toMatchObject({
    code: 'NAME_TAKEN',
    message: 'Group name already taken: STRASSE ünion',
  });
  expect((await rename(ann, first, 'straße ünion')).name).toBe('straße ünion');
  await buy(ann, first, 9);
  expect((await rename(ann, second, 'Straße Ünion')).name).toBe('Straße Ünion');
});

test('of two renames to one name, one wins', async ({ world }) => {
  const { buyer, open } = await market(world);
  const ann = await buyer();
  const ids = [await open(1, ann), await open(1, ann)];

  const lock = await world.holdLocks('SELECT FROM purchase_groups WHERE "groupId" = ANY($1) FOR UPDATE', [ids]);
  const both = outcomes(ids.map((id) => rename(ann, id, 'The one')));
  await expect.poll(() => lock.waiting()).toBe(2);
  await lock.release();

  expect(await both).toEqual({ OK: 1, NAME_TAKEN: 1 });
});

test('a completed, deleted or expired group cannot be renamed', async ({ world }) => {
  const { buyer, open } = await market(world);
  const ann = await buyer();
  const [completed, deleted, expired] = [await open(10, ann), await open(1, ann), await open(1, ann)];
  await transfer(ann, deleted, expired, 1);
  world.clock.advance(24 * HOUR);

  expect(await Promise.all([completed, deleted, expired].map((id) => refusal(rename(ann, id, 'Too late'))))).toEqual([
    { code: 'GROUP_NOT_OPEN', message: 'Cannot rename group with status: COMPLETED' },
    { code: 'GROUP_NOT_OPEN', message: 'Cannot rename deleted group' },
    { code: 'GROUP_EXPIRED', message: 'Cannot rename expired group' },
  ]);
});

test('only a system admin deletes a group, only while it is open, and everyone is refunded once', async ({ world }) => {
  const { buy, buyer, open, stock } = await market(world);
  const [ann, ben, admin] = [await buyer(), await buyer(), await world.admin()];
  const groupId = await open(2, ann);
  await buy(ben, groupId, 3);
  const remove = (caller: Client, id = groupId) => caller.run(DeleteGroupDocument, { groupId: id, reason: 'Recalled' });

  expect(await outcome(remove(ann))).toBe('ACCESS_DENIED');
  const [first, second] = await world.race(groupId, () => Promise.all([remove(admin), remove(admin)]));

  expect(second).toEqual(first);
  expect([await ann.balance(), await ben.balance()]).toEqual(['1000000.00', '1000000.00']);
  expect(await stock()).toEqual({ onHand: 100, held: 0, available: 100 });
  expect(await readGroup(ben, groupId)).toMatchObject({
    status: 'DELETED',
    deletion: { reason: 'Recalled' },
    myMember: { status: 'REFUNDED' },
  });
  expect((await ben.run(MyGroupsDocument, { status: 'DELETED' })).myGroups.totalCount).toBe(1);
  expect(await outcome(remove(admin, await open(10)))).toBe('GROUP_NOT_OPEN');
});
