import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { Refusal } from '../../src/common/refusal.js';
import { decodeText, fileBytes } from '../../src/tables/file-contents.js';
import { readTable } from '../../src/tables/read-table.js';
import { sheetOf, workbookFrom, workbookOf } from './workbook.js';

const RULE = { expected: 'a name', score: (cells: readonly string[]) => Number(cells.includes('name')) };
const HEADER = sheetOf([['name']]);

async function rowsOf(contents: string | Buffer) {
  const { rows } = await readTable(Buffer.from(contents), RULE);
  return rows.map(({ number, cells }) => [number, ...cells]);
}

async function refusalOf(read: () => unknown) {
  try {
    await read();
    return 'none';
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return `${error.code}: ${error.message}`;
  }
}

const refusalOfFile = (contents: string | Buffer) => refusalOf(() => rowsOf(contents));

describe('a file', () => {
  test('needs exactly one of text and base64, and each must be what it says', async () => {
    const files = [
      {},
      { text: null },
      { text: 'a', base64: 'YQ==' },
      { base64: 'name,email' },
      { base64: 'YWJjZ' },
      { text: 'a\0' },
    ];

    for (const file of files) expect(await refusalOf(() => fileBytes(file))).toMatch(/^INVALID_INPUT: file/);
  });

  test('may come as wrapped base64 or as a data URL', () => {
    const forms = ['bmFtZQ==', 'bmFt\r\nZQ', 'data:text/csv;base64,bmFtZQ=='];

    expect(forms.map((base64) => fileBytes({ base64, text: null }).toString())).toEqual(['name', 'name', 'name']);
  });

  test('may have 5 MB, counted in bytes', async () => {
    const text = 'é'.repeat(2_621_440);

    expect(fileBytes({ base64: Buffer.from(text).toString('base64') })).toHaveLength(5_242_880);
    expect(await refusalOf(() => fileBytes({ text: `${text}a` }))).toMatch(/^LIMIT_EXCEEDED.*5 MB/);
  });

  test('in Windows-1252 keeps the signs that Latin-1 lacks', () => {
    expect(decodeText(Buffer.from([0x80, 0x35, 0x20, 0x8a, 0x92]))).toBe('€5 Š’');
  });

  test('in another code page, in two encodings or not in text at all is refused rather than misread', async () => {
    const files = [
      iconv.encode('name\nНаталья', 'windows-1251'),
      Buffer.concat([Buffer.from('name\nZoë\n'), iconv.encode('José', 'windows-1252')]),
      Buffer.concat([Buffer.from('\uFEFFname\n'), iconv.encode('José', 'windows-1252')]),
      Buffer.from('89504e470d0a1a0a0000000d4948445200000000', 'hex'),
    ];

    for (const file of files) expect(await refusalOfFile(file)).toMatch(/^INVALID_FILE.*Save it as/);
    expect(await refusalOfFile(' \n')).toBe('INVALID_FILE: The file is empty');
  });
});

describe('delimited text', () => {
  test('numbers its rows as a spreadsheet does', async () => {
    const text = 'sep=;\r\nA title\r\n\r\nname;note\r\nAnn;"two\r\nlines"\r\n;\r\n \r\nBob; "a;b" \r\nCy;;\r\n\x1a';

    expect(await rowsOf(text)).toEqual([
      [4, 'Ann', 'two\nlines'],
      [7, 'Bob', 'a;b'],
      [8, 'Cy'],
    ]);
  });

  test('takes its separator from the header, whatever the rows hold', async () => {
    expect(await rowsOf('name;cost\nTea, milk, sugar;1,50')).toEqual([[2, 'Tea, milk, sugar', '1,50']]);
  });

  test('keeps quotes that are part of a value, and names the row of one that never closes', async () => {
    expect(await rowsOf('name,size\n"Big" Joe,6\'2"')).toEqual([[2, '"Big" Joe', '6\'2"']]);
    expect(await refusalOfFile('name,x\nAnn,1\n\n"Bob,2\nCy,3')).toBe(
      'INVALID_FILE: Row 4 opens a quotation mark that is never closed',
    );
  });

  test('gives back any cells, under any separator, line end and encoding', async () => {
    const cell = fc.string({ unit: fc.constantFrom(...'ab é,;|\t"\n'), maxLength: 4 }).map((text) => `a${text}z`);
    const rows = fc.array(fc.tuple(cell, cell), { maxLength: 4 });
    const format = fc.record({
      delimiter: fc.constantFrom(...',;\t|'),
      record_delimiter: fc.constantFrom('\n', '\r\n', '\r'),
    });
    const encoding = fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'windows-1252');

    await fc.assert(
      fc.asyncProperty(rows, format, encoding, async (cells, options, charset) => {
        const text = stringify([['name', 'note'], ...cells], { ...options, quoted_match: /\n/ });
        expect(await rowsOf(iconv.encode(text, charset))).toEqual(cells.map((row, index) => [index + 2, ...row]));
      }),
      { seed: 3, numRuns: 200 },
    );
  });

  test('is read in pieces, which split no character or quotation, and other work runs between them', async () => {
    const note = 'é€😀 "a,b"\nc';
    const text = stringify([['name', 'note'], ...Array.from({ length: 10_000 }, () => ['Zoë', note])]);
    // Loading the parser takes turns too, so it is done first.
    await rowsOf('name');
    let turns = 0;
    let next = setImmediate(function count() {
      turns += 1;
      next = setImmediate(count);
    });

    const rows = await rowsOf(text);
    clearImmediate(next);

    expect(rows).toEqual(Array.from({ length: 10_000 }, (_, index) => [index + 2, 'Zoë', note]));
    expect(turns).toBeGreaterThan(15);
  });

  test('may have 50,000 rows between a title and footers, but not many more', async () => {
    expect(await rowsOf(`Title\nname\n${'a\n'.repeat(50_000)}\nTotal\nTotal`)).toHaveLength(50_002);
    expect(await refusalOfFile(`name\n${'a\n'.repeat(2_000_000)}`)).toMatch(/^LIMIT_EXCEEDED.*50,000 rows/);
  });
});

describe('a workbook', () => {
  test('gives each kind of cell as the spreadsheet shows it, in its own row and column', async () => {
    const workbook = workbookFrom({
      strings: '<si><t>name</t></si><si><r><t>Ann </t></r><r><t>&amp; Bo_x0062_</t></r><rPh><t>アン</t></rPh></si>',
      styles: `<numFmts><numFmt numFmtId="164" formatCode="dd\\.mm\\.yyyy"/><numFmt numFmtId="165" formatCode="[Red]0.00 &quot;dollars&quot;"/></numFmts>
        <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
        <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs>`,
      sheets: [
        `<row r="2"><c r="A2" t="s"><v>0</v></c></row>
        <row r="7"><c r="A7" t="s"><v>1</v></c><c r="C7" s="3"><v>8.1999999999999993</v></c><c r="D7"><f>1+1</f><v>2</v></c></row>
        <row r="9"><c s="1"><v>45351</v></c><c s="2"><v>45351.75</v></c><c t="b"><v>1</v></c><c t="e"><v>#N/A</v></c></row>
        <row r="1048576"><c r="XFD1048576" s="1"/></row>`,
      ],
    });

    expect(await rowsOf(workbook)).toEqual([
      [7, 'Ann & Bob', '', '8.2', '2'],
      [9, '2024-02-29', '2024-02-29', 'TRUE', '#N/A'],
    ]);
  });

  test('may count its days from 1904', async () => {
    const workbook = workbookFrom({
      properties: '<workbookPr date1904="1"/>',
      styles: '<cellXfs><xf numFmtId="14"/></cellXfs>',
      sheets: [`${HEADER}<row><c><v>43889</v></c></row>`],
    });

    expect(await rowsOf(workbook)).toEqual([[2, '2024-02-29']]);
  });

  test('is read from the first visible sheet that has the header', async () => {
    const sheets = [[['Read me']], [['name'], ['Last year']], [['name'], ['This year']]].map(sheetOf);

    expect(await rowsOf(workbookFrom({ sheets, hiddenSheets: [1] }))).toEqual([[2, 'This year']]);
  });

  test('that unpacks past 50 MB is refused, whether or not it declares so', async () => {
    const workbook = workbookFrom({ sheets: [HEADER + ' '.repeat(52_428_800)] });
    expect(await refusalOfFile(workbook)).toMatch(/^LIMIT_EXCEEDED.*50 MB when unpacked/);

    const lastDirectoryEntry = workbook.lastIndexOf('PK\x01\x02');
    workbook.writeUInt32LE(1000, lastDirectoryEntry + 24);
    expect(await refusalOfFile(workbook)).toMatch(/^INVALID_FILE.*damaged/);
  });

  test('that is small, but stands for a huge grid, is refused', async () => {
    const rows = (count: number, cell: string) => HEADER + `<row>${cell}</row>`.repeat(count);
    const strings = `<si><t>${'a'.repeat(30_000)}</t></si>`;

    expect(await refusalOfFile(workbookFrom({ sheets: [rows(51_000, '<c><v>1</v></c>')] }))).toMatch(
      /^LIMIT_EXCEEDED.*rows/,
    );
    expect(await refusalOfFile(workbookFrom({ sheets: [rows(400, '<c r="XFD1"><v>1</v></c>')] }))).toMatch(
      /^LIMIT_EXCEEDED.*cells/,
    );
    expect(await refusalOfFile(workbookFrom({ strings, sheets: [rows(2000, '<c t="s"><v>0</v></c>')] }))).toMatch(
      /^LIMIT_EXCEEDED.*unpacked/,
    );
  });

  test('with rows within rows gives each cell once', async () => {
    const workbook = workbookFrom({ sheets: [`${HEADER}<row>${sheetOf([['Ann']])}</row>`] });

    expect(await rowsOf(workbook)).toEqual([[3, 'Ann']]);
  });

  test('may have any amount of XML, but no huge text and no huge tags within each other', async () => {
    const tag = `<a b="${'x'.repeat(400_000)}">`;
    const refusalOfXml = (xml: string) => refusalOfFile(workbookFrom({ sheets: [HEADER + xml] }));

    expect(await refusalOfXml(`${tag}</a>`.repeat(4))).toBe('none');
    for (const xml of [tag.repeat(4) + '</a>'.repeat(4), ' '.repeat(1_200_000)]) {
      expect(await refusalOfXml(xml)).toMatch(/^LIMIT_EXCEEDED.*one tag or text/);
    }
  });

  test('that is cut short, malformed, another kind of archive or an old XLS is refused', async () => {
    const files = [
      workbookOf([['name']]).subarray(0, 200),
      workbookFrom({ sheets: ['<row>'] }),
      workbookFrom({ sheets: ['<row><c t="s"><v>9</v></c></row>'] }),
      workbookOf([['name'], ['a_x0000_']]),
      Buffer.from(zipSync({ 'users.csv': Buffer.from('name') })),
      Buffer.from('d0cf11e0a1b11ae1', 'hex'),
    ];

    for (const file of files) expect(await refusalOfFile(file)).toMatch(/^INVALID_FILE.*XLS/);
  });
});
