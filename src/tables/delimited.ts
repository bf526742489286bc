import { setImmediate as nextTurn } from 'node:timers/promises';
import { CsvError, Parser } from 'csv-parse';
import { invalidFile, MAX_DATA_ROWS, tooManyRows } from './file-limits.js';
import { collectRow, findHeader, HEADER_SEARCH_ROWS, type HeaderRule, type TableRow } from './table.js';

/** A table of one column fits them all. The tab is first, so that "Doe, Jane" then stays one cell. */
const SEPARATORS = ['\t', ';', ',', '|'];
const SEPARATOR_LINE = /^"?sep=([^"\r\n])"?[,;\t ]*(?:\r\n|\n|\r)/i;
/** Rows of bare separators are not data, but they cost as much to parse. */
const MAX_RECORDS = 3 * MAX_DATA_ROWS;
const SAMPLE_LENGTH = 256 * 1024;
/** Other requests get a turn after so many bytes. */
const BYTES_PER_TURN = 16 * 1024;

/** Reads CSV and its relatives, with the separator under which the header shows best. */
export async function readDelimited(text: string, rule: HeaderRule): Promise<{ separator: string; rows: TableRow[] }> {
  // A spreadsheet hides the `sep=` line, so it has no row number.
  const declared = SEPARATOR_LINE.exec(text);
  const body = text.slice(declared?.[0].length ?? 0).replace(/\r\r?\n?/g, '\n');
  const separator = declared?.[1] ?? (await detectSeparator(body.slice(0, SAMPLE_LENGTH), rule));
  const { rows, brokenRow } = await parseRows(body, separator);
  if (brokenRow !== null) throw invalidFile(`Row ${brokenRow} opens a quotation mark that is never closed`, brokenRow);
  return { separator, rows };
}

async function detectSeparator(sample: string, rule: HeaderRule): Promise<string> {
  let best = { separator: ',', score: 0, width: 0 };
  for (const separator of SEPARATORS) {
    const header = findHeader((await parseRows(sample, separator, 10 * HEADER_SEARCH_ROWS)).rows, rule);
    if (!header) continue;
    const [score, width] = [header.score, header.row.cells.length];
    if (score > best.score || (score === best.score && width > best.width)) best = { separator, score, width };
  }
  return best.separator;
}

async function parseRows(
  text: string,
  separator: string,
  to?: number,
  rtrim: boolean = true,
): Promise<{ rows: TableRow[]; brokenRow: number | null }> {
  const rows: TableRow[] = [];
  const parser = new Parser({
    delimiter: separator,
    record_delimiter: '\n',
    ltrim: true,
    rtrim,
    relax_column_count: true,
    relax_quotes: true,
    skip_empty_lines: true,
    to,
    on_record: (cells: string[], { records, empty_lines }) => {
      if (records > MAX_RECORDS) throw tooManyRows();
      collectRow(rows, records + empty_lines, cells);
      return null;
    },
  });
  try {
    await feed(parser, Buffer.from(text));
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    // The parser can allow spaces after a closing quote, or words as in `"Big" Joe`, but not both.
    if (rtrim && error.code !== 'CSV_QUOTE_NOT_CLOSED') return parseRows(text, separator, to, false);
    return { rows, brokenRow: Number(error.records) + Number(error.empty_lines) + 1 };
  }
  return { rows, brokenRow: null };
}

/** Gives the parser a piece at a time, until the bytes run out, or it fails or has all the rows that it wants. */
async function feed(parser: Parser, bytes: Buffer): Promise<void> {
  // Failures are read from `errored`, but an event that nobody listens to would end the process.
  parser.on('error', () => undefined);
  for (let start = 0; !parser.writableEnded; start += BYTES_PER_TURN) {
    // The parser builds an error for each row of another width, even when it allows them. Stacks are most of that cost.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    try {
      if (start < bytes.length) parser.write(bytes.subarray(start, start + BYTES_PER_TURN));
      else parser.end();
    } finally {
      Error.stackTraceLimit = stackTraceLimit;
    }
    // It reads nothing from outside, so by the next turn it is done with what it was given.
    await nextTurn();
    if (parser.errored) throw parser.errored;
  }
}
