import type { Actor, Actors } from './actors.js';
import { addMembers } from './membership.seed.js';

const TRIP = 'Weekend at the lake';

const CATEGORIES = new Map([
  ['Cabin', 'Lodging'],
  ['Groceries', 'Food'],
  ['Canoe hire', 'Activities'],
]);

interface Spending {
  readonly nodes: { expenses: { nodes: { id: string; description: string; category: string | null }[] } }[];
}

interface Trips {
  readonly nodes: { id: string; members: { nodes: { id: string; user: { id: string } }[] } }[];
}

function pay(payer: Actor, input: Record<string, unknown>): Promise<unknown> {
  return payer.run('mutation ($input: AddExpenseInput!) { addExpense(input: $input) { id } }', { input });
}

async function share(admin: Actor, others: Actor[], name: string, description: string): Promise<string> {
  const { id } = await admin.run(
    'mutation ($input: CreateExpenseGroupInput!) { createExpenseGroup(input: $input) { id } }',
    { input: { name, description, currency: 'USD' } },
  );
  await addMembers(admin, id, others);
  return id;
}

/** The costs that the seller, the admin and Dev share. */
export async function seedStall({ seller, admin, dev }: Actors): Promise<void> {
  const groupId = await share(seller, [admin, dev], 'Market stall', 'One table at the Saturday market.');
  await pay(seller, { groupId, description: 'Pitch fee', amount: '90', category: 'Rent' });
  await pay(admin, { groupId, description: 'Banner', amount: '36', category: 'Printing' });
}

/** A trip of three, on which each has paid for something and nobody has settled up. */
export async function seedTrip({ amara, ben, chloe }: Actors): Promise<void> {
  const groupId = await share(amara, [ben, chloe], TRIP, 'Two nights, one canoe.');
  const spend = (payer: Actor, description: string, amount: string): Promise<unknown> =>
    pay(payer, { groupId, description, amount, category: CATEGORIES.get(description) });
  await spend(amara, 'Cabin', '360');
  await spend(ben, 'Groceries', '84.60');
  await spend(chloe, 'Canoe hire', '45');
}

/** The first release's trip has none. */
export async function seedCategories({ amara }: Actors): Promise<void> {
  const { nodes } = await amara.run<Spending>(
    `query ($search: String) {
      myGroups(kind: EXPENSE, search: $search, first: 1) {
        nodes { ... on ExpenseGroup { expenses(first: 100) { nodes { id description category } } } }
      }
    }`,
    { search: TRIP },
  );
  for (const { id, description, category } of nodes[0]?.expenses.nodes ?? []) {
    if (category !== null || !CATEGORIES.has(description)) continue;
    await amara.run('mutation ($input: UpdateExpenseInput!) { updateExpense(input: $input) { id } }', {
      input: { expenseId: id, category: CATEGORIES.get(description) },
    });
  }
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
