import { BillByIdDocument, type BillPartFragment } from '../../../generated/operations.js';
import type { Trip } from '../trip.js';

const inWords = ({ amount, currency }: { amount: string; currency: string }) => `${amount} ${currency}`;
const partInWords = ({ amount, original }: BillPartFragment) =>
  amount.amount + (original ? ` (${original.amount})` : '');

/** An expense in short lines. A part that has an original reads "10.85 (10.00)". */
export async function billOf(trip: Trip, { id }: { id: string }) {
  const { conversion, lineItems, ...expense } = (await trip.admin.person.run(BillByIdDocument, { id })).expense!;
  const day = conversion?.rateDate ? ` of ${conversion.rateDate}` : '';
  return {
    amount: inWords(expense.amount),
    from: conversion && `${inWords(conversion.original)} at ${conversion.rate}${day}`,
    mode: expense.splitMode,
    paid: expense.paidBy.map(partInWords),
    owed: expense.owedBy.map(partInWords),
    items: lineItems.map(
      ({ description, amount, members }) =>
        `${description} ${inWords(amount)}: ${members.map(({ user }) => user.name).join(' ')}`,
    ),
  };
}

/** Oldest first. */
export async function billsOf(trip: Trip) {
  return Promise.all((await trip.expenses()).nodes.toReversed().map((expense) => billOf(trip, expense)));
}

export function item(description: string, amount: string, ...people: { memberId: string }[]) {
  return { description, amount, memberIds: people.map(({ memberId }) => memberId) };
}
