import type { Transaction } from '../platform/database/transaction.js';
import { Books, type Leg, type Posting, walletOf } from './books.js';
import { assertNoShortfall } from './shortfall.js';

export interface WalletTransfer extends Omit<Posting, 'legs' | 'origin'> {
  readonly fromUserId: string;
  readonly toUserId: string;
  /** Above zero. */
  readonly amountMinor: bigint;
}

/**
 * Moves money from one user's wallet to another's, and returns the id of the ledger transaction. It locks both
 * accounts, so call it after the locks that come before those. Whether the sender may do this is the caller's to check.
 */
export async function sendMoney(tx: Transaction, transfer: WalletTransfer): Promise<string> {
  const { fromUserId, toUserId, amountMinor, ...posting } = transfer;
  const from = walletOf(fromUserId, posting.currency);
  const to = walletOf(toUserId, posting.currency);
  const books = await Books.lock(tx, [from, to]);
  await assertNoShortfall(tx, from);
  const legs: Leg[] = [
    { account: from, type: 'SENT', amountMinor: -amountMinor },
    { account: to, type: 'RECEIVED', amountMinor },
  ];
  const transactionId = books.post({ ...posting, legs });
  await tx.write(...books.statements());
  return transactionId;
}
