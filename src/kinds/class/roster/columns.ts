import { invalidFile } from '../../../common/tables/file-limits.js';
import type { HeaderRule, TableRow } from '../../../common/tables/table.js';

/** Titles without case, spaces or punctuation. Where a file has several for one column, the first listed counts. */
const TITLES = {
  sourceId: ['sourcedid', 'userid', 'sisuserid', 'sisid', 'studentid', 'idnumber', 'externalid', 'sub'],
  /** Often just the numbering of the list, so it finds users but does not tell one file's people from another's. */
  plainId: ['id'],
  username: ['username', 'loginid', 'sisloginid', 'login', 'userprincipalname'],
  email: ['email', 'emailaddress', 'studentemail', 'studentemailaddress', 'mail'],
  firstName: ['firstname', 'givenname', 'forename', 'studentfirstname', 'first'],
  lastName: ['lastname', 'familyname', 'surname', 'studentlastname', 'last'],
  name: ['fullname', 'name', 'studentname', 'displayname', 'student'],
  role: ['role'],
};

export type Column = keyof typeof TITLES;

const COLUMNS = Object.keys(TITLES) as Column[];
const LONGEST_TITLE = 60;

function titlesOf(cells: readonly string[]): string[] {
  return cells.map((cell) => (cell.length > LONGEST_TITLE ? '' : cell.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '')));
}

export const ROSTER_HEADER: HeaderRule = {
  expected: 'columns such as "First Name", "Last Name" and "Email", or "Name"',
  score(cells) {
    const titles = new Set(titlesOf(cells));
    const known = COLUMNS.filter((column) => TITLES[column].some((title) => titles.has(title)));
    // "Student" beside other cells is more likely a role in a file without a header.
    const isLoneRole = known.length === 1 && titles.has('student') && cells.length > 1;
    return isLoneRole || known.every((column) => column === 'role') ? 0 : known.length;
  },
};

/** Where each known column is. All others, passwords among them, are never read. */
export function findColumns(header: TableRow): Partial<Record<Column, number>> {
  const titles = titlesOf(header.cells);
  const columns: Partial<Record<Column, number>> = {};
  for (const column of COLUMNS) {
    const title = TITLES[column].find((candidate) => titles.includes(candidate));
    if (title === undefined) continue;
    const index = titles.indexOf(title);
    if (titles.lastIndexOf(title) !== index) {
      throw invalidFile(
        `Row ${header.number} has two columns named "${header.cells[index]}". Rename one`,
        header.number,
      );
    }
    columns[column] = index;
  }
  return columns;
}
