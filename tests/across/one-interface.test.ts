import { expect } from 'vitest';
import { AcrossEveryKindDocument } from '../generated/operations.js';
import { test } from '../support/world.js';
import { founderOfEveryKind } from './every-kind.js';

test('myGroups gives all five kinds, newest first, through the fields of the interfaces alone', async ({ world }) => {
  const { ann } = await founderOfEveryKind(world);

  const groups = (await ann.run(AcrossEveryKindDocument)).myGroups.edges.map(({ node }) => node);

  expect(groups.map(({ kind, __typename, myMember }) => [kind, __typename, myMember!.__typename])).toEqual([
    ['TEAM', 'TeamGroup', 'TeamMember'],
    ['CLASS', 'ClassGroup', 'ClassMember'],
    ['EXPENSE', 'ExpenseGroup', 'ExpenseMember'],
    ['ORDER', 'OrderGroup', 'OrderMember'],
    ['PURCHASE', 'PurchaseGroup', 'PurchaseMember'],
  ]);
  for (const group of groups) {
    expect(group).toMatchObject({
      status: 'OPEN',
      memberCount: 1,
      createdBy: { id: ann.id },
      deletion: null,
      myMember: { role: 'ADMIN', status: 'ACTIVE', user: { id: ann.id }, group: { id: group.id } },
      members: { totalCount: 1, nodes: [{ user: { id: ann.id } }] },
      events: { nodes: [{ type: 'GROUP_CREATED', version: 1, actor: { id: ann.id } }] },
    });
  }
});
