import { join, raw } from '@prisma/client/runtime/client';
import { optionalText } from '../../common/input.js';
import { ACCENTS, foldText, spellings } from '../../common/spellings.js';
import { sql, type Sql } from './sql.js';

const MAX_SEARCH_LENGTH = 200;

/** A search as `readSearch` gives it. It is a plain string, so it may be part of a loader's key. */
export type Search = string & { readonly isFolded: true };

/** Null for a blank search, which filters nothing. */
export function readSearch(value: string | null | undefined, maxLength: number = MAX_SEARCH_LENGTH): Search | null {
  if (!value) return null;
  const folded = foldText(optionalText(value, 'search', maxLength) ?? '');
  return folded === '' ? null : (folded as Search);
}

/** Alternatives, because a bracket expression would hold single bytes in a SQL_ASCII database. */
function anyOf(characters: readonly string[]): string {
  return `(?:${characters.map((character) => character.replace(/[$()*+.?[\\\]^{|}]/, '\\$&')).join('|')})`;
}

/** The text with no loose accents, and with ß, æ and their like written out. Few texts have any. */
function letterByLetter(text: Sql): Sql {
  const { ligatures } = spellings();
  const writtenOut = [...ligatures].reduce(
    (inner, [ligature, letters]) => sql`replace(${inner}, ${raw(`'${ligature}', '${letters}'`)})`,
    sql`regexp_replace(${text}, ${anyOf(ACCENTS)}, '', 'g')`,
  );
  return sql`CASE WHEN ${text} ~ ${anyOf([...ACCENTS, ...ligatures.keys()])} THEN ${writtenOut} ELSE ${text} END`;
}

/**
 * Whether one of the texts contains the search, whatever its case and accents. A null text contains nothing, and a
 * null search is always true. No index serves this, so narrow the rows down by something else.
 *
 * The pattern lists each letter's spellings, because `lower` and `ILIKE` go by the database's locale, `normalize`
 * needs its encoding to be UTF8, and `unaccent` is an extension.
 */
export function matchesSearch(search: Search | null, ...texts: [Sql, ...Sql[]]): Sql {
  if (search === null) return sql`true`;
  const { variants } = spellings();
  const pattern = [...search].map((letter) => anyOf([letter, ...(variants.get(letter) ?? [])])).join('');
  const matches = texts.map((text) => sql`${letterByLetter(sql`(${text})`)} ~ ${pattern}`);
  return sql`((${join(matches, ' OR ')}) IS TRUE)`;
}
