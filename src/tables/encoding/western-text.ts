import iconv from 'iconv-lite';
import { RIVAL_PAGES, type RivalPage } from './rival-pages.js';
import { type Look, lookOf } from './western-words.js';

/** A run of letters and of bytes beyond ASCII, with at least one of the latter. */
const RUN = /(?<![A-Za-z])[A-Za-z]*[\x80-\xff][A-Za-z\x80-\xff]*/g;
/** A file has one code page, so this many different runs tell it, in a time that does not grow with the file. */
const MAX_RUNS = 1000;
const MAX_RUNS_WITH_REPEATS = 200_000;
const MAX_RUN_LENGTH = 60;
/** Long Western files have a stray sign here and there. */
const WESTERN_RUNS_FOR_ONE_OF_NOISE = 5;
/** Windows-1252 leaves five bytes unused. The rest are UTF-8 for a Latin letter or a quotation mark. */
const NEVER_WESTERN = /[\x81\x8d\x8f\x90\x9d]|\xc3[\x80-\xbf]|[a-z][\xc4\xc5][\x80-\xbf]|\xe2\x80[\x90-\xa6]/;

/** What a Western word counts against a rival page, by what the page makes of it. A mended word counts 1 for it. */
const WEIGHTS = {
  /** No word at all. */
  spoilt: 1,
  /** Another possible word. Western spelling is checked more strictly, so it is the likelier. */
  changed: 0.4,
  /** The same word, which none of the page's languages would have. Any class may have a few of those. */
  foreign: 0.15,
};

interface Case {
  readonly encoding: string;
  readonly lead: number;
  readonly first: Run | undefined;
  readonly explainsAll: boolean;
}

interface Run {
  readonly offset: number;
  readonly bytes: Buffer;
  readonly text: string;
  readonly look: Look;
}

export interface Doubt {
  /** The byte at which the first word that raised it starts. */
  readonly offset: number;
  /** A code page in which the words do make sense, if one is known. */
  readonly likelyEncoding?: string;
}

/**
 * Any bytes can be read as Windows-1252, so this looks for signs that they were never written in it: noise, or unusual
 * words that are ordinary in another code page. Detectors that count letters need far more text than two names give.
 */
export function doubtAboutWestern(bytes: Buffer): Doubt | null {
  const raw = bytes.toString('latin1');
  const runs = runsOf(raw);
  const [western, suspects] = [runs.filter(isWestern), runs.filter((run) => !isWestern(run))];

  const [best] = RIVAL_PAGES.map((page) => caseFor(page, western, suspects)).sort((a, b) => b.lead - a.lead);
  if (best?.first && best.lead > 0) {
    return { offset: best.first.offset, ...(best.explainsAll && { likelyEncoding: best.encoding }) };
  }
  const noise = suspects.filter(({ look }) => look === 'noise');
  if (noise[0] && noise.length * WESTERN_RUNS_FOR_ONE_OF_NOISE > western.length) return { offset: noise[0].offset };
  const offset = raw.search(NEVER_WESTERN);
  return offset < 0 ? null : { offset };
}

function isWestern({ look }: Run): boolean {
  return look === 'western';
}

function runsOf(raw: string): Run[] {
  const runs = new Map<string, Run>();
  let count = 0;
  for (const { 0: run, index: offset } of raw.matchAll(RUN)) {
    if (++count > MAX_RUNS_WITH_REPEATS) break;
    if (runs.has(run)) continue;
    const bytes = Buffer.from(run.slice(0, MAX_RUN_LENGTH), 'latin1');
    const text = iconv.decode(bytes, 'windows-1252');
    if (runs.set(run, { offset, bytes, text, look: lookOf(text) }).size === MAX_RUNS) break;
  }
  return [...runs.values()];
}

/** A page leads by the suspect words that it mends, less what the Western words say against it. */
function caseFor({ encoding, fits }: RivalPage, western: readonly Run[], suspects: readonly Run[]): Case {
  const mended = suspects.filter(({ bytes, text }) => {
    const reading = iconv.decode(bytes, encoding);
    return reading !== text && fits(reading);
  });
  let against = 0;
  for (const { bytes, text } of mended.length > 0 ? western : []) {
    const reading = iconv.decode(bytes, encoding);
    if (reading !== text) against += fits(reading) ? WEIGHTS.changed : WEIGHTS.spoilt;
    else if (!fits(reading)) against += WEIGHTS.foreign;
  }
  return { encoding, lead: mended.length - against, first: mended[0], explainsAll: mended.length === suspects.length };
}
