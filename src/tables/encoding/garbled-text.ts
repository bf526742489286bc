import type { Refusal } from '../../common/refusal.js';
import { invalidFile } from '../file-limits.js';

/** The bytes 80 to BF, which continue a character in UTF-8, as Windows-1252 shows them. */
const TAIL = '[\\x80-\\xbf€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]';

/** The sign for a character that was lost, or UTF-8 that was once read as Windows-1252, as in JÃ¼rgen. */
export const GARBLED = new RegExp(`\uFFFD|[a-z][ÃÄÅ]${TAIL}|Ã(?![\\xa0’´])${TAIL}[a-z]|(?:[ÐÑÎÏ]${TAIL}){3}`);

export function alreadyGarbled(place: string, row?: number): Refusal {
  return invalidFile(
    `${place} has letters that were garbled before the file came here, when it was opened in the wrong encoding. ` +
      'Send the original file as base64, or type them again',
    row,
  );
}
