import type { Dice } from '../../support/dice.js';
import { zipOf } from '../../tables/workbook.js';
import { jsonText, mutateJson } from './json.js';
import { EXPENSE_JSON, EXPENSE_TABLES, type Grid, ROSTERS } from './layouts.js';
import { anyDelimited, asBase64, encodedFile, mutateGrid, mutateSyntax, textFile } from './tables.js';
import { changed, mutateText, oneOf, times } from './text.js';
import { mutateParts, mutateZip, workbookOfGrid, workbookParts } from './workbooks.js';

const GRIDS = [...Object.values(EXPENSE_TABLES).flat(), ...ROSTERS];
const NAMES = ['Łucja Dębska', 'Jiří Kučera', 'Ayşe Yılmaz', 'Наталья', '王芳', 'Þórður', 'Zoë d’Été', 'João Muñoz'];

function tableFile(dice: Dice, grids: Grid[]) {
  const isWorkbook = dice.oneIn(8);
  // A longer cell would only be refused.
  const longLength = isWorkbook ? 30_000 : undefined;
  const grid = changed(dice, oneOf(dice, grids), (before) => mutateGrid(dice, before, longLength));
  return isWorkbook ? asBase64(workbookOfGrid(dice, grid)) : textFile(dice, anyDelimited(dice, grid));
}

function jsonFile(dice: Dice, values: unknown[]) {
  const value = changed(dice, oneOf(dice, values), (before) => mutateJson(dice, before));
  return textFile(dice, jsonText(dice, value));
}

export const EXPENSE_FILES = Object.fromEntries([
  ...Object.entries(EXPENSE_TABLES).map(([app, grids]) => [app, (dice: Dice) => tableFile(dice, grids)] as const),
  ...Object.entries(EXPENSE_JSON).map(([app, values]) => [app, (dice: Dice) => jsonFile(dice, values)] as const),
]);

export function rosterFile(dice: Dice) {
  return tableFile(dice, ROSTERS);
}

export function encodedText(dice: Dice) {
  const names = times(dice.between(1, 6), () => changed(dice, oneOf(dice, NAMES), (name) => mutateText(dice, name)));
  return encodedFile(dice, ['Name', oneOf(dice, NAMES), ...names].join('\r\n'));
}

export function delimitedFile(dice: Dice) {
  const text = changed(dice, anyDelimited(dice, oneOf(dice, GRIDS)), (before) => mutateSyntax(dice, before), 6);
  return { text: dice.oneIn(3) ? `${text}\n"cut off` : text };
}

export function workbookWithOddXml(dice: Dice) {
  return asBase64(zipOf(changed(dice, workbookParts(dice, oneOf(dice, GRIDS)), (parts) => mutateParts(dice, parts))));
}

export function workbookWithOddZip(dice: Dice) {
  return asBase64(changed<Buffer>(dice, workbookOfGrid(dice, oneOf(dice, ROSTERS)), (zip) => mutateZip(dice, zip)));
}
