import iconv from 'iconv-lite';
import { expect } from 'vitest';
import { newClass } from '../../groups/membership/club.js';
import { refusal } from '../../support/client.js';
import { test } from '../../support/world.js';
import { workbookOf } from '../../tables/workbook.js';
import { importRoster, rollOf } from './roster.js';

const ROWS = [
  ['First Name', 'Last Name', 'Email Address', 'Role'],
  ['Zoë', 'Müller', 'zoe@school.example', 'student'],
  ['José', 'O’Brien, Jr.', 'jose@school.example', 'Teacher'],
  ['Li', 'Wei', '', ''],
];

const ROLL = [
  { name: 'Zoë Müller', email: 'zoe@school.example', role: 'MEMBER', isGuest: true },
  { name: 'José O’Brien, Jr.', email: 'jose@school.example', role: 'ADMIN', isGuest: true },
  { name: 'Li Wei', email: null, role: 'MEMBER', isGuest: true },
];

function written(rows: string[][], separator = ',', lineEnd = '\n') {
  return rows
    .map((cells) => cells.map((cell) => (cell.includes(separator) ? `"${cell}"` : cell)).join(separator) + lineEnd)
    .join('');
}

const CSV = written(ROWS);
const reshaped = (header: string[], cells: (row: string[], index: number) => string[]) =>
  written([header, ...ROWS.slice(1).map(cells)]);

const FORMS: Record<string, string | Buffer> = {
  'plain CSV': CSV,
  TSV: written(ROWS, '\t'),
  'semicolons and CRLF': written(ROWS, ';', '\r\n'),
  'CR alone': written(ROWS, ',', '\r'),
  'a sep= line': `sep=;\r\n${written(ROWS, ';')}`,
  'a byte-order mark in text': `\uFEFF${CSV}`,
  'UTF-8 with a byte-order mark': Buffer.from(`\uFEFF${CSV}`),
  'UTF-16LE with a byte-order mark': iconv.encode(written(ROWS, '\t', '\r\n'), 'utf-16le', { addBOM: true }),
  'UTF-16BE with a byte-order mark': iconv.encode(CSV, 'utf-16be', { addBOM: true }),
  'UTF-16LE without a mark': iconv.encode(CSV, 'utf-16le'),
  'UTF-16BE without a mark': iconv.encode(CSV, 'utf-16be'),
  'Windows-1252': iconv.encode(CSV, 'windows-1252'),
  'decomposed accents': CSV.normalize('NFD'),
  'titles and blank rows': `Class 7b; autumn\nName,7b\n\n${CSV.replaceAll('\n', '\n,,,\n\n')}`,
  'a fence and a repeated header': `\`\`\`\n${CSV}${written(ROWS.slice(0, 1))}\`\`\`\n`,
  'spaces and capitals': reshaped([' FIRST_NAME ', 'last-name', 'E-Mail', 'ROLE'], ([first, last, email, role]) => [
    `\u00a0${first} `,
    last!,
    ` ${email!.toUpperCase()}`,
    role!,
  ]),
  XLSX: workbookOf([['Class 7b'], [], ...ROWS]),
  Moodle: reshaped(['username', 'password', 'firstname', 'lastname', 'email', 'role'], (row, index) => [
    `user${index}`,
    'secret',
    ...row,
  ]),
  OneRoster: reshaped(
    ['sourcedId', 'status', 'role', 'username', 'givenName', 'familyName', 'email'],
    ([first, last, email, role], index) => [`${index}`, '', role!, `user${index}`, first!, last!, email!],
  ),
  'Canvas, with addresses as logins': reshaped(
    ['user_id', 'login_id', 'name', 'role'],
    ([first, last, email, role], index) => [`${index}`, email || 'lwei', `${first} ${last}`, role!],
  ),
  'addresses from a mail program': reshaped(['Name', 'Surname', 'Email', 'Role'], ([first, last, email, role]) => [
    first!,
    last!,
    email ? `${first} <${email}>` : '',
    role!,
  ]),
};

test.for(Object.keys(FORMS))(
  'a roster gives the same members as %s, and they are known again as plain CSV',
  async (form, { world }) => {
    const group = await newClass(world);

    expect(await importRoster(group, FORMS[form]!)).toEqual({ applied: true, added: 3, unchanged: 0, problems: [] });

    expect(await rollOf(group)).toEqual(ROLL);
    expect(await importRoster(group, CSV)).toMatchObject({ added: 0, unchanged: 3 });
  },
);

test('a list of one column keeps the commas in its names', async ({ world }) => {
  const group = await newClass(world);

  await importRoster(group, 'Student Name\nDoe, Jane\n"Roe, Rick"');

  expect(await rollOf(group)).toMatchObject([{ name: 'Doe, Jane' }, { name: 'Roe, Rick' }]);
  expect(await importRoster(group, 'First,Last\njane,doe')).toMatchObject({ added: 0, unchanged: 1 });
});

test('a file that cannot be read is refused with its cause', async ({ world }) => {
  const group = await newClass(world);
  const cause = async (contents: string) => {
    const { code, message } = await refusal(importRoster(group, contents));
    return `${code}: ${message}`;
  };

  expect(await cause('Ann,Lee,student\nBob,Ray,student')).toMatch(/^INVALID_FILE: No header row was found/);
  expect(await cause('Name,Email,E-mail\nAnn')).toBe('INVALID_FILE: Row 1 has two columns named "Email". Rename one');
  expect(await cause(`Name\n${'A\n'.repeat(50_001)}`)).toBe(
    'LIMIT_EXCEEDED: The file is too large: it may have at most 50,000 rows',
  );
});
