import { isCalendarDay } from '../common/scalars.js';
import { quoted, RowProblem } from './row-problems.js';

// The day counts as it is written, whatever time and zone follow it.
const TIME = /(?:T|,? )\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[AP]M)? ?(?:Z|UTC|[+-]\d\d(?::?\d\d)?)?$/i;
const YEAR_FIRST = /^(\d{4})[-/.] ?(\d{1,2})[-/.] ?(\d{1,2})\.?$/;
const DOTTED = /^(\d{1,2})\. ?(\d{1,2})\. ?(\d{4}|\d\d)\.?$/;
// With hyphens the year must be whole, since 26-01-28 may well start with it.
const EITHER_ORDER = /^(\d{1,2})(?:\/(\d{1,2})\/(\d{4}|\d\d)|-(\d{1,2})-(\d{4}))$/;
const STARTS_WITH_DAY = /^(?:1[3-9]|[2-9]\d)[/-](?:0?\d|1[0-2])[/-]/;
const STARTS_WITH_MONTH = /^(?:0?\d|1[0-2])[/-](?:1[3-9]|[2-9]\d)[/-]/;
const DAY_THEN_NAME = /^(\d{1,2})[ -]([a-z]{3,9})\.?,?[ -](\d{4}|\d\d)$/i;
const NAME_THEN_DAY = /^([a-z]{3,9})\.? (\d{1,2}),? (\d{4})$/i;
const MONTHS = 'january february march april may june july august september october november december'.split(' ');

type Figures = [year: string, month: string, day: string];

function withoutTime(cell: string): string {
  return cell.length > 60 ? '' : cell.replace(/\s+/g, ' ').replace(TIME, '');
}

function monthNamed(name: string): string {
  return String(MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1);
}

/** The figures of a date that can be read in one way only. */
function plainFigures(text: string): Figures | null {
  let match: string[] | null;
  if ((match = YEAR_FIRST.exec(text))) return match.slice(1) as Figures;
  if ((match = DOTTED.exec(text))) return match.slice(1).reverse() as Figures;
  if ((match = DAY_THEN_NAME.exec(text))) return [match[3], monthNamed(match[2] ?? ''), match[1]] as Figures;
  if ((match = NAME_THEN_DAY.exec(text))) return [match[3], monthNamed(match[1] ?? ''), match[2]] as Figures;
  return null;
}

function unorderedFigures(text: string): { first: string; second: string; year: string } | null {
  const [, first, second, year] = EITHER_ORDER.exec(text)?.filter(Boolean) ?? [];
  return first && second && year ? { first, second, year } : null;
}

/** Reads the dates of one column. Whether 03/04 starts with the day is known only if another cell shows the order. */
export class DateCells {
  private readonly showsDayFirst: boolean;
  private readonly showsMonthFirst: boolean;

  constructor(column: readonly string[]) {
    // A glance at its start rules out nearly every cell, so a long column does not hold up other requests.
    const shows = (start: RegExp): boolean =>
      column.some((cell) => start.test(cell) && unorderedFigures(withoutTime(cell)) !== null);
    this.showsDayFirst = shows(STARTS_WITH_DAY);
    this.showsMonthFirst = shows(STARTS_WITH_MONTH);
  }

  /** As YYYY-MM-DD. */
  read(cell: string): string {
    if (cell === '') throw new RowProblem('The date is missing');
    const figures = plainFigures(withoutTime(cell)) ?? this.ordered(cell);
    if (!figures) throw new RowProblem(`${quoted(cell)} is not a date. Write it like 2030-01-31`);
    const [year, month, dayOfMonth] = figures;
    const century = year.length === 4 ? '' : Number(year) < 70 ? '20' : '19';
    const day = `${century}${year}-${month.padStart(2, '0')}-${dayOfMonth.padStart(2, '0')}`;
    if (!isCalendarDay(day)) throw new RowProblem(`The calendar has no day ${quoted(cell)}`);
    return day;
  }

  private ordered(cell: string): Figures | null {
    const figures = unorderedFigures(withoutTime(cell));
    if (!figures) return null;
    const { first, second, year } = figures;
    const isEitherWay = Number(first) === Number(second) || Math.min(Number(first), Number(second)) > 12;
    if (this.showsDayFirst === this.showsMonthFirst && !isEitherWay) {
      const cause = this.showsDayFirst ? 'the rows disagree on' : 'no row shows';
      const advice = 'Write the dates like 2030-01-31';
      throw new RowProblem(`The date ${quoted(cell)} is ambiguous: ${cause} whether the day comes first. ${advice}`);
    }
    return this.showsDayFirst ? [year, second, first] : [year, first, second];
  }
}
