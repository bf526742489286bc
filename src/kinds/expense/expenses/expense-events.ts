import type { EventDetails } from '../../../groups/policy/kind.js';
import type { ExpenseDetails } from '../book/entries.js';

/** What every event of an expense says of it. */
export function eventDetailsOf({ description, amountMinor, currency }: ExpenseDetails): EventDetails {
  return { title: description, amount: { amountMinor, currency } };
}
