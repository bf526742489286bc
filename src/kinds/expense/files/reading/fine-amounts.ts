import { inTurns } from '../../../../common/in-turns.js';
import { currencyDigits } from '../../../../common/money/currency.js';
import { absolute, formatScaled } from '../../../../common/money/money.js';
import { AmountCells, type DecimalMark, decimalMarkOf } from '../../../../tables/amount-cells.js';
import { RowProblem } from '../../../../tables/row-problems.js';

// Other apps write more places than a currency has. A fine amount keeps them: it counts in 10^-20 of a whole unit,
// which is also what a number of shares may have.

const FINE_DIGITS = 20;
export const FINE_ONE = 10n ** BigInt(FINE_DIGITS);
/** Only such a cell reads differently under the two decimal marks. */
const MAY_BE_THOUSANDS = /[.,]\d{3}(?!\d)/;

export function minorUnitOf(currency: string): bigint {
  return 10n ** BigInt(FINE_DIGITS - currencyDigits(currency));
}

/** In minor units, half away from zero. */
export function roundFine(fine: bigint, currency: string): bigint {
  const unit = minorUnitOf(currency);
  return (fine < 0n ? -1n : 1n) * ((absolute(fine) + unit / 2n) / unit);
}

/** With no more places than it needs, but at least `digits`. */
export function formatFine(fine: bigint, digits: number = 0): string {
  const [whole = '', fraction = ''] = formatScaled(fine, FINE_DIGITS).split('.');
  const places = fraction.replace(/0+$/, '').padEnd(digits, '0');
  return places === '' ? whole : `${whole}.${places}`;
}

export function describeFine(fine: bigint, currency: string): string {
  return `${formatFine(fine, currencyDigits(currency))} ${currency}`;
}

export class FineAmounts {
  private readonly cells: AmountCells;

  constructor(mark: DecimalMark | null) {
    this.cells = new AmountCells(() => mark);
  }

  /** For the amounts that `cellsOf` finds in the rows. Without a separator the file is no text, and has points. */
  static async of<Row>(
    { rows, separator }: { readonly rows: readonly Row[]; readonly separator: string | null },
    cellsOf: (row: Row) => readonly string[],
  ): Promise<FineAmounts> {
    if (separator === null) return new FineAmounts('.');
    const doubts = await inTurns(rows, (row) => cellsOf(row).some((cell) => MAY_BE_THOUSANDS.test(cell)));
    if (!doubts.includes(true)) return new FineAmounts(null);
    const shown = new Set<DecimalMark | null>();
    await inTurns(rows, (row) => cellsOf(row).forEach((cell) => shown.add(decimalMarkOf([cell]))));
    return new FineAmounts(shown.has('.') === shown.has(',') ? null : shown.has('.') ? '.' : ',');
  }

  /** The currency is absent for a number of shares. */
  read(cell: string, currency?: string): bigint {
    if (cell === '') throw new RowProblem('The amount is missing');
    const decimal = this.cells.decimalOf(cell, currency ? currencyDigits(currency) : 0);
    const [whole = '', fraction = ''] = decimal.split('.');
    return BigInt(whole + fraction.slice(0, FINE_DIGITS).padEnd(FINE_DIGITS, '0'));
  }
}
