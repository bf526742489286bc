import type { Actor, Actors } from './actors.js';
import { addMembers } from './membership.seed.js';

/** A trip of three, on which each has paid for something and nobody has settled up. */
export async function seedTrip({ amara, ben, chloe }: Actors): Promise<void> {
  const { id: groupId } = await amara.run(
    'mutation ($input: CreateExpenseGroupInput!) { createExpenseGroup(input: $input) { id } }',
    { input: { name: 'Weekend at the lake', description: 'Two nights, one canoe.', currency: 'USD' } },
  );
  await addMembers(amara, groupId, [ben, chloe]);
  const pay = (payer: Actor, description: string, amount: string): Promise<unknown> =>
    payer.run('mutation ($input: AddExpenseInput!) { addExpense(input: $input) { id } }', {
      input: { groupId, description, amount },
    });
  await pay(amara, 'Cabin', '360');
  await pay(ben, 'Groceries', '84.60');
  await pay(chloe, 'Canoe hire', '45');
}
