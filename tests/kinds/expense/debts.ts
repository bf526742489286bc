import { DebtListDocument } from '../../generated/operations.js';
import type { Person } from '../../support/people.js';

export async function debtsIn(person: Person, id: string, memberId?: string) {
  const { group } = await person.run(DebtListDocument, { id, memberId });
  if (!group || !('debts' in group)) throw new Error('Expected an expense group');
  return group.debts;
}

/** What the debts of one currency come to for each member, in cents. Those at zero are left out. */
export function netsOf(debts: Awaited<ReturnType<typeof debtsIn>>, currency = 'USD') {
  const nets: Record<string, number> = {};
  for (const { from, to, amount } of debts.filter(({ amount }) => amount.currency === currency)) {
    const cents = Number(amount.amount.replace('.', ''));
    nets[from.id] = (nets[from.id] ?? 0) - cents;
    nets[to.id] = (nets[to.id] ?? 0) + cents;
  }
  return Object.fromEntries(Object.entries(nets).filter(([, net]) => net !== 0));
}
