import { namesOf } from '../../../common/described-enum.js';
import type { GroupRow } from '../../../groups/rows.js';
import type { PlaceGroupOrderInput } from '../placing/placing.type.js';
import type { CartRow } from '../rows.js';

export const PLACING_TASK = 'place-carts';

export const SCHEDULE_EVENTS = {
  PLACING_FAILED: 'A scheduled cart could not be placed at its closing time. `placingFailure` says why.',
};
export const ScheduleEvents = namesOf(SCHEDULE_EVENTS);

/** What the column `schedule` holds. */
export interface Schedule {
  readonly input: PlaceGroupOrderInput;
  readonly maxTotal: string | null;
}

/** Null unless the cart will place itself. The previous release leaves the column set when it ends or unlocks a cart. */
export function scheduleOf(group: GroupRow, { schedule, closesAt }: CartRow): Schedule | null {
  return group.status === 'OPEN' && closesAt !== null ? (schedule as Schedule | null) : null;
}

export function withSchedule(cart: CartRow, schedule: Schedule | null): CartRow {
  return { ...cart, schedule: schedule as CartRow['schedule'] };
}
