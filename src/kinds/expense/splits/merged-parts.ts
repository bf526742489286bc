import { groupBy } from '../../../common/collections.js';
import { sum } from '../../../common/money/money.js';
import type { ExpenseMoney, Part } from '../book/entries.js';
import { sumOfValues } from './split-rules.js';

function namesSomeoneTwice(parts: readonly Part[]): boolean {
  return new Set(parts.map(({ memberId }) => memberId)).size < parts.length;
}

function addedUp(parts: readonly Part[]): Part[] {
  return [...groupBy(parts, ({ memberId }) => memberId)].flatMap(([memberId, own]) => {
    if (own.length === 1) return own;
    const values = own.flatMap(({ value }) => value ?? []);
    const originals = own.flatMap(({ original }) => original ?? []);
    return {
      memberId,
      amountMinor: sum(own.map(({ amountMinor }) => amountMinor)),
      value: values.length > 0 ? sumOfValues(values) : undefined,
      original: originals.length > 0 ? sumOfValues(originals) : undefined,
      oddUnit: own.reduce((units, { oddUnit = 0 }) => units + oddUnit, 0) || undefined,
    };
  });
}

/**
 * Adds up the parts of anyone who has several, and divides nothing again, so no balance moves. Someone with two equal
 * parts no longer owes the same as the others, so that split becomes one by shares.
 */
export function withOnePartEach<Expense extends ExpenseMoney>(expense: Expense): Expense {
  const { splitMode, paidBy, owedBy } = expense;
  if (!namesSomeoneTwice(paidBy) && !namesSomeoneTwice(owedBy)) return expense;
  const merged = { ...expense, paidBy: addedUp(paidBy), owedBy: addedUp(owedBy) };
  if (splitMode !== 'EQUAL') return merged;
  const shares = addedUp(owedBy.map((part) => ({ ...part, value: '1' })));
  const isStillEqual = shares.every(({ value }) => value === shares[0]?.value);
  return isStillEqual ? merged : { ...merged, splitMode: 'SHARES', owedBy: shares };
}
