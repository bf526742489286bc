import iconv from 'iconv-lite';
import { distinct } from '../../common/collections.js';
import { cleanCell } from '../table.js';

export const CODE_PAGES = [
  ...['windows-1250', 'windows-1251', 'windows-1253', 'windows-1254', 'windows-1255', 'windows-1256', 'windows-1257'],
  ...['windows-874', 'iso-8859-2', 'iso-8859-4', 'iso-8859-5', 'iso-8859-7', 'iso-8859-13', 'iso-8859-15'],
  ...['iso-8859-16', 'koi8-u', 'macintosh', 'maccenteuro', 'maccyrillic', 'cp437', 'cp850', 'cp852', 'cp857', 'cp866'],
  ...['gbk', 'big5', 'shift_jis', 'euc-jp', 'euc-kr', 'utf-8'],
];

const NOT_ASCII = /\P{ASCII}/gu;

const known = new Map<string, string | null>();
const MAX_KNOWN_CHARACTERS = 100_000;

function misreadCharacter(character: string, codePage: string): string | null {
  let misread = known.get(codePage + character);
  if (misread !== undefined) return misread;
  const bytes = iconv.encode(character, codePage);
  misread = iconv.decode(bytes, codePage) === character ? iconv.decode(bytes, 'windows-1252') : null;
  if (known.size < MAX_KNOWN_CHARACTERS) known.set(codePage + character, misread);
  return misread;
}

export function canBeMisread(text: string): boolean {
  return text.search(NOT_ASCII) >= 0;
}

/**
 * What a cell becomes when it is saved in a code page and read as Windows-1252: "Łukasz" gives "£ukasz". Early imports
 * stored such text, and this is how the same file is known again now that it is read rightly. Null if the code page
 * lacks one of the characters, or the text stays the same.
 */
export function misreadFrom(codePage: string, text: string): string | null {
  if (text.match(NOT_ASCII)?.some((character) => misreadCharacter(character, codePage) === null)) return null;
  const misread = cleanCell(text.replace(NOT_ASCII, (character) => misreadCharacter(character, codePage) ?? ''));
  return misread === text ? null : misread;
}

export function misreadingsOf(text: string): string[] {
  return canBeMisread(text) ? distinct(CODE_PAGES.flatMap((codePage) => misreadFrom(codePage, text) ?? [])) : [];
}
