import { isDeepStrictEqual } from 'node:util';
import { MAX_NAME_LENGTH, optionalText, requiredText } from '../../../common/input.js';
import { parseAnyCurrency, parseCurrency } from '../../../common/money/currency.js';
import { type Amount, money, parseAmount } from '../../../common/money/money.js';
import { invalidInput } from '../../../common/refusal.js';
import type { Tally } from '../balances/tally.js';
import type { ExpenseDetails, LineItem, Part } from '../book/entries.js';
import type { Booking, Converter } from '../conversion/booking.js';
import { asPaid, hasOriginals, scaledTo, withOriginals } from '../conversion/original-parts.js';
import type { Day } from '../days.js';
import { readItems, weightsOfItems } from '../splits/line-items.js';
import { areSameWeights, readPayers, readSplit, type Weights } from '../splits/split-rules.js';
import { editedForm, type ExpenseEdit, type ExpenseForm, payersOf, splitOf } from './expense-form.js';

export const MAX_DESCRIPTION_LENGTH = 500;

/** A form that has been checked, before it is converted and divided. */
interface Bill extends Omit<ExpenseDetails, 'owedBy' | 'conversion'> {
  readonly weights: Weights;
}

function readTotal(form: ExpenseForm, earlier?: Amount): Amount {
  // An imported expense may stay in a currency that has been withdrawn.
  const code = parseAnyCurrency(form.currency);
  const currency = code === earlier?.currency ? code : parseCurrency(code);
  const amountMinor = parseAmount(form.amount, currency, 'amount');
  if (amountMinor === 0n) throw invalidInput('amount', 'amount must not be zero');
  return money(amountMinor, currency);
}

function readBill(form: ExpenseForm, earlier?: ExpenseDetails, keptItems?: readonly LineItem[]): Bill {
  const description = requiredText(form.description, 'description', MAX_DESCRIPTION_LENGTH);
  const category = optionalText(form.category, 'category', MAX_NAME_LENGTH);
  const total = readTotal(form, earlier);
  const paidBy = readPayers(form.paidBy, total);
  const lineItems = keptItems ?? readItems(form.lineItems, total.currency, earlier?.lineItems);
  const bill = { description, category, date: form.date, ...total, paidBy, lineItems };
  if (lineItems.length > 0) return { ...bill, splitMode: 'EXACT', weights: weightsOfItems(lineItems) };
  return { ...bill, splitMode: form.split.mode, weights: readSplit(form.split, total) };
}

function bookedPayers(bill: Bill, { amountMinor }: Amount): readonly Part[] {
  if (amountMinor === bill.amountMinor) return bill.paidBy;
  return scaledTo(amountMinor, bill.paidBy).filter((part) => part.amountMinor !== 0n);
}

/** With a conversion, the bill is in the currency that was paid, and each part remembers what was entered for it. */
function booked(bill: Bill, booking: Booking, paidBy: readonly Part[], owedBy: readonly Part[]): ExpenseDetails {
  const { weights, ...details } = bill;
  const sign = bill.amountMinor < 0n ? -1n : 1n;
  const hasExactParts = booking.conversion && bill.splitMode === 'EXACT' && bill.lineItems.length === 0;
  const exactParts = hasExactParts ? weights.map((part) => ({ ...part, amountMinor: sign * part.weight })) : [];
  return {
    ...details,
    ...booking,
    paidBy: withOriginals(paidBy, booking.conversion ? bill.paidBy : [], bill.currency),
    owedBy: withOriginals(owedBy, exactParts, bill.currency),
  };
}

/** Checks a form, converts its total once, and then divides that. */
export function newExpense(form: ExpenseForm, convert: Converter, tally: Tally): ExpenseDetails {
  const bill = readBill(form);
  const booking = convert(bill, bill.date);
  return booked(bill, booking, bookedPayers(bill, booking), tally.divide(booking, bill.weights));
}

/** For an expense that has been checked and divided in the currency that was paid. */
export function convertedExpense(paid: ExpenseDetails, booking: Booking, tally: Tally): ExpenseDetails {
  const bill = { ...paid, weights: readSplit(splitOf(paid), paid) };
  return booked(bill, booking, bookedPayers(bill, booking), tally.divide(booking, bill.weights));
}

function isSameAmount(left: Amount, right: Amount): boolean {
  return left.amountMinor === right.amountMinor && left.currency === right.currency;
}

function isSameSplit(bill: Bill, earlier: ExpenseDetails): boolean {
  if (bill.lineItems.length > 0) return areSameWeights(weightsOfItems(earlier.lineItems), bill.weights);
  return bill.splitMode === earlier.splitMode && areSameWeights(readSplit(splitOf(earlier), earlier), bill.weights);
}

/**
 * With `convert` the edit speaks of what was paid, and without it of what is booked. The payers' parts and the shares
 * stay as they are unless they or the booked amount change.
 */
export function editedExpense(
  earlier: ExpenseDetails,
  edit: ExpenseEdit,
  convert: Converter | undefined,
  tally: Tally,
): ExpenseDetails {
  const before = convert ? asPaid(earlier) : earlier;
  const form = editedForm(before, edit);
  // Items in another currency than the edit speaks of are only proportions to it.
  const keepsItems = !edit.lineItems && form.lineItems.length > 0 && before.lineItems[0]?.currency !== before.currency;
  const bill = readBill(form, before, keepsItems ? before.lineItems : undefined);
  const booking = convert?.(bill, bill.date) ?? { ...money(bill.amountMinor, bill.currency), conversion: null };

  const keepsAmount = isSameAmount(booking, earlier);
  const keepsPayers = keepsAmount && isDeepStrictEqual(readPayers(payersOf(before), before), bill.paidBy);
  const paidBy = keepsPayers ? earlier.paidBy : bookedPayers(bill, booking);
  const keepsShares = keepsAmount && isSameSplit(bill, before);
  const owedBy = keepsShares ? earlier.owedBy : tally.divide(booking, bill.weights, earlier);
  const expense = booked(bill, booking, paidBy, owedBy);
  return !convert && keepsAmount ? { ...expense, paidBy, owedBy, conversion: earlier.conversion } : expense;
}

/** The next of a series, at the same rate. It is divided afresh, so that the odd minor units take turns. */
export function repeatedOn(date: Day, pattern: ExpenseDetails, tally: Tally): ExpenseDetails {
  const { description, category, amountMinor, currency, splitMode, paidBy, conversion, lineItems } = pattern;
  const entered = hasOriginals(pattern.owedBy) ? asPaid(pattern) : pattern;
  const weights = lineItems.length > 0 ? weightsOfItems(lineItems) : readSplit(splitOf(entered), entered);
  const owedBy = withOriginals(
    tally.divide(pattern, weights),
    entered === pattern ? [] : entered.owedBy,
    entered.currency,
  );
  return { description, category, date, amountMinor, currency, splitMode, paidBy, owedBy, conversion, lineItems };
}
