import type { ReactNode } from 'react';
import { timeInWords } from './words.js';

export function Time({ instant }: { instant: string }): ReactNode {
  return <time dateTime={instant}>{timeInWords(instant)}</time>;
}
