import { expect } from 'vitest';
import type { Data } from '../../clients/actor.js';
import type { Town } from '../../town.js';
import type { Operation } from '../../workload.js';
import { type Bill, drawBill, drawCorrection } from './bills.js';
import { anyMinor, daysAfter, monthsAfter, written } from './figures.js';
import { DIVISION, type Expense, type Series, type Trip } from './trip.js';
import type { Trips } from './trips.js';

const ADD = `mutation ($input: AddExpenseInput!, $key: String) {
  addExpense(input: $input, idempotencyKey: $key) { id ${DIVISION} } }`;
const UPDATE = `mutation ($input: UpdateExpenseInput!) { updateExpense(input: $input) { ${DIVISION} } }`;
const DELETE = 'mutation ($id: ID!) { deleteExpense(expenseId: $id) { deletedAt attachments { id } } }';
const READ = `query ($id: ID!) { expense(id: $id) { description repeat ${DIVISION} } }`;

/** A guest whom an entry names may be merged away before it arrives. */
export const GUEST_IS_GONE = ['UNSETTLED_BALANCE', 'MEMBER_NOT_FOUND'];

export function knownExpenses(trip: Trip) {
  return trip.liveExpenses.filter(({ id }) => id);
}

export async function endSeries(series: Series, { id }: Expense, { admin }: Trip) {
  const hasEnded = async () => (await admin.read(READ, { id })).expense.repeat === null;
  await admin.once(UPDATE, { input: { expenseId: id, repeat: null } }, hasEnded);
  series.isEnded = true;
}

export function entryOperations(town: Town, trips: Trips): Record<string, Operation> {
  const { dice } = town;

  async function add(trip: Trip, bill: Bill, input: object, more: Partial<Expense> = {}) {
    const [author, description] = [more.author ?? dice.pick(trip.travellers)!.actor, town.uniqueName('Bill')];
    const division = await author.keyed(ADD, { input: { groupId: trip.id, description, date: more.date, ...input } });
    trip.add({ id: division.id, author, description, date: trips.today, bill, division, ...more });
    if (dice.oneIn(4)) town.keepPrivate('expense', division.id);
  }

  /** The caller paid, in the group's currency, for all who are in it. */
  function addByDefaults(trip: Trip) {
    const { actor: author, memberId } = dice.pick(trip.travellers)!;
    const booked = { minor: anyMinor(dice), currency: trip.currency };
    const bill: Bill = {
      ...{ booked, original: null, isExact: false },
      payers: [[memberId, 1]],
      weights: trip.memberIds.map((id) => [id, 1]),
    };
    return add(trip, bill, { amount: written(booked.minor, booked.currency) }, { author });
  }

  /** It has up to two occurrences to catch up, and most have another at the next midnight. */
  async function addSeries(trip: Trip) {
    const repeat = dice.pick(['WEEKLY', 'MONTHLY', 'YEARLY'] as const)!;
    const [next, periods] = [daysAfter(trips.today, dice.oneIn(4) ? 0 : 1), dice.between(1, 2)];
    const months = periods * (repeat === 'YEARLY' ? 12 : 1);
    const date = repeat === 'WEEKLY' ? daysAfter(next, -7 * periods) : monthsAfter(next, -months);
    const series: Series = { repeat, occurrences: [], isEnded: false };
    const { bill, input } = drawBill(dice, trip.memberIds);
    await add(trip, bill, { ...input, repeat }, { date, series });
    trip.series.push(series);
    trip.catchUp(series, trips.today);
  }

  async function update(expense: Expense, trip: Trip) {
    const { id, series } = expense;
    // An edit that named a guest who had just been merged away might end the series.
    const replacement = () => drawBill(dice, series ? trip.userMemberIds : trip.memberIds);
    const edit = dice.pick([replacement, () => drawCorrection(dice, expense.bill), () => undefined])!();
    const [editor, description] = [dice.pick([expense.author, trip.admin])!, town.uniqueName('Bill')];
    const division = await editor.once(UPDATE, { input: { expenseId: id, description, ...edit?.input } }, async () => {
      const found: Data = (await editor.read(READ, { id })).expense;
      return found.description === description && found;
    });
    Object.assign(expense, { description }, edit && { bill: edit.bill, division });
  }

  return {
    addExpense: {
      weight: 12,
      refusals: GUEST_IS_GONE,
      run: trips.onAny((trip) => {
        const { bill, input } = drawBill(dice, trip.memberIds);
        return add(trip, bill, input, { date: daysAfter(trips.today, dice.between(-30, 3)) });
      }),
    },
    addExpenseByDefaults: { weight: 2, run: trips.onAny((trip) => town.alone([trip.id], () => addByDefaults(trip))) },
    addSeries: { weight: 3, refusals: GUEST_IS_GONE, run: trips.onAny(addSeries) },
    endSeries: {
      weight: 1,
      refusals: ['NOT_FOUND'],
      run: trips.onOneOf(
        (trip) => knownExpenses(trip).filter(({ series }) => series?.isEnded === false),
        (expense, trip) => endSeries(expense.series!, expense, trip),
      ),
    },
    updateExpense: {
      weight: 8,
      refusals: ['NOT_FOUND', ...GUEST_IS_GONE],
      // It races with deleting and merging, but not with another edit.
      run: trips.onOneOf(knownExpenses, (expense, trip) => town.alone([expense.id!], () => update(expense, trip))),
    },
    deleteExpense: {
      weight: 3,
      run: trips.onOneOf(knownExpenses, async (expense, { admin }) => {
        const deleted = await dice.pick([expense.author, admin])!.once(DELETE, { id: expense.id });
        expect(deleted, `the deleted ${expense.id}`).toEqual({ deletedAt: expect.any(String), attachments: [] });
        expense.isDeleted = true;
      }),
    },
  };
}
