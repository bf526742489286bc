import { inTurns } from '../../../common/in-turns.js';
import { countCharacters, isEmail, MAX_NAME_LENGTH } from '../../../common/input.js';
import type { RosterEntry } from '../../../generated/prisma/client.js';
import type { MemberRow } from '../../../groups/rows.js';
import { GARBLED } from '../../../tables/encoding/garbled-text.js';
import { assertRowsWithinLimit } from '../../../tables/file-limits.js';
import type { ImportProblem } from '../../../tables/file.type.js';
import { ImportNotes } from '../../../tables/import-notes.js';
import type { Table, TableRow } from '../../../tables/table.js';
import { MAX_EXTERNAL_ID_LENGTH } from '../../../users/tokens/claims.js';
import { fullName } from '../../../users/user.service.js';
import { Attendance } from './attendance.js';
import { cellIn, type Column, type Columns, findColumns } from './columns.js';
import { nameKeyOf, type Names, namesIn, withBareNamePlaced } from './names.js';
import { OtherRows, roleOf } from './row-kinds.js';

const SPREADSHEET_ERROR = /^#(N\/A|REF!|VALUE!|NAME\?|DIV\/0!|NUM!|NULL!)$/;
const TOTAL = /^(grand )?total(:|$| \d| students)/i;
/** What a program writes for letters that the encoding it saves in does not have. */
const LOST_LETTER = /\p{L}\?|\?[\p{L}?]/u;
const ROUNDED_NUMBER = /^\d[.,]\d+E\+\d+$/;

/** What tells one person from another, strongest first. A name does not: classes have namesakes. */
export const IDENTIFIERS = ['sourceId', 'email', 'username'] as const;
export type Identifier = (typeof IDENTIFIERS)[number];
export type Identity = Pick<RosterEntry, Identifier | 'nameKey'>;

const IDENTIFIER_NAMES: Record<Identifier, string> = { sourceId: 'id', email: 'address', username: 'username' };

export interface RosterPerson extends Identity {
  readonly row: number;
  /** What may be the `sub` of a user. */
  readonly externalId: string | null;
  readonly names: Names;
  readonly role: MemberRow['role'];
}

export interface Roster {
  readonly people: RosterPerson[];
  /** How many rows only say again what an earlier row said. */
  readonly repeats: number;
  readonly problems: ImportProblem[];
  readonly notes: ImportProblem[];
}

/** No message quotes a cell, since in a shifted row any cell may be a password. */
export async function readRoster(table: Table): Promise<Roster> {
  assertRowsWithinLimit(table.rows.length);
  const columns = withBareNamePlaced(findColumns(table.header), table.rows);
  const otherRows = new OtherRows(table, columns);
  const attendance = new Attendance(table.header);
  const notes = new ImportNotes();
  const people: RosterPerson[] = [];
  const problems: ImportProblem[] = [];
  const earlier = new Map<string, RosterPerson>();
  let repeats = 0;
  let returns = 0;

  await inTurns(table.rows, (row) => {
    if (isDecoration(row) || repeatsHeader(row, table.header)) return;
    const person = personOf(row, columns);
    const note = isShifted(row, table) ? null : otherRows.whySkip(row, fullName(person.names));
    if (note !== null) return notes.add(row.number, note);
    const causes = isShifted(row, table)
      ? [`The row has more cells than the header. Put quotes around any value that contains the separator`]
      : faultsOf(
          person,
          Object.values(columns).map((index) => row.cells[index] ?? ''),
        );
    if (causes.length > 0) {
      problems.push(...causes.map((message) => ({ row: row.number, message })));
      return;
    }

    const identifiers = IDENTIFIERS.filter((identifier) => person[identifier] !== null);
    const shared = identifiers.find((identifier) => earlier.has(`${identifier} ${person[identifier]}`));
    const other = shared && earlier.get(`${shared} ${person[shared]}`);
    if (identifiers.length === 0 && attendance.isReturn(row, person.nameKey)) {
      returns++;
    } else if (!shared || !other) {
      for (const identifier of identifiers) earlier.set(`${identifier} ${person[identifier]}`, person);
      people.push(person);
    } else if (saysTheSame(person, other)) {
      repeats++;
    } else {
      const message = `Row ${other.row} has the same ${IDENTIFIER_NAMES[shared]}, but other details`;
      problems.push({ row: row.number, message });
    }
  });
  if (returns > 0) notes.add(null, 'The file is read as an attendance log, so a name on several dates is one person');
  if (table.rows.length === 0) problems.push({ row: null, message: 'The file has no rows below its header' });
  return { people, repeats: repeats + returns, problems, notes: notes.list() };
}

/** A ruled line, or the fence around pasted text. */
function isDecoration({ cells }: TableRow): boolean {
  return cells.every((cell) => /^[-=_`]*$/.test(cell));
}

/** As where two exports were joined into one file. */
function repeatsHeader({ cells }: TableRow, header: TableRow): boolean {
  return cells.length === header.cells.length && cells.every((cell, index) => cell === header.cells[index]);
}

function isShifted({ cells }: TableRow, { separator, header }: Table): boolean {
  return separator !== null && cells.length > header.width;
}

function personOf(row: TableRow, columns: Columns): RosterPerson {
  const cell = (column: Column): string | null => cellIn(row, columns[column]);
  const login = cell('username');
  const isLoginAnAddress = login !== null && isEmail(login);
  const names = namesIn(row, columns);
  // Classmates see the name, so an address never stands in for it.
  if (fullName(names) === null && !login?.includes('@')) names.name = login;
  return {
    row: row.number,
    names,
    nameKey: nameKeyOf(fullName(names)),
    sourceId: idIn(cell('sourceId')),
    externalId: idIn(cell('sourceId') ?? cell('plainId')),
    username: login?.toLowerCase() ?? null,
    email: addressIn(cell('email') ?? (isLoginAnAddress ? login : null)),
    role: roleOf(cell('role')),
  };
}

/** Tools that take a column for numbers write the id 1001 as "1001.0". */
function idIn(text: string | null): string | null {
  return text && text.replace(/^(\d+)[.,]0$/, '$1');
}

/** Addresses pasted from a mail program come as "mailto:…" or as "Jane <…>". */
function addressIn(text: string | null): string | null {
  return text && (/<([^<>]+)>$/.exec(text)?.[1] ?? text).toLowerCase().replace(/^mailto:/, '');
}

function faultsOf({ names, email, externalId, username }: RosterPerson, cells: string[]): string[] {
  if (cells.some((cell) => SPREADSHEET_ERROR.test(cell)))
    return ['A cell holds a spreadsheet error instead of a value'];
  const name = fullName(names) ?? '';
  const checks: [boolean, string][] = [
    [!name && email === null && !externalId && !username, 'The row has no name, address or id'],
    [TOTAL.test(name), 'The row is a total, not a person. Delete it'],
    [countCharacters(name) > MAX_NAME_LENGTH, `The name is longer than ${MAX_NAME_LENGTH} characters`],
    [
      /[\p{Cc}\uFFFD]/u.test(name),
      'The name has an unreadable character. Save the file as UTF-8, and send it as base64',
    ],
    [
      !name.includes('\uFFFD') && (GARBLED.test(name) || LOST_LETTER.test(name)),
      'The name was garbled when the file was saved or opened in the wrong encoding. Save the original as UTF-8',
    ],
    [email !== null && (!isEmail(email) || /[,;<>]/.test(email)), 'The e-mail address is not valid'],
    [ROUNDED_NUMBER.test(externalId ?? ''), 'A spreadsheet has rounded the id. Format its column as text'],
    [
      [externalId, username].some((id) => id !== null && id.length > MAX_EXTERNAL_ID_LENGTH),
      `The id or username is longer than ${MAX_EXTERNAL_ID_LENGTH} characters`,
    ],
  ];
  return checks.filter(([fails]) => fails).map(([, message]) => message);
}

function saysTheSame(person: RosterPerson, other: RosterPerson): boolean {
  return ([...IDENTIFIERS, 'nameKey', 'role'] as const).every((field) => person[field] === other[field]);
}
