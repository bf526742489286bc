import type { ImportProblem } from './file.type.js';

/** How many names `ImportReport.newPeople` shows. */
export const MAX_NEW_PEOPLE = 100;
export const MAX_NOTES = 100;

/** The notes of one import. A file may earn one for every row, so those beyond the limit are only counted. */
export class ImportNotes {
  private readonly kept: ImportProblem[] = [];
  private leftOut = 0;

  /** `row` is null for a note on the whole file. */
  add(row: number | null, message: string): void {
    if (this.kept.length < MAX_NOTES) this.kept.push({ row, message });
    else this.leftOut++;
  }

  /** In the order of the rows, and then how many more there were. */
  list(): ImportProblem[] {
    const notes = this.kept.toSorted((a, b) => (a.row ?? 0) - (b.row ?? 0));
    if (this.leftOut === 0) return notes;
    const message = this.leftOut === 1 ? '1 more note is not shown' : `${this.leftOut} more notes are not shown`;
    return [...notes, { row: null, message }];
  }
}
