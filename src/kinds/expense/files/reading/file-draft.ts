import { inTurns } from '../../../../common/in-turns.js';
import { requiredText } from '../../../../common/input.js';
import { assertRowsWithinLimit } from '../../../../tables/file-limits.js';
import type { ImportProblem } from '../../../../tables/file.type.js';
import { ImportNotes } from '../../../../tables/import-notes.js';
import { quoted, readRow, RowProblem } from '../../../../tables/row-problems.js';
import { nameKey } from '../apps/splitwise-layout.js';
import type { ExpenseFile, FileEntry } from '../expense-file.js';

/** As many as a group can have. */
export const MAX_PEOPLE_IN_ROW = 10_000;

/** What a reader has found in a file so far. */
export class FileDraft implements ExpenseFile {
  readonly people = new Map<string, string>();
  readonly entries: FileEntry[] = [];
  readonly problems: ImportProblem[] = [];
  readonly notes = new ImportNotes();
  emptyRowCount = 0;
  private readonly keys = new Map<string, string>();

  /** The key of a name that may come up again and again. */
  person(written: string): string {
    let key = this.keys.get(written);
    if (key !== undefined) return key;
    const name = requiredText(written, 'The name of a person');
    key = nameKey(name);
    this.keys.set(written, key);
    if (!this.people.has(key)) this.people.set(key, name);
    return key;
  }

  /** The key of a name in a list that has each person once. */
  addPerson(written: string): string {
    const count = this.people.size;
    const key = this.person(written);
    if (this.people.size > count) return key;
    throw new RowProblem(`Two people are called ${quoted(written.trim())}. Rename one of them`);
  }

  /** Null if the row is at fault, which then is a problem. */
  attempt<Value>(row: number | null, read: () => Value): Value | null {
    return readRow(row, this.problems, read);
  }

  /** `read` gives no entries for a row without money, and null for one that does not count at all. */
  async addRows<Row extends { readonly number: number }>(
    rows: readonly Row[],
    read: (row: Row) => readonly FileEntry[] | null,
  ): Promise<void> {
    assertRowsWithinLimit(rows.length);
    await inTurns(rows, (row) => {
      const entries = this.attempt(row.number, () => read(row));
      if (entries?.length === 0) this.emptyRowCount += 1;
      for (const entry of entries ?? []) this.entries.push(entry);
    });
  }
}
