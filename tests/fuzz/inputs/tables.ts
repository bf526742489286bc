import iconv from 'iconv-lite';
import type { Dice } from '../../support/dice.js';
import type { Grid } from './layouts.js';
import { changed, LONG, longRun, mutateBytes, mutateText, oneOf, times } from './text.js';

const MANY = 1000;

/** Makes a table large in one or two directions at once, with little text. */
function inflate(dice: Dice, grid: Grid, row: number, column: number): Grid {
  const cells = grid[row]!;
  const list = (separator: string) => times(MANY, (index) => `${cells[column]?.slice(0, 20)}${index}`).join(separator);
  const short = (cell = '') => cell.slice(0, 30);
  const moreTitles = () => times(MANY, (index) => `${short(grid[0]!.at(-1))} ${index}`);
  return oneOf(dice, [
    () => grid.toSpliced(row, 0, ...times(MANY / 4, () => cells.slice(0, 20).map(short))),
    () => grid.with(0, [...grid[0]!, ...moreTitles()]),
    () => [[...grid[0]!, ...moreTitles()], ...times(MANY, () => [short(cells[column])])],
    () => grid.with(row, [...cells, ...times(MANY, () => short(cells.at(-1)))]),
    () => grid.with(row, cells.toSpliced(column, 1, list(oneOf(dice, [',', ';'])))),
  ])();
}

export function mutateGrid(dice: Dice, grid: Grid, longLength = LONG): Grid {
  if (grid.length === 0) return grid;
  const row = dice.below(grid.length);
  const cells = grid[row]!;
  const column = dice.below(cells.length);
  const withCell = (text: string) => grid.with(row, cells.toSpliced(column, 1, text));
  if (dice.oneIn(40)) return inflate(dice, grid, row, column);
  if (!dice.oneIn(3)) return withCell(mutateText(dice, cells[column] ?? '', longLength));
  const odd = mutateText(dice, cells[column] ?? '', 100);
  return oneOf(dice, [
    () => withCell(dice.pick(oneOf(dice, grid)) ?? ''),
    // Totals, shares and names must often agree, so a value is changed wherever it stands.
    () => grid.map((line) => line.map((cell) => (cell !== '' && cell === cells[column] ? odd : cell))),
    () => grid.map((line, index) => (index === 0 ? line : line.toSpliced(column, 1, odd))),
    () => grid.toSpliced(row, 1),
    () => grid.slice(0, row + 1),
    () => grid.toSpliced(dice.below(grid.length + 1), 0, cells),
    () => grid.with(row, cells.slice(0, column)),
    () => grid.with(row, cells.toSpliced(column, 0, odd)),
    () => grid.map((line) => line.toSpliced(column, 1)),
    () => grid.map((line) => [...line, line[column] ?? '']),
  ])();
}

export function delimited(grid: Grid, separator = ',', lineEnd = '\n') {
  const quote = (cell: string) =>
    cell.includes(separator) || /["\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  return grid.map((cells) => cells.map(quote).join(separator)).join(lineEnd);
}

export function anyDelimited(dice: Dice, grid: Grid) {
  const [separator, lineEnd] = [oneOf(dice, [...',,;\t|']), oneOf(dice, ['\n', '\r\n', '\r'])];
  return (dice.oneIn(10) ? `sep=${separator}${lineEnd}` : '') + delimited(grid, separator, lineEnd);
}

/** Damages the syntax around the values: quotes, separators, brackets and line ends. */
export function mutateSyntax(dice: Dice, text: string) {
  const at = dice.below(text.length + 1);
  const added = dice.oneIn(10) ? longRun(dice) : oneOf(dice, ['', ...'"",;\t\n\r {}[]\\', '" ', '""', '\nsep="\n']);
  return text.slice(0, at) + added + (dice.oneIn(8) ? '' : text.slice(at + dice.below(3)));
}

const USUAL_ENCODINGS = ['utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'windows-1252'];
const OTHER_ENCODINGS = ['windows-1250', 'windows-1251', 'macintosh', 'cp850', 'shift_jis', 'gb18030', 'big5', 'utf-7'];
const ODD_ENCODINGS = [
  'utf16',
  'ucs4',
  'utf32',
  'latin1',
  'hex',
  '__proto__',
  'toString',
  '_dbcs',
  '1252',
  'utf8:2000',
];

export function asBase64(bytes: Buffer) {
  return { base64: bytes.toString('base64') };
}

export function encodedFile(dice: Dice, text: string) {
  const encoding = oneOf(dice, dice.oneIn(3) ? OTHER_ENCODINGS : USUAL_ENCODINGS);
  const saved = iconv.encode(text, encoding, { addBOM: dice.oneIn(2) });
  const { base64 } = asBase64(dice.oneIn(3) ? changed(dice, saved, (bytes) => mutateBytes(dice, bytes)) : saved);
  const other = oneOf(dice, [...USUAL_ENCODINGS, ...OTHER_ENCODINGS, ...ODD_ENCODINGS]);
  return {
    base64: dice.oneIn(20) ? mutateText(dice, `data:text/csv;base64,${base64}`) : base64,
    encoding: oneOf(dice, [null, null, null, encoding, encoding, dice.oneIn(4) ? mutateText(dice, other) : other]),
  };
}

/** Mostly as it is, so that the values get to their readers. */
export function textFile(dice: Dice, text: string) {
  if (dice.oneIn(10)) return encodedFile(dice, text);
  return { text: dice.oneIn(10) ? mutateSyntax(dice, text) : text };
}
