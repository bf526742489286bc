/** Unicode's stream-safe format allows 30 marks in a row. The two half-width signs decompose into marks. */
const FULL_RUN_OF_MARKS = /[\p{M}\uFF9E\uFF9F]{30}/gu;
const SHORT_LENGTH = 60;

/**
 * `normalize` for text from outside. It sorts the marks on a letter in time that grows with the square of their number,
 * so a pile that no language has is sorted in pieces. No character is added or lost.
 */
export function normalized(text: string, form: 'NFC' | 'NFD' | 'NFKC' | 'NFKD' = 'NFC'): string {
  if (text.length <= SHORT_LENGTH) return text.normalize(form);
  const pieces: string[] = [];
  let start = 0;
  for (const { 0: marks, index } of text.matchAll(FULL_RUN_OF_MARKS)) {
    pieces.push(text.slice(start, index + marks.length));
    start = index + marks.length;
  }
  return [...pieces, text.slice(start)].map((piece) => piece.normalize(form)).join('');
}
