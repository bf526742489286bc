import { MAX_NAME_LENGTH, optionalText, requiredText } from '../../../common/input.js';
import { allocate } from '../../../common/money/allocate.js';
import { isCurrency } from '../../../common/money/currency.js';
import { absolute, type Amount } from '../../../common/money/money.js';
import type { SplitMode } from '../../../generated/prisma/client.js';
import type { ImportProblem } from '../../../tables/file.type.js';
import type { ImportNotes } from '../../../tables/import-notes.js';
import { quoted, RowProblem } from '../../../tables/row-problems.js';
import type { Table } from '../../../tables/table.js';
import type { Conversion } from '../book/entries.js';
import type { Day } from '../days.js';
import { MAX_DESCRIPTION_LENGTH } from '../expenses/expense-rules.js';

// What every format is read into. A `person` is the `nameKey` of a name, until it is matched with a member.

export interface FileConversion {
  readonly currency: string;
  readonly rate: string;
}

interface FileRow extends Amount {
  readonly date: Day;
  /** What a later import knows the row by, where the entry also depends on rounding, on other rows or on the group. */
  readonly asWritten?: FileEntry;
  /** For a row that is in the currency that was paid, and is to be booked in another. */
  readonly convert?: FileConversion;
}

export interface FilePayment extends FileRow {
  readonly from: string;
  readonly to: string;
}

export interface FileExpense extends FileRow {
  readonly description: string;
  readonly category: string | null;
  readonly splitMode: SplitMode;
  /** For a row that the other app has converted already. */
  readonly conversion?: Conversion | null;
  /** Both lists are empty when the file does not say who paid for themselves alone. */
  readonly paidBy: readonly { readonly person: string; readonly amountMinor: bigint }[];
  readonly weights: readonly { readonly person: string; readonly weight: bigint; readonly value?: string }[];
}

export type FileEntry = FileExpense | FilePayment;

export interface ExpenseFile {
  /** Each name as it is written, by its key. */
  readonly people: ReadonlyMap<string, string>;
  readonly entries: readonly FileEntry[];
  /** Rows that hold no money, and so add nothing. */
  readonly emptyRowCount: number;
  readonly problems: readonly ImportProblem[];
  readonly notes: ImportNotes;
}

/** An app whose export is a table. */
export interface TableFormat {
  /** Whether the titles alone show that this is the app's header. */
  isHeader(cells: readonly string[]): boolean;
  /** Whether the rows show it, under titles in a language that is not known. */
  fits?(table: Table): boolean;
  read(table: Table, groupCurrency: string): Promise<ExpenseFile>;
}

export function isPayment(entry: FileEntry): entry is FilePayment {
  return 'from' in entry;
}

export function readCurrency(cell: string): string {
  if (cell === '') throw new RowProblem('The currency is missing');
  const code = cell.toUpperCase();
  if (!isCurrency(code)) throw new RowProblem(`${quoted(cell)} is not an ISO 4217 currency code, such as USD`);
  return code;
}

export function readLabels(description: string, category: string): Pick<FileExpense, 'description' | 'category'> {
  return {
    description: requiredText(description, 'The description', MAX_DESCRIPTION_LENGTH),
    category: optionalText(category, 'The category', MAX_NAME_LENGTH),
  };
}

/** The currency that a code stands for, or the group's if this is its symbol. */
export function currencyNamed(name: string, groupCurrency: string): string | null {
  const options = { style: 'currency', currency: groupCurrency, currencyDisplay: 'narrowSymbol' } as const;
  const parts = new Intl.NumberFormat('en', options).formatToParts(0);
  if (name === parts.find(({ type }) => type === 'currency')?.value) return groupCurrency;
  return isCurrency(name.toUpperCase()) ? name.toUpperCase() : null;
}

/** A reimbursement may go to several people, and a negative one goes the other way. */
export function paymentsOf(whole: Omit<FilePayment, 'to'>, weights: FileExpense['weights']): FilePayment[] {
  const amounts = allocate(
    absolute(whole.amountMinor),
    weights.map(({ weight }) => weight),
  );
  return weights
    .map(({ person }, index) => {
      const [from, to] = whole.amountMinor > 0n ? [whole.from, person] : [person, whole.from];
      return { ...whole, from, to, amountMinor: amounts[index] ?? 0n };
    })
    .filter(({ from, to, amountMinor }) => from !== to && amountMinor > 0n);
}
