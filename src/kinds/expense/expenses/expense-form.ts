import { notNull } from '../../../common/input.js';
import { formatAmount } from '../../../common/money/money.js';
import type { ExpenseDetails, ExpenseMoney, Part } from '../book/entries.js';
import { asPaid } from '../conversion/original-parts.js';
import type { Day } from '../days.js';
import { assertNoSplitBeside, type ItemForm, itemFormsOf } from '../splits/line-items.js';
import type { Payer, Split } from '../splits/split-rules.js';

/** An expense as a person enters it, all in one currency. */
export interface ExpenseForm {
  readonly description: string;
  readonly category?: string | null;
  readonly date: Day;
  readonly amount: string;
  readonly currency: string;
  readonly paidBy: readonly Payer[];
  /** Not used if there are items. */
  readonly split: Split;
  readonly lineItems: readonly ItemForm[];
}

export type ExpenseEdit = { readonly [Field in keyof ExpenseForm]?: ExpenseForm[Field] | null };

export function splitOf({ splitMode: mode, owedBy, currency }: ExpenseMoney): Split {
  const valueOf = (part: Part): string | undefined =>
    mode === 'EXACT' ? formatAmount(part.amountMinor, currency) : part.value;
  return { mode, parts: owedBy.map((part) => ({ memberId: part.memberId, value: valueOf(part) })) };
}

/** A sole payer has no amount, and so follows a new total. */
export function payersOf({ paidBy, currency }: ExpenseMoney): Payer[] {
  return paidBy.map(({ memberId, amountMinor }) => ({
    memberId,
    amount: paidBy.length === 1 ? null : formatAmount(amountMinor, currency),
  }));
}

export function editedForm(expense: ExpenseDetails, edit: ExpenseEdit): ExpenseForm {
  assertNoSplitBeside(edit.lineItems, edit.split);
  const pick = <Value>(field: keyof ExpenseForm, edited: Value | null | undefined, earlier: Value): Value =>
    edited === undefined ? earlier : notNull(edited, field);
  const keepsItems = edit.lineItems === undefined && !edit.split;
  return {
    description: pick('description', edit.description, expense.description),
    category: edit.category === undefined ? expense.category : edit.category,
    date: pick('date', edit.date, expense.date),
    amount: pick('amount', edit.amount, formatAmount(expense.amountMinor, expense.currency)),
    currency: pick('currency', edit.currency, expense.currency),
    paidBy: pick('paidBy', edit.paidBy, payersOf(expense)),
    // A form that sends items may well send null for the split.
    split: edit.lineItems?.length ? splitOf(expense) : pick('split', edit.split, splitOf(expense)),
    lineItems: keepsItems ? itemFormsOf(expense.lineItems) : (edit.lineItems ?? []),
  };
}

/** All that an edit can change, under its name in the schema. */
export function comparableFields(expense: ExpenseDetails): Record<string, unknown> {
  const { description, category, date, currency, conversion, lineItems } = expense;
  const bookedAndPaid = [expense, asPaid(expense)];
  return {
    ...{ description, category, date, currency, amount: formatAmount(expense.amountMinor, currency) },
    ...{ paidBy: bookedAndPaid.map(payersOf), split: bookedAndPaid.map(splitOf), lineItems, conversion },
  };
}
