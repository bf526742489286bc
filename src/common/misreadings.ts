import iconv from 'iconv-lite';
import { distinct } from './collections.js';
import { cleanCell } from './tables/table.js';

const CODE_PAGES = [
  ...['windows-1250', 'windows-1251', 'windows-1253', 'windows-1254', 'windows-1255', 'windows-1256', 'windows-1257'],
  ...['windows-874', 'iso-8859-2', 'iso-8859-4', 'iso-8859-5', 'iso-8859-7', 'iso-8859-13', 'iso-8859-15'],
  ...['iso-8859-16', 'koi8-u', 'macintosh', 'maccenteuro', 'maccyrillic', 'cp437', 'cp850', 'cp852', 'cp857', 'cp866'],
  ...['gbk', 'big5', 'shift_jis', 'euc-jp', 'euc-kr', 'utf-8'],
];

const NOT_ASCII = /\P{ASCII}/gu;

const recent = new Map<string, (string | null)[]>();
const MAX_RECENT_CHARACTERS = 10_000;

/** For each code page, the character's bytes as Windows-1252 shows them. Null where the code page lacks it. */
function misreadingsOfCharacter(character: string): (string | null)[] {
  const known = recent.get(character);
  if (known) return known;
  const misread = CODE_PAGES.map((codePage) => {
    const bytes = iconv.encode(character, codePage);
    return iconv.decode(bytes, codePage) === character ? iconv.decode(bytes, 'windows-1252') : null;
  });
  if (recent.size < MAX_RECENT_CHARACTERS) recent.set(character, misread);
  return misread;
}

/**
 * What a cell becomes when it is saved in another code page and read as Windows-1252: "Łukasz" gives "£ukasz". Early
 * imports stored such text, and this is how the same file is known again now that it is read rightly.
 */
export function misreadingsOf(text: string): string[] {
  const characters = distinct(text.match(NOT_ASCII) ?? []).map(misreadingsOfCharacter);
  if (characters.length === 0) return [];
  const misread = CODE_PAGES.flatMap((_, page) =>
    characters.every((forms) => forms[page] !== null)
      ? cleanCell(text.replace(NOT_ASCII, (character) => misreadingsOfCharacter(character)[page] ?? ''))
      : [],
  );
  return distinct(misread).filter((form) => form !== text);
}
