/**
 * How a word looks when its bytes are read as Windows-1252.
 *
 * - `western`: spelt as Western European languages spell.
 * - `unusual`: could be a rare name or a typing slip, and could be another code page.
 * - `noise`: nobody writes this.
 */
export type Look = 'western' | 'unusual' | 'noise';

/** The letters beyond ASCII. One word keeps to one language, though a file need not. */
const ALPHABETS = Object.values({
  french: 'àâæçéèêëîïôœùûüÿ',
  spanish: 'áéíñóúüï',
  portuguese: 'áàâãçéêíóôõúü',
  catalanAndItalian: 'àçèéìíïòóùúü',
  germanAndDutch: 'äöüßéèëïó',
  nordic: 'åäæöøéèüóòô',
  icelandicAndFaroese: 'áæðéíóöøúýþ',
  // These come from further east, with only such letters as Windows-1252 has too.
  turkish: 'âçîöûü',
  czechAndFinnish: 'áäéíóôöúüýšž',
}).map((letters) => new RegExp(`^[a-z${letters}]+$`));

const VOWEL = '[aeiouyà-æè-ïò-öø-ýÿœ]';
const CONSONANT = '[b-df-hj-np-tv-xzçðñþßšž]';

/** `_` stands for the letter, `V` for a vowel and `C` for a consonant. */
function place(letter: string, pattern: string): [string, RegExp] {
  // The match is tried at the letter, so what comes before it turns into a look-behind.
  const choices = pattern.split(' ').map((choice) => `(?<=${choice.replace('_', `)${letter}(?:`)})`);
  return [letter, new RegExp(choices.join('|').replaceAll('V', VOWEL).replaceAll('C', CONSONANT), 'y')];
}

/**
 * Where Western words have each letter whose byte is another letter elsewhere. Czech č is read as è, but it stands
 * beside vowels, where è does not. Each comment gives a misreading that the line keeps out.
 */
const PLACES = new Map([
  place('á', '(?<!ei|ro|au|^he|^vo)_$ _(?!$|b[ae]um|mann)'), // Weiá
  place('â', '_[mn](C|i[aocl]|ar) _t(e|r|i[mor]) _c[ehr] _ton ^p_l ^_[gmn]'), // Jânis
  place('ã', '_[oe] (u|ç|[ln]h|irm|nat|^ir|rom|tn)_s?$'), // Lazãr
  place('æ', '(^|C)_(?!V|w) [sp]_ i_r'), // Petroviæ
  place('ä', '_(?!sk[ia]$|cz|es$)'), // Simäes
  place(
    'ç',
    '(^|[cghklnprstyz])_V _([ãõuû]|oi|ao) í_a (^|gr|pr|[bfcglmp]r?|^)a_[ao] (^|[bcdlmrpt])[eio]_[ao] (ou|ai|lu|su)_[ao] (ko|li|ra|[aeiou][lnr])_$ ^(se|çi)_',
  ), // Pçteris, Nataça
  place('è', '(^|C)_(?!V) ([iy]|[gq]u)_C+e _s$ _r$ (no|lo|su)_$ ^su_[cd] i_r a_li'), // Kuèera
  place('ê', '_([mnlv]|qu|ch|pe|ss|s?$) u_p (?<![iz])_t([eiu]|re|s?$)'), // Dêbski
  place('ë', 'V_ _V n_s$ (om|ront)_$'), // Eglë
  place('ì', '[^aeiouyk]_$'), // Nìmec
  place('í', '_(?!i)'), // Saíid, which is Sa’id taken for Mac Roman
  place('î', '[ao]_(?!i) hu_t ^[dg]_(ne|te) ^_l[eo] _me[rs]$'), // Lîga
  place('ï', '[aeou]_(?![aeiouyjkáéí]|$) [ao]_(k|e?$) [gkm]a_a$'), // Naïa
  // Erdoðan
  place(
    'ð',
    '[áéíóúæø].*_ ._.*[áéíóúæø] ö_[su] li_i V[rgf]_(?!ov) (gu|fri|[ae]i|[eo]y|^[mv]i|^su|sta|þa)_ ni_u ^a_al au_(?!r) (da|he|bo)_i [eö]_v i_$ [^u]V_ur$ ^i_u lý_',
  ),
  place('ñ', '_V'), // Kamiñski
  place('ò', '(^|C)_(?!V) [ei]_C+ia$'), // Vaòková
  place('õ', '_e'), // Gergõ
  place('ø', '(^|C)_(?!V) _y i_s _er(ne)?$ (^|h)_i(?!.*á) (^|^[bhlmrs]|j)_e($|[gn]|d$)'), // Jiøí
  place('ù', '(^o|pi|rr|sa|[st])_$'), // Rùžièka
  place('û', '[ao]_ br_l ^[ms]_r _che'), // Szûcs
  place('ý', '[áéíóúæ].*_ _.*[áéíóúæ] (n|[cs]k|[eiou]C+)_$ ^[dmt]_r ^(n|[tþ](?=ýsk))_ ^_(r$|r[ar]|mir) ^l_ð'), // Yýlmaz
  place('þ', '_([áéíóúæjv]|ýsk) ^_(or|r[aiáöúy]|ur[ií]|yr|[ai]ð|[ai]ng|e(ng|tt|ss|g|i))'), // Þahin
  place('œ', '_[iu]'), // Wiœniewski
  place('š', 'V_ _V ^_[kmptv]'), // Kšhler
  place('ž', 'V_ _V'), // Žnne
  place('ÿ', 'V_'),
]);

const LETTER = '[A-Za-zÀ-ÖØ-öø-ÿŒœŠšŽžŸ]';
const LETTERS = new RegExp(`${LETTER}+`, 'g');
/** No capital beyond ASCII follows another letter, unless all are capitals or Irish has put a letter first. */
const USUAL_CASE = /^(?:(?:[hnt][ÁÉÍÓÚ]|.)[\p{Ll}A-Z]*|[\p{Lu}ß]+)$/u;
/** Mac Roman and DOS keep capitals where Windows-1252 has these: çlvarez, àscar. */
const SMALL_FOR_CAPITAL = /^(?:às|ç..|ê(?!t)|î(?!l)|[òšž]..|é(?:r[sz]|ric$|ve$)|æ[kmptv]|ångel|Ö(?:gor|ris|talo))/;
/** Short Icelandic words, and an é that Dutch doubles for stress. */
const WITHOUT_ASCII = /^(?:þ[áóúý]|[áóæ]ð|é+)$/i;

/** Signs where Western text has them. In other code pages their bytes are letters: Micha³, Mu–oz, Garc’a. */
const USUAL_SIGNS = new RegExp(
  [
    /^[‘“„«¿¡](?=\p{L})|^»(?=\p{Lu})|(?<=\p{L})(?<!ist|alm)[”»€]$|(?<=^„.+)“$|(?<=\p{Ll})[™®]$|(?<=\p{L}[^il])(?<!an)…$/u,
    /(?<=\p{L})[’´–—](?=\p{Lu}\p{Ll})|(?<=^[DLN])[’´](?=\p{Lu})|(?<=^O)[’´](?=\p{L})/u,
    /(?<=^[MN])’(?=[bdg])|(?<=^D)’(?=s[io])|(?<=a)’(?=i)/u,
    /(?<=^(?:[cdjlmnst]|qu|[DL](?=.{5})|\p{L}+ll))[’´](?=[aeiouhàâéèêîôœ])/u,
    /(?<=\p{L})(?<!^(?:Lu|La|Th?a|Sol))[’´](?=(?:s|t|ll|re|ve)$)|(?<=s|^\p{L})’$/u,
    /(?<=l)·(?=l)|(?<=^[nN])[°º]$|(?<=^M)ª$|(?<=^[ck]?m)[²³]$|^°(?=[CF]$)/u,
    // The no-break space is á in DOS.
    /\xa0(?![a-z]|$)|(?<!^.|ov|[cs]k|cal)\xa0$|\xa0(?=(?:v[ao]n|de[lnr]?|d[aiu])(?:\xa0|$))/u,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);
const PUNCTUATION = /^[ \xa0€£‘’‚“”„«»…–—•´·]*$/;
const SIGN_AT_AN_END = /^[¿¡§©µ¥×]|[™®©°ºª²³×]$/g;

/** Whether letters, with no sign among them, are a word of a Western European language. */
export function isWesternWord(word: string): boolean {
  if (/^[A-Za-z]+$/.test(word)) return true;
  if (!USUAL_CASE.test(word) || SMALL_FOR_CAPITAL.test(word)) return false;
  // Cyrillic, Greek, Hebrew, Arabic, Thai and Asian words have no ASCII letter at all.
  if (!/[A-Za-z]/.test(word)) return word.length === 1 || WITHOUT_ASCII.test(word);
  const small = word.toLowerCase();
  if (!ALPHABETS.some((alphabet) => alphabet.test(small))) return false;
  return small.split('').every((letter, at) => {
    const usualPlace = PLACES.get(letter);
    if (!usualPlace) return true;
    usualPlace.lastIndex = at;
    return usualPlace.test(small);
  });
}

/** `run` is what stands between two ASCII characters that are no letters, such as spaces, commas and digits. */
export function lookOf(run: string): Look {
  // Alone, î is Mac Roman's Ó, as in Ó Briain.
  if (run.length === 1) return run === 'î' ? 'unusual' : 'western';
  const spaced = run.replace(USUAL_SIGNS, ' ');
  const words = spaced.match(LETTERS) ?? [];
  const signs = spaced.replace(LETTERS, '').replaceAll(' ', '');
  if (words.length === 0) return signs.length <= 1 ? 'western' : PUNCTUATION.test(signs) ? 'unusual' : 'noise';
  const rare = words.filter((word) => !isWesternWord(word));
  if (signs === '' && rare.length === 0) return 'western';
  const hasStraySign = !PUNCTUATION.test(spaced.replace(SIGN_AT_AN_END, '').replace(LETTERS, ''));
  const isScrambled = (word: string): boolean =>
    !/[A-Za-z]/.test(word) || /[^A-Za-z]{4}|\p{Ll}[^\P{Lu}A-Z]/u.test(word);
  return hasStraySign || rare.some(isScrambled) || (!/[A-Za-z]/.test(run) && signs !== '') ? 'noise' : 'unusual';
}
