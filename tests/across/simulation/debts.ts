import { randomUUID } from 'node:crypto';
import { expect } from 'vitest';
import { ExpensePaymentRecordDocument } from '../../generated/operations.js';
import { debtsIn, netsOf } from '../../kinds/expense/debts.js';
import { decimal } from './model.js';
import type { Town } from './town.js';

/** Payments that move a wallet and a balance together, while purchases and carts reach for the same wallets. */
export function debtOperations({ dice, model, as, anyone, trip }: Town) {
  return {
    async payFromWallet() {
      const [sender, recipient, amount] = [anyone(), anyone(), dice.between(1, 4000)];
      const [fromMemberId, toMemberId] = [trip.memberIdOf.get(sender.id)!, trip.memberIdOf.get(recipient.id)!];
      const input = { groupId: trip.id, fromMemberId, toMemberId, amount: decimal(amount), fromWallet: true };
      await as(sender).run(ExpensePaymentRecordDocument, { input, idempotencyKey: randomUUID() });
      model.wallets.add(sender.id, -amount);
      model.wallets.add(recipient.id, amount);
      model.debts.add(fromMemberId, amount);
      model.debts.add(toMemberId, -amount);
    },
  };
}

export async function expectDebtsToMatchModel({ model, servers, founder, trip }: Town) {
  for (const server of servers) {
    expect(netsOf(await debtsIn(server.visitor(founder), trip.id))).toEqual(Object.fromEntries(model.debts.entries()));
  }
}
