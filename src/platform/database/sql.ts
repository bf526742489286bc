import { empty, join, raw, Sql, sqltag } from '@prisma/client/runtime/client';
import { printInstant } from '../../common/print-instant.js';

export type { Sql };

/** A statement whose interpolated values travel as parameters. A nested `sql` is spliced in. */
export const sql = sqltag;

/** `name` comes from the code, never from a caller. */
export function tableName(name: string): Sql {
  return raw(`"${name}"`);
}

/** Splices in `fragment` only if the condition holds. */
export function sqlIf(condition: unknown, fragment: Sql): Sql {
  return condition ? fragment : empty;
}

/** A write, or null when there is nothing to write. */
export type Statement = Sql | null;

type ItemType = 'uuid' | 'text' | 'int' | 'bigint';
type Column<Row> = keyof Row & string;

function columnList(columns: readonly string[], prefix: string = ''): string {
  return columns.map((column) => `${prefix}"${column}"`).join(', ');
}

function encode(value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  return value instanceof Date ? printInstant(value) : value;
}

/**
 * The rows as a table of `table`'s row type. They travel as one JSON parameter, so that the statement is the same,
 * and prepared once, however many there are.
 */
function recordset<Row>(table: string, columns: readonly Column<Row>[], rows: readonly Row[]): Sql {
  const records = rows.map((row) => {
    const record: Record<string, unknown> = {};
    for (const column of columns) record[column] = encode(row[column]);
    return record;
  });
  return sql`json_populate_recordset(NULL::${raw(table)}, ${JSON.stringify(records)}::json)`;
}

/** Inserts rows that all have the same keys. `table` comes from the code, never from a caller. */
export function insertRows<Row extends object>(
  table: string,
  rows: readonly Row[],
  onConflict: Sql = empty,
): Statement {
  if (!rows[0]) return null;
  const columns = Object.keys(rows[0]) as Column<Row>[];
  const list = raw(columnList(columns));
  return sql`INSERT INTO ${raw(table)} (${list}) SELECT ${list} FROM ${recordset(table, columns, rows)} ${onConflict}`;
}

/** Sets `columns` of the rows that `key` identifies. */
export function updateRows<Row extends object>(
  table: string,
  key: readonly Column<Row>[],
  columns: readonly Column<Row>[],
  rows: readonly Row[],
): Statement {
  if (rows.length === 0) return null;
  // The limit cuts nothing. It makes the planner expect few rows, and so look each up instead of walking the table.
  const changed = sql`SELECT * FROM ${recordset(table, [...key, ...columns], rows)} LIMIT (SELECT ${rows.length}::int)`;
  return sql`
    UPDATE ${raw(table)} stored SET (${raw(columnList(columns))}) = ROW(${raw(columnList(columns, 'changed.'))})
    FROM (${changed}) changed
    WHERE (${raw(columnList(key, 'stored.'))}) = (${raw(columnList(key, 'changed.'))})`;
}

/** Several writes as one statement, and so one round trip. */
export function asOneStatement(writes: readonly Sql[]): Sql {
  const steps = writes.map((write, index) => sql`${raw(`write_${index}`)} AS (${write})`);
  return sql`WITH ${join(steps)} SELECT`;
}

/**
 * Hides a list's length from the planner. For a short list it would otherwise plan the statement again on each call,
 * which takes several times as long as running it.
 */
export function listOf(values: readonly (string | number | null)[], type: ItemType = 'uuid'): Sql {
  return new Sql(['(SELECT ', `::${type}[])::${type}[]`], [values]);
}

export function selectByIds(table: string, ids: readonly string[]): Sql {
  return sql`SELECT * FROM ${raw(table)} WHERE id = ANY(${listOf(ids)})`;
}

/** Locks in the order of ids, so that two transactions cannot wait for each other. */
export function lockByIds(table: string, ids: readonly string[]): Sql {
  return sql`${selectByIds(table, ids)} ORDER BY id FOR NO KEY UPDATE`;
}
