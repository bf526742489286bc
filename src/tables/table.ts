import { normalized } from '../common/normalized.js';
import { MAX_DATA_ROWS, tooManyRows } from './file-limits.js';

export interface TableRow {
  /** As a spreadsheet shows it: from 1, counting blank rows. */
  readonly number: number;
  /** Trimmed and in NFC. Blank cells at the end are left off, so a row may be shorter than the header. */
  readonly cells: readonly string[];
  /** How many cells were written, the blank ones at the end included. */
  readonly width: number;
}

export interface Table {
  /** Null for a workbook, whose number cells always come with a decimal point and whose date cells come as ISO. */
  readonly separator: string | null;
  readonly header: TableRow;
  /** Every row below the header that is not blank. */
  readonly rows: readonly TableRow[];
}

/** How an importer knows its header among the first rows. */
export interface HeaderRule {
  /** Zero for a row that cannot be the header. The highest score wins, and the first row among equals. */
  score(cells: readonly string[]): number;
  /** Ends the sentence "No header row was found. Expected …". */
  readonly expected: string;
  /** Set by an importer that looks for garbled text in the cells that it keeps. Otherwise any refuses the file. */
  readonly findsGarbledCells?: boolean;
}

export const HEADER_SEARCH_ROWS = 30;
/** Enough for a total in every currency. */
const FOOTER_ROWS = 200;

export function findHeader(rows: readonly TableRow[], rule: HeaderRule): { row: TableRow; score: number } | null {
  let best: { row: TableRow; score: number } | null = null;
  for (const row of rows.slice(0, HEADER_SEARCH_ROWS)) {
    const score = rule.score(row.cells);
    if (score > (best?.score ?? 0)) best = { row, score };
  }
  return best;
}

/** Keeps the row unless it is blank, and stops the reading as soon as there are too many. */
export function collectRow(rows: TableRow[], number: number, rawCells: readonly string[]): void {
  const cells = rawCells.map(cleanCell);
  cells.length = cells.findLastIndex((cell) => cell !== '') + 1;
  if (cells.length === 0) return;
  if (rows.push({ number, cells, width: rawCells.length }) > HEADER_SEARCH_ROWS + MAX_DATA_ROWS + FOOTER_ROWS)
    throw tooManyRows();
}

/** Text pasted from the web brings zero-width spaces, which `trim` leaves. */
export function cleanCell(text: string): string {
  return text === '' ? text : normalized(text.replaceAll('\u200B', '').trim());
}
