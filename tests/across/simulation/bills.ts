import { expect } from 'vitest';
import * as api from '../../generated/operations.js';
import { cents, decimal, Tally } from './model.js';
import type { Town } from './town.js';

/** Itemised bills that were paid in euros, and are booked in the trip's dollars. */
export function billOperations({ dice, model, as, anyone, trip }: Town) {
  const anyMember = () => trip.memberIdOf.get(anyone().id)!;

  /** Enters a bill, then corrects its rate or what the card was charged. The model follows both steps. */
  async function addBill() {
    const [author, paidCents, payerId] = [as(anyone()), dice.between(100, 20_000), anyMember()];
    const items = Array.from({ length: dice.between(1, 4) }, () => ({
      priceCents: dice.between(1, 3000),
      memberIds: [...new Set([anyMember(), anyMember(), anyMember()])],
    }));
    // In sixths of a cent, which one, two or three people divide.
    const subtotals = new Tally();
    for (const { priceCents, memberIds } of items) {
      for (const memberId of memberIds) subtotals.add(memberId, (6 * priceCents) / memberIds.length);
    }
    const conversion = () => {
      const rateInHundredths = dice.between(50, 200);
      const bookedCents = Math.floor((paidCents * rateInHundredths + 50) / 100);
      return {
        bookedCents,
        convert: dice.oneIn(2) ? { rate: decimal(rateInHundredths) } : { amount: decimal(bookedCents) },
      };
    };
    const post = ({ amount, owedBy }: api.ExpensePartsFragment, bookedCents: number, sign: number) => {
      expect(amount).toEqual({ amount: decimal(bookedCents), currency: 'USD' });
      model.debts.add(payerId, sign * bookedCents);
      for (const [memberId, subtotal] of subtotals.entries()) {
        const owed = cents(owedBy.find(({ member }) => member.id === memberId)!.amount.amount);
        expect(Math.abs(owed * subtotals.total - bookedCents * subtotal)).toBeLessThan(subtotals.total);
        model.debts.add(memberId, -sign * owed);
      }
    };

    const [first, second] = [conversion(), conversion()];
    const { addExpense } = await author.run(api.ExpenseAddDocument, {
      input: {
        ...{ groupId: trip.id, description: 'Dinner', amount: decimal(paidCents), currency: 'EUR' },
        convert: first.convert,
        paidBy: [{ memberId: payerId }],
        lineItems: items.map(({ priceCents, memberIds }) => ({
          description: 'Dish',
          amount: decimal(priceCents),
          memberIds,
        })),
      },
    });
    post(addExpense, first.bookedCents, 1);
    const input = { expenseId: addExpense.id, convert: second.convert };
    const { updateExpense } = await author.run(api.ExpenseUpdateDocument, { input });
    post(addExpense, first.bookedCents, -1);
    post(updateExpense, second.bookedCents, 1);
  }

  return { addBill };
}
