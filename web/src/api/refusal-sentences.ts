import type { GraphQLFormattedError } from 'graphql';
import { count, moneyInWords, timeInWords } from '../ui/words.js';

/** What the server sends beside the code of a refusal. */
interface Figures {
  readonly code?: string;
  readonly seatsRemaining?: number;
  readonly seatsHeld?: number;
  readonly maxPerCustomer?: number;
  readonly shortfall?: string;
  readonly remaining?: string;
  readonly currency?: string;
}

type Wording = string | ((figures: Figures) => string | undefined);

function seatsLeft(seats: number): string {
  return seats === 0 ? 'That group is full' : `That group has only ${count(seats, 'seat')} left`;
}

/** The server's messages are for developers. Where the code and its figures say it all, the page has its own. */
const BY_CODE: Partial<Record<string, Wording>> = {
  UNAUTHENTICATED: 'You have been signed out. Reload the page',
  SUSPENDED: 'Your account is suspended. You can look around, but change nothing',
  RATE_LIMITED: 'That was a lot at once. Wait a moment, then try again',
  UNAVAILABLE: 'That cannot be done just now. Try again in a moment',
  INTERNAL_SERVER_ERROR: 'Something went wrong on our side. Try again in a moment',
  IDEMPOTENCY_CONFLICT: 'Your earlier attempt went through after all. Check it before you try again',
  GROUP_NOT_FOUND: 'There is no such group. Check the code or the link',
  GROUP_EXPIRED: 'Time has run out for this group',
  GROUP_FULL: 'That group is full',
  ALREADY_MEMBER: 'That person is in the group already',
  INVALID_INVITATION: 'This invitation has ended, or is for someone else',
  PARTICIPATION_CLOSED: 'You moved your seats out of that group, and cannot return to it',
  STALE_VERSION: 'Someone has just changed the cart. Look it over, then place the order again',
  EMPTY_ORDER: 'There is nothing in the cart to order',
  NOT_ENOUGH_SEATS: ({ seatsRemaining = 0, seatsHeld }) =>
    seatsHeld === undefined ? seatsLeft(seatsRemaining) : `You hold only ${count(seatsHeld, 'seat')}`,
  SEAT_LIMIT_EXCEEDED: ({ maxPerCustomer = 0, seatsHeld = 0 }) =>
    `Each buyer can have up to ${count(maxPerCustomer, 'seat')}${seatsHeld > 0 ? `, and you hold ${seatsHeld}` : ''}`,
  INSUFFICIENT_FUNDS: ({ shortfall, currency }) =>
    shortfall && currency && `Your wallet is ${moneyInWords(shortfall, currency)} short`,
  BELOW_MINIMUM_ORDER: ({ shortfall, currency }) =>
    shortfall && currency && `Add ${moneyInWords(shortfall, currency)} more to reach the shop’s minimum order`,
  SPENDING_LIMIT_EXCEEDED: ({ remaining, currency }) =>
    remaining &&
    currency &&
    `That is over the host’s spending limit. You have ${moneyInWords(remaining, currency)} left`,
};

/** The other messages are kept, but for what is technical in them. These apply in turn. */
const PHRASES: [RegExp, string | ((match: string, ...parts: string[]) => string)][] = [
  [/^Not enough seats available\..* (\d+)$/, (_, seats) => seatsLeft(Number(seats))],
  [/^Quantity \(\d+\) exceeds group max size \((\d+)\)/, 'A group has only $1 seats'],
  [/^Not enough stock of (.*) to fill the group\..*/, 'Too little of $1 is in stock to fill a group'],
  [/^Not enough stock of (.*)\. Requested.*: 0$/, '$1 is sold out'],
  [/^Not enough stock of (.*)\. Requested.*: (\d+)$/, '$1 is down to its last $2'],
  [/^Insufficient funds for the share of (.*)/, 'There is too little money in the wallet of $1'],
  [/^Source and target groups must be different/, 'Choose another group to move to'],
  [/^Cannot transfer\. Your seats in the target/, 'Your seats in that group'],
  [/^Cannot transfer between/, 'Seats cannot move between'],
  [/^This group is not open\..*/, 'This group is no longer open'],
  [/\. Its (status|settlement) is [A-Z_]+$/, ''],
  [/ at: (\d{4}-\S+Z)$/, (_, instant) => ` on ${timeInWords(instant)}`],
  [/^This needs the role (.*)/, (_, roles) => `Only a ${roles.toLowerCase().replaceAll('_', ' ')} can do this`],
  [/\. It needs WALLET_TRANSFERS$/, ''],
  [/^(\w+) not found$/, (_, thing) => `There is no such ${thing.toLowerCase()}`],
  [/^Variable "\$\w+" got invalid value .*/s, 'One of the values is too large, or not written as it should be'],
  [/ in file\.encoding/, ' below'],
  [/ an ISO 4217 code/, ' a currency code'],
  [/amounts in paidBy/, 'payments'],
  [/amounts in split/, 'parts'],
  [/^paidBy must name.*/, 'Enter what at least one person paid'],
  [/^split must name.*/, 'At least one person must have a part'],
  [/^lineItems\[(\d+)\]\.memberIds.*/, (_, place) => `Tick who had item ${Number(place) + 1}`],
  [/^lineItems\[(\d+)\]\.(\w+)/, (_, place, field) => `${field} of item ${Number(place) + 1}`],
  [/^tiers\[(\d+)\]\.(\w+)/, (_, place, field) => `${field} of tier ${Number(place) + 1}`],
  [/^paidBy/, 'Each payment'],
  [/^split/, 'Each part'],
  [/^convert\.amount/, 'The amount charged'],
  [/^convert\.rate/, 'The rate'],
  [/^by\b/, 'The change'],
  [/^email must be.*/, 'That is not an e-mail address'],
];

/** Fields of the API, as the forms call them. */
const FIELDS: Record<string, string> = {
  closesAt: 'closing time',
  endsAt: 'last start',
  extraPrice: 'extra price',
  fromSeats: 'number of seats',
  groupPrice: 'group price',
  groupSize: 'group size',
  maxMembers: 'member limit',
  maxPerCustomer: 'limit for each buyer',
  maxTotal: 'most that you pay',
  minimumSize: 'minimum size',
  startsAt: 'first start',
  timeLimitHours: 'time limit',
};
const NAMED_FIELD = new RegExp(`(?:\\b(the|a|whose) )?\\b(${Object.keys(FIELDS).join('|')})\\b`, 'g');

function reworded(message: string): string {
  const phrased = PHRASES.reduce((text, [pattern, words]) => text.replace(pattern, words as string), message);
  return (
    phrased
      .replace(NAMED_FIELD, (_, article: string | undefined, field: string) => `${article ?? 'the'} ${FIELDS[field]}`)
      // Only the name of a field starts a message in lower case.
      .replace(/^(the )?(?=[a-z]+ )/, 'The ')
  );
}

/** A refusal as a sentence for a shopper. */
export function sentenceFor({ message, extensions }: GraphQLFormattedError): string {
  const figures: Figures = extensions ?? {};
  const wording = BY_CODE[figures.code ?? ''];
  const sentence = (typeof wording === 'function' ? wording(figures) : wording) ?? reworded(message);
  return /[.?!]$/.test(sentence) ? sentence : `${sentence}.`;
}
