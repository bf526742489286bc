import { z } from 'zod';
import { inTurns } from '../../../../common/in-turns.js';
import { currencyDigits } from '../../../../common/money/currency.js';
import { absolute, type Amount, formatScaled, money, sum, withinAmountLimit } from '../../../../common/money/money.js';
import { DAY_MS } from '../../../../platform/clock.js';
import type { DateCells } from '../../../../tables/date-cells.js';
import { assertRowsWithinLimit } from '../../../../tables/file-limits.js';
import { quoted, RowProblem } from '../../../../tables/row-problems.js';
import { type Day, dayOf } from '../../days.js';
import {
  currencyNamed,
  type ExpenseFile,
  type FileEntry,
  type FileExpense,
  paymentsOf,
  readCurrency,
  readLabels,
} from '../expense-file.js';
import { datesOf } from '../reading/columns.js';
import { FileDraft } from '../reading/file-draft.js';
import { firstIssue, jsonList, numbered, peopleList, readJsonRow } from '../reading/json-rows.js';
import { notRecognised } from './known-apps.js';
import { originalOf, spliitUnitOf } from './spliit-originals.js';

/** Spliit keeps percentages in hundredths. */
const HUNDRED_PERCENT = 10_000n;

const wholeNumber = z
  .union([z.int(), z.string().regex(/^-?\d{1,30}$/, 'Expected a whole number')], 'Expected a whole number')
  .transform((value) => BigInt(value));

const fileSchema = z.object({
  currencyCode: z.string().trim().nullish(),
  currency: z.string().trim().nullish(),
  participants: jsonList,
  expenses: jsonList,
});

const participantSchema = z.object({ id: z.string(), name: z.string() });

const expenseSchema = z.object({
  title: z.string(),
  expenseDate: z.string().trim(),
  category: z.object({ name: z.string().nullish() }).nullish(),
  amount: wholeNumber,
  paidById: z.string(),
  paidFor: peopleList(z.object({ participantId: z.string(), shares: z.unknown().optional() })),
  splitMode: z.enum(['EVENLY', 'BY_SHARES', 'BY_PERCENTAGE', 'BY_AMOUNT']).nullish(),
  isReimbursement: z.boolean().nullish(),
});

type SpliitExpense = z.infer<typeof expenseSchema>;

/** Older exports have only a symbol, and count in hundredths. It is taken for the group's currency if it fits that. */
function currencyOf({ currencyCode, currency: symbol }: z.infer<typeof fileSchema>, groupCurrency: string): string {
  if (currencyCode) return readCurrency(currencyCode);
  const code = currencyNamed(symbol ?? '', groupCurrency);
  if (code !== null && currencyDigits(code) === 2) return code;
  throw new RowProblem('The file has no currencyCode. Choose a currency for the group in Spliit, and export it again');
}

/** What one unit of the file's amounts is worth. Without a code, Spliit counts in hundredths whatever the symbol. */
function unitOf({ currencyCode }: z.infer<typeof fileSchema>, currency: string): Amount {
  return money(currencyCode ? spliitUnitOf(currency) : 1n, currency);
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

/** Spliit writes a day as its midnight in UTC. Written with another offset, that instant can show the day before. */
function readDay(written: string, dates: DateCells): Day {
  const day = dates.read(written);
  const instant = /^\d{4}-.*T.*[+-]\d\d:\d\d$/.test(written) ? new Date(written) : null;
  return instant && instant.getTime() % DAY_MS === 0 ? dates.read(dayOf(instant)) : day;
}

function entriesOf(
  json: unknown,
  unit: Amount,
  dates: DateCells,
  personOf: (id: string) => string,
  note: (message: string) => void,
): FileEntry[] {
  const expense = readJsonRow(expenseSchema, json);
  const amountMinor = withinAmountLimit(expense.amount * unit.amountMinor, 'The amount');
  if (amountMinor === 0n) return [];
  const basics = { date: readDay(expense.expenseDate, dates), currency: unit.currency, amountMinor };
  const payer = personOf(expense.paidById);
  const split = splitOf(expense, personOf);
  if (expense.isReimbursement) return paymentsOf({ ...basics, from: payer }, split.weights);
  const labels = readLabels(expense.title, expense.category?.name ?? '');
  const conversion = originalOf(json, basics, note);
  return [{ ...basics, ...labels, ...split, conversion, paidBy: [{ person: payer, amountMinor }] }];
}

function writtenDay(json: unknown): string {
  const written = (json as { expenseDate?: unknown } | null)?.expenseDate;
  return typeof written === 'string' ? written.trim() : '';
}

/** The row of a problem is the place of the expense in the list, from 1. */
export async function readSpliit(json: unknown, groupCurrency: string): Promise<ExpenseFile> {
  const { data: file, error } = fileSchema.safeParse(json);
  if (!file) throw notRecognised(`Spliit's JSON differs in ${firstIssue(error)}`);
  const draft = new FileDraft();
  const byId = new Map<string, string>();
  assertRowsWithinLimit(file.participants.length);
  await inTurns(file.participants, (participant) =>
    draft.attempt(null, () => {
      const { id, name } = readJsonRow(participantSchema, participant, 'participants');
      if (byId.has(id)) throw new RowProblem(`Two participants have the id ${quoted(id)}`);
      byId.set(id, draft.addPerson(name));
    }),
  );
  const currency = draft.attempt(null, () => currencyOf(file, groupCurrency));
  const rows = numbered(file.expenses);
  if (currency === null || draft.problems.length > 0) return draft;

  const personOf = (id: string): string => {
    const person = byId.get(id);
    if (person === undefined) throw new RowProblem(`No participant has the id ${quoted(id)}`);
    return person;
  };
  const unit = unitOf(file, currency);
  const dates = await datesOf(file.expenses, writtenDay);
  await draft.addRows(rows, (row) =>
    entriesOf(row.json, unit, dates, personOf, (message) => draft.notes.add(row.number, message)),
  );
  return draft;
}
