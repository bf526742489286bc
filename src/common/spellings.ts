/** No later character has a case. */
const LAST_CASED_CODE_POINT = 0x1e943;

function charactersBetween(first: number, last: number): string[] {
  return Array.from({ length: last - first + 1 }, (_, offset) => String.fromCodePoint(first + offset));
}

/** Those of Latin, Greek and Cyrillic, and the vowel points of Hebrew and Arabic. Elsewhere a mark is part of the letter. */
export const ACCENTS: readonly string[] = [
  ...charactersBetween(0x300, 0x36f),
  ...charactersBetween(0x5b0, 0x5c2),
  ...charactersBetween(0x64b, 0x655),
].filter((character) => /\p{Mn}/u.test(character));

const ANY_ACCENT = new RegExp(ACCENTS.join('|'), 'gu');
const MAY_FOLD = /[\p{Cased}\p{Script=Arabic}‘’]/u;

/** What Unicode does not take apart, as people type it on a keyboard that lacks it. */
const PLAIN: Readonly<Record<string, string>> = {
  æ: 'ae',
  ð: 'd',
  đ: 'd',
  ħ: 'h',
  ĳ: 'ij',
  ł: 'l',
  ø: 'o',
  œ: 'oe',
  ŧ: 't',
  þ: 'th',
  ґ: 'г',
  '‘': "'",
  '’': "'",
};

function foldCharacter(character: string): string {
  if (!MAY_FOLD.test(character)) return character;
  const bare = character.normalize('NFD').replace(ANY_ACCENT, '').normalize('NFC');
  // The way through upper case makes ß equal ss, ς equal σ, and ı equal i.
  const lower = bare.toLowerCase().toUpperCase().toLowerCase();
  return PLAIN[lower] ?? lower;
}

/** Text as it compares without case and accents. */
export function foldText(text: string): string {
  return [...text.replace(ANY_ACCENT, '')].map(foldCharacter).join('');
}

interface Spellings {
  /** For a folded letter, the other characters that fold to it. */
  readonly variants: ReadonlyMap<string, readonly string[]>;
  /** The characters that fold to several letters, and those letters. */
  readonly ligatures: ReadonlyMap<string, string>;
}

function findSpellings(): Spellings {
  const variants = new Map<string, string[]>();
  const ligatures = new Map<string, string>();
  for (const character of charactersBetween(0, LAST_CASED_CODE_POINT)) {
    const folded = foldCharacter(character);
    if (folded === character || folded === '') continue;
    if ([...folded].length > 1) ligatures.set(character, folded);
    else variants.set(folded, [...(variants.get(folded) ?? []), character]);
  }
  return { variants, ligatures };
}

let known: Spellings | undefined;

/** `foldText` the other way round. It is worked out on first use, so that a command that never searches starts sooner. */
export function spellings(): Spellings {
  return (known ??= findSpellings());
}
