import { inTurns } from '../../../../common/in-turns.js';
import { isCurrency } from '../../../../common/money/currency.js';
import { absolute, sum } from '../../../../common/money/money.js';
import { invalidFile } from '../../../../tables/file-limits.js';
import { RowProblem } from '../../../../tables/row-problems.js';
import type { Table, TableRow } from '../../../../tables/table.js';
import { type ExpenseFile, readCurrency, type TableFormat } from '../expense-file.js';
import { addBills, readKind, type Share } from '../reading/bills.js';
import { assertFitsHeader, datesOf } from '../reading/columns.js';
import { FileDraft } from '../reading/file-draft.js';
import { FineAmounts } from '../reading/fine-amounts.js';
import { type PersonColumn, tricountLayout } from './tricount-layout.js';

const KINDS = {
  ...{ '': 'expense', normal: 'expense', expense: 'expense', depense: 'expense', ausgabe: 'expense', gasto: 'expense' },
  ...{ income: 'income', revenu: 'income', rentreedargent: 'income', einnahme: 'income', ingreso: 'income' },
  ...{ balance: 'payment', transfer: 'payment', moneytransfer: 'payment', transfertdargent: 'payment' },
  ...{ remboursement: 'payment', uberweisung: 'payment', transferencia: 'payment' },
};

/** Such as "tricount Trip - Exported on 2030-03-31". A comma in the name or the date makes it several cells. */
function isFooter({ cells }: TableRow): boolean {
  if (!cells.some((cell) => /^tricount\b/i.test(cell))) return false;
  return cells.filter(Boolean).length < 5 && !cells.some((cell) => isCurrency(cell));
}

function isHeader(cells: readonly string[]): boolean {
  const { columns, paid, owed } = tricountLayout(cells);
  return owed.length > 0 && (paid.length > 0 || columns.has('payer'));
}

/** A dump of several groups would mix their debts. */
async function rowsOfOneGroup({ rows }: Table): Promise<readonly TableRow[]> {
  const end = (await inTurns(rows, isFooter)).indexOf(true);
  if (end < 0) return rows;
  const next = rows[end + 1];
  if (!next) return rows.slice(0, end);
  const message = rows.slice(end + 1, end + 4).some(({ cells }) => isHeader(cells))
    ? `The file holds several tricounts: a second starts in row ${next.number}. Save each in a file of its own`
    : `Row ${next.number} comes after the line that ends the tricount. Move or remove it`;
  throw invalidFile(message, next.number);
}

/** The columns are in order, so a short row costs little however wide the header is. */
function filledIn({ cells }: TableRow, columns: readonly PersonColumn[]): PersonColumn[] {
  return columns.slice(0, cells.length).filter(({ place }) => cells[place]);
}

async function read(table: Table): Promise<ExpenseFile> {
  const { header, separator } = table;
  const rows = await rowsOfOneGroup(table);
  const draft = new FileDraft();
  const { columns, paid, owed, converted } = tricountLayout(header.cells);
  draft.attempt(header.number, () => {
    columns.assertUsable({ title: 'Title', currency: 'Currency', date: 'Date & time' });
    if (paid.length === 0) columns.assertUsable({ amount: 'Amount', payer: 'Paid by' });
  });
  await inTurns(owed, ({ name }) => draft.attempt(header.number, () => draft.addPerson(name)));
  if (draft.problems.length > 0) return draft;

  // Sesterce writes its days as 20300131.
  const dayIn = (row: TableRow): string => columns.cell(row, 'date').replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  const dates = await datesOf(rows, dayIn);
  const amounts = await FineAmounts.of({ rows, separator }, (row) => [
    columns.cell(row, 'amount'),
    ...[...filledIn(row, paid), ...filledIn(row, owed)].map(({ place }) => row.cells[place] ?? ''),
  ]);
  const convertedIn = ({ cells }: TableRow): string => (converted && cells[converted.place]) ?? '';
  const convertedAmounts = await FineAmounts.of({ rows, separator }, (row) => [
    columns.cell(row, 'amount'),
    convertedIn(row),
  ]);
  const sign = rows.some((row) => /[-−–(]/.test(columns.cell(row, 'amount'))) ? -1n : 1n;
  if (sign > 0n && columns.has('amount') && rows.length > 0) {
    draft.notes.add(null, 'No amount is below zero, so only the type of a row makes it income');
  }

  const figuresIn = (row: TableRow, among: readonly PersonColumn[], currency: string): Share[] =>
    filledIn(row, among)
      .map(({ name, place }) => ({
        person: draft.person(name),
        weight: amounts.read(row.cells[place] ?? '', currency),
      }))
      .filter(({ weight }) => weight !== 0n);
  const unsigned = (shares: Share[]): Share[] => {
    if (shares.some(({ weight }) => weight < 0n) && shares.some(({ weight }) => weight > 0n)) {
      throw new RowProblem('The shares of a row must have one sign');
    }
    return shares.map(({ person, weight }) => ({ person, weight: absolute(weight) }));
  };

  await addBills(draft, rows, (row) => {
    assertFitsHeader(row, header);
    if (separator !== null && row.width < header.cells.length && row === table.rows.at(-1)) {
      throw new RowProblem('The file may be cut off: its last row has fewer cells than the header');
    }
    const kind = readKind(columns.cell(row, 'type'), KINDS, 'NORMAL, INCOME or BALANCE');
    const currency = readCurrency(columns.cell(row, 'currency'));
    const [payments, payer] = [figuresIn(row, paid, currency), columns.cell(row, 'payer')];
    const spent = columns.has('amount')
      ? sign * amounts.read(columns.cell(row, 'amount'), currency)
      : sum(payments.map(({ weight }) => weight));
    return {
      date: dates.read(dayIn(row)),
      description: columns.cell(row, 'title'),
      category: columns.cell(row, 'category'),
      currency,
      total: kind === 'expense' ? spent : kind === 'income' ? -absolute(spent) : absolute(spent),
      converted: converted && {
        currency: converted.currency,
        cells: [convertedIn(row)],
        amounts: convertedAmounts,
        rate: columns.cell(row, 'rate'),
      },
      isPayment: kind === 'payment',
      payers:
        payments.length > 0 || !payer ? unsigned(payments) : [{ person: draft.person(payer), weight: absolute(spent) }],
      owers: unsigned(figuresIn(row, owed, currency)),
      owersHave: 'amounts',
    };
  });
  return draft;
}

export const TRICOUNT: TableFormat = { isHeader, read };
