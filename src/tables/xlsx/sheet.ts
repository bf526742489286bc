import { fileTooLarge, MAX_UNPACKED_BYTES } from '../file-limits.js';
import { collectRow, type TableRow } from '../table.js';
import { type Archive, notAWorkbook } from './archive.js';
import { cellText, ValueText, type WorkbookValues } from './cell-values.js';

const LAST_ROW = 1_048_576;
const MAX_CELLS = 5_000_000;

export async function readSheet(
  archive: Archive,
  path: string,
  workbook: WorkbookValues,
  size: GridSize,
): Promise<TableRow[]> {
  const rows: TableRow[] = [];
  const value = new ValueText();
  let rowNumber = 0;
  let cells: string[] = [];
  let cell = { column: -1, type: 'n', style: 0 };

  function closeCell(): void {
    const text = cellText(value.take(), cell.type, cell.style, workbook);
    if (text === '') return;
    size.add(Math.max(1, cell.column + 1 - cells.length), text.length);
    while (cells.length < cell.column) cells.push('');
    cells[cell.column] = text;
  }

  await archive.visit(path, {
    open(name, { r: reference, t: type = 'n', s: style = '0' }) {
      value.open(name);
      if (name === 'row') {
        rowNumber = reference === undefined ? rowNumber + 1 : Number(reference);
        if (!Number.isInteger(rowNumber) || rowNumber < 1 || rowNumber > LAST_ROW) throw notAWorkbook();
        cells = [];
        cell.column = -1;
      } else if (name === 'c') {
        cell = { column: reference === undefined ? cell.column + 1 : columnOf(reference), type, style: Number(style) };
      }
    },
    text: (text) => value.text(text),
    close(name) {
      value.close(name);
      if (name === 'c') closeCell();
      // The cells are taken out, or rows within rows would each repeat them.
      else if (name === 'row') collectRow(rows, rowNumber, cells.splice(0));
    },
  });
  return rows;
}

/** "A7" is column 0, "AB7" column 27. */
function columnOf(reference: string): number {
  const letters = /^([A-Z]{1,3})\d+$/.exec(reference)?.[1];
  if (!letters) throw notAWorkbook();
  return [...letters].reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

/** The grid can be far larger than the XML: gaps between cells are not written, and cells share their strings. */
export class GridSize {
  private cells = 0;
  private characters = 0;

  add(cells: number, characters: number): void {
    this.cells += cells;
    this.characters += characters;
    if (this.cells > MAX_CELLS) throw fileTooLarge('5,000,000 cells', MAX_CELLS);
    if (this.characters > MAX_UNPACKED_BYTES) throw fileTooLarge('50 MB when unpacked', MAX_UNPACKED_BYTES);
  }
}
