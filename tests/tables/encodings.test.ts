import fc from 'fast-check';
import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { Refusal } from '../../src/common/refusal.js';
import { decodeText, fileBytes } from '../../src/tables/file-contents.js';
import { ImportNotes } from '../../src/tables/import-notes.js';
import { readTable } from '../../src/tables/read-table.js';
import { workbookOf } from './workbook.js';

const RULE = { expected: 'a name', score: (cells: readonly string[]) => Number(cells.includes('name')) };

function read(bytes: Buffer, encoding?: string) {
  try {
    return decodeText(fileBytes({ base64: bytes.toString('base64'), encoding }));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return `${error.code}: ${error.message}`;
  }
}

const listOf = (...names: string[]) => `name\r\n${names.join('\r\n')}\r\n`;

/** Each name must give its code page away by itself. */
const FOREIGN: [encodings: string, names: string][] = [
  ['windows-1250 iso-8859-2 cp852', 'Łukasz Wałęga, Ewa Kamińska, Jan Dębski, Jiří Novák, Eva Kučerová, Petr Němec'],
  ['windows-1250 iso-8859-2', 'Ana Petrović, Ivo Kovač, Đorđe, Anđela, Nagy Gergő, Szűcs Anna, Ion Lazăr, Ioniţa'],
  ['windows-1257', 'Jānis Ozols, Līga Liepa, Pēteris, Eglė, Rūta, Aušra, Žilvinas, Kalniņš'],
  ['windows-1254 cp857', 'Işıl Erdoğan, Ali Yılmaz, Can Doğan, Uğur, İrem, Ayşe, Şahin, Aslı, Yiğit'],
  ['windows-1251 koi8-r cp866 iso-8859-5 maccyrillic', 'Иван Ким, Ян Ли, Анна Цой'],
  ['windows-1253', 'Άννα Ρήγα, Ζωή'],
  ['windows-1255', 'דן לוי, גל'],
  ['windows-1256', 'علي حسن, مي'],
  ['windows-874', 'สมชาย ใจดี'],
  ['windows-1258', 'Đăng, Hương, Vu\u0303 Thi\u0323 Mai'],
  ['gbk big5', '王 明, 李秀英, 林 文'],
  ['shift_jis euc-jp', '田中 花子, 山田, さくら'],
  ['macintosh', 'Ó Briain'],
  ['euc-kr', '김 민준, 이 수'],
  ['macintosh cp850', 'Jörg Köhler, Ana García, José Muñoz, Tomás, López, Weiß, João, Søren, Álvaro, Óscar, Zoë, Raúl'],
];

const WESTERN =
  `Guðrún Þórsdóttir, Sigurður Guðmundsson, Davíð, Aðalheiður, Eyþór, Dagný Ýr, Þorsteinn, Iðunn, Koðrán, hÉigeartaigh,
  Heðin á Rógvi, Høgni við Streym, Bjørn Bøe, Søren Kjær, Åse Ødegård, Väinö Jääskeläinen, Sæther,
  João Gonçalves, Conceição, Inês Simões, Cauã, Ângela, Benoît Lefèvre, Anaïs, Gaëlle, François, Chloé Lévêque, Agnès,
  Íñigo Muñoz, María José, Jürgen Weiß, MÜLLER, Mercè Gràcia, Gal·la, Lluïsa, Llorenç, Niccolò Calì, Zoë Brontë,
  Gökçe Öztürk, Šimon Veselý, Siobhán O’Brien, D’Angelo, N’Golo, O´Neill, Ann’s “treat”, „Frühstück“, „Zum Adler“, « dîner »,
  £20, 5 €, ½ pizza, 20°C, 30 m², Taxi – airport, Café…, Lego™, ¿Qué?, l’hôtel, peut-être, van\u00a0Dijk\u00a0`.split(
    /,[ \n]+/,
  );

describe('a file without a mark', () => {
  test.for(FOREIGN)('in %s is refused from one name, and read once its encoding is named', ([encodings, names]) => {
    for (const encoding of encodings.split(' ')) {
      for (const name of names.split(', ')) {
        const text = listOf('Ann Lee', name);
        const bytes = iconv.encode(text, encoding);

        expect(read(bytes), `${name} in ${encoding}`).toMatch(/^INVALID_FILE.* line 3 .*file\.encoding/);
        expect(read(bytes, encoding)).toBe(text);
      }
    }
  });

  test('is told its likely encoding, and a Western name does not hide a foreign one', () => {
    expect(read(iconv.encode(listOf('José Müller', 'Işıl Erdoğan'), 'windows-1254'))).toMatch(/may be windows-1254$/);
    expect(read(iconv.encode(listOf('Müller', 'Róbert', 'Dvořák'), 'windows-1250'))).toMatch(/may be windows-1250$/);
  });

  test('in Windows-1252 is read, with any one Western name and any mix of them', () => {
    const isRead = (...names: string[]) =>
      expect(read(iconv.encode(listOf(...names), 'windows-1252'))).toBe(listOf(...names));

    for (const name of WESTERN) isRead(name);
    fc.assert(
      fc.property(fc.subarray(WESTERN), (names) => void isRead(...names)),
      { seed: 5, numRuns: 100 },
    );
  });

  test('may have a rare spelling, if its other words are plainly Western', () => {
    expect(read(iconv.encode(listOf('Tõnu'), 'windows-1252'))).toMatch(/^INVALID_FILE/);
    expect(read(iconv.encode(listOf('Tõnu'), 'windows-1252'), 'windows-1252')).toBe(listOf('Tõnu'));
    const text = listOf('Tõnu', 'Muñoz', 'João', 'Søren', 'Åse');

    expect(read(iconv.encode(text, 'windows-1252'))).toBe(text);
  });

  test('in ISO-2022 is not taken for ASCII', () => {
    expect(read(Buffer.from('name\n\x1b$BEDCf\x1b(B'))).toMatch(/^INVALID_FILE: The encoding ISO-2022/);
  });
});

describe('a named encoding', () => {
  const text = listOf('Zoë “Zo” Müller');

  test('must be one', () => {
    for (const name of ['klingon', 'hex', 'base64', 'utf-7', 'constructor', '__proto__', '_dbcs', ' ']) {
      expect(read(Buffer.from('name'), name), name).toMatch(/^INVALID_INPUT: file\.encoding must be/);
    }
  });

  test('may be spelt in any usual way, and may say what the bytes show', () => {
    for (const name of ['CP1252', 'Windows_1252', 'latin1', 'ISO-8859-1']) {
      expect(read(iconv.encode(text, 'windows-1252'), name)).toBe(text);
    }
    expect(read(Buffer.from(`\uFEFF${text}`), 'UTF-8')).toBe(text);
    expect(read(iconv.encode(text, 'utf-16be'), 'utf-16')).toBe(text);
    expect(read(Buffer.from('name'), 'gbk')).toBe('name');
  });

  test('is refused when the bytes contradict it', () => {
    const cause = (bytes: Buffer, name: string) =>
      /^INVALID_FILE.*encoding that was named: (.*?)\./.exec(read(bytes, name))?.[1];
    const western = iconv.encode(text, 'windows-1252');

    expect(cause(Buffer.from(text), 'windows-1250')).toBe('it is in UTF-8');
    expect(cause(iconv.encode(text, 'utf-16le', { addBOM: true }), 'utf-16be')).toBe('it is in UTF-16LE');
    expect(cause(western, 'utf-16')).toBe('it has one byte for each separator');
    for (const name of ['utf-8', 'ascii', 'shift_jis', 'iso-8859-2']) {
      expect(cause(western, name), name).toBe('line 2 has bytes that are no text in it');
    }
  });
});

test('text that was garbled before it came is refused, in a workbook too', async () => {
  const misread = (name: string) => iconv.decode(Buffer.from(name), 'windows-1252');

  for (const name of ['Zo\uFFFD', ...['Jürgen', 'José', 'Émile', 'Michał', 'Иван'].map(misread)]) {
    expect(read(Buffer.from(listOf('Ann', name)))).toMatch(
      /^INVALID_FILE: Line 3 has letters that were garbled.*encoding/,
    );
    await expect(readTable(workbookOf([['name'], [name]]), RULE)).rejects.toThrow(/^Row 2 has letters that were/);
  }
  expect(read(Buffer.from('“IRMÃ” MAÇÃ… Åšberg'))).toBe('“IRMÃ” MAÇÃ… Åšberg');
});

test('an ODS file is told how to be saved', async () => {
  const ods = zipSync({ mimetype: Buffer.from('application/vnd.oasis.opendocument.spreadsheet') }, { level: 0 });

  await expect(readTable(Buffer.from(ods), RULE)).rejects.toThrow(/ODS.*Save it as XLSX or CSV$/);
});

test('notes come in the order of their rows, and those beyond 100 are counted', () => {
  const notes = new ImportNotes();
  for (let row = 102; row > 0; row--) notes.add(row, 'Skipped');

  expect(notes.list().map(({ row }) => row)).toEqual([...Array.from({ length: 100 }, (_, at) => at + 3), null]);
  expect(notes.list().at(-1)!.message).toBe('2 more notes are not shown');
});
