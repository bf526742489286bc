import type { Actor, Actors } from './actors.js';
import { addMembers } from './membership.seed.js';

const TRIP = 'Weekend at the lake';

interface Trips {
  readonly nodes: { id: string; members: { nodes: { id: string; user: { id: string } }[] } }[];
}

function pay(payer: Actor, input: Record<string, unknown>): Promise<unknown> {
  return payer.run('mutation ($input: AddExpenseInput!) { addExpense(input: $input) { id } }', { input });
}

/** A trip of three, on which each has paid for something and nobody has settled up. */
export async function seedTrip({ amara, ben, chloe }: Actors): Promise<void> {
  const { id: groupId } = await amara.run(
    'mutation ($input: CreateExpenseGroupInput!) { createExpenseGroup(input: $input) { id } }',
    { input: { name: TRIP, description: 'Two nights, one canoe.', currency: 'USD' } },
  );
  await addMembers(amara, groupId, [ben, chloe]);
  await pay(amara, { groupId, description: 'Cabin', amount: '360', category: 'Lodging' });
  await pay(ben, { groupId, description: 'Groceries', amount: '84.60', category: 'Food' });
  await pay(chloe, { groupId, description: 'Canoe hire', amount: '45', category: 'Activities' });
}

/** Gives the trip two payers, shares, another currency and an itemised bill, if all three are still on it. */
export async function seedBills({ amara, ben, chloe }: Actors): Promise<void> {
  const {
    nodes: [trip],
  } = await amara.run<Trips>(
    'query ($search: String) { myGroups(kind: EXPENSE, search: $search) { nodes { id members(status: [ACTIVE]) { nodes { id user { id } } } } } }',
    { search: TRIP },
  );
  const [amaraId, benId, chloeId] = [amara, ben, chloe].map(
    ({ id }) => trip?.members.nodes.find(({ user }) => user.id === id)?.id,
  );
  if (!trip || !amaraId || !benId || !chloeId) return;
  await pay(ben, {
    ...{ groupId: trip.id, description: 'Fuel', amount: '70', category: 'Transport' },
    paidBy: [
      { memberId: benId, amount: '40' },
      { memberId: chloeId, amount: '30' },
    ],
    split: {
      mode: 'SHARES',
      parts: [
        { memberId: amaraId, value: '1' },
        { memberId: benId, value: '2' },
        { memberId: chloeId, value: '2' },
      ],
    },
  });
  await pay(chloe, {
    ...{ groupId: trip.id, description: 'Dinner on the Canadian shore', category: 'Food' },
    ...{ amount: '118.50', currency: 'CAD', convert: { rate: '0.7312' } },
    lineItems: [
      { description: 'Lake trout', amount: '31', memberIds: [amaraId] },
      { description: 'Poutine', amount: '16.50', memberIds: [benId] },
      { description: 'Mushroom pie', amount: '22', memberIds: [chloeId] },
      { description: 'Jug of cider', amount: '24', memberIds: [amaraId, benId, chloeId] },
    ],
  });
}
