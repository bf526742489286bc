import { isCurrency } from '../../../common/currency.js';
import { MAX_NAME_LENGTH, optionalText, requiredText } from '../../../common/input.js';
import type { Amount } from '../../../common/money.js';
import type { ImportProblem } from '../../../common/tables/file.type.js';
import { quoted, RowProblem } from '../../../common/tables/row-problems.js';
import type { SplitMode } from '../../../generated/prisma/client.js';
import type { Day } from '../days.js';
import { MAX_DESCRIPTION_LENGTH } from '../expense-rules.js';
import { nameKey } from './splitwise-layout.js';

// What both formats are read into. A `person` is the `nameKey` of a name, until it is matched with a member.

export interface FilePayment extends Amount {
  readonly date: Day;
  readonly from: string;
  readonly to: string;
}

export interface FileExpense extends Amount {
  readonly date: Day;
  readonly description: string;
  readonly category: string | null;
  readonly splitMode: SplitMode;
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
}

export function isPayment(entry: FileEntry): entry is FilePayment {
  return 'from' in entry;
}

/** Adds a name to `people`, and returns its key. */
export function addPerson(people: Map<string, string>, written: string): string {
  const name = requiredText(written, 'The name of a person');
  if (people.has(nameKey(name))) throw new RowProblem(`Two people are called ${quoted(name)}. Rename one of them`);
  people.set(nameKey(name), name);
  return nameKey(name);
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
