import { distinct } from '../../../../common/collections.js';
import { inTurns } from '../../../../common/in-turns.js';
import { isCurrency } from '../../../../common/money/currency.js';
import { absolute, sum } from '../../../../common/money/money.js';
import { RowProblem } from '../../../../tables/row-problems.js';
import type { Table, TableRow } from '../../../../tables/table.js';
import { type ExpenseFile, readCurrency, type TableFormat } from '../expense-file.js';
import { addBills, readKind, type Share, splitList } from '../reading/bills.js';
import { assertFitsHeader, columnFinder, Columns, datesOf } from '../reading/columns.js';
import { readConverted } from '../reading/conversions.js';
import { FileDraft, MAX_PEOPLE_IN_ROW } from '../reading/file-draft.js';
import { FineAmounts } from '../reading/fine-amounts.js';

const TITLES = {
  payers: ['Who paid', 'Wer hat bezahlt', 'Qui a payé', 'Quién pagó', 'Quem pagou', 'Chi ha pagato', 'Kdo platil'],
  paid: ['Amount', 'Betrag', 'Montant', 'Importe', 'Cantidad', 'Valor', 'Importo', 'Částka'],
  currency: ['Currency', 'Währung', 'Devise', 'Moneda', 'Moeda', 'Valuta', 'Měna'],
  owers: ['For whom', 'Für wen', 'Pour qui', 'Para quién', 'Para quem', 'Per chi', 'Za koho'],
  owed: ['Split amounts', 'Geteilte Beträge', 'Montants partagés'],
  purpose: ['Purpose', 'Zweck', 'Objet', 'Concepto', 'Finalidade', 'Scopo', 'Účel'],
  category: ['Category', 'Kategorie', 'Catégorie', 'Categoria'],
  date: [
    'Date & time',
    'Date and time',
    'Date',
    'Datum & Uhrzeit',
    'Datum und Uhrzeit',
    'Date et heure',
    'Fecha y hora',
  ],
  type: ['Type', 'Typ', 'Tipo'],
  rate: ['Exchange rate', 'Wechselkurs', 'Taux de change', 'Tipo de cambio'],
  converted: ['Converted amount', 'Umgerechneter Betrag', 'Montant converti', 'Importe convertido'],
};
type Name = keyof typeof TITLES;
const findColumns = columnFinder(TITLES);
const NEEDED = { paid: 'Amount', currency: 'Currency', owed: 'Split amounts', purpose: 'Purpose', date: 'Date & time' };
const KINDS = { '': 'expense', expense: 'expense', transfer: 'transfer', income: 'income' } as const;

/** Whatever the language of the titles, the first eight columns keep their order, and the type is an English word. */
function columnsByPlace({ header, rows: [first] }: Table): Columns<Name> | null {
  const typePlace = first?.cells.findLastIndex((cell) => cell === 'expense' || cell === 'transfer') ?? -1;
  if (typePlace < 8 || typePlace >= header.cells.length || !/^[A-Z]{3}$/.test(first?.cells[2] ?? '')) return null;
  const names = (Object.keys(TITLES) as Name[]).slice(0, 9);
  const places = new Map(names.map((name, place) => [name, name === 'type' ? typePlace : place]));
  // Only the whole layout shows where these are: after the time zone, and before the type.
  if (typePlace === 11) places.set('rate', 9).set('converted', 10);
  const columns = new Columns(places);
  const byTitle = findColumns(header.cells);
  const agrees = (name: Name): boolean =>
    !byTitle.has(name) || byTitle.cell(header, name) === columns.cell(header, name);
  return names.every(agrees) ? columns : null;
}

/** What a row's converted amount is to its amount: the same figure, another, unreadable, or not there. */
type Converted = 'same' | 'other' | 'unclear' | 'none';

/**
 * The file does not name the currency that it converts to. It is that of the rows which converting leaves as they are,
 * or else of those that needed none, or else the group's. Null if nothing can be converted.
 */
function mainCurrencyOf(rows: readonly [string, Converted][], groupCurrency: string, draft: FileDraft): string | null {
  const currenciesOf = (wanted: Converted): string[] =>
    distinct(rows.filter(([, converted]) => converted === wanted).map(([currency]) => currency));
  const foreign = currenciesOf('other');
  if (foreign.length === 0 && currenciesOf('unclear').length === 0) return null;
  const [same = [], none = []] = (['same', 'none'] as const).map((kind) =>
    currenciesOf(kind).filter((currency) => !foreign.includes(currency)),
  );
  const [shown, rival] = same.length > 0 ? same : none;
  if (shown && !rival) return shown;
  if (foreign.includes(groupCurrency)) return null;
  draft.notes.add(null, `Converted amounts were read as ${groupCurrency}, the currency of the group`);
  return groupCurrency;
}

async function read(table: Table, groupCurrency: string): Promise<ExpenseFile> {
  const { header, rows } = table;
  const byTitle = findColumns(header.cells);
  const isWhole = byTitle.has('payers', 'paid', 'currency', 'owers', 'owed', 'purpose', 'date', 'type');
  const columns = isWhole ? byTitle : (columnsByPlace(table) ?? byTitle);
  const draft = new FileDraft();
  draft.attempt(header.number, () => columns.assertUsable(NEEDED));
  if (draft.problems.length > 0) return draft;

  const figuresIn = (row: TableRow, name: Name): string[] => columns.cell(row, name).split(';', MAX_PEOPLE_IN_ROW);
  const dates = await datesOf(rows, (row) => columns.cell(row, 'date'));
  // A spreadsheet rewrites a number in its own way and leaves a list alone, so each column shows its own mark.
  const amounts = {
    paid: await FineAmounts.of(table, (row) => figuresIn(row, 'paid')),
    owed: await FineAmounts.of(table, (row) => figuresIn(row, 'owed')),
    converted: await FineAmounts.of(table, (row) => [...figuresIn(row, 'paid'), ...figuresIn(row, 'converted')]),
  };
  const comparisons = await inTurns(rows, (row): [string, Converted][] => {
    const currency = columns.cell(row, 'currency').toUpperCase();
    if (!isCurrency(currency)) return [];
    if (columns.cell(row, 'converted') === '') return [[currency, 'none']];
    const [paid, converted] = (['paid', 'converted'] as const).map((name) =>
      readConverted({ currency, cells: figuresIn(row, name), amounts: amounts[name] }),
    );
    return paid === null ? [] : [[currency, converted === null ? 'unclear' : paid === converted ? 'same' : 'other']];
  });
  const mainCurrency = mainCurrencyOf(comparisons.flat(), groupCurrency, draft);

  function sharesOf(row: TableRow, who: Name, what: 'paid' | 'owed', currency: string): [Share[], bigint] {
    const names = splitList(columns.cell(row, who), ';');
    const figures = splitList(columns.cell(row, what), ';').map((cell) => amounts[what].read(cell, currency));
    if (names.length !== figures.length) {
      const [people, money] = [TITLES[who][0], TITLES[what][0]];
      throw new RowProblem(`"${people}" lists ${names.length}, but "${money}" lists ${figures.length}`);
    }
    const shares = names.map((name, index) => ({ person: draft.person(name), weight: absolute(figures[index] ?? 0n) }));
    if (sum(shares.map(({ weight }) => weight)) !== absolute(sum(figures))) {
      throw new RowProblem(`The amounts in "${TITLES[what][0]}" must have one sign`);
    }
    return [shares, sum(figures)];
  }

  await addBills(draft, rows, (row) => {
    assertFitsHeader(row, header);
    // Cut off before its type, a transfer would pass for an expense.
    if (columns.has('type') && columns.cell(row, 'type') === '') throw new RowProblem('The type is missing');
    const kind = readKind(columns.cell(row, 'type'), KINDS, 'expense, transfer or income');
    const currency = readCurrency(columns.cell(row, 'currency'));
    const [payers, paid] = sharesOf(row, 'payers', 'paid', currency);
    if (payers.length === 0) throw new RowProblem('The row does not say who paid');
    return {
      date: dates.read(columns.cell(row, 'date')),
      description: columns.cell(row, 'purpose'),
      category: columns.cell(row, 'category'),
      currency,
      total: kind === 'income' ? -absolute(paid) : paid,
      converted:
        mainCurrency === null
          ? undefined
          : {
              currency: mainCurrency,
              cells: figuresIn(row, 'converted'),
              amounts: amounts.converted,
              rate: columns.cell(row, 'rate'),
            },
      isPayment: kind === 'transfer',
      payers,
      owers: sharesOf(row, 'owers', 'owed', currency)[0],
      owersHave: 'amounts',
    };
  });
  return draft;
}

export const SETTLE_UP: TableFormat = {
  isHeader: (cells) => findColumns(cells).has('payers', 'owers'),
  fits: (table) => columnsByPlace(table) !== null,
  read,
};
