import { distinct } from '../../../../common/collections.js';
import { allocate } from '../../../../common/money/allocate.js';
import { absolute, describeAmount, money, sum, withinAmountLimit } from '../../../../common/money/money.js';
import { quoted, RowProblem } from '../../../../tables/row-problems.js';
import type { Day } from '../../days.js';
import { type FileEntry, type FileExpense, paymentsOf, readLabels } from '../expense-file.js';
import { titleKey } from './columns.js';
import { conversionOf, type ConvertedCells } from './conversions.js';
import { type FileDraft, MAX_PEOPLE_IN_ROW } from './file-draft.js';
import { describeFine, FINE_ONE, formatFine, minorUnitOf, roundFine } from './fine-amounts.js';

const NO_DESCRIPTION = '(no description)';
/** ISO 4217 for "no currency". */
export const NO_CURRENCY = 'XXX';

export interface Share {
  readonly person: string;
  /** A fine amount, not below zero. */
  readonly weight: bigint;
}

/** A row of an app that says who paid and for whom. Whatever the shares add up to, they divide the total. */
export interface Bill {
  readonly date: Day;
  readonly description: string;
  readonly category: string;
  readonly currency: string;
  /** Whether the file names no currency, so that the group's stands in. */
  readonly isCurrencyAssumed?: boolean;
  /** A fine amount, below zero for income. */
  readonly total: bigint;
  readonly converted?: ConvertedCells;
  readonly isPayment: boolean;
  readonly payers: readonly Share[];
  readonly owers: readonly Share[];
  /** Amounts belong to the row. Weights belong to the people, and may differ in a later export. */
  readonly owersHave: 'amounts' | 'weights';
}

function weightsOf(shares: readonly Share[]): bigint[] {
  return shares.map(({ weight }) => weight);
}

function checked(shares: readonly Share[], whoThey: string, draft: FileDraft): Share[] {
  const seen = new Set<string>();
  for (const { person } of shares) {
    if (seen.has(person)) throw new RowProblem(`The row names ${quoted(draft.people.get(person) ?? '')} twice`);
    seen.add(person);
  }
  const real = shares.filter(({ weight }) => weight > 0n);
  if (real.length === 0) throw new RowProblem(`The row does not say ${whoThey}`);
  return real;
}

function evenly(shares: readonly Share[]): Share[] {
  return shares.map(({ person }) => ({ person, weight: 1n }));
}

function splitOf(
  { owers, owersHave, currency }: Bill,
  amountMinor: bigint,
): Pick<FileExpense, 'splitMode' | 'weights'> {
  const isEven = distinct(weightsOf(owers)).length === 1;
  if (owersHave === 'weights' && !isEven) {
    return { splitMode: 'SHARES', weights: owers.map((share) => ({ ...share, value: formatFine(share.weight) })) };
  }
  const parts = owersHave === 'amounts' ? allocate(absolute(amountMinor), weightsOf(owers)) : [];
  const isAsWritten = owers.every(({ weight }, index) => (parts[index] ?? 0n) * minorUnitOf(currency) === weight);
  // In an even split the odd units go round, instead of always to the first person.
  if (isEven && !isAsWritten) return { splitMode: 'EQUAL', weights: evenly(owers) };
  return { splitMode: 'EXACT', weights: owers.map(({ person }, index) => ({ person, weight: parts[index] ?? 0n })) };
}

function notesOn({ total, currency, owers, owersHave }: Bill, amountMinor: bigint): string[] {
  const notes: string[] = [];
  const [unit, amount, shared] = [minorUnitOf(currency), describeAmount(amountMinor, currency), sum(weightsOf(owers))];
  // What floating point leaves behind, as in 0.30000000000000004, is not worth a note.
  if (absolute(total - amountMinor * unit) > FINE_ONE / 10n ** 9n) {
    notes.push(`${describeFine(total, currency)} was rounded to ${amount}`);
  }
  if (owersHave === 'amounts' && absolute(shared - absolute(total)) > BigInt(owers.length) * unit) {
    notes.push(`The shares add up to ${describeFine(shared, currency)}, so ${amount} was divided in their proportion`);
  }
  return notes;
}

function entriesOf(bill: Bill, amountMinor: bigint): FileEntry[] {
  const { date, currency, total, payers, owers } = bill;
  const paid = allocate(amountMinor, weightsOf(payers));
  const paidBy = payers
    .map(({ person }, index) => ({ person, amountMinor: paid[index] ?? 0n }))
    .filter((part) => part.amountMinor !== 0n);
  const written = bill.isCurrencyAssumed ? { currency: NO_CURRENCY, amountMinor: total } : null;
  if (bill.isPayment) {
    if (paidBy.length > 1 && owers.length > 1)
      throw new RowProblem('A payment cannot go from several people to several');
    return paidBy
      .flatMap((part) => paymentsOf({ date, currency, amountMinor: part.amountMinor, from: part.person }, owers))
      .map((payment) => ({ ...payment, asWritten: { ...payment, amountMinor, ...written } }));
  }
  const labels = readLabels(bill.description || NO_DESCRIPTION, bill.category);
  const expense = { date, currency, amountMinor, ...labels, paidBy, ...splitOf(bill, amountMinor) };
  if (!written && expense.splitMode !== 'SHARES') return [expense];
  const writtenPayers = written ? paidBy.map(({ person }) => ({ person, amountMinor: total })) : paidBy;
  return [{ ...expense, asWritten: { ...expense, ...written, paidBy: writtenPayers, weights: evenly(owers) } }];
}

/** Adds the bills that `read` finds in the rows. It gives null for a row that does not count. */
export async function addBills<Row extends { readonly number: number }>(
  draft: FileDraft,
  rows: readonly Row[],
  read: (row: Row) => Bill | null,
): Promise<void> {
  const [currencies, assumed] = [new Set<string>(), new Set<string>()];
  const rowNotes: [number, string][] = [];
  await draft.addRows(rows, (row) => {
    const written = read(row);
    if (!written) return null;
    if (written.total === 0n) return [];
    const payers = checked(written.payers, 'who paid', draft);
    const bill = { ...written, payers, owers: checked(written.owers, 'whom it was for', draft) };
    const amountMinor = withinAmountLimit(roundFine(bill.total, bill.currency), 'The amount');
    const entries = amountMinor === 0n ? [] : entriesOf(bill, amountMinor);
    const note = (message: string): void => void rowNotes.push([row.number, message]);
    notesOn(bill, amountMinor).forEach(note);
    const convert =
      entries.length > 0 ? conversionOf(bill.converted, money(amountMinor, bill.currency), note) : undefined;
    currencies.add(convert?.currency ?? bill.currency);
    if (bill.isCurrencyAssumed) assumed.add(bill.currency);
    return convert ? entries.map((entry) => ({ ...entry, convert })) : entries;
  });
  // These come first, because only so many notes are shown.
  for (const currency of assumed) {
    draft.notes.add(null, `Amounts without a currency were read as ${currency}, the currency of the group`);
  }
  if (currencies.size > 1) {
    draft.notes.add(null, `Amounts stay in ${[...currencies].join(' and ')}: the file's exchange rates are not used`);
  }
  for (const [row, note] of rowNotes) draft.notes.add(row, note);
}

/** The items of a cell that lists people or their amounts. */
export function splitList(cell: string, separator: string): string[] {
  const items = cell === '' ? [] : cell.split(separator, MAX_PEOPLE_IN_ROW + 1);
  if (items.length > MAX_PEOPLE_IN_ROW) throw new RowProblem('The row has more people than a group can have');
  return items.map((item) => item.trim());
}

/** What a cell's word stands for. An unknown kind of row is never guessed at. */
export function readKind<Kind>(cell: string, kinds: Readonly<Record<string, Kind>>, expected: string): Kind {
  const key = titleKey(cell);
  if (!Object.hasOwn(kinds, key) || (key === '' && cell !== '')) {
    throw new RowProblem(`${quoted(cell)} is not a known type of row. Expected ${expected}`);
  }
  return kinds[key] as Kind;
}
