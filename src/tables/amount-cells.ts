import { currencyDigits } from '../common/money/currency.js';
import { scaleDecimal } from '../common/money/money.js';
import { quoted, RowProblem } from './row-problems.js';

export type DecimalMark = '.' | ',';

const MAX_LENGTH = 60;
// The last group of thousands has three digits. India has two in those before it.
const WITH_POINT = /^(\d*|[1-9]\d{0,2}(?:[, '’]\d{2,3})*[, '’]\d{3})(?:\.(\d+))?$/;
const WITH_COMMA = /^(\d*|[1-9]\d{0,2}(?:[. '’]\d{3})+)(?:,(\d+))?$/;

/** The plain decimal that a cell is under each mark, or null. */
type Readings = Record<DecimalMark, string | null>;

function readingsOf(cell: string): Readings {
  if (/^-?\d{1,30}$/.test(cell)) return { '.': cell, ',': cell };
  if (cell.length > MAX_LENGTH) return { '.': null, ',': null };
  const text = cell
    .replace(/\p{Sc}/u, '')
    .replace(/\s+/g, ' ')
    .replace(/[−–]/, '-')
    .trim();
  // Accountants put the minus last, or use brackets.
  const negative = /^-(.*)$|^(.*)-$|^\((.*)\)$/.exec(text);
  const figures = (negative ? (negative[1] ?? negative[2] ?? negative[3] ?? '') : text.replace(/^\+/, '')).trim();
  const under = (pattern: RegExp): string | null => {
    const [, whole, fraction] = pattern.exec(figures) ?? [];
    if (!whole && !fraction) return null;
    return `${negative ? '-' : ''}${whole?.replace(/\D/g, '') || '0'}${fraction ? `.${fraction}` : ''}`;
  };
  return { '.': under(WITH_POINT), ',': under(WITH_COMMA) };
}

function markShownBy(cell: string): DecimalMark | null {
  // A file may have millions of cells, and nearly all are of these kinds.
  if (/^-?\d*$/.test(cell)) return null;
  if (/^-?\d{1,30}[.,]\d\d?$/.test(cell)) return cell.includes('.') ? '.' : ',';
  const { '.': withPoint, ',': withComma } = readingsOf(cell);
  if ((withPoint === null) === (withComma === null)) return null;
  return withPoint === null ? ',' : '.';
}

/** The decimal mark of a file, if some cell shows it and none shows the other. */
export function decimalMarkOf(cells: Iterable<string>): DecimalMark | null {
  let shown: DecimalMark | null = null;
  for (const cell of cells) {
    const mark = markShownBy(cell);
    if (mark === null) continue;
    if (shown !== null && shown !== mark) return null;
    shown = mark;
  }
  return shown;
}

/** Reads amounts of money with a decimal point or comma, and with or without separators of thousands. */
export class AmountCells {
  private mark: DecimalMark | null | undefined;

  /** `findMark` runs only if a cell such as 1,234 needs it. */
  constructor(private readonly findMark: () => DecimalMark | null) {}

  /** In minor units, never rounded. */
  read(cell: string, currency: string): bigint {
    const digits = currencyDigits(currency);
    const amountMinor = scaleDecimal(this.decimalOf(cell, digits), digits);
    if (amountMinor === null)
      throw new RowProblem(`${quoted(cell)} has more than the ${digits} decimal places of ${currency}`);
    return amountMinor;
  }

  decimalOf(cell: string, digits: number): string {
    const { '.': withPoint, ',': withComma } = readingsOf(cell);
    if (withPoint === null || withComma === null || withPoint === withComma) {
      const decimal = withPoint ?? withComma;
      if (decimal !== null) return decimal;
      const advice = /\de[+-]?\d/i.test(cell)
        ? '. A spreadsheet drops digits in this notation, so write it in full'
        : '';
      throw new RowProblem(`${quoted(cell)} is not an amount${advice}`);
    }
    if (this.mark === undefined) this.mark = this.findMark();
    // In a currency of three decimal places, every amount looks like this.
    const mark = this.mark ?? (digits === 3 ? (cell.includes('.') ? '.' : ',') : null);
    if (mark === null) {
      const cause = 'the file does not show whether its mark is for decimals or thousands';
      throw new RowProblem(
        `The amount ${quoted(cell)} is ambiguous: ${cause}. Write it without separators of thousands`,
      );
    }
    return mark === '.' ? withPoint : withComma;
  }
}
