import { randomUUID } from 'node:crypto';
import { CreditWalletDocument, DebitWalletDocument, type WalletAdjustmentInput } from '../generated/operations.js';
import type { Client } from '../support/client.js';
import type { World } from '../support/world.js';

type Options = Partial<WalletAdjustmentInput> & { key?: string; by?: Client };

/** A person, and a system admin's ways to change their wallet. Both return the new balance. */
export async function customer(world: World, balance?: string) {
  const [person, admin] = await Promise.all([world.person({ balance }), world.admin()]);
  const variables = (amount: string | number, key: string = randomUUID(), rest: Partial<WalletAdjustmentInput>) => ({
    input: { userId: person.id, amount, currency: 'USD', ...rest },
    idempotencyKey: key,
  });
  return {
    person,
    credit: async (amount: string | number, { key, by = admin, ...rest }: Options = {}) =>
      (await by.run(CreditWalletDocument, variables(amount, key, rest))).creditWallet.balance.amount,
    debit: async (amount: string | number, { key, by = admin, ...rest }: Options = {}) =>
      (await by.run(DebitWalletDocument, variables(amount, key, rest))).debitWallet.balance.amount,
  };
}
