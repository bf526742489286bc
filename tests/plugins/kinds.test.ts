import { expect } from 'vitest';
import { type Change, type Context, type Kind, Refusal } from '../../src/index.js';
import { type Client, outcome } from '../support/client.js';
import { testWith } from '../support/world.js';

class Pot implements Kind {
  readonly kind = 'POT';
  readonly description = 'People who save together.';
  readonly features = ['managing members'] as const;
  readonly emptied: string[] = [];

  beforeJoin({ group }: Change) {
    if (group.name === 'Closed') throw new Refusal('ACCESS_DENIED', 'This pot takes nobody');
  }

  beforeDelete({ group }: Change) {
    this.emptied.push(group.id);
  }
}

const pot = new Pot();
const test = testWith({}, [
  {
    name: 'pots',
    kinds: [pot],
    typeDefs: 'extend type Mutation { make(kind: String!, name: String!): Group!  complete(id: ID!): Int }',
    resolvers: {
      Mutation: {
        make: (_root: unknown, { kind, name }: { kind: string; name: string }, { viewer, muster }: Context) =>
          muster.createGroup(viewer, kind, { name }),
        complete: (_root: unknown, { id }: { id: string }, { muster }: Context) =>
          muster.changeGroupAsSystem(id, (change) => (change.setStatus('COMPLETED'), change.group.version)),
      },
    },
  },
]);

async function make(client: Client, field: string) {
  return ((await client.run(`mutation { made: ${field} { id } }`)) as { made: { id: string } }).made.id;
}

const addAdmin = (groupId: string, userId: string) =>
  `mutation { addMembers(groupId: "${groupId}", members: { userId: "${userId}", role: ADMIN }) { id } }`;

test('the hooks of a kind that is a class run, with their instance', async ({ world }) => {
  const [ann, bob] = await world.people(2);
  const id = await make(ann!, 'make(kind: "POT", name: "Closed")');

  expect(await outcome(ann!.run(addAdmin(id, bob!.id)))).toBe('ACCESS_DENIED');
  await ann!.run(`mutation { deleteGroup(groupId: "${id}") { groupId } }`);
  expect(pot.emptied.splice(0)).toEqual([id]);
});

test('a group that ends because everyone leaves is undone as a deleted one is', async ({ world }) => {
  const [ann, bob] = await world.people(2);
  const id = await make(ann!, 'make(kind: "POT", name: "Open")');
  await ann!.run(addAdmin(id, bob!.id));

  for (const person of [ann!, bob!]) await person.run(`mutation { leaveGroup(groupId: "${id}") { groupId } }`);

  expect(pot.emptied.splice(0)).toEqual([id]);
  expect(await outcome(ann!.run(`mutation { complete(id: "${id}") }`))).toBe('GROUP_NOT_OPEN');
});

test('a plugin can neither make nor complete a group of a kind that keeps money', async ({ world }) => {
  const ann = await world.person();
  const id = await make(ann, 'createExpenseGroup(input: { name: "Hut" })');

  expect(await outcome(make(ann, 'make(kind: "PURCHASE", name: "Free")'))).toBe('INTERNAL_SERVER_ERROR');
  expect(await outcome(ann.run(`mutation { complete(id: "${id}") }`))).toBe('INTERNAL_SERVER_ERROR');

  expect(world.logs.splice(0)).toMatchObject([
    { err: { message: 'A group of the kind PURCHASE is made only by its own mutation' } },
    { err: { message: 'A plugin cannot set the status of a group of the kind EXPENSE' } },
  ]);
});
