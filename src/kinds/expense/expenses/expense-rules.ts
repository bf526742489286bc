import { MAX_NAME_LENGTH, notNull, optionalText, requiredText } from '../../../common/input.js';
import { parseAnyCurrency, parseCurrency } from '../../../common/money/currency.js';
import { type Amount, formatAmount, money, parseAmount } from '../../../common/money/money.js';
import { invalidInput } from '../../../common/refusal.js';
import type { Tally } from '../balances/tally.js';
import type { ExpenseDetails, ExpenseMoney, Part } from '../book/entries.js';
import type { Day } from '../days.js';
import { areSameWeights, type Payer, readPayers, readSplit, type Split } from '../splits/split-rules.js';

export const MAX_DESCRIPTION_LENGTH = 500;

/** An expense as a person enters it. */
export interface ExpenseForm {
  readonly description: string;
  readonly category?: string | null;
  readonly date: Day;
  readonly amount: string;
  readonly currency: string;
  readonly paidBy: readonly Payer[];
  readonly split: Split;
}

export type ExpenseEdit = { readonly [Field in keyof ExpenseForm]?: ExpenseForm[Field] | null };

function readTotal(form: ExpenseForm, earlier?: Amount): Amount {
  // An imported expense may stay in a currency that has been withdrawn.
  const code = parseAnyCurrency(form.currency);
  const currency = code === earlier?.currency ? code : parseCurrency(code);
  const amountMinor = parseAmount(form.amount, currency, 'amount');
  if (amountMinor === 0n) throw invalidInput('amount', 'amount must not be zero');
  return money(amountMinor, currency);
}

function splitOf({ splitMode: mode, owedBy, currency }: ExpenseMoney): Split {
  const valueOf = (part: Part): string | undefined =>
    mode === 'EXACT' ? formatAmount(part.amountMinor, currency) : part.value;
  return { mode, parts: owedBy.map((part) => ({ memberId: part.memberId, value: valueOf(part) })) };
}

/** The form that would give this expense. A sole payer has no amount in it, and so follows a new total. */
export function formOf(expense: ExpenseDetails): ExpenseForm {
  const { description, category, date, currency, paidBy } = expense;
  const payers = paidBy.map(({ memberId, amountMinor }) => ({
    memberId,
    amount: paidBy.length === 1 ? null : formatAmount(amountMinor, currency),
  }));
  const amount = formatAmount(expense.amountMinor, currency);
  return { description, category, date, currency, amount, paidBy: payers, split: splitOf(expense) };
}

export function editedForm(expense: ExpenseDetails, edit: ExpenseEdit): ExpenseForm {
  const form = formOf(expense);
  const pick = <Field extends keyof ExpenseForm>(field: Field): ExpenseForm[Field] =>
    edit[field] === undefined ? form[field] : notNull(edit[field], field);
  return {
    description: pick('description'),
    category: edit.category === undefined ? form.category : edit.category,
    date: pick('date'),
    amount: pick('amount'),
    currency: pick('currency'),
    paidBy: pick('paidBy'),
    split: pick('split'),
  };
}

/** Checks a form and divides its amount. The shares of an `earlier` version stay if their amount and split do. */
export function readExpense(form: ExpenseForm, tally: Tally, earlier?: ExpenseMoney): ExpenseDetails {
  const description = requiredText(form.description, 'description', MAX_DESCRIPTION_LENGTH);
  const category = optionalText(form.category, 'category', MAX_NAME_LENGTH);
  const total = readTotal(form, earlier);
  const paidBy = readPayers(form.paidBy, total);
  const weights = readSplit(form.split, total);
  const splitMode = form.split.mode;
  const keepsShares =
    earlier?.amountMinor === total.amountMinor &&
    earlier.currency === total.currency &&
    earlier.splitMode === splitMode &&
    areSameWeights(readSplit(splitOf(earlier), earlier), weights);
  const owedBy = keepsShares ? earlier.owedBy : tally.divide(total, weights, earlier);
  return { description, category, date: form.date, ...total, splitMode, paidBy, owedBy };
}
