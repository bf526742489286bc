import { decodeBytes, decodeText } from './encoding/decode.js';
import { alreadyGarbled, GARBLED } from './encoding/garbled-text.js';
import { invalidFile } from './file-limits.js';
import { isOldWorkbook, isOpenDocument, isWorkbook } from './signatures.js';
import { findHeader, type HeaderRule, type Table, type TableRow } from './table.js';

export { isWorkbook };

/**
 * Reads CSV, TSV or the first visible sheet of an XLSX workbook that has the header. Refuses with `INVALID_FILE` or
 * `LIMIT_EXCEEDED`. The parsers load on first use, since most processes never see a file.
 */
export async function readTable(bytes: Buffer, rule: HeaderRule): Promise<Table> {
  const table = isWorkbook(bytes) ? await workbookTable(bytes, rule) : await delimitedTable(bytes, rule);
  if (!table) throw invalidFile(`No header row was found. Expected ${rule.expected}`);
  return table;
}

async function delimitedTable(bytes: Buffer, rule: HeaderRule): Promise<Table | null> {
  const text = rule.findsGarbledCells ? decodeBytes(bytes) : decodeText(bytes);
  if (text.trim() === '') throw invalidFile('The file is empty');
  const { readDelimited } = await import('./delimited.js');
  const { separator, rows } = await readDelimited(text, rule);
  return tableOf(rows, separator, rule);
}

async function workbookTable(bytes: Buffer, rule: HeaderRule): Promise<Table | null> {
  if (isOldWorkbook(bytes)) {
    throw invalidFile('The file is an old XLS workbook, or has a password. Save it as XLSX without one, or as CSV');
  }
  if (isOpenDocument(bytes)) throw invalidFile('The file is an ODS or other OpenDocument file. Save it as XLSX or CSV');
  const { readSheets } = await import('./xlsx/workbook.js');
  for await (const rows of readSheets(bytes)) {
    const table = tableOf(rows, null, rule);
    if (!table) continue;
    const garbled = !rule.findsGarbledCells && rows.find(({ cells }) => cells.some((cell) => GARBLED.test(cell)));
    if (garbled) throw alreadyGarbled(`Row ${garbled.number}`, garbled.number);
    return table;
  }
  return null;
}

function tableOf(rows: TableRow[], separator: string | null, rule: HeaderRule): Table | null {
  const header = findHeader(rows, rule)?.row;
  return header ? { separator, header, rows: rows.slice(rows.indexOf(header) + 1) } : null;
}
