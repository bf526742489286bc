import type { Actor, Data } from '../../clients/actor.js';
import type { Bill } from './bills.js';
import { type Currency, daysAfter, monthsAfter, type Sum } from './figures.js';

const PART = 'member { id } amount { amount }';
export const DIVISION = `paidBy { ${PART} } owedBy { ${PART} }`;
export const MEMBERS = 'members(first: 50, status: [ACTIVE]) { nodes { id user { id name } } }';

export interface Traveller {
  memberId: string;
  actor: Actor;
}

/** A comment or an attachment. */
export interface Note {
  id: string;
  author: Actor;
  /** Its text, or the name of its file. */
  text: string;
}

export interface Series {
  repeat: 'WEEKLY' | 'MONTHLY' | 'YEARLY';
  occurrences: Expense[];
  isEnded: boolean;
}

export interface Expense {
  /** That of a later occurrence or an imported row is unknown until the next check. */
  id?: string;
  author: Actor;
  /** With the date, it tells the expense from all others. */
  description: string;
  date: string;
  bill: Bill;
  /** As the server first showed it. The model does not say which of several equals gets an odd minor unit. */
  division?: Data;
  series?: Series;
  isDeleted: boolean;
  comments: Note[];
  attachments: Note[];
}

export interface Payment {
  id?: string;
  author: Actor;
  from: string;
  to: string;
  sum: Sum;
  date: string;
  isFromWallet: boolean;
  isDeleted: boolean;
}

function nextDayOf({ repeat, occurrences }: Series) {
  const [first, periods] = [occurrences[0]!.date, occurrences.length];
  return repeat === 'WEEKLY'
    ? daysAfter(first, 7 * periods)
    : monthsAfter(first, periods * (repeat === 'YEARLY' ? 12 : 1));
}

/**
 * The model of one expense group. Entries keep the members that they were entered with, and are read through `heirOf`,
 * so it does not matter whether the reply to an entry or to a merge comes first.
 */
export class Trip {
  /** Names by member id. */
  readonly guests = new Map<string, string>();
  readonly expenses: Expense[] = [];
  readonly payments: Payment[] = [];
  readonly series: Series[] = [];
  private readonly heirs = new Map<string, string>();

  constructor(
    readonly id: string,
    readonly admin: Actor,
    readonly travellers: Traveller[],
    public currency: Currency,
  ) {}

  get userMemberIds() {
    return this.travellers.map(({ memberId }) => memberId);
  }

  get memberIds() {
    return [...this.userMemberIds, ...this.guests.keys()];
  }

  get liveExpenses() {
    return this.expenses.filter(({ isDeleted }) => !isDeleted);
  }

  /** A merge deletes the payments between its two. */
  get livePayments() {
    return this.payments.filter(({ isDeleted, from, to }) => !isDeleted && this.heirOf(from) !== this.heirOf(to));
  }

  heirOf(memberId: string): string {
    const heir = this.heirs.get(memberId);
    return heir ? this.heirOf(heir) : memberId;
  }

  merge(guestId: string, intoId: string) {
    this.guests.delete(guestId);
    this.heirs.set(guestId, intoId);
  }

  add(details: Omit<Expense, 'isDeleted' | 'comments' | 'attachments'>) {
    const expense = { ...details, isDeleted: false, comments: [], attachments: [] };
    this.expenses.push(expense);
    expense.series?.occurrences.push(expense);
  }

  /** Adds the occurrences that are due, and returns how many. */
  catchUp(series: Series, today: string) {
    const before = series.occurrences.length;
    const pattern = series.occurrences.findLast(({ isDeleted }) => !isDeleted);
    while (pattern && !series.isEnded && nextDayOf(series) <= today) {
      const { author, description, bill } = pattern;
      this.add({ author, description, bill, series, date: nextDayOf(series) });
    }
    return series.occurrences.length - before;
  }

  /** As the API shows them. */
  async readMembers(): Promise<Data[]> {
    const { group } = await this.admin.read(`query ($id: ID!) { group(id: $id) { ${MEMBERS} } }`, { id: this.id });
    return group.members.nodes;
  }

  async findMember(name: string) {
    return (await this.readMembers()).find(({ user }) => user.name === name);
  }
}
