import { newId } from '../../common/ids.js';
import type { Payout as PayoutRow } from '../../generated/prisma/client.js';
import { type AccountRef, type Books, move, OUTSIDE } from '../books.js';

export type { PayoutRow };

export interface PayoutRequest {
  readonly wallet: AccountRef;
  readonly amountMinor: bigint;
  /** Null when the server asks. */
  readonly actorId: string | null;
  readonly at: Date;
}

/** Takes the amount out of a locked wallet. Insert the row that this returns into `payouts` when writing the books. */
export function openPayout(books: Books, { wallet, amountMinor, actorId, at }: PayoutRequest): PayoutRow {
  const id = newId();
  const { ownerId: userId, currency } = wallet;
  const legs = move(amountMinor, 'DEBIT', wallet, OUTSIDE);
  books.post({ currency, legs, at, note: 'Payout', origin: { actorId, sourceId: id } });
  return { id, userId, currency, amountMinor, status: 'PENDING', reference: null, createdAt: at };
}
