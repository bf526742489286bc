import { z } from 'zod';
import { allocate } from '../../../common/allocate.js';
import { currencyDigits, isCurrency } from '../../../common/currency.js';
import { inTurns } from '../../../common/in-turns.js';
import { absolute, type Amount, formatScaled, money, sum, withinAmountLimit } from '../../../common/money.js';
import { DateCells } from '../../../common/tables/date-cells.js';
import { assertRowsWithinLimit, invalidFile } from '../../../common/tables/file-limits.js';
import type { ImportProblem } from '../../../common/tables/file.type.js';
import { quoted, readRow, RowProblem } from '../../../common/tables/row-problems.js';
import { DAY_MS } from '../../../platform/clock.js';
import { type Day, dayOf } from '../days.js';
import {
  addPerson,
  type ExpenseFile,
  type FileEntry,
  type FileExpense,
  type FilePayment,
  readCurrency,
  readLabels,
} from './expense-file.js';

/** Spliit keeps percentages in hundredths. */
const HUNDRED_PERCENT = 10_000n;
/** Spliit counts these in whole units, where ISO 4217 has hundredths. */
const WHOLE_UNIT_CURRENCIES = ['COP', 'HUF', 'IDR'];

const wholeNumber = z
  .union([z.int(), z.string().regex(/^-?\d{1,30}$/, 'Expected a whole number')], 'Expected a whole number')
  .transform((value) => BigInt(value));

const fileSchema = z.object({
  currencyCode: z.string().trim().nullish(),
  currency: z.string().trim().nullish(),
  participants: z.array(z.object({ id: z.string(), name: z.string() })),
  expenses: z.array(z.unknown()),
});

const expenseSchema = z.object({
  title: z.string(),
  expenseDate: z.string().trim(),
  category: z.object({ name: z.string().nullish() }).nullish(),
  amount: wholeNumber,
  paidById: z.string(),
  paidFor: z.array(z.object({ participantId: z.string(), shares: z.unknown().optional() })).min(1),
  splitMode: z.enum(['EVENLY', 'BY_SHARES', 'BY_PERCENTAGE', 'BY_AMOUNT']).nullish(),
  isReimbursement: z.boolean().nullish(),
});

type SpliitExpense = z.infer<typeof expenseSchema>;

function firstIssue({ issues: [issue] }: z.ZodError): string {
  return [issue?.path.join('.'), issue?.message].filter(Boolean).join(': ');
}

function parseFile(text: string): z.infer<typeof fileSchema> {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw invalidFile(`The file starts like JSON, but is not: ${(error as Error).message.toWellFormed()}`);
  }
  const { data, error } = fileSchema.safeParse(json);
  if (!data) throw invalidFile(`The file is not a Spliit export. ${firstIssue(error)}`);
  return data;
}

/** Older exports have only a symbol, and count in hundredths. It is taken for the group's currency if it fits that. */
function currencyOf({ currencyCode, currency: symbol }: z.infer<typeof fileSchema>, groupCurrency: string): string {
  if (currencyCode) return readCurrency(currencyCode);
  const format = new Intl.NumberFormat('en', {
    style: 'currency',
    currency: groupCurrency,
    currencyDisplay: 'narrowSymbol',
  });
  const groupSymbol = format.formatToParts(0).find(({ type }) => type === 'currency')?.value;
  const code = symbol === groupSymbol ? groupCurrency : (symbol ?? '').toUpperCase();
  if (isCurrency(code) && currencyDigits(code) === 2) return code;
  throw new RowProblem('The file has no currencyCode. Choose a currency for the group in Spliit, and export it again');
}

/** What one unit of the file's amounts is worth. Without a code, Spliit counts in hundredths whatever the symbol. */
function unitOf({ currencyCode }: z.infer<typeof fileSchema>, currency: string): Amount {
  return money(currencyCode && WHOLE_UNIT_CURRENCIES.includes(currency) ? 100n : 1n, currency);
}

function splitOf(expense: SpliitExpense, personOf: (id: string) => string): Pick<FileExpense, 'splitMode' | 'weights'> {
  const { paidFor, splitMode, amount } = expense;
  if (new Set(paidFor.map(({ participantId }) => participantId)).size < paidFor.length) {
    throw new RowProblem('paidFor names a participant twice');
  }
  // The shares of an even split are whatever an earlier mode left there.
  if (!splitMode || splitMode === 'EVENLY') {
    return {
      splitMode: 'EQUAL',
      weights: paidFor.map(({ participantId }) => ({ person: personOf(participantId), weight: 1n })),
    };
  }
  const shares = paidFor.map(({ participantId, shares: written }) => {
    const { data: weight } = wholeNumber.safeParse(written);
    if (weight === undefined) throw new RowProblem('The shares in paidFor must be whole numbers');
    return { person: personOf(participantId), weight };
  });
  const weights = shares.map(({ person, weight }) => ({ person, weight: absolute(weight) }));
  const total = sum(weights.map(({ weight }) => weight));
  if (total === 0n || total !== absolute(sum(shares.map(({ weight }) => weight)))) {
    throw new RowProblem('The shares in paidFor must have one sign, and must not all be zero');
  }
  if (splitMode === 'BY_AMOUNT' && total === absolute(amount)) return { splitMode: 'EXACT', weights };
  const isPercent = splitMode === 'BY_PERCENTAGE' && total === HUNDRED_PERCENT;
  return {
    splitMode: isPercent ? 'PERCENT' : 'SHARES',
    weights: weights.map((share) => ({ ...share, value: formatScaled(share.weight, isPercent ? 2 : 0) })),
  };
}

/** A reimbursement may go to several people, and a negative one goes the other way. */
function paymentsOf(whole: Omit<FilePayment, 'to'>, weights: FileExpense['weights']): FilePayment[] {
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

/** Spliit writes a day as its midnight in UTC. Written with another offset, that instant can show the day before. */
function readDay(written: string, dates: DateCells): Day {
  const day = dates.read(written);
  const instant = /^\d{4}-.*T.*[+-]\d\d:\d\d$/.test(written) ? new Date(written) : null;
  return instant && instant.getTime() % DAY_MS === 0 ? dates.read(dayOf(instant)) : day;
}

function entriesOf(json: unknown, unit: Amount, dates: DateCells, personOf: (id: string) => string): FileEntry[] {
  const { data: expense, error } = expenseSchema.safeParse(json);
  if (!expense) throw new RowProblem(firstIssue(error));
  const amountMinor = withinAmountLimit(expense.amount * unit.amountMinor, 'The amount');
  if (amountMinor === 0n) return [];
  const basics = { date: readDay(expense.expenseDate, dates), currency: unit.currency, amountMinor };
  const payer = personOf(expense.paidById);
  const split = splitOf(expense, personOf);
  if (expense.isReimbursement) return paymentsOf({ ...basics, from: payer }, split.weights);
  const labels = readLabels(expense.title, expense.category?.name ?? '');
  return [{ ...basics, ...labels, ...split, paidBy: [{ person: payer, amountMinor }] }];
}

/** The row of a problem is the place of the expense in the list, from 1. */
export async function readSpliit(text: string, groupCurrency: string): Promise<ExpenseFile> {
  const file = parseFile(text);
  assertRowsWithinLimit(file.expenses.length);
  const problems: ImportProblem[] = [];
  const people = new Map<string, string>();
  const byId = new Map<string, string>();
  for (const { id, name } of file.participants) {
    readRow(null, problems, () => {
      if (byId.has(id)) throw new RowProblem(`Two participants have the id ${quoted(id)}`);
      byId.set(id, addPerson(people, name));
    });
  }
  const currency = readRow(null, problems, () => currencyOf(file, groupCurrency));
  if (currency === null || problems.length > 0) return { people, problems, entries: [], emptyRowCount: 0 };

  const personOf = (id: string): string => {
    const person = byId.get(id);
    if (person === undefined) throw new RowProblem(`No participant has the id ${quoted(id)}`);
    return person;
  };
  const unit = unitOf(file, currency);
  const dates = new DateCells(
    file.expenses.map(
      (json) =>
        expenseSchema.shape.expenseDate.safeParse((json as Partial<SpliitExpense> | null)?.expenseDate).data ?? '',
    ),
  );
  const rows = await inTurns(file.expenses, (json, index) =>
    readRow(index + 1, problems, () => entriesOf(json, unit, dates, personOf)),
  );
  const emptyRowCount = rows.filter((entries) => entries?.length === 0).length;
  return { people, problems, entries: rows.flatMap((entries) => entries ?? []), emptyRowCount };
}
