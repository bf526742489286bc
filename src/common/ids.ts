import { v7 } from 'uuid';

const ID_PATTERN = /^[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}$/;

/** Ids rise with time, so they serve as the order of creation and as cursors. */
export function newId(): string {
  return v7();
}

/** Anything else names no row, and must not reach a `uuid` column. */
export function isId(value: string): boolean {
  return ID_PATTERN.test(value);
}
