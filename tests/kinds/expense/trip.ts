import {
  type AddExpenseInput,
  AddGuestDocument,
  ExpenseAddDocument,
  ExpenseDeleteDocument,
  ExpenseExportDocument,
  ExpenseGroupCreateDocument,
  ExpenseGroupStateDocument,
  type ExpenseGroupStateFragment,
  ExpenseImportDocument,
  ExpenseListDocument,
  type ExpenseListQueryVariables,
  ExpensePaymentDeleteDocument,
  ExpensePaymentRecordDocument,
  ExpensePaymentsDocument,
  ExpenseUpdateDocument,
  GroupLogDocument,
  GuestMergeDocument,
  GuestRenameDocument,
  type ImportExpensesInput,
  JoinGroupDocument,
  LeaveGroupDocument,
  type RecordPaymentInput,
  type SplitMode,
  type UpdateExpenseInput,
} from '../../generated/operations.js';
import type { Person } from '../../support/people.js';
import type { World } from '../../support/world.js';

interface Place {
  memberId: string;
}

/** Someone in an expense group, and what they can do there. */
export class Traveller {
  constructor(
    readonly person: Person,
    readonly groupId: string,
    readonly memberId: string,
  ) {}

  async add(amount: string, details: Partial<AddExpenseInput> = {}, idempotencyKey?: string) {
    const input = { groupId: this.groupId, description: 'Dinner', amount, ...details };
    return (await this.person.run(ExpenseAddDocument, { input, idempotencyKey })).addExpense;
  }

  async edit({ id }: { id: string }, changes: Partial<UpdateExpenseInput>) {
    return (await this.person.run(ExpenseUpdateDocument, { input: { expenseId: id, ...changes } })).updateExpense;
  }

  async delete({ id }: { id: string }) {
    return (await this.person.run(ExpenseDeleteDocument, { expenseId: id })).deleteExpense;
  }

  async pay(to: Place, amount: string, details: Partial<RecordPaymentInput> = {}, idempotencyKey?: string) {
    const input = { groupId: this.groupId, fromMemberId: this.memberId, toMemberId: to.memberId, amount, ...details };
    return (await this.person.run(ExpensePaymentRecordDocument, { input, idempotencyKey })).recordPayment;
  }

  async deletePayment({ id }: { id: string }) {
    return (await this.person.run(ExpensePaymentDeleteDocument, { paymentId: id })).deletePayment;
  }

  async import(contents: string | Buffer, options: Partial<ImportExpensesInput> = {}) {
    const file = typeof contents === 'string' ? { text: contents } : { base64: contents.toString('base64') };
    const input = { groupId: this.groupId, file, ...options };
    return (await this.person.run(ExpenseImportDocument, { input })).importExpenses;
  }

  leave() {
    return this.person.run(LeaveGroupDocument, { groupId: this.groupId });
  }
}

/** An expense group, as its creator sees it. */
export class Trip {
  constructor(
    private readonly world: World,
    readonly admin: Traveller,
    readonly id: string,
    readonly code: string,
  ) {}

  async join(name: string) {
    const person = await this.world.person({ name });
    const { joinGroup } = await person.run(JoinGroupDocument, { code: this.code });
    return new Traveller(person, this.id, joinGroup.myMember!.id);
  }

  async guest(name: string, email?: string) {
    const { addGuest } = await this.admin.person.run(AddGuestDocument, { input: { groupId: this.id, name, email } });
    return { memberId: addGuest.id, userId: addGuest.user.id };
  }

  rename({ memberId }: Place, name: string) {
    return this.admin.person.run(GuestRenameDocument, { memberId, name });
  }

  merge(guest: Place, into: Place) {
    return this.admin.person.run(GuestMergeDocument, { guestMemberId: guest.memberId, intoMemberId: into.memberId });
  }

  async placeOf(name: string) {
    return { memberId: (await this.state()).members.find(({ user }) => user.name === name)!.id };
  }

  async state(currency?: string) {
    const { group } = await this.admin.person.run(ExpenseGroupStateDocument, { id: this.id, currency });
    const { members, ...state } = group as ExpenseGroupStateFragment;
    return { ...state, members: members.nodes.filter((member) => 'balance' in member) };
  }

  /** By name, such as `{ Ann: '5.00', Bob: '-5.00' }`. */
  async balances(currency?: string) {
    const { members } = await this.state(currency);
    return Object.fromEntries(members.map(({ user, balance }) => [user.name!, balance.amount]));
  }

  /** Such as `['Bob pays Ann 5.00 USD']`. */
  async plan() {
    const { members, settleUp } = await this.state();
    const nameOf = ({ id }: { id: string }) => members.find((member) => member.id === id)!.user.name;
    return settleUp.map(
      ({ from, to, amount }) => `${nameOf(from)} pays ${nameOf(to)} ${amount.amount} ${amount.currency}`,
    );
  }

  async expenses(filter: Partial<ExpenseListQueryVariables> = {}) {
    const { group } = await this.admin.person.run(ExpenseListDocument, { id: this.id, ...filter });
    return expenseGroup(group, 'expenses').expenses;
  }

  /** The dates of the expenses, oldest first. */
  async dates() {
    return (await this.expenses()).nodes.map(({ date }) => date).reverse();
  }

  async payments() {
    const { group } = await this.admin.person.run(ExpensePaymentsDocument, { id: this.id });
    return expenseGroup(group, 'payments').payments;
  }

  async csv() {
    const { group } = await this.admin.person.run(ExpenseExportDocument, { id: this.id });
    return expenseGroup(group, 'exportCsv').exportCsv;
  }

  async log() {
    return (await this.admin.person.run(GroupLogDocument, { id: this.id })).group!.events!.nodes;
  }
}

function expenseGroup<Group, Field extends string>(group: Group, field: Field) {
  if (!(field in (group as object))) throw new Error('Expected an expense group');
  return group as Extract<Group, Record<Field, unknown>>;
}

/** A group with Ann alone in it. */
export async function soloTrip(world: World, currency = 'USD', person?: Person) {
  person ??= await world.person({ name: 'Ann' });
  const { createExpenseGroup } = await person.run(ExpenseGroupCreateDocument, { input: { name: 'Trip', currency } });
  const { id, code, myMember } = createExpenseGroup;
  const ann = new Traveller(person, id, myMember!.id);
  return { trip: new Trip(world, ann, id, code!), ann };
}

/** A group of Ann, its admin, and Bob and Cat, who joined by its code. */
export async function tripOfThree(world: World, currency = 'USD') {
  const { trip, ann } = await soloTrip(world, currency);
  return { trip, ann, bob: await trip.join('Bob'), cat: await trip.join('Cat') };
}

export function among(...people: Place[]) {
  return { mode: 'EQUAL' as const, parts: people.map(({ memberId }) => ({ memberId })) };
}

export function split(mode: SplitMode, ...parts: [Place, string | null][]) {
  return { mode, parts: parts.map(([{ memberId }, value]) => ({ memberId, value })) };
}

export function payers(...parts: [Place, string?][]) {
  return parts.map(([{ memberId }, amount]) => ({ memberId, amount }));
}

export function amountsOf(parts: { amount: { amount: string } }[]) {
  return parts.map(({ amount }) => amount.amount);
}
