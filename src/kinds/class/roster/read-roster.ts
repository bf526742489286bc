import { countCharacters, isEmail, MAX_NAME_LENGTH } from '../../../common/input.js';
import { assertRowsWithinLimit } from '../../../common/tables/file-limits.js';
import type { ImportProblem } from '../../../common/tables/file.type.js';
import type { Table, TableRow } from '../../../common/tables/table.js';
import type { RosterEntry } from '../../../generated/prisma/client.js';
import type { MemberRow } from '../../../groups/rows.js';
import { MAX_EXTERNAL_ID_LENGTH } from '../../../users/claims.js';
import { fullName, type UserRow } from '../../../users/user.service.js';
import { type Column, findColumns } from './columns.js';

const ADMIN_ROLES = ['teacher', 'professor', 'instructor', 'admin'];
const SPREADSHEET_ERROR = /^#(N\/A|REF!|VALUE!|NAME\?|DIV\/0!|NUM!|NULL!)$/;
const TOTAL = /^(grand )?total(:|$| \d| students)/i;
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
  readonly names: Pick<UserRow, 'name' | 'firstName' | 'lastName'>;
  readonly role: MemberRow['role'];
}

export interface Roster {
  readonly people: RosterPerson[];
  /** How many rows only say again what an earlier row said. */
  readonly repeats: number;
  readonly problems: ImportProblem[];
}

/** "Doe, Jane" and "jane  doe" are one name. */
export function nameKeyOf(name: string | null): string | null {
  return name && name.toLowerCase().replace(/[‘’]/g, "'").split(',').reverse().join(' ').replace(/\s+/g, ' ').trim();
}

/** No message quotes a cell, since in a shifted row any cell may be a password. */
export function readRoster(table: Table): Roster {
  assertRowsWithinLimit(table.rows.length);
  const columns = findColumns(table.header);
  const people: RosterPerson[] = [];
  const problems: ImportProblem[] = [];
  const earlier = new Map<string, RosterPerson>();
  let repeats = 0;

  for (const row of table.rows) {
    if (isDecoration(row) || repeatsHeader(row, table.header)) continue;
    const cell = (column: Column): string | null => row.cells[columns[column] ?? -1]?.replace(/\s+/g, ' ') || null;
    const person = personOf(row.number, cell);
    const causes = isShifted(row, table)
      ? [`The row has more cells than the header. Put quotes around any value that contains the separator`]
      : faultsOf(
          person,
          Object.values(columns).map((index) => row.cells[index] ?? ''),
        );
    if (causes.length > 0) {
      problems.push(...causes.map((message) => ({ row: row.number, message })));
      continue;
    }

    const identifiers = IDENTIFIERS.filter((identifier) => person[identifier] !== null);
    const shared = identifiers.find((identifier) => earlier.has(`${identifier} ${person[identifier]}`));
    const other = shared && earlier.get(`${shared} ${person[shared]}`);
    if (!shared || !other) {
      for (const identifier of identifiers) earlier.set(`${identifier} ${person[identifier]}`, person);
      people.push(person);
    } else if (saysTheSame(person, other)) {
      repeats++;
    } else {
      const message = `Row ${other.row} has the same ${IDENTIFIER_NAMES[shared]}, but other details`;
      problems.push({ row: row.number, message });
    }
  }
  if (table.rows.length === 0) problems.push({ row: null, message: 'The file has no rows below its header' });
  return { people, repeats, problems };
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

function personOf(row: number, cell: (column: Column) => string | null): RosterPerson {
  const login = cell('username');
  const isLoginAnAddress = login !== null && isEmail(login);
  const [firstName, lastName] = [cell('firstName'), cell('lastName')];
  // Beside a lone first or last name, "Name" may be the other half or the whole.
  const names = {
    firstName,
    lastName,
    name: firstName && lastName ? null : wholeName(cell('name'), firstName, lastName),
  };
  // Classmates see the name, so an address never stands in for it.
  if (fullName(names) === null && !login?.includes('@')) names.name = login;
  return {
    row,
    names,
    nameKey: nameKeyOf(fullName(names)),
    sourceId: idIn(cell('sourceId')),
    externalId: idIn(cell('sourceId') ?? cell('plainId')),
    username: login?.toLowerCase() ?? null,
    email: addressIn(cell('email') ?? (isLoginAnAddress ? login : null)),
    role: ADMIN_ROLES.includes(cell('role')?.toLowerCase() ?? '') ? 'ADMIN' : 'MEMBER',
  };
}

function wholeName(name: string | null, firstName: string | null, lastName: string | null): string | null {
  const half = firstName ?? lastName;
  if (name === null || half === null || ` ${nameKeyOf(name)} `.includes(` ${nameKeyOf(half)} `)) return name;
  return `${firstName ?? name} ${lastName ?? name}`;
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
