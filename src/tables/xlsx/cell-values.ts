import { isStorable } from '../../common/input.js';
import type { Refusal } from '../../common/refusal.js';
import { DAY_MS } from '../../platform/clock.js';
import { fileTooLarge } from '../file-limits.js';
import { cleanCell } from '../table.js';
import { type Archive, notAWorkbook, type XmlVisitor } from './archive.js';

const LAST_DAY_SERIAL = 2_957_003;
const MAX_CELL_LENGTH = 32_767;
const BUILT_IN_DATE_FORMATS = new Set([14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58]);

/** What the cells of every sheet refer to. */
export interface WorkbookValues {
  readonly strings: readonly string[];
  /** By style index: whether a number in that style shows as a date. */
  readonly dateStyles: readonly boolean[];
  readonly countsFrom1904: boolean;
}

function cellTooLong(): Refusal {
  return fileTooLarge('32,767 characters in a cell', MAX_CELL_LENGTH);
}

/** Gathers the text of a cell or a shared string, leaving out formulas and phonetic guides. */
export class ValueText implements XmlVisitor {
  private gathered = '';
  private isInValue = false;
  private isInGuide = false;

  open(name: string): void {
    if (name === 'rPh') this.isInGuide = true;
    this.isInValue = !this.isInGuide && (name === 't' || name === 'v');
  }

  text(text: string): void {
    if (!this.isInValue) return;
    this.gathered += text;
    if (this.gathered.length > MAX_CELL_LENGTH * '_x000D_'.length) throw cellTooLong();
  }

  close(name: string): void {
    if (name === 'rPh') this.isInGuide = false;
    this.isInValue = false;
  }

  take(): string {
    const text = this.gathered.replace(/_x([\da-f]{4})_/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
    this.gathered = '';
    if (text.length > MAX_CELL_LENGTH) throw cellTooLong();
    if (!isStorable(text)) throw notAWorkbook();
    return cleanCell(text);
  }
}

export async function readSharedStrings(archive: Archive, path: string): Promise<string[]> {
  const strings: string[] = [];
  const value = new ValueText();
  await archive.visit(path, {
    open: (name) => value.open(name),
    text: (text) => value.text(text),
    close(name) {
      value.close(name);
      if (name === 'si') strings.push(value.take());
    },
  });
  return strings;
}

export async function readDateStyles(archive: Archive, path: string): Promise<boolean[]> {
  const customFormats = new Map<number, boolean>();
  const dateStyles: boolean[] = [];
  let isInCellStyles = false;
  await archive.visit(path, {
    open(name, { numFmtId, formatCode = '' }) {
      const id = Number(numFmtId);
      if (name === 'cellXfs') isInCellStyles = true;
      if (name === 'numFmt') customFormats.set(id, showsDate(formatCode));
      if (name === 'xf' && isInCellStyles) dateStyles.push(customFormats.get(id) ?? BUILT_IN_DATE_FORMATS.has(id));
    },
    close(name) {
      if (name === 'cellXfs') isInCellStyles = false;
    },
  });
  return dateStyles;
}

/** A day or a year outside quotes, brackets and escapes. An "m" alone may be minutes. */
function showsDate(formatCode: string): boolean {
  return /[dy]/i.test(formatCode.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, ''));
}

export function cellText(raw: string, type: string, style: number, workbook: WorkbookValues): string {
  if (raw === '') return raw;
  if (type === 's') {
    const text = workbook.strings[Number(raw)];
    if (text === undefined) throw notAWorkbook();
    return text;
  }
  if (type === 'b') return raw === '1' ? 'TRUE' : 'FALSE';
  if (type === 'd') return raw.slice(0, 10);
  const number = Number(raw);
  if (type !== 'n' || !Number.isFinite(number)) return raw;
  if (workbook.dateStyles[style] && number >= 0 && number <= LAST_DAY_SERIAL) {
    const dayZero = workbook.countsFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
    return new Date(dayZero + Math.floor(number) * DAY_MS).toISOString().slice(0, 10);
  }
  // A spreadsheet stores 8.2 as 8.1999999999999993, and shows 15 digits of it.
  return /^-?\d+$/.test(raw) ? raw : String(Number(number.toPrecision(15)));
}
