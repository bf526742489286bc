import { setImmediate as nextTurn } from 'node:timers/promises';
import { inTurns } from '../../../common/in-turns.js';
import { decodeText } from '../../../tables/encoding/decode.js';
import { fileBytes } from '../../../tables/file-contents.js';
import { fileTooLarge, invalidFile, MAX_FILE_BYTES } from '../../../tables/file-limits.js';
import type { FileInput } from '../../../tables/file.type.js';
import { readTable } from '../../../tables/read-table.js';
import type { HeaderRule, Table } from '../../../tables/table.js';
import { COSPEND } from './apps/cospend-csv.js';
import { IHATEMONEY, readIHateMoneyJson } from './apps/ihatemoney.js';
import { KNOWN_EXPORTS, notRecognised } from './apps/known-apps.js';
import { SETTLE_UP } from './apps/settle-up-csv.js';
import { readSpliit } from './apps/spliit-json.js';
import { isSplitwise, readSplitwise, scoreSplitwiseHeader } from './apps/splitwise-csv.js';
import { TRICOUNT } from './apps/tricount-csv.js';
import type { ExpenseFile, TableFormat } from './expense-file.js';
import { columnFinder } from './reading/columns.js';
import { parseJson } from './reading/json-rows.js';

const findSpliitColumns = columnFinder({ type: ['Is Reimbursement', 'Is Settlement'], mode: ['Split mode'] });

/** A payer without a share has a zero there, like a bystander. */
const SPLIIT_CSV: TableFormat = {
  isHeader: (cells) => findSpliitColumns(cells).has('type', 'mode'),
  read: () => Promise.reject(invalidFile("Spliit's CSV does not show who paid. Export JSON from Spliit instead")),
};

/** Cospend's bills have the columns of IHateMoney and more, so it is asked first. */
const FORMATS = [SPLIIT_CSV, SETTLE_UP, TRICOUNT, COSPEND, IHATEMONEY];
/** Above any score of Splitwise, whose header is known only by its shape. */
const KNOWN_BY_TITLES = 100;

/** JSON under a comment or a code fence is not valid, but should hear so from the parser of JSON. */
const STARTS_LIKE_JSON = /^\s*(?:(?:```|\/[/*]).*\r?\n\s*)?(?:\{|\[\s*[{\]])/;

const HEADER: HeaderRule = {
  expected: KNOWN_EXPORTS,
  score: (cells) => (FORMATS.some((format) => format.isHeader(cells)) ? KNOWN_BY_TITLES : scoreSplitwiseHeader(cells)),
};

/** As many as the largest text can hold. */
const MAX_LIST_ITEMS = MAX_FILE_BYTES / 2;

/** The rows of a small workbook can all share one long list of people, and each would get a share of each row. */
async function assertListsWithinLimit({ rows }: Table): Promise<void> {
  let count = 0;
  await inTurns(rows, ({ cells }) => {
    for (const cell of cells) count += cell.match(/[,;]/g)?.length ?? 0;
    if (count > MAX_LIST_ITEMS) throw fileTooLarge('2,621,440 commas and semicolons in its cells', MAX_LIST_ITEMS);
  });
}

async function readAsTable(bytes: Buffer, groupCurrency: string): Promise<ExpenseFile> {
  const table = await readTable(bytes, HEADER);
  if (table.separator === null) await assertListsWithinLimit(table);
  const format =
    FORMATS.find((known) => known.isHeader(table.header.cells)) ?? FORMATS.find((known) => known.fits?.(table));
  if (format) return format.read(table, groupCurrency);
  if (isSplitwise(table)) return readSplitwise(table);
  throw notRecognised();
}

/** JSON starts with ASCII in every encoding, once the byte-order mark and the zeros of UTF-16 are dropped. */
function startsLikeJson(bytes: Buffer): boolean {
  const start = bytes.toString('latin1', 0, 4096).replaceAll('\0', '');
  return STARTS_LIKE_JSON.test(start.replace(/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)+/, ''));
}

/** Finds out which app wrote the file, and reads it. Other requests get a turn after each pass over the whole. */
export async function readExpenseFile(file: FileInput, groupCurrency: string): Promise<ExpenseFile> {
  const bytes = fileBytes(file);
  await nextTurn();
  if (!startsLikeJson(bytes)) return readAsTable(bytes, groupCurrency);
  const text = decodeText(bytes);
  await nextTurn();
  const json = parseJson(text.trim());
  await nextTurn();
  return Array.isArray(json) ? readIHateMoneyJson(json, groupCurrency) : readSpliit(json, groupCurrency);
}
