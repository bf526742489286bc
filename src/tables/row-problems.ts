import { Refusal } from '../common/refusal.js';
import type { ImportProblem } from './file.type.js';

/** Why one row cannot be read. The other rows are still read, so that one report names them all. */
export class RowProblem extends Error {}

/** A cell as a message shows it. */
export function quoted(cell: string): string {
  return `"${cell.length > 60 ? `${cell.slice(0, 60).toWellFormed()}…` : cell}"`;
}

/** Runs `read`. If the row is at fault, that goes into `problems` and the result is null. */
export function readRow<Value>(row: number | null, problems: ImportProblem[], read: () => Value): Value | null {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof RowProblem || error instanceof Refusal)) throw error;
    problems.push({ row, message: error.message });
    return null;
  }
}
