import { expect } from 'vitest';
import { cents } from '../../../support/cents.js';
import type { Data } from '../../clients/actor.js';
import { Tally } from '../../tally.js';
import { expectFairShares, sharesOf } from './division.js';
import { shown } from './figures.js';
import { NOTES } from './notes.js';
import { DIVISION, type Expense, type Note, type Trip } from './trip.js';

const MONEY = '{ amount currency }';
const TRANSFER = `from { id } to { id } amount ${MONEY}`;
const READ_TRIP = `query ($id: ID!) { group(id: $id) { ... on ExpenseGroup {
  currency totalSpent ${MONEY} debts { ${TRANSFER} } settleUp { ${TRANSFER} }
  members(first: 50, status: [ACTIVE]) { nodes { id user { name } ... on ExpenseMember { balances ${MONEY} } } }
  payments(first: 100) { nodes { date isFromWallet ${TRANSFER} } }
  expenses(first: 100) { nodes {
    id description date repeat amount ${MONEY} conversion { original ${MONEY} } ${DIVISION} ${NOTES} } } } } }`;

const figuresOf = (tally: Tally) => Object.fromEntries(tally.entries());
const nameOf = ({ description, date }: Pick<Expense, 'description' | 'date'>) => `${description} of ${date}`;
const textsOf = (notes: Note[]) => notes.map(({ id, text }) => `${id} ${text}`).sort();

/** By member and currency: what these payments would settle. */
function settledBy(transfers: Data[]) {
  const balances = new Tally();
  for (const { from, to, amount } of transfers) {
    balances.add(`${from.id} ${amount.currency}`, -cents(amount.amount));
    balances.add(`${to.id} ${amount.currency}`, cents(amount.amount));
  }
  return balances;
}

/** Adds its effect to the balances. */
function expectExpense(trip: Trip, expense: Expense, found: Data, balances: Tally) {
  const { booked, original, payers, weights } = expense.bill;
  const label = `the expense ${found.id}`;
  expense.id ??= found.id;
  expense.division ??= found;
  expect(found, label).toMatchObject({
    id: expense.id,
    amount: shown(booked),
    conversion: original && { original: shown(original) },
    repeat: expense.series?.isEnded === false ? expense.series.repeat : null,
  });
  expect([found.comments.nodes, found.attachments].map(textsOf), `the notes of ${label}`).toEqual(
    [expense.comments, expense.attachments].map(textsOf),
  );
  for (const [side, parts, sign] of [
    ['paidBy', payers, 1],
    ['owedBy', weights, -1],
  ] as const) {
    const shares = sharesOf(trip, expense.division[side]);
    expectFairShares(trip, shares, booked.minor, parts, `${side} of ${label}`);
    expect(figuresOf(sharesOf(trip, found[side])), `${side} of ${label}`).toEqual(figuresOf(shares));
    for (const [memberId, share] of shares.entries()) balances.add(`${memberId} ${booked.currency}`, sign * share);
  }
}

/** Adds their effect to the balances. */
function expectPayments(trip: Trip, found: Data[], balances: Tally) {
  const payments = trip.livePayments.map(({ date, isFromWallet, from, to, sum }) => {
    return { date, isFromWallet, from: { id: trip.heirOf(from) }, to: { id: trip.heirOf(to) }, amount: shown(sum) };
  });
  const sorted = (list: Data[]) => list.map((payment) => JSON.stringify(payment)).sort();
  expect(sorted(found), `the payments of ${trip.id}`).toEqual(sorted(payments));
  for (const [key, minor] of settledBy(payments).entries()) balances.add(key, -minor);
}

function expectMembers(trip: Trip, found: Data[], balances: Tally) {
  const names = Object.fromEntries(found.map(({ id, user }) => [id, user.name]));
  expect(Object.keys(names).sort(), `the members of ${trip.id}`).toEqual(trip.memberIds.sort());
  expect(names, `the guests of ${trip.id}`).toMatchObject(Object.fromEntries(trip.guests));
  const shownBalances = new Tally();
  for (const member of found) {
    for (const { amount, currency } of member.balances) shownBalances.add(`${member.id} ${currency}`, cents(amount));
  }
  expect(figuresOf(shownBalances), `the balances of ${trip.id}`).toEqual(figuresOf(balances));
}

export async function expectTripToMatch(trip: Trip) {
  const { group } = await trip.admin.read(READ_TRIP, { id: trip.id });
  const [expenses, balances, spent] = [trip.liveExpenses, new Tally(), new Tally()];
  const found: Data[] = group.expenses.nodes;
  expect(found.map(nameOf).sort(), `the expenses of ${trip.id}`).toEqual(expenses.map(nameOf).sort());
  const byName = new Map(found.map((expense) => [nameOf(expense), expense]));
  for (const expense of expenses) {
    expectExpense(trip, expense, byName.get(nameOf(expense)), balances);
    spent.add(expense.bill.booked.currency, expense.bill.booked.minor);
  }
  expectPayments(trip, group.payments.nodes, balances);
  expectMembers(trip, group.members.nodes, balances);

  for (const plan of ['debts', 'settleUp']) {
    expect(figuresOf(settledBy(group[plan])), `${plan} of ${trip.id}`).toEqual(figuresOf(balances));
  }
  const shownSpent = new Tally();
  for (const { amount, currency } of group.totalSpent) shownSpent.add(currency, cents(amount));
  expect(figuresOf(shownSpent), `what ${trip.id} spent`).toEqual(figuresOf(spent));
  expect(group.currency, `the currency of ${trip.id}`).toBe(trip.currency);
}
