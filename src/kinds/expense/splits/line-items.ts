import { distinct, groupBy } from '../../../common/collections.js';
import { requiredText } from '../../../common/input.js';
import { formatAmount, parsePositiveAmount } from '../../../common/money/money.js';
import { invalidInput, Refusal } from '../../../common/refusal.js';
import type { LineItem } from '../book/entries.js';
import { assertEachOnce, type Weights } from './split-rules.js';

const MAX_ITEMS = 200;
const MAX_DESCRIPTION_LENGTH = 200;

export interface ItemForm {
  readonly description: string;
  readonly amount: string;
  readonly memberIds: readonly string[];
}

function identityOf(description: string, memberIds: readonly string[]): string {
  return `${distinct(memberIds).sort().join()} ${description}`;
}

/**
 * The API shows each member of an item once. So an `earlier` item that comes back with the same description and
 * members keeps the shares that a merge gave it.
 */
export function readItems(forms: readonly ItemForm[], currency: string, earlier: readonly LineItem[] = []): LineItem[] {
  if (forms.length > MAX_ITEMS) {
    throw new Refusal('LIMIT_EXCEEDED', `An expense has at most ${MAX_ITEMS} items`, { field: 'lineItems' });
  }
  const known = groupBy(earlier, ({ description, memberIds }) => identityOf(description, memberIds));
  return forms.map((form, index) => {
    const field = `lineItems[${index}]`;
    const description = requiredText(form.description, `${field}.description`, MAX_DESCRIPTION_LENGTH);
    const amountMinor = parsePositiveAmount(form.amount, currency, `${field}.amount`);
    assertEachOnce(form.memberIds, `${field}.memberIds`);
    const { memberIds } = known.get(identityOf(description, form.memberIds))?.shift() ?? form;
    return { description, amountMinor, currency, memberIds };
  });
}

export function itemFormsOf(items: readonly LineItem[]): ItemForm[] {
  return items.map(({ description, amountMinor, currency, memberIds }) => ({
    description,
    amount: formatAmount(amountMinor, currency),
    memberIds: distinct(memberIds),
  }));
}

export function assertNoSplitBeside(items: readonly unknown[] | null | undefined, split: unknown): void {
  if (items?.length && split) throw invalidInput('lineItems', 'An expense takes lineItems or a split, not both');
}

function greatestCommonDivisor(left: bigint, right: bigint): bigint {
  return right === 0n ? left : greatestCommonDivisor(right, left % right);
}

/** Each member's subtotal, in a unit so small that every item divides evenly. Nothing is rounded before the end. */
export function weightsOfItems(items: readonly LineItem[]): Weights {
  const counts = items.map(({ memberIds }) => BigInt(memberIds.length));
  const scale = counts.reduce((multiple, count) => (multiple * count) / greatestCommonDivisor(multiple, count), 1n);
  const subtotals = new Map<string, bigint>();
  for (const { amountMinor, memberIds } of items) {
    const share = (amountMinor * scale) / BigInt(memberIds.length);
    for (const memberId of memberIds) subtotals.set(memberId, (subtotals.get(memberId) ?? 0n) + share);
  }
  return [...subtotals].map(([memberId, weight]) => ({ memberId, weight }));
}
