import { inTurns } from '../../../../common/in-turns.js';
import { normalized } from '../../../../common/normalized.js';
import { DateCells } from '../../../../tables/date-cells.js';
import { quoted, RowProblem } from '../../../../tables/row-problems.js';
import type { TableRow } from '../../../../tables/table.js';

/** Two for each person that a group can have, and some to spare. */
export const MAX_COLUMNS = 20_100;
const MAX_TITLE_LENGTH = 60;

/** A title as it compares: without case, accents, spaces and punctuation. */
export function titleKey(title: string): string {
  return normalized(title, 'NFD')
    .toLowerCase()
    .replace(/[^\p{L}\d]/gu, '');
}

/** Where the columns of one table are. */
export class Columns<Name extends string> {
  constructor(
    private readonly places: ReadonlyMap<Name, number>,
    private readonly repeatedTitle: string | null = null,
  ) {}

  static inOrder<Name extends string>(names: readonly Name[]): Columns<Name> {
    return new Columns(new Map(names.map((name, place) => [name, place])));
  }

  has(...names: Name[]): boolean {
    return names.every((name) => this.places.has(name));
  }

  /** Empty if the table has no such column. */
  cell({ cells }: TableRow, name: Name): string {
    return cells[this.places.get(name) ?? -1] ?? '';
  }

  /** `needed` maps a column to what a message calls it. */
  assertUsable(needed: Partial<Record<Name, string>>): void {
    if (this.repeatedTitle !== null) throw new RowProblem(`Two columns stand for ${quoted(this.repeatedTitle)}`);
    const missing = (Object.keys(needed) as Name[]).find((name) => !this.has(name));
    if (missing) throw new RowProblem(`The column "${needed[missing]}" is missing`);
  }
}

/** Finds columns by their titles, in any order. */
export function columnFinder<Name extends string>(
  titles: Record<Name, readonly string[]>,
): (header: readonly string[]) => Columns<Name> {
  const names = new Map(
    (Object.keys(titles) as Name[]).flatMap((name) => titles[name].map((title) => [titleKey(title), name] as const)),
  );
  return (header) => {
    const places = new Map<Name, number>();
    let repeatedTitle: string | null = null;
    header.slice(0, MAX_COLUMNS).forEach((title, place) => {
      const name = title.length > MAX_TITLE_LENGTH ? undefined : names.get(titleKey(title));
      if (name === undefined) return;
      if (places.has(name)) repeatedTitle = title;
      else places.set(name, place);
    });
    return new Columns(places, repeatedTitle);
  };
}

/** A separator in a text without quotation marks moves every later cell into the wrong column. */
export function assertFitsHeader({ cells }: TableRow, header: TableRow): void {
  const last = cells.at(-1) ?? '';
  if (cells.length > header.width)
    throw new RowProblem(`${quoted(last)} is in column ${cells.length}, which has no name`);
}

export async function datesOf<Row>(rows: readonly Row[], cellOf: (row: Row) => string): Promise<DateCells> {
  return new DateCells(await inTurns(rows, cellOf));
}
