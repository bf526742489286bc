import { expect } from 'vitest';
import { test } from '../../support/world.js';
import { tripOfThree } from './trip.js';

interface Corruption {
  rule: string;
  /** SQL with $1 for the id of Bob's place. */
  damage: string;
  repair: string;
}

const OF_GROUP = '"groupId" = (SELECT "groupId" FROM members WHERE id = $1)';

function shifted(table: string, column: string, where: string) {
  const by = (step: number) => `UPDATE ${table} SET "${column}" = "${column}" + ${step} WHERE ${where}`;
  return { damage: by(1), repair: by(-1) };
}

function replaced(table: string, column: string, right: string, wrong: string) {
  const set = (from: string, to: string) =>
    `UPDATE ${table} SET "${column}" = replace("${column}"::text, '"${from}"', '"${to}"')::jsonb WHERE ${OF_GROUP}`;
  return { damage: set(right, wrong), repair: set(wrong, right) };
}

const status = (value: string) => `UPDATE members SET status = '${value}' WHERE id = $1`;

test.for<Corruption>([
  { rule: 'sum to zero in each currency', ...shifted('expense_balances', 'balanceMinor', '"memberId" = $1') },
  { rule: 'each add up to its amount', ...replaced('expenses', 'owedBy', '334', '335') },
  { rule: 'each add up to its amount', ...replaced('expenses', 'paidBy', '1000', '999') },
  { rule: 'equal their expenses and payments', ...shifted('expense_payments', 'amountMinor', OF_GROUP) },
  { rule: 'equal their expenses and payments', ...shifted('expense_balances', 'oddUnits', '"memberId" = $1') },
  { rule: 'Only an active member has a balance', damage: status('LEFT'), repair: status('ACTIVE') },
  { rule: 'totals of an expense group', ...shifted('expense_totals', 'spentMinor', OF_GROUP) },
  { rule: 'totals of an expense group', ...shifted('expense_totals', 'expenseCount', OF_GROUP) },
  { rule: 'A kept plan', ...replaced('expense_totals', 'keptPlan', '333', '332') },
  { rule: 'occurrences of a series', ...shifted('expense_series', 'lastOccurrence', OF_GROUP) },
])('the audit reports a break of $rule (%#)', async ({ rule, damage, repair }, { world }) => {
  const { ann, bob, cat } = await tripOfThree(world);
  await ann.add('10', { repeat: 'YEARLY' });
  await cat.pay(ann, '3.33');

  await world.sql(damage, [bob.memberId]);
  const findings = await world.app.audit();
  await world.sql(repair, [bob.memberId]);

  expect(findings).toContainEqual({
    rule: expect.stringContaining(rule),
    ids: expect.arrayContaining([expect.any(String)]),
  });
});
