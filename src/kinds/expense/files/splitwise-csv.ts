import { allocate } from '../../../common/allocate.js';
import { certain } from '../../../common/certain.js';
import { inTurns } from '../../../common/in-turns.js';
import { absolute, describeAmount, sum, withinAmountLimit } from '../../../common/money.js';
import { AmountCells, decimalMarkOf } from '../../../common/tables/amount-cells.js';
import { DateCells } from '../../../common/tables/date-cells.js';
import { assertRowsWithinLimit } from '../../../common/tables/file-limits.js';
import type { ImportProblem } from '../../../common/tables/file.type.js';
import { quoted, readRow, RowProblem } from '../../../common/tables/row-problems.js';
import type { HeaderRule, Table, TableRow } from '../../../common/tables/table.js';
import {
  addPerson,
  type ExpenseFile,
  type FileEntry,
  type FileExpense,
  readCurrency,
  readLabels,
} from './expense-file.js';
import { FIXED_COLUMNS, isPaymentCategory, unguardText } from './splitwise-layout.js';

const COST = FIXED_COLUMNS.indexOf('Cost');
const CURRENCY = FIXED_COLUMNS.indexOf('Currency');
const FIRST_PERSON = FIXED_COLUMNS.length;

/** The labels are translated, so the header is known by its shape: five short words, then names. */
export const SPLITWISE_HEADER: HeaderRule = {
  expected: `a Spliit JSON export, or the columns ${FIXED_COLUMNS.join(', ')} and one for each person`,
  score(cells) {
    const labels = cells.slice(0, FIRST_PERSON);
    if (cells.length <= FIRST_PERSON || !labels.every((label) => /^\D{1,30}$/.test(label))) return 0;
    return 1 + labels.filter((label, index) => label.toLowerCase() === FIXED_COLUMNS[index]?.toLowerCase()).length;
  },
};

/** Only an English header can show this, since other labels are not known. */
function hasMovedColumns({ cells }: TableRow): boolean {
  const labels = cells.map((cell) => cell.toLowerCase());
  const places = FIXED_COLUMNS.map((label) => labels.indexOf(label.toLowerCase()));
  return !places.includes(-1) && places.some((place, index) => place !== index);
}

/** Paid minus owed by person, without the zeros. */
type Nets = Map<string, bigint>;

/**
 * A row shows only what each person paid minus what they owe. Those who come out ahead are taken to be the payers, and
 * to owe what the others do not, in equal parts. That keeps the cost and every balance.
 */
function partsOf(costMinor: bigint, nets: Nets, currency: string): Pick<FileExpense, 'paidBy' | 'weights'> {
  if (nets.size === 0) return { paidBy: [], weights: [] };
  const payers = [...nets].filter(([, net]) => net * costMinor > 0n);
  const lent = sum(payers.map(([, net]) => net));
  if (absolute(lent) > absolute(costMinor) || costMinor === 0n) {
    const moved = describeAmount(sum([...nets.values()].filter((net) => net > 0n)), currency);
    throw new RowProblem(
      `The row moves ${moved} between people, but its cost is ${describeAmount(costMinor, currency)}`,
    );
  }
  const ownParts = allocate(
    costMinor - lent,
    payers.map(() => 1n),
  );
  const owned = new Map(payers.map(([person], index) => [person, certain(ownParts[index], 'the part')]));
  return {
    paidBy: payers.map(([person, net]) => ({ person, amountMinor: net + (owned.get(person) ?? 0n) })),
    weights: [...nets]
      .map(([person, net]) => ({ person, weight: absolute(owned.get(person) ?? net) }))
      .filter(({ weight }) => weight > 0n),
  };
}

class SplitwiseReader {
  private readonly people = new Map<string, string>();
  private readonly problems: ImportProblem[] = [];
  private readonly columns: (string | null)[];
  private readonly dates: DateCells;
  private readonly amounts: AmountCells;
  /** What the rows add up to, by currency. */
  private readonly sums = new Map<string, Nets>();

  constructor(private readonly table: Table) {
    const { header, rows, separator } = table;
    this.columns = header.cells
      .slice(FIRST_PERSON)
      .map((name) =>
        name === '' ? null : readRow(header.number, this.problems, () => addPerson(this.people, unguardText(name))),
      );
    this.dates = new DateCells(rows.map(({ cells }) => cells[0] ?? ''));
    this.amounts = new AmountCells(() =>
      separator === null ? '.' : decimalMarkOf(rows.flatMap(({ cells }) => cells.slice(COST))),
    );
  }

  async read(): Promise<ExpenseFile> {
    const { people, problems } = this;
    if (hasMovedColumns(this.table.header)) {
      const message = `The columns must come in the order ${FIXED_COLUMNS.join(', ')}, and then the people`;
      problems.push({ row: this.table.header.number, message });
    }
    if (problems.length > 0) return { people, problems, entries: [], emptyRowCount: 0 };
    const rows = this.table.rows.filter(({ cells }) => cells[COST]);
    assertRowsWithinLimit(rows.length);
    const read = await inTurns(rows, (row) => readRow(row.number, problems, () => this.entryOf(row)));
    const entries = read.filter((entry) => entry !== null);
    const emptyRowCount = rows.length - entries.length - problems.length;
    this.checkFooters(this.table.rows.filter(({ cells }) => !cells[COST]));
    problems.sort((a, b) => (a.row ?? Infinity) - (b.row ?? Infinity) || 0);
    return { people, problems, entries, emptyRowCount };
  }

  private netsOf({ cells }: TableRow, currency: string): Nets {
    const nets: Nets = new Map();
    cells.slice(FIRST_PERSON).forEach((cell, index) => {
      if (cell === '') return;
      const person = this.columns[index];
      if (!person) throw new RowProblem(`${quoted(cell)} is in column ${FIRST_PERSON + index + 1}, which has no name`);
      const net = this.amounts.read(cell, currency);
      if (net !== 0n) nets.set(person, net);
    });
    return nets;
  }

  /** Null for a row that holds no money. */
  private entryOf(row: TableRow): FileEntry | null {
    const [day = '', description = '', category = '', cost = '', code = ''] = row.cells;
    const date = this.dates.read(day);
    const currency = readCurrency(code);
    const amountMinor = withinAmountLimit(this.amounts.read(cost, currency), 'The cost');
    const nets = this.netsOf(row, currency);
    const excess = sum(nets.values());
    if (excess !== 0n) {
      throw new RowProblem(`The amounts of the people add up to ${describeAmount(excess, currency)}, and not to zero`);
    }
    if (amountMinor === 0n && nets.size === 0) return null;

    const sums = this.sums.get(currency) ?? new Map<string, bigint>();
    for (const [person, net] of nets) sums.set(person, (sums.get(person) ?? 0n) + net);
    this.sums.set(currency, sums);

    if (nets.size === 2 && isPaymentCategory(category)) {
      const [from, to] = [1n, -1n].map(
        (sign) => [...nets].find(([, net]) => net === sign * absolute(amountMinor))?.[0],
      );
      if (from && to) return { date, currency, amountMinor: absolute(amountMinor), from, to };
    }
    const labels = readLabels(unguardText(description), unguardText(category));
    return { date, currency, amountMinor, ...labels, splitMode: 'EXACT', ...partsOf(amountMinor, nets, currency) };
  }

  private checkFooters(rows: readonly TableRow[]): void {
    const { problems } = this;
    const footers = new Map<string, { row: number; nets: Nets }>();
    // From the end, because of two rows without a cost the earlier is the one that lacks it by mistake.
    for (const row of rows.toReversed()) {
      readRow(row.number, problems, () => {
        const code = row.cells[CURRENCY] ?? '';
        if (code === '' || footers.has(code.toUpperCase())) throw new RowProblem('The cost is missing');
        const currency = readCurrency(code);
        footers.set(currency, { row: row.number, nets: this.netsOf(row, currency) });
      });
    }
    // With a row unread, every sum would be off.
    if (problems.length > 0) return;

    for (const [currency, { row, nets }] of footers) {
      for (const [person, name] of this.people) {
        const [stated, actual] = [nets.get(person) ?? 0n, this.sums.get(currency)?.get(person) ?? 0n];
        if (stated === actual) continue;
        const total = `The total balance of ${name} is ${describeAmount(stated, currency)}`;
        problems.push({ row, message: `${total}, but the rows add up to ${describeAmount(actual, currency)}` });
        break;
      }
    }
    for (const [currency, sums] of this.sums) {
      if (footers.has(currency) || [...sums.values()].every((net) => net === 0n)) continue;
      const message = `The file may be cut off: it has no row with a blank cost and the total balances in ${currency}`;
      problems.push({ row: null, message });
    }
  }
}

export function readSplitwise(table: Table): Promise<ExpenseFile> {
  return new SplitwiseReader(table).read();
}
