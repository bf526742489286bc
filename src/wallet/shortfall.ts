import { describeAmount, sum } from '../common/money/money.js';
import { Refusal } from '../common/refusal.js';
import { sql, updateRows } from '../platform/database/sql.js';
import type { Transaction } from '../platform/database/transaction.js';
import { type AccountRef, type Books, move, OUTSIDE } from './books.js';

interface Owing {
  readonly id: string;
  readonly shortfallMinor: bigint;
}

/** Oldest first. Call it after locking the wallet, since a shortfall changes only under that lock. */
function lockOwingTopUps(tx: Transaction, { ownerId, currency }: AccountRef): Promise<Owing[]> {
  return tx.rows<Owing>(sql`
    SELECT id, "shortfallMinor" FROM top_ups
    WHERE "userId" = ${ownerId}::uuid AND currency = ${currency} AND "shortfallMinor" > 0
    ORDER BY id FOR NO KEY UPDATE`);
}

/** For a locked wallet whose money is about to go where it could not be taken back from. */
export async function assertNoShortfall(tx: Transaction, wallet: AccountRef): Promise<void> {
  const owedMinor = sum((await lockOwingTopUps(tx, wallet)).map(({ shortfallMinor }) => shortfallMinor));
  if (owedMinor === 0n) return;
  const owed = describeAmount(owedMinor, wallet.currency);
  throw new Refusal('ACCESS_DENIED', `The wallet owes ${owed} for a top-up that was taken back. Repay that first`);
}

/** Uses money that has just been posted to a locked wallet to repay what its reversed top-ups owe. */
export async function repayShortfall(
  tx: Transaction,
  books: Books,
  wallet: AccountRef,
  arrivedMinor: bigint,
  at: Date,
): Promise<void> {
  const repaid: Owing[] = [];
  let leftMinor = arrivedMinor;
  for (const { id, shortfallMinor } of await lockOwingTopUps(tx, wallet)) {
    if (leftMinor === 0n) break;
    const amountMinor = shortfallMinor < leftMinor ? shortfallMinor : leftMinor;
    books.post({
      currency: wallet.currency,
      legs: move(amountMinor, 'DEBIT', wallet, OUTSIDE),
      at,
      note: 'Owed for a reversed top-up',
      origin: { actorId: null, sourceId: id },
    });
    repaid.push({ id, shortfallMinor: shortfallMinor - amountMinor });
    leftMinor -= amountMinor;
  }
  await tx.write(updateRows('top_ups', ['id'], ['shortfallMinor'], repaid));
}
