import { inTurns } from '../../../../common/in-turns.js';
import { invalidFile } from '../../../../tables/file-limits.js';
import { quoted, RowProblem } from '../../../../tables/row-problems.js';
import type { Table, TableRow } from '../../../../tables/table.js';
import { dayOf } from '../../days.js';
import { currencyNamed, type ExpenseFile, type TableFormat } from '../expense-file.js';
import { addBills, readKind } from '../reading/bills.js';
import { assertFitsHeader, columnFinder, type Columns, datesOf } from '../reading/columns.js';
import { FileDraft } from '../reading/file-draft.js';
import { FineAmounts } from '../reading/fine-amounts.js';
import { WeightedPeople } from '../reading/weighted-people.js';

const NAMES = [
  ...(['name', 'weight', 'active', 'what', 'amount', 'date', 'timestamp', 'payer_name', 'payer_weight'] as const),
  ...(['payer_active', 'payers', 'owers', 'categoryid', 'deleted', 'categoryname', 'paymentmodename'] as const),
  ...(['paymentmodeid', 'currencyname', 'exchange_rate'] as const),
];
type Name = (typeof NAMES)[number];
const findColumns = columnFinder(Object.fromEntries(NAMES.map((name) => [name, [name]])) as Record<Name, Name[]>);

/** The tables of one file, each with the titles that it is known by. */
const SECTIONS = {
  members: ['name', 'weight', 'active'],
  bills: ['what', 'payer_name', 'owers'],
  categories: ['categoryname', 'categoryid'],
  paymentModes: ['paymentmodename', 'paymentmodeid'],
  currencies: ['currencyname', 'exchange_rate'],
} satisfies Record<string, Name[]>;
type SectionName = keyof typeof SECTIONS;
const SOME_TITLE = /^(?:weight|owers|category.?name|payment.?mode.?name|currency.?name)$/i;

/** Cospend's own category for paying someone back, as a spreadsheet may write it. */
const REIMBURSEMENT = /^(?:[-−–]11|11-|\(11\))$/;
/** Older exports have no table of members, and instead a bill of this name for each. */
const PLACEHOLDER = 'deleteMeIfYouWant';
const IS_DELETED = { '': false, 0: false, false: false, 1: true, true: true };

interface Section {
  readonly header: TableRow;
  readonly columns: Columns<Name>;
  readonly rows: TableRow[];
}

async function sectionsOf({ header, rows }: Table): Promise<Partial<Record<SectionName, Section>>> {
  const sections: Partial<Record<SectionName, Section>> = {};
  let current: Section | undefined;
  await inTurns([header, ...rows], (row) => {
    const columns = row === header || row.cells.some((cell) => SOME_TITLE.test(cell)) ? findColumns(row.cells) : null;
    const name = (Object.keys(SECTIONS) as SectionName[]).find((key) => columns?.has(...SECTIONS[key]));
    if (!name || !columns) return void current?.rows.push(row);
    if (sections[name])
      throw invalidFile(`Row ${row.number} starts a second project. Import one at a time`, row.number);
    current = sections[name] = { header: row, columns, rows: [] };
  });
  return sections;
}

const withoutZeros = (wholeNumber: string): string => wholeNumber.replace(/[.,]0+/, '');

function dayIn(row: TableRow, columns: Columns<Name>): string {
  const [day, seconds] = [columns.cell(row, 'date'), columns.cell(row, 'timestamp')];
  return day === '' && /^\d{1,11}$/.test(seconds) ? dayOf(new Date(Number(seconds) * 1000)) : day;
}

async function read(table: Table, groupCurrency: string): Promise<ExpenseFile> {
  const { members, bills, categories, currencies } = await sectionsOf(table);
  if (!bills)
    throw invalidFile("The file has Cospend's members, but no table of bills with what, payer_name and owers");
  const { columns, header, rows } = bills;
  const draft = new FileDraft();
  const people = new WeightedPeople(draft);
  draft.attempt(header.number, () => columns.assertUsable({ amount: 'amount' }));
  await inTurns(members?.rows ?? [], (row) =>
    draft.attempt(row.number, () => {
      const [name = '', weight = ''] = (['name', 'weight'] as const).map((title) => members?.columns.cell(row, title));
      if (weight === '') throw new RowProblem(`${quoted(name)} is in the table of members, but has no weight`);
      draft.addPerson(name);
      people.learn(name, weight);
    }),
  );
  await inTurns(members ? [] : rows, (row) =>
    draft.attempt(row.number, () => people.learn(columns.cell(row, 'payer_name'), columns.cell(row, 'payer_weight'))),
  );
  if (draft.problems.length > 0) return draft;

  // The first currency is the project's own, which every amount is in. Its name is free text.
  const currencyName = currencies?.rows[0] ? currencies.columns.cell(currencies.rows[0], 'currencyname') : '';
  const currency = currencyNamed(currencyName, groupCurrency);
  if (currencyName && !currency) draft.notes.add(null, `The currency ${quoted(currencyName)} is not an ISO 4217 code`);
  const categoryNames = new Map(
    categories?.rows.map((row) => [
      withoutZeros(categories.columns.cell(row, 'categoryid')),
      categories.columns.cell(row, 'categoryname'),
    ]),
  );
  const dates = await datesOf(rows, (row) => dayIn(row, columns));
  const amounts = await FineAmounts.of({ ...table, rows }, (row) => [columns.cell(row, 'amount')]);

  await addBills(draft, rows, (row) => {
    const cell = (name: Name): string => columns.cell(row, name);
    assertFitsHeader(row, header);
    if (cell('what') === PLACEHOLDER) return null;
    if (readKind(withoutZeros(cell('deleted')), IS_DELETED, '0 or 1 under "deleted"')) {
      draft.notes.add(row.number, `${quoted(cell('what'))} was deleted in Cospend, and is skipped`);
      return null;
    }
    if (cell('payers') !== '')
      throw new RowProblem('A bill with several payers cannot be read. Enter it as several bills');
    const [payer, owers] = [cell('payer_name'), people.namesIn(cell('owers'))];
    const stranger = members && [payer, ...owers].find((name) => name !== '' && !people.knows(name));
    if (stranger) throw new RowProblem(`${quoted(stranger)} is not in the table of members`);
    return {
      date: dates.read(dayIn(row, columns)),
      description: cell('what'),
      category: categoryNames.get(withoutZeros(cell('categoryid'))) ?? '',
      currency: currency ?? groupCurrency,
      isCurrencyAssumed: currency === null,
      total: amounts.read(cell('amount'), currency ?? groupCurrency),
      isPayment: REIMBURSEMENT.test(withoutZeros(cell('categoryid'))),
      payers: people.payer(payer),
      owers: people.sharesOf(owers),
      owersHave: 'weights',
    };
  });
  people.noteAssumedWeights();
  return draft;
}

export const COSPEND: TableFormat = {
  isHeader(cells) {
    const columns = findColumns(cells);
    const hasOwnColumn = columns.has('payer_active') || columns.has('timestamp') || columns.has('categoryid');
    return columns.has(...SECTIONS.members) || (columns.has(...SECTIONS.bills) && hasOwnColumn);
  },
  read,
};
