import { Refusal, invalidInput } from '../../../common/refusal.js';
import type { Recurrence } from '../../../generated/prisma/client.js';
import { type Day, dayOf, midnightOf } from '../days.js';

const MAX_OCCURRENCES_BACK = 1000;
const MAX_PARTS_BACK = 500_000;
const LAST_YEAR = 9999;

export interface Schedule {
  readonly repeat: Recurrence;
  readonly anchorDate: Day;
  readonly anchorOccurrence: number;
  readonly lastOccurrence: number;
}

/** The day so many periods after `first`. Null past the year 9999. */
function dayAfterPeriods(first: Day, repeat: Recurrence, periods: number): Day | null {
  const date = midnightOf(first);
  const dayOfMonth = date.getUTCDate();
  if (repeat === 'WEEKLY') {
    date.setUTCDate(dayOfMonth + 7 * periods);
  } else {
    // Day 0 of the month after is the last day of the month that we want.
    date.setUTCMonth(date.getUTCMonth() + periods * (repeat === 'YEARLY' ? 12 : 1) + 1, 0);
    date.setUTCDate(Math.min(dayOfMonth, date.getUTCDate()));
  }
  return date.getUTCFullYear() > LAST_YEAR ? null : dayOf(date);
}

/** The day of the occurrence that comes `ahead` after the last one. */
export function dayAhead(schedule: Schedule, ahead: number): Day | null {
  const { anchorDate, repeat, lastOccurrence, anchorOccurrence } = schedule;
  return dayAfterPeriods(anchorDate, repeat, lastOccurrence - anchorOccurrence + ahead);
}

export function isDue(day: Day | null, today: Day): day is Day {
  return day !== null && day <= today;
}

/** Bounds what one request can make the server add. */
export function assertNotTooFarBack(schedule: Schedule, today: Day, partCount: number): void {
  if (isDue(dayAhead(schedule, MAX_OCCURRENCES_BACK + 1), today)) {
    throw invalidInput('date', 'A series cannot start more than 1,000 occurrences back');
  }
  const allowed = Math.floor(MAX_PARTS_BACK / partCount);
  if (isDue(dayAhead(schedule, allowed + 1), today)) {
    const message = `A series among so many people cannot start more than ${allowed} occurrences back`;
    throw new Refusal('LIMIT_EXCEEDED', message, { field: 'date' });
  }
}
