import { invalidInput } from '../common/refusal.js';

/** Days in UTC as YYYY-MM-DD, both included. One that is absent sets no bound. */
export interface Days {
  readonly from?: string | null;
  readonly to?: string | null;
}

export function assertInOrder({ from, to }: Days): void {
  if (from && to && to < from) throw invalidInput('to', 'to must not be before from');
}

export function startOf(day: string): Date {
  return new Date(`${day}T00:00:00.000Z`);
}

/** Its last instant that a column can hold. */
export function endOf(day: string): Date {
  return new Date(`${day}T23:59:59.999Z`);
}
