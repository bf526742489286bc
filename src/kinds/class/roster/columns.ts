import { invalidFile } from '../../../tables/file-limits.js';
import type { HeaderRule, TableRow } from '../../../tables/table.js';
import { OCCASION_TITLES, plainWord, TITLES } from './titles.js';

export type Column = keyof typeof TITLES;
export type Columns = Partial<Record<Column, number>>;

const COLUMNS = Object.keys(TITLES) as Column[];
/** These say something about a person, but not who it is. */
const SIDE_COLUMNS: readonly Column[] = ['role', 'status', 'enabled', 'lastNamePrefix', 'secondLastName'];
const LONGEST_TITLE = 80;
const NOTE = /[([（][^()[\]（）]*[)\]）]/g;
/** A column with such a note is about someone else. A number is how Canvas marks an assignment. */
const OTHER_SUBJECT = /parent|guardian|mother|father|eltern|padre|madre|tutor|genitor|ouder|rodzic|respons|^.\d+.$/i;

interface Titles {
  readonly asWritten: string[];
  readonly withoutNotes: string[];
}

function titlesOf(cells: readonly string[]): Titles {
  const short = cells.map((cell) => (cell.length > LONGEST_TITLE ? '' : cell));
  return {
    asWritten: short.map(plainWord),
    withoutNotes: short.map((cell) => plainWord(cell.replace(NOTE, (note) => (OTHER_SUBJECT.test(note) ? note : '')))),
  };
}

/** The places of a column's title. One without a note goes first: "Email" before "Email (private)". */
function placesOf(column: Column, { asWritten, withoutNotes }: Titles): number[] {
  for (const titles of [asWritten, withoutNotes]) {
    const title = TITLES[column].find((candidate) => titles.includes(candidate));
    if (title !== undefined) return titles.flatMap((other, index) => (other === title ? index : []));
  }
  return [];
}

/** Each cell of the first rows is tried as a title, so their number needs a bound. */
const MAX_TITLES = 1000;
const MAX_OCCASION_COLUMNS = 10;

export const ROSTER_HEADER: HeaderRule = {
  expected: 'columns such as "First Name", "Last Name" and "Email", or "Name"',
  findsGarbledCells: true,
  score(cells) {
    const titles = titlesOf(cells.slice(0, MAX_TITLES));
    const known = COLUMNS.filter((column) => placesOf(column, titles).length > 0);
    const naming = known.filter((column) => !SIDE_COLUMNS.includes(column));
    // "Student" beside other cells is more likely a role in a file without a header.
    const hasOtherTitle = known.length > 1 || titles.withoutNotes.some((title) => OCCASION_TITLES.includes(title));
    const isLoneRole = known[0] === 'pupil' && !hasOtherTitle && cells.length > 1;
    return isLoneRole || naming.length === 0 ? 0 : known.length;
  },
};

/** Where each known column is. All others, passwords among them, are never read. */
export function findColumns(header: TableRow): Columns {
  const titles = titlesOf(header.cells.slice(0, MAX_TITLES));
  const columns: Columns = {};
  for (const column of COLUMNS) {
    // "Name (first)" is not a "Name" as well.
    const [index, second] = placesOf(column, titles).filter((place) => !Object.values(columns).includes(place));
    // Of the titles for a whole name only the best is read.
    const isOutranked = (column === 'personName' || column === 'pupil') && wholeNameColumn(columns) !== undefined;
    if (index === undefined || isOutranked) continue;
    // A register may have a status for every day, and none of them is the person's.
    if (second !== undefined && column === 'status') continue;
    if (second !== undefined) {
      const message = `Row ${header.number} has two columns named "${header.cells[index]}". Rename one`;
      throw invalidFile(message, header.number);
    }
    columns[column] = index;
  }
  return columns;
}

export function wholeNameColumn(columns: Columns): Column | undefined {
  return (['fullName', 'name', 'personName', 'pupil'] as const).find((column) => columns[column] !== undefined);
}

/** The columns that say when someone was there. A roster has none. */
export function findOccasionColumns(header: TableRow): number[] {
  const { withoutNotes } = titlesOf(header.cells.slice(0, MAX_TITLES));
  return withoutNotes
    .flatMap((title, index) => (OCCASION_TITLES.includes(title) ? index : []))
    .slice(0, MAX_OCCASION_COLUMNS);
}

export function cellIn({ cells }: TableRow, index: number | undefined): string | null {
  return (index !== undefined && cells[index]?.replace(/\s+/g, ' ')) || null;
}
