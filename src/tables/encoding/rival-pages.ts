import { normalized } from '../../common/normalized.js';
import { isWesternWord } from './western-words.js';

/** A code page whose text can pass for Windows-1252 at first sight. Those of other scripts mostly give plain noise. */
export interface RivalPage {
  readonly encoding: string;
  /** Whether a run of letters, read in this page, could be a word of a language that is saved in it. */
  readonly fits: (word: string) => boolean;
}

const USUAL_CASE = /^\p{Ll}+$|^(?:\p{Lu}\p{Ll}+)+$|^[\p{Lu}ß]+$/u;

function anyOf(...languages: RegExp[]): (word: string) => boolean {
  return (word) => USUAL_CASE.test(word) && languages.some((language) => language.test(word.toLowerCase()));
}

// Loose on purpose: a rival that fits too much costs a refusal, and one that fits too little costs a name.
const isCentralEuropean = anyOf(
  /^(?!.*ń[aeiouy])[a-ząćęłńóśźż]+$/, // Polish
  /^(?!.*[aeiouyáéíý][ěů])[a-záäčďéěíĺľňóôöřšťúůüýž]+$/, // Czech and Slovak
  /^[a-záéíóöőúüű]+$/, // Hungarian
  /^[a-pr-vzčćđšž]+$/, // Croatian, Serbian and Slovene
  /^(?!.*ăo$)[a-zăâîşţșț]+$/, // Romanian
);
const isBaltic = anyOf(
  /^(?=.*[aąeėęiįosuų]$)[a-pr-vyząčęėįšųūž]+$/, // Lithuanian
  /^(?=.*[aāeēiīosšu]$)[a-pr-vzāčēģīķļņšūž]+$/, // Latvian
  /^[a-zäõöüšž]+$/, // Estonian
);
const isTurkish = (word: string): boolean => anyOf(/^[a-zâçğıîöşûü]+$/)(word.replaceAll('İ', 'I'));
/** Windows-1258 writes most tones as a mark after the vowel. */
const isVietnamese = (word: string): boolean =>
  anyOf(/^[b-dđghk-np-tvx]{0,3}[aeiouyà-ãè-êìíò-õùúýăĩũơưạ-ỹ]{1,3}(?:[cmnpt]|ch|n[gh])?$/)(normalized(word));
const isWestern = (word: string): boolean =>
  word.split('’').every((part) => USUAL_CASE.test(part) && isWesternWord(part));
const isEastAsian = (word: string): boolean => /^[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]{2,}$/u.test(word);

/** The more common pages are first, and a refusal suggests the first among equals. */
export const RIVAL_PAGES: readonly RivalPage[] = [
  { encoding: 'windows-1250', fits: isCentralEuropean },
  { encoding: 'windows-1254', fits: isTurkish },
  { encoding: 'windows-1257', fits: isBaltic },
  { encoding: 'windows-1258', fits: isVietnamese },
  { encoding: 'macintosh', fits: isWestern },
  { encoding: 'cp850', fits: isWestern },
  { encoding: 'iso-8859-2', fits: isCentralEuropean },
  { encoding: 'iso-8859-15', fits: (word) => isWestern(word) || isCentralEuropean(word) },
  { encoding: 'iso-8859-4', fits: isBaltic },
  { encoding: 'cp852', fits: isCentralEuropean },
  { encoding: 'cp857', fits: isTurkish },
  { encoding: 'cp775', fits: isBaltic },
  { encoding: 'maccenteuro', fits: isCentralEuropean },
  { encoding: 'shift_jis', fits: isEastAsian },
  { encoding: 'big5', fits: isEastAsian },
];
