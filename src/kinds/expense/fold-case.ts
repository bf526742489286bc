import { normalized } from '../../common/normalized.js';

/** Text as it compares without case. Going down and then up makes ß equal SS, ς equal σ, and İ equal i. */
export function foldCase(text: string): string {
  return normalized(text.toLowerCase().replaceAll('i\u0307', 'i').toUpperCase());
}
