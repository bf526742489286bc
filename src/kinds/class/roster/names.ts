import { MAX_NAME_LENGTH } from '../../../common/input.js';
import type { TableRow } from '../../../tables/table.js';
import type { UserRow } from '../../../users/user.service.js';
import { cellIn, type Column, type Columns, wholeNameColumn } from './columns.js';

export type Names = Pick<UserRow, 'name' | 'firstName' | 'lastName'>;

const SAMPLE_ROWS = 200;
const MAX_NAME_UNITS = 2 * MAX_NAME_LENGTH;

/** "Doe, Jane" and "jane  doe" are one name. */
export function nameKeyOf(name: string | null): string | null {
  return name && name.toLowerCase().replace(/[‘’]/g, "'").split(',').reverse().join(' ').replace(/\s+/g, ' ').trim();
}

function contains(name: string, half: string): boolean {
  // A search takes up to the product of the two lengths.
  return half.length <= MAX_NAME_UNITS && ` ${nameKeyOf(name)} `.includes(` ${nameKeyOf(half)} `);
}

/**
 * Beside "Vorname", "Name" is the surname, and beside "Apellidos", "Nombre" is the first name. It is the whole name
 * only if most rows show so, since one pupil may well be called Martin Martin.
 */
export function withBareNamePlaced(columns: Columns, rows: readonly TableRow[]): Columns {
  const { name: bare, ...others } = columns;
  const half = columns.firstName ?? columns.lastName;
  if (bare === undefined || half === undefined) return columns;
  if (columns.firstName !== undefined && columns.lastName !== undefined) return columns;
  let lead = 0;
  for (const row of rows.slice(0, SAMPLE_ROWS)) {
    const [name, part] = [cellIn(row, bare), cellIn(row, half)];
    if (name && part) lead += name.length > part.length && contains(name, part) ? 1 : -1;
  }
  return lead > 0 ? columns : { ...others, firstName: columns.firstName ?? bare, lastName: columns.lastName ?? bare };
}

export function namesIn(row: TableRow, columns: Columns): Names {
  const cell = (column: Column | undefined): string | null => (column ? cellIn(row, columns[column]) : null);
  const firstName = cell('firstName');
  const lastName = [cell('lastNamePrefix'), cell('lastName'), cell('secondLastName')].filter(Boolean).join(' ') || null;
  if (firstName && lastName) return { firstName, lastName, name: null };

  // Beside a lone first or last name, the cell may be the other half or the whole.
  const [name, half] = [cell(wholeNameColumn(columns)), firstName ?? lastName];
  const isWhole = name === null || half === null || contains(name, half);
  return { firstName, lastName, name: isWhole ? name : `${firstName ?? name} ${lastName ?? name}` };
}
