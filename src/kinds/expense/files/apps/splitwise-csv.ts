import { certain } from '../../../../common/certain.js';
import { groupBy } from '../../../../common/collections.js';
import { inTurns } from '../../../../common/in-turns.js';
import { currencyDigits } from '../../../../common/money/currency.js';
import { absolute, sum, withinAmountLimit } from '../../../../common/money/money.js';
import type { DateCells } from '../../../../tables/date-cells.js';
import { assertRowsWithinLimit } from '../../../../tables/file-limits.js';
import { quoted, RowProblem } from '../../../../tables/row-problems.js';
import type { Table, TableRow } from '../../../../tables/table.js';
import { type ExpenseFile, readCurrency, readLabels } from '../expense-file.js';
import { datesOf, MAX_COLUMNS } from '../reading/columns.js';
import { FileDraft } from '../reading/file-draft.js';
import { describeFine, FINE_ONE, FineAmounts, minorUnitOf, roundFine } from '../reading/fine-amounts.js';
import { type Nets, roundNets } from '../reading/round-nets.js';
import { entriesOf, movedBy, type NetRow } from './splitwise-entries.js';
import { FIXED_COLUMNS, isPaymentCategory, unguardText } from './splitwise-layout.js';

const COST = FIXED_COLUMNS.indexOf('Cost');
const CURRENCY = FIXED_COLUMNS.indexOf('Currency');
const FIRST_PERSON = FIXED_COLUMNS.length;
/** Splitwise keeps two decimal places in every currency. */
const HUNDREDTH = FINE_ONE / 100n;
const SAMPLE_ROWS = 100;

/** The labels are translated, so the header is known by its shape: five short words, then names. */
export function scoreSplitwiseHeader(cells: readonly string[]): number {
  const labels = cells.slice(0, FIRST_PERSON);
  if (cells.length <= FIRST_PERSON || !labels.every((label) => /^\D{1,30}$/.test(label))) return 0;
  return 1 + labels.filter((label, index) => label.toLowerCase() === FIXED_COLUMNS[index]?.toLowerCase()).length;
}

/** Where the English labels are. Null if one is missing, since those of other languages are not known. */
function placesOfLabels({ cells }: TableRow): number[] | null {
  const labels = cells.map((cell) => cell.toLowerCase());
  const places = FIXED_COLUMNS.map((label) => labels.indexOf(label.toLowerCase()));
  return places.includes(-1) ? null : places;
}

function looksLikeRow({ cells }: TableRow): boolean {
  const [day = '', , , cost = '', code = '', ...nets] = cells;
  const hasFigures = [day, cost || '0', ...nets.filter(Boolean)].every((cell) => /\d/.test(cell));
  return hasFigures && /^[a-z]{3}$/i.test(code);
}

/** Many tables have a header of that shape, so under other labels than the English ones a row must fit too. */
export function isSplitwise({ header, rows }: Table): boolean {
  return placesOfLabels(header) !== null || rows.length === 0 || rows.slice(0, SAMPLE_ROWS).some(looksLikeRow);
}

class SplitwiseReader {
  private readonly draft = new FileDraft();
  private columns: (string | null)[] = [];
  /** What the rows add up to, by currency. */
  private readonly sums = new Map<string, Nets>();

  constructor(
    private readonly table: Table,
    private readonly dates: DateCells,
    private readonly amounts: FineAmounts,
  ) {}

  async read(): Promise<ExpenseFile> {
    const { draft, table } = this;
    await this.readHeader(table.header);
    if (draft.problems.length > 0) return draft;
    const rows = table.rows.filter(({ cells }) => cells[COST]);
    assertRowsWithinLimit(rows.length);
    const read = await inTurns(rows, (row) => draft.attempt(row.number, () => this.readRow(row)));
    await this.checkFooters(table.rows.filter(({ cells }) => !cells[COST]));
    draft.problems.sort((a, b) => (a.row ?? Infinity) - (b.row ?? Infinity) || 0);
    if (draft.problems.length === 0) await this.addEntries(read.filter((row) => row !== null));
    return draft;
  }

  private async readHeader(header: TableRow): Promise<void> {
    const { draft } = this;
    if (header.cells.length > MAX_COLUMNS) {
      draft.problems.push({ row: header.number, message: 'The header has more people than a group can have' });
      return;
    }
    this.columns = await inTurns(header.cells.slice(FIRST_PERSON), (name) =>
      name === '' ? null : draft.attempt(header.number, () => draft.addPerson(unguardText(name))),
    );
    if (placesOfLabels(header)?.some((place, index) => place !== index)) {
      const message = `The columns must come in the order ${FIXED_COLUMNS.join(', ')}, and then the people`;
      draft.problems.push({ row: header.number, message });
    }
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

  private readRow(row: TableRow): NetRow {
    const [day = '', description = '', category = '', costCell = '', code = ''] = row.cells;
    const date = this.dates.read(day);
    const currency = readCurrency(code);
    const cost = this.amounts.read(costCell, currency);
    withinAmountLimit(roundFine(cost, currency), 'The cost');
    const nets = this.netsOf(row, currency);
    const [excess, moved, unit] = [sum(nets.values()), movedBy(nets), minorUnitOf(currency)];
    if (cost % unit !== 0n && cost % HUNDREDTH !== 0n && moved !== absolute(cost)) {
      throw new RowProblem(
        `${quoted(costCell)} has more than the ${currencyDigits(currency)} decimal places of ${currency}`,
      );
    }
    if (excess !== 0n) {
      throw new RowProblem(`The amounts of the people add up to ${describeFine(excess, currency)}, and not to zero`);
    }
    if (moved > absolute(cost)) {
      const [shownMoved, shownCost] = [moved, cost].map((amount) => describeFine(amount, currency));
      throw new RowProblem(`The row moves ${shownMoved} between people, but its cost is ${shownCost}`);
    }

    const sums = this.sums.get(currency) ?? new Map<string, bigint>();
    for (const [person, net] of nets) sums.set(person, (sums.get(person) ?? 0n) + net);
    this.sums.set(currency, sums);

    const isPayment = nets.size === 2 && moved === absolute(cost) && isPaymentCategory(category);
    const labels = isPayment || cost === 0n ? null : readLabels(unguardText(description), unguardText(category));
    return { number: row.number, date, currency, cost, nets, labels };
  }

  private async addEntries(rows: readonly NetRow[]): Promise<void> {
    const rounded = new Map<NetRow, Nets | undefined>();
    for (const [currency, inCurrency] of groupBy(rows, (row) => row.currency)) {
      const nets = await roundNets(
        inCurrency.map((row) => row.nets),
        minorUnitOf(currency),
      );
      await inTurns(inCurrency, (row, index) => rounded.set(row, nets[index]));
    }
    await this.draft.addRows(rows, (row) => {
      const { entries, note } = entriesOf(row, certain(rounded.get(row), 'the rounded row'));
      if (note) this.draft.notes.add(row.number, note);
      return entries;
    });
  }

  private async checkFooters(rows: readonly TableRow[]): Promise<void> {
    const { draft } = this;
    const { problems } = draft;
    const footers = new Map<string, { row: number; nets: Nets }>();
    // From the end, because of two rows without a cost the earlier is the one that lacks it by mistake.
    await inTurns(rows.toReversed(), (row) =>
      draft.attempt(row.number, () => {
        const code = row.cells[CURRENCY] ?? '';
        if (code === '' || footers.has(code.toUpperCase())) throw new RowProblem('The cost is missing');
        const currency = readCurrency(code);
        footers.set(currency, { row: row.number, nets: this.netsOf(row, currency) });
      }),
    );
    // With a row unread, every sum would be off.
    if (problems.length > 0) return;

    await inTurns(footers, ([currency, { row, nets }]) => {
      for (const [person, name] of draft.people) {
        const [stated, actual] = [nets.get(person) ?? 0n, this.sums.get(currency)?.get(person) ?? 0n];
        if (stated === actual) continue;
        const total = `The total balance of ${name} is ${describeFine(stated, currency)}`;
        problems.push({ row, message: `${total}, but the rows add up to ${describeFine(actual, currency)}` });
        break;
      }
    });
    for (const [currency, sums] of this.sums) {
      if (footers.has(currency) || [...sums.values()].every((net) => net === 0n)) continue;
      const message = `The file may be cut off: it has no row with a blank cost and the total balances in ${currency}`;
      problems.push({ row: null, message });
    }
  }
}

export async function readSplitwise(table: Table): Promise<ExpenseFile> {
  const dates = await datesOf(table.rows, ({ cells }) => cells[0] ?? '');
  const amounts = await FineAmounts.of(table, ({ cells }) => cells.slice(COST));
  return new SplitwiseReader(table, dates, amounts).read();
}
