import { isDeepStrictEqual } from 'node:util';
import { printInstant } from '../../common/print-instant.js';
import type { EventDetails, FieldChange } from '../policy/kind.js';
import type { GroupEventRow } from '../rows.js';

/** A list names the users who may read an order. System admins may too. */
export type Audience = EventDetails['visibleTo'] | readonly string[];

export interface NewDetails extends Omit<EventDetails, 'visibleTo'> {
  readonly visibleTo?: Audience;
}

/** What the column `details` holds. A JSON number could not hold every amount. */
export interface StoredDetails extends Omit<NewDetails, 'amount'> {
  readonly amountMinor?: string;
  readonly currency?: string;
}

export function toStored({ title, amount, quantity, changes, visibleTo }: NewDetails): GroupEventRow['details'] {
  const stored: StoredDetails = {
    title,
    amountMinor: amount?.amountMinor.toString(),
    currency: amount?.currency,
    quantity,
    changes,
    visibleTo,
  };
  return stored as GroupEventRow['details'];
}

/** Checks no access. */
export function storedDetailsOf({ details }: GroupEventRow): StoredDetails | null {
  return details as StoredDetails | null;
}

function asWritten(value: unknown): string | null {
  if (value instanceof Date) return printInstant(value);
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean' ? String(value) : null;
}

/** The fields of `after` that differ from `before`. Their keys must be names in the schema. */
export function changesBetween<Fields extends object>(before: Fields, after: Partial<Fields>): FieldChange[] {
  return (Object.keys(after) as (keyof Fields & string)[])
    .filter((field) => !isDeepStrictEqual(before[field], after[field]))
    .map((field) => ({ field, from: asWritten(before[field]), to: asWritten(after[field]) }));
}

/** For a value that the log must not keep, such as a join code. */
export function changeWithoutValues(field: string): FieldChange {
  return { field, from: null, to: null };
}
