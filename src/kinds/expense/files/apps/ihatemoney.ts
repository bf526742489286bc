import { z } from 'zod';
import { inTurns } from '../../../../common/in-turns.js';
import { assertRowsWithinLimit } from '../../../../tables/file-limits.js';
import { RowProblem } from '../../../../tables/row-problems.js';
import { cleanCell, type Table } from '../../../../tables/table.js';
import { type ExpenseFile, readCurrency, type TableFormat } from '../expense-file.js';
import { addBills, NO_CURRENCY, readKind, type Share, splitList } from '../reading/bills.js';
import { assertFitsHeader, columnFinder, datesOf } from '../reading/columns.js';
import { FileDraft } from '../reading/file-draft.js';
import { FineAmounts } from '../reading/fine-amounts.js';
import { numbered, peopleList, readJsonRow } from '../reading/json-rows.js';
import { readWeight, WeightedPeople } from '../reading/weighted-people.js';
import { notRecognised } from './known-apps.js';
import { unguardText } from './splitwise-layout.js';

const IS_PAYMENT = { '': false, expense: false, reimbursement: true };

// Both exports of a project must give the same entries, so text is cleaned as a cell would be.
const text = z.string().transform((value) => cleanCell(value.replace(/\r\n?/g, '\n')));
const figure = z.union([z.number().transform(String), text], 'Expected a number');
const optional = (schema: z.ZodType<string>): z.ZodType<string> => schema.nullish().transform((value) => value ?? '');

/** Older versions have no type and no currency, and few have the weights of the owers. */
const billSchema = z.object({
  what: optional(text),
  bill_type: optional(text),
  amount: figure,
  currency: optional(text),
  date: text,
  payer_name: text,
  payer_weight: optional(figure),
  owers: peopleList(text),
  ower_weights: optional(peopleList(figure).transform((weights) => weights.join())),
});
type Name = keyof z.infer<typeof billSchema>;
type Row = Record<Exclude<Name, 'owers'>, string> & { readonly number: number; readonly owers: string | string[] };

const NAMES = Object.keys(billSchema.shape) as Name[];
const findColumns = columnFinder(Object.fromEntries(NAMES.map((name) => [name, [name]])) as Record<Name, Name[]>);

function owersOf({ owers, ower_weights }: Row, people: WeightedPeople, draft: FileDraft): Share[] {
  const names = typeof owers === 'string' ? people.namesIn(owers) : owers;
  const weights = splitList(ower_weights, ',');
  if (weights.length === 0) return people.sharesOf(names);
  if (weights.length !== names.length) {
    throw new RowProblem(`"owers" lists ${names.length}, but "ower_weights" lists ${weights.length}`);
  }
  return names.map((name, index) => ({ person: draft.person(name), weight: readWeight(weights[index] ?? '') }));
}

async function readRows(
  draft: FileDraft,
  read: readonly (Row | null)[],
  separator: string | null,
  groupCurrency: string,
): Promise<ExpenseFile> {
  const people = new WeightedPeople(draft);
  // Only the weights of payers are exported, so all of them are needed before the first bill is divided.
  const weighed = await inTurns(
    read,
    (row) =>
      row &&
      draft.attempt(row.number, () => {
        people.learn(row.payer_name, row.payer_weight);
        return row;
      }),
  );
  const rows = weighed.filter((row) => row !== null);
  const dates = await datesOf(rows, ({ date }) => date);
  const amounts = await FineAmounts.of({ rows, separator }, ({ amount }) => [amount]);
  await addBills(draft, rows, (row) => {
    const isCurrencyAssumed = ['', NO_CURRENCY].includes(row.currency.toUpperCase());
    const currency = isCurrencyAssumed ? groupCurrency : readCurrency(row.currency);
    return {
      date: dates.read(row.date),
      description: row.what,
      category: '',
      currency,
      isCurrencyAssumed,
      total: amounts.read(row.amount, currency),
      isPayment: readKind(row.bill_type, IS_PAYMENT, 'Expense or Reimbursement'),
      payers: people.payer(row.payer_name),
      owers: owersOf(row, people, draft),
      owersHave: 'weights',
    };
  });
  people.noteAssumedWeights();
  draft.problems.sort((a, b) => (a.row ?? 0) - (b.row ?? 0));
  return draft;
}

export async function readIHateMoneyJson(list: readonly unknown[], groupCurrency: string): Promise<ExpenseFile> {
  const items = numbered(list);
  if (list.length > 0 && !list.some((item) => typeof item === 'object' && item && 'payer_name' in item)) {
    throw notRecognised('From IHateMoney, export the bills');
  }
  const draft = new FileDraft();
  const rows = await inTurns(items, ({ number, json }) =>
    draft.attempt(number, () => ({ number, ...readJsonRow(billSchema, json) })),
  );
  // A number comes with a point, but someone may have written an amount as text in another way.
  const hasText = list.some((item) => typeof (item as { amount?: unknown } | null)?.amount === 'string');
  return readRows(draft, rows, hasText ? ',' : null, groupCurrency);
}

async function readCsv({ header, rows, separator }: Table, groupCurrency: string): Promise<ExpenseFile> {
  assertRowsWithinLimit(rows.length);
  const draft = new FileDraft();
  const columns = findColumns(header.cells);
  draft.attempt(header.number, () =>
    columns.assertUsable({ amount: 'amount', date: 'date', payer_name: 'payer_name', owers: 'owers' }),
  );
  if (draft.problems.length > 0) return draft;
  const read = await inTurns(rows, (row) =>
    draft.attempt(row.number, () => {
      assertFitsHeader(row, header);
      const cells = Object.fromEntries(NAMES.map((name) => [name, unguardText(columns.cell(row, name))]));
      return { ...(cells as Record<Name, string>), number: row.number };
    }),
  );
  return readRows(draft, read, separator, groupCurrency);
}

export const IHATEMONEY: TableFormat = {
  isHeader(cells) {
    const columns = findColumns(cells);
    return columns.has('what', 'payer_name') || columns.has('what', 'owers');
  },
  read: readCsv,
};
