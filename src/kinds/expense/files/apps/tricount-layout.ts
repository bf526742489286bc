import { MAX_NAME_LENGTH } from '../../../../common/input.js';
import { isCurrency } from '../../../../common/money/currency.js';
import { normalized } from '../../../../common/normalized.js';
import { columnFinder, Columns, MAX_COLUMNS, titleKey } from '../reading/columns.js';

const TITLES = {
  title: ['Title', 'Description', 'Titre', 'Titel', 'Título', 'Titolo'],
  amount: ['Amount', 'Montant', 'Betrag', 'Importe', 'Importo', 'Bedrag'],
  currency: ['Currency', 'Devise', 'Währung', 'Moneda', 'Valuta'],
  rate: ['Exchange rate', 'Taux de change', 'Wechselkurs', 'Tipo de cambio'],
  converted: [],
  type: ['Transaction type', 'Type', 'Type de transaction', 'Transaktionstyp', 'Tipo de transacción'],
  category: ['Category', 'Catégorie', 'Kategorie', 'Categoria'],
  payer: ['Paid by', 'Payé par', 'Bezahlt von', 'Gezahlt von', 'Pagado por', 'Pagato da', 'Betaald door'],
  date: ['Date & time', 'Date and time', 'Date', 'Date et heure', 'Date & heure', 'Datum & Uhrzeit', 'Fecha y hora'],
};
type Name = keyof typeof TITLES;
const NAMES = Object.keys(TITLES) as Name[];
const findColumns = columnFinder(TITLES);

const titled = (starts: string[]): RegExp =>
  new RegExp(`^(?:${starts.join('|').replaceAll(' ', '[\\s_]+')})[\\s_]+(.+)$`, 'is');
const PAID = titled(TITLES.payer);
const OWED = titled([
  'Impacted to',
  'Paid for',
  'Impacté à',
  'Payé pour',
  'Bezahlt für',
  'Pagado para',
  'Betaald voor',
]);

export interface PersonColumn {
  readonly name: string;
  readonly place: number;
}

interface Layout {
  readonly columns: Columns<Name>;
  readonly paid: readonly PersonColumn[];
  readonly owed: readonly PersonColumn[];
  /** The column of each amount in the tricount's own currency. */
  readonly converted?: { readonly place: number; readonly currency: string };
}

/** Such as "Amount in default currency (EUR)". */
function convertedAt(header: readonly string[], place: number): Layout['converted'] {
  const currency = /[\s_(]([a-z]{3})\)?$/i.exec(normalized(header[place] ?? '', 'NFKC'))?.[1]?.toUpperCase();
  return currency && isCurrency(currency) ? { place, currency } : undefined;
}

function convertedByTitle(header: readonly string[]): Layout['converted'] {
  const starts = TITLES.amount.map(titleKey);
  const isOfAmounts = (title: string): boolean => starts.some((start) => titleKey(title).startsWith(start));
  return header
    .flatMap((_, place) => convertedAt(header, place) ?? [])
    .find(({ place }) => isOfAmounts(header[place] ?? ''));
}

/** In any language: nine columns, the fifth with a currency in brackets, then "Paid by X" and X's share for each X. */
function layoutByPlace(header: readonly string[]): Layout | null {
  const start = `${header[NAMES.indexOf('payer')]} `;
  if (!/\([A-Z]{3}\)$/.test(header[NAMES.indexOf('converted')] ?? '')) return null;
  const paid: PersonColumn[] = [];
  for (let place = NAMES.length; place < header.length; place += 2) {
    const name = header[place]?.startsWith(start) && header[place]?.slice(start.length);
    // A search takes up to the product of the two lengths, so of a name that is too long only the start is sought.
    if (!name || !header[place + 1]?.includes(name.slice(0, 2 * MAX_NAME_LENGTH))) return null;
    paid.push({ name, place });
  }
  const owed = paid.map(({ name, place }) => ({ name, place: place + 1 }));
  const converted = convertedAt(header, NAMES.indexOf('converted'));
  return paid.length === 0 ? null : { columns: Columns.inOrder(NAMES), paid, owed, converted };
}

/** Tricount's columns, or those of Sesterce, which has no total and no type. */
export function tricountLayout(cells: readonly string[]): Layout {
  const header = cells.slice(0, MAX_COLUMNS);
  const peopleUnder = (title: RegExp): PersonColumn[] =>
    header.flatMap((cell, place) => {
      const name = title.exec(cell)?.[1];
      return name ? [{ name, place }] : [];
    });
  const byTitle = {
    columns: findColumns(header),
    paid: peopleUnder(PAID),
    owed: peopleUnder(OWED),
    converted: convertedByTitle(header),
  };
  const isWhole = byTitle.owed.length > 0 && byTitle.columns.has('title', 'amount', 'currency', 'type', 'date');
  return isWhole ? byTitle : (layoutByPlace(header) ?? byTitle);
}
