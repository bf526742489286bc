import type { Dice } from '../../support/dice.js';
import { partsOf, zipOf } from '../../tables/workbook.js';
import type { Grid } from './layouts.js';
import { LONG, longRun, mutateBytes, mutateText, NUMBERS, oneOf, times } from './text.js';

type XmlParts = Record<string, string>;

const DAY_ZERO = Date.UTC(1899, 11, 30);
const STYLES = `<numFmts><numFmt numFmtId="164" formatCode="[$-407]d\\.m\\.yy"/></numFmts>
  <cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs>`;

function columnName(column: number): string {
  return (column < 26 ? '' : columnName(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));
}

/** As a spreadsheet saves it: numbers and dates as numbers, and text shared or inline. */
export function workbookParts(dice: Dice, grid: Grid): XmlParts {
  const shared = new Map<string, number>();
  const [isShared, hasAddresses] = [dice.oneIn(2), !dice.oneIn(4)];
  function contentOf(text: string) {
    const escaped = `<t>${text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</t>`;
    if (/^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(text)) return `><v>${text}</v>`;
    if (/^\d{4}-\d\d-\d\d$/.test(text)) {
      return ` s="${dice.between(1, 2)}"><v>${(Date.parse(text) - DAY_ZERO) / 86_400_000}</v>`;
    }
    if (!isShared) return ` t="inlineStr"><is>${escaped}</is>`;
    if (!shared.has(escaped)) shared.set(escaped, shared.size);
    return ` t="s"><v>${shared.get(escaped)}</v>`;
  }
  const address = (reference: string) => (hasAddresses ? ` r="${reference}"` : '');
  const rows = grid.map((cells, row) => {
    const xml = cells.map((text, column) => `<c${address(columnName(column) + (row + 1))}${contentOf(text)}</c>`);
    return `<row${address(String(row + 1))}>${xml.join('')}</row>`;
  });
  const strings = [...shared.keys()].map((text) => `<si>${text}</si>`).join('');
  return partsOf({ sheets: ['', rows.join('')], strings, styles: STYLES, properties: '<workbookPr date1904="0"/>' });
}

const ATTRIBUTES = [
  ...['A0', 'A1', 'XFD1', 'ZZZ1048576', 'AAAA1', `A${'9'.repeat(30)}`, 'a1', '1048576', '1048577', '1', '2'],
  ...['s', 'n', 'b', 'd', 'e', 'str', 'hidden', 'r0', 'r2', '', '/', '..', '../../x', 'workbook.xml', '__proto__'],
];
const MARKUP = [
  ...['<row/>', '<c/>', '<si/>', '<v>1</v>', '<rPh>', '<c r="ZZZ9"><v>1</v></c>', '<![CDATA[<]]>', '<!-- -->', '<?a?>'],
  ...['&#0;', '&#xD800;', '&#x110000;', '&amp;', '&a;', '_x0000_', '_xD800_', '<!DOCTYPE a [<!ENTITY a "&a;&a;">]>'],
];

function replaceOne(dice: Dice, xml: string, pattern: RegExp, change: (found: string) => string) {
  const match = dice.pick([...xml.matchAll(pattern)]);
  return match ? xml.slice(0, match.index) + change(match[0]) + xml.slice(match.index + match[0].length) : xml;
}

function mutateXml(dice: Dice, xml: string) {
  const replace = (pattern: RegExp, change: (found: string) => string) => () => replaceOne(dice, xml, pattern, change);
  const elements = /<(row|c|si|v|t)\b[^>]*>.{0,2000}?<\/\1>|<[^<>]+\/>/g;
  const repeat = (text: string) => text.repeat(dice.oneIn(8) ? LONG / 4 / text.length : 2);
  const [name, depth] = [oneOf(dice, ['row', 'c', 'si', 't', 'x:row']), oneOf(dice, [1, 2, 58, 10_000])];
  return oneOf(dice, [
    replace(/(?<==")[^"]*/g, () => oneOf(dice, oneOf(dice, [ATTRIBUTES, ATTRIBUTES, NUMBERS]))),
    replace(/(?<==")[^"]*/g, (value) => (dice.oneIn(5) ? longRun(dice) : mutateText(dice, value))),
    replace(/ [\w:]+="[^"]*"/g, () => (dice.oneIn(5) ? times(2000, (index) => ` a${index}=""`).join('') : '')),
    replace(/(?<=>)[^<]+/g, (text) => mutateText(dice, text, 30_000)),
    replace(/(?<=<v>)[^<]+/g, () => oneOf(dice, NUMBERS)),
    replace(elements, (element) => (dice.oneIn(2) ? '' : repeat(element))),
    replace(elements, (element) => `<${name}>`.repeat(depth) + element + `</${name}>`.repeat(depth)),
    replace(/>/g, () => `>${repeat(oneOf(dice, MARKUP))}`),
    replace(/<[^<>]+>/g, () => ''),
  ])();
}

export function mutateParts(dice: Dice, parts: XmlParts): XmlParts {
  const paths = Object.keys(parts);
  const path = dice.oneIn(2) ? paths.at(-1)! : oneOf(dice, paths);
  const { [path]: xml = '', ...others } = parts;
  if (!dice.oneIn(12)) return { ...parts, [path]: mutateXml(dice, xml) };
  return dice.oneIn(2) ? others : { ...others, [mutateText(dice, path, 1000)]: xml };
}

/** Mostly a field of one of the archive's own records: a size, an offset, a count, a method or a flag. */
export function mutateZip(dice: Dice, zip: Buffer) {
  const record = dice.pick([...zip.toString('latin1').matchAll(/PK[^ -\xff]{2}/g)]);
  const at = (record?.index ?? 0) + 2 * dice.between(2, 22);
  if (dice.oneIn(3) || at + 4 > zip.length) return mutateBytes(dice, zip);
  const copy = Buffer.from(zip);
  const size = oneOf(dice, [2, 4]);
  const value = oneOf(dice, [0, 1, 8, -1, -2, 2 ** 31, zip.length, zip.readUIntLE(at, size) + oneOf(dice, [-1, 1])]);
  copy.writeUIntLE((value >>> 0) % 256 ** size, at, size);
  return copy;
}

export function workbookOfGrid(dice: Dice, grid: Grid) {
  return zipOf(workbookParts(dice, grid));
}
