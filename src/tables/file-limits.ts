import { Refusal } from '../common/refusal.js';

const MEGABYTE = 1024 * 1024;

export const MAX_FILE_BYTES = 5 * MEGABYTE;
export const MAX_UNPACKED_BYTES = 50 * MEGABYTE;
export const MAX_DATA_ROWS = 50_000;

export function fileTooLarge(what: string, limit: number): Refusal {
  return new Refusal('LIMIT_EXCEEDED', `The file is too large: it may have at most ${what}`, { limit });
}

export function tooManyRows(): Refusal {
  return fileTooLarge('50,000 rows', MAX_DATA_ROWS);
}

/** `readTable` leaves room for footers, which it cannot tell from data. An importer checks its exact count here. */
export function assertRowsWithinLimit(dataRowCount: number): void {
  if (dataRowCount > MAX_DATA_ROWS) throw tooManyRows();
}

export function invalidFile(message: string, row?: number): Refusal {
  return new Refusal('INVALID_FILE', message, row === undefined ? {} : { row });
}
