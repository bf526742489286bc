import type { TableRow } from '../../../tables/table.js';
import { findOccasionColumns } from './columns.js';

/** An attendance log has a row for each person on each occasion. Only a name twice on one occasion is two people. */
export class Attendance {
  private readonly columns: number[];
  private readonly peopleByName = new Map<string, number>();
  private readonly rowsByNameAndOccasion = new Map<string, number>();

  constructor(header: TableRow) {
    this.columns = findOccasionColumns(header);
  }

  /** Counts the row, and says whether its person has been there before. In a roster nobody has. */
  isReturn(row: TableRow, nameKey: string | null): boolean {
    if (this.columns.length === 0 || nameKey === null) return false;
    const key = JSON.stringify([nameKey, ...this.columns.map((index) => row.cells[index] ?? '')]);
    const count = (this.rowsByNameAndOccasion.get(key) ?? 0) + 1;
    this.rowsByNameAndOccasion.set(key, count);
    if (count <= (this.peopleByName.get(nameKey) ?? 0)) return true;
    this.peopleByName.set(nameKey, count);
    return false;
  }
}
