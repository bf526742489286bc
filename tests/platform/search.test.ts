import { randomBytes } from 'node:crypto';
import { describe, expect, inject, onTestFinished, test } from 'vitest';
import { spellings } from '../../src/common/spellings.js';
import { matchesSearch, readSearch } from '../../src/platform/database/search.js';
import { sql } from '../../src/platform/database/sql.js';
import { runSql, urlOfDatabase } from '../support/sql.js';
import { hasInstalledPostgres, startInstalledPostgres } from './installed-postgres.js';

const ALIKE = [
  ['Crêpes', 'crepes', 'CRÊPES', 'Cre\u0302pes'],
  ['Flußstraße', 'flussstrasse', 'FLUẞSTRAẞE'],
  ['Smørrebrød', 'SMORREBROD'],
  ['Łódź', 'lodz'],
  ['İzmir', 'izmir', 'IZMIR', 'ızmır'],
  ['Œuf à la Cæsar', 'oeuf a la caesar'],
  ['Phở Đà Nẵng', 'pho da nang'],
  ['Καφές', 'ΚΑΦΕΣ', 'καφεσ'],
  ['Ёлка', 'елка', 'ЁЛКА'],
  ['قَهْوَة', 'قهوة'],
  ['O’Brien', "o'brien"],
  ['Wafﬂe', 'waffle'],
  ['ガス'],
  ['カス'],
  ['한국 🍕'],
  ['50%'],
  ['500'],
  ['a_c'],
  ['a.c'],
  ['abc'],
  ['***=(x|[y]{2}^$+?\\'],
];

async function expectSearchesToWork(url: string) {
  const found = async (search: string, texts: (string | null)[]) => {
    const query = sql`SELECT name FROM unnest(${texts}::text[]) name WHERE ${matchesSearch(readSearch(search), sql`name`)}`;
    return (await runSql(url, query.text, query.values)).map(({ name }) => name);
  };
  for (const alike of ALIKE) {
    for (const search of new Set([alike[0]!, alike.at(-1)!])) {
      expect(await found(search, [...ALIKE.flat(), null]), search).toEqual(alike);
    }
  }
  expect(await found(' stras ', ['Straße', 'Strand'])).toEqual(['Straße']);
  expect(await found('  ', ['Straße', null])).toEqual(['Straße', null]);
  expect(await found('o'.repeat(200), ['ö'.repeat(200), 'ö'.repeat(199)])).toEqual(['ö'.repeat(200)]);
  const { variants, ligatures } = spellings();
  const everySpelling = [...[...variants.values()].flat(), ...ligatures.keys()].join('').normalize('NFC');
  for (const text of everySpelling.match(/.{1,200}/gu)!) expect(await found(text, [text])).toEqual([text]);
}

describe('a search ignores case and accents, and has no wildcards', () => {
  test.for(['UTF8', 'SQL_ASCII'])('in the C locale with the encoding %s', async (encoding) => {
    const postgresUrl = inject('postgresUrl');
    const name = `muster_test_${randomBytes(6).toString('hex')}`;
    const locale = `LOCALE_PROVIDER libc LOCALE 'C' ENCODING '${encoding}'`;
    await runSql(postgresUrl, `CREATE DATABASE ${name} TEMPLATE template0 ${locale}`);
    onTestFinished(async () => void (await runSql(postgresUrl, `DROP DATABASE ${name} WITH (FORCE)`)));
    await expectSearchesToWork(urlOfDatabase(postgresUrl, name));
  });

  test.skipIf(!hasInstalledPostgres)('in Turkish, on the installed PostgreSQL', async () => {
    const { urlOf } = await startInstalledPostgres();
    await runSql(urlOf('postgres'), "CREATE DATABASE turkish TEMPLATE template0 LOCALE_PROVIDER icu ICU_LOCALE 'tr'");
    await expectSearchesToWork(urlOf('turkish'));
  });
});

test('a search that is too long, or cannot be stored, is refused', () => {
  expect(() => readSearch('a'.repeat(201))).toThrow('search must be at most 200 characters');
  expect(() => readSearch('a\0')).toThrow('search must not contain NUL');
});
