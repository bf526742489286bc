import { chunks } from '../../common/collections.js';
import type { Touch } from '../../platform/database/transaction.js';

/** One channel for everybody: following a person costs no subscription for each of their groups. */
export const TOUCHES_CHANNEL = 'touches';

/** Stands for more touches than are worth sending. Whoever hears it asks the database what has changed. */
export const TOO_MANY = 'too-many';

// A notification of PostgreSQL holds 8,000 bytes.
const TOUCHES_IN_A_MESSAGE = 150;
// Enough for the largest batch of purchases, each by a newcomer to a group of its own.
const MAX_TOUCHES = 1500;

/** What one commit says on the bus. */
export function messagesFor(touches: readonly Touch[]): string[] {
  if (touches.length > MAX_TOUCHES) return [TOO_MANY];
  return chunks(touches, TOUCHES_IN_A_MESSAGE).map((some) => some.join(' '));
}

export function touchesIn(message: string): Touch[] {
  return message.split(' ') as Touch[];
}
