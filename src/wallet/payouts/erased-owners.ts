import { insertRows, sql, type Statement } from '../../platform/database/sql.js';
import type { Transaction } from '../../platform/database/transaction.js';
import type { AccountRef, Books } from '../books.js';
import { repayShortfall } from '../shortfall.js';
import { openPayout, type PayoutRow } from './open-payout.js';

/**
 * Money that is owed to an erased user cannot stay in their wallet, so it becomes a pending payout. Call this after
 * the last posting, and write its result with the books. The lock keeps anyone from being erased in between.
 */
export async function payOutErased(
  tx: Transaction,
  books: Books,
  wallets: readonly AccountRef[],
  at: Date,
): Promise<Statement> {
  if (wallets.length === 0) return null;
  const owners = await tx.rows<{ id: string; erasedAt: Date | null }>(sql`
    SELECT id, "erasedAt" FROM users WHERE id = ANY(${wallets.map(({ ownerId }) => ownerId)}::uuid[]) FOR KEY SHARE`);
  const erasedIds = new Set(owners.filter(({ erasedAt }) => erasedAt).map(({ id }) => id));
  const payouts: PayoutRow[] = [];
  for (const wallet of wallets) {
    if (!erasedIds.has(wallet.ownerId)) continue;
    // No later credit can repay it, and no payout may pass it by.
    await repayShortfall(tx, books, wallet, books.balance(wallet), at);
    const amountMinor = books.balance(wallet);
    if (amountMinor > 0n) payouts.push(openPayout(books, { wallet, amountMinor, actorId: null, at }));
  }
  return insertRows('payouts', payouts);
}
