import type { EventFragment, GroupEventType, GroupKind } from '../generated/operations.js';
import { count, enumInWords, nameOf } from '../ui/words.js';
import { changesInWords } from './changes.js';

/** The parts of a sentence. An old event has no details, nor has one whose details the reader may not see. */
interface Parts {
  readonly event: EventFragment;
  readonly kind: GroupKind | undefined;
  readonly who: string;
  /** The member whom it concerns. */
  readonly member: string;
  readonly isOwn: boolean;
  readonly seats: string;
  readonly item: string;
  readonly expense: string;
  readonly entries: string;
  /** These two bring their own punctuation, and may be empty. */
  readonly sum: string;
  readonly changes: string;
}

function payment({ subject }: EventFragment): string {
  if (subject?.__typename !== 'Payment') return 'a payment';
  return `a payment from ${nameOf(subject.from.user)} to ${nameOf(subject.to.user)}`;
}

function completion({ kind, who, event, seats, sum }: Parts): string {
  if (kind === 'ORDER') return `${who} placed the order${sum}`;
  if (kind !== 'PURCHASE') return 'The group was completed';
  // At its deadline, a group can succeed without being full.
  const ending = event.actor ? 'The group filled' : 'The group went ahead';
  return event.quantity === null ? ending : `${ending} with ${seats}${sum}`;
}

function failure({ kind, event: { amount } }: Parts): string {
  if (kind !== 'PURCHASE') return 'The group failed';
  return amount && /[1-9]/.test(amount.amount) ? `Time ran out, and ${amount.formatted} was refunded` : 'Time ran out';
}

function transfer({ who, member, isOwn, seats }: Parts, where: string): string {
  return `${who} moved ${seats}${isOwn ? '' : ` of ${member}`} ${where}`;
}

// Plugins and later releases add types, so the table is partial and has a fallback.
export const WORDINGS: Partial<Record<GroupEventType, (parts: Parts) => string>> = {
  GROUP_CREATED: ({ who }) => `${who} started the group`,
  GROUP_UPDATED: ({ who, changes }) => `${who} edited the group${changes}`,
  GROUP_COMPLETED: completion,
  GROUP_FAILED: failure,
  GROUP_DELETED: ({ who, event }) => (event.actor ? `${who} deleted the group` : 'The group was called off'),
  MEMBER_JOINED: ({ who, member, isOwn, event }) => {
    // Without the member, nothing says whether they came or were added.
    if (!event.subject) return 'A member joined';
    return isOwn ? `${who} joined` : `${who} added ${member}`;
  },
  MEMBER_UPDATED: ({ who, member, isOwn, changes }) =>
    `${who} updated ${isOwn ? 'their membership' : member}${changes}`,
  MEMBER_LEFT: ({ who, event }) => (event.actor ? `${who} left` : 'A member left'),
  MEMBER_REMOVED: ({ who, member }) => `${who} removed ${member}`,
  SEATS_PURCHASED: ({ who, seats, sum }) => `${who} bought ${seats}${sum}`,
  SEATS_WITHDRAWN: ({ who, seats, sum }) => `${who} withdrew ${seats}${sum}`,
  SEATS_TRANSFERRED_IN: (parts) => transfer(parts, 'here from another group'),
  SEATS_TRANSFERRED_OUT: (parts) => transfer(parts, 'to another group'),
  ITEM_ADDED: ({ who, item, sum }) => `${who} added ${item}${sum}`,
  ITEM_UPDATED: ({ who, event, changes }) => `${who} edited ${event.title ?? 'an item'}${changes}`,
  ITEM_REMOVED: ({ who, item, sum }) => `${who} removed ${item}${sum}`,
  PLACING_FAILED: () => 'The cart could not place itself',
  ORDER_FULFILLED: ({ who, event, sum }) =>
    (event.actor ? `${who} fulfilled an order` : 'An order was fulfilled') + sum,
  ORDER_CANCELLED: ({ who, event, sum }) =>
    (event.actor ? `${who} cancelled an order` : 'An order was cancelled') + sum,
  ORDER_DISPUTED: ({ who, event, sum }) => (event.actor ? `${who} disputed an order` : 'An order was disputed') + sum,
  ORDER_REFUNDED: ({ who, event, sum }) =>
    (event.actor ? `${who} refunded part of an order` : 'Part of an order was refunded') + sum,
  ORDER_RELEASED: ({ sum }) => `The seller was paid for an order${sum}`,
  EXPENSE_ADDED: ({ who, expense, sum }) => `${who} added ${expense}${sum}`,
  EXPENSE_UPDATED: ({ who, expense, changes }) => `${who} edited ${expense}${changes}`,
  EXPENSE_DELETED: ({ who, expense, sum }) => `${who} deleted ${expense}${sum}`,
  ATTACHMENT_ADDED: ({ who, expense }) => `${who} attached a file to ${expense}`,
  ATTACHMENT_DELETED: ({ who, expense }) => `${who} removed a file from ${expense}`,
  COMMENT_ADDED: ({ who, expense }) => `${who} commented on ${expense}`,
  COMMENT_DELETED: ({ who, expense }) => `${who} deleted a comment on ${expense}`,
  EXPENSES_IMPORTED: ({ who, entries }) => `${who} imported ${entries}`,
  EXPENSES_MOVED: ({ who, entries, member }) => `${who} moved ${entries} from a guest to ${member}`,
  PAYMENT_RECORDED: ({ who, event, sum }) => `${who} recorded ${payment(event)}${sum}`,
  PAYMENT_DELETED: ({ who, event, sum }) => `${who} deleted ${payment(event)}${sum}`,
};

function unknownType({ event: { type, actor, title }, who, sum, changes }: Parts): string {
  return `${enumInWords(type)}${actor ? ` by ${who}` : ''}${title === null ? '' : `, ${title}`}${sum}${changes}`;
}

/** Such as "Ben added Rent, $1,000.00". */
export function sentenceOf(event: EventFragment, kind: GroupKind | undefined): string {
  const { type, actor, subject, title, quantity, amount } = event;
  const user = subject && 'user' in subject ? subject.user : null;
  const changes = changesInWords(event);
  return (WORDINGS[type] ?? unknownType)({
    event,
    kind,
    // The server acts at a deadline, and when an expense repeats.
    who: actor ? nameOf(actor) : 'Muster',
    member: user ? nameOf(user) : 'a member',
    isOwn: user !== null && user.id === actor?.id,
    seats: quantity === null ? 'seats' : count(quantity, 'seat'),
    item: title === null ? 'an item' : `${quantity ?? 1} × ${title}`,
    expense: title ?? 'an expense',
    entries: quantity === null ? 'expenses' : `${quantity} ${quantity === 1 ? 'entry' : 'entries'}`,
    sum: amount ? `, ${amount.formatted}` : '',
    changes: changes && `: ${changes}`,
  });
}
