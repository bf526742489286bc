import { expect } from 'vitest';
import {
  AddMembersDocument,
  CreateTeamGroupDocument,
  DeleteGroupDocument,
  LeaveGroupDocument,
  ScreenBuyersDocument,
  ScreenLatestEventsDocument,
  ScreenMembersDocument,
  type ScreenMembersQueryVariables,
} from '../generated/operations.js';
import { market } from '../kinds/purchase/market.js';
import type { Client } from '../support/client.js';
import type { Person } from '../support/people.js';
import { test } from '../support/world.js';

async function team(admin: Person, ...others: Person[]) {
  const { id: groupId } = (await admin.run(CreateTeamGroupDocument, { input: { name: 'Team' } })).createTeamGroup;
  await admin.run(AddMembersDocument, { groupId, members: others.map(({ id }) => ({ userId: id })) });
  return groupId;
}

test('members are found by username or name, with their role and status', async ({ world }) => {
  const zoe = await world.person({ preferred_username: 'zoe', name: 'Zoë Møller' });
  const luke = await world.person({ preferred_username: 'l_w', given_name: 'Łukasz', family_name: 'Möller' });
  const gone = await world.person({ preferred_username: 'moller' });
  const id = await team(zoe, luke, gone);
  await gone.run(LeaveGroupDocument, { groupId: id });
  const found = async (filter: Partial<ScreenMembersQueryVariables>) => {
    const { totalCount, nodes } = (await luke.run(ScreenMembersDocument, { id, ...filter })).group!.members;
    return [totalCount, ...nodes.map(({ user }) => user.username)];
  };

  expect(await found({})).toEqual([2, 'zoe', 'l_w']);
  expect(await found({ search: 'MOLLER' })).toEqual([2, 'zoe', 'l_w']);
  expect(await found({ search: 'moller', offset: 1 })).toEqual([2, 'l_w']);
  expect(await found({ search: 'lukasz mol' })).toEqual([1, 'l_w']);
  expect(await found({ search: '_' })).toEqual([1, 'l_w']);
  expect(await found({ role: 'ADMIN' })).toEqual([1, 'zoe']);
  expect(await found({ search: 'moller', role: 'MEMBER' })).toEqual([1, 'l_w']);
  expect(await found({ search: 'möller', status: ['LEFT'] })).toEqual([1, 'moller']);
  expect(await found({ status: [] })).toEqual([0]);
  expect(await found({ search: '', role: null })).toEqual([2, 'zoe', 'l_w']);
});

test('a search of buyers finds and counts exactly the names that the caller is shown', async ({ world }) => {
  const offer = await market(world);
  const buyer = (username: string) =>
    world.person({ balance: '80000', preferred_username: username, given_name: 'Sam', family_name: 'Hidden' });
  const [ann, bob] = [await buyer('ann'), await buyer('bob')];
  const id = await offer.open(1, ann);
  await offer.buy(bob, id, 1);
  const [stranger, friend, formerFriend, ofDeletedTeam] = (await world.people(4)) as [Person, Person, Person, Person];
  await formerFriend.run(LeaveGroupDocument, { groupId: await team(bob, friend, formerFriend) });
  await ofDeletedTeam.run(DeleteGroupDocument, { groupId: await team(ofDeletedTeam, ann) });
  const expected: [Client, string[]][] = [
    [world.anonymous(), []],
    [stranger, []],
    [formerFriend, []],
    [ofDeletedTeam, []],
    [friend, ['bob']],
    [ann, ['ann']],
    [offer.seller, ['ann', 'bob']],
    [await world.admin(), ['ann', 'bob']],
  ];

  // Together, because requests in flight share their loaders.
  await Promise.all(
    expected.map(async ([viewer, usernames]) => {
      const read = async (search?: string) =>
        (await viewer.run(ScreenBuyersDocument, { id, search })).purchaseGroup!.members;
      const named = (await read()).nodes.filter(({ user }) => user.name !== null);
      expect(named.map(({ user }) => user.username)).toEqual(usernames);
      expect(await read('hidden')).toEqual({ totalCount: usernames.length, nodes: named });
      expect(await read('BOB')).toMatchObject({ totalCount: 1, nodes: [{ user: { username: 'bob' } }] });
    }),
  );
});

test('the events of a group come oldest or newest first', async ({ world }) => {
  const admin = await world.person();
  const id = await team(admin, ...(await world.people(2)));

  expect((await admin.run(ScreenLatestEventsDocument, { id })).group).toEqual({
    oldest: { nodes: [{ version: 1 }, { version: 2 }] },
    newest: { nodes: [{ version: 3 }, { version: 2 }] },
  });
});
