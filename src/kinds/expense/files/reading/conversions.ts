import { type Amount, describeAmount, MAX_AMOUNT_MINOR, absolute, money, sum } from '../../../../common/money/money.js';
import { convertAt, isRate, rateBetween } from '../../../../common/money/rates.js';
import { quoted, RowProblem } from '../../../../tables/row-problems.js';
import type { FileConversion } from '../expense-file.js';
import { type FineAmounts, roundFine } from './fine-amounts.js';

const MAX_RATE_LENGTH = 40;

/** What a row says that its amount came to in the file's main currency. */
export interface ConvertedCells {
  readonly currency: string;
  /** One amount, or one for each payer. */
  readonly cells: readonly string[];
  readonly amounts: FineAmounts;
  readonly rate: string;
}

/** The rate as the file has it, if that gives the booked amount. Apps cut their rates short, or write the inverse. */
export function rateOfRow(written: string, paid: Amount, booked: Amount): string {
  const rate = written.replace(',', '.');
  const fits =
    rate.length <= MAX_RATE_LENGTH && isRate(rate) && convertAt(rate, paid, booked.currency) === booked.amountMinor;
  return fits ? rate : rateBetween(paid, booked);
}

/** Without its sign. Null if it is no amount that can be booked. */
export function readConverted({ currency, cells, amounts }: Omit<ConvertedCells, 'rate'>): bigint | null {
  try {
    const amountMinor = absolute(roundFine(sum(cells.map((cell) => amounts.read(cell, currency))), currency));
    return amountMinor > 0n && amountMinor <= MAX_AMOUNT_MINOR ? amountMinor : null;
  } catch (error) {
    if (error instanceof RowProblem) return null;
    throw error;
  }
}

/** A row is whole without its converted amount, so a bad one gets a note and stops no import. */
export function conversionOf(
  converted: ConvertedCells | undefined,
  paid: Amount,
  note: (message: string) => void,
): FileConversion | undefined {
  if (!converted || converted.currency === paid.currency) return undefined;
  const { currency, cells } = converted;
  const amountMinor = readConverted(converted);
  if (amountMinor === null) {
    const cause = cells.join('') === '' ? 'is missing' : `${quoted(cells.join(';'))} is not a clear amount`;
    note(`The amount in ${currency} ${cause}, so ${describeAmount(paid.amountMinor, paid.currency)} was not converted`);
    return undefined;
  }
  const booked = money(paid.amountMinor < 0n ? -amountMinor : amountMinor, currency);
  return { currency, rate: rateOfRow(converted.rate, paid, booked) };
}
