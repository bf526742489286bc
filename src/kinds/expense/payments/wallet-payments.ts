import { invalidInput, Refusal } from '../../../common/refusal.js';
import type { GroupChange } from '../../../groups/changing/group-change.js';
import { sendMoney } from '../../../wallet/send-money.js';
import type { PaymentDetails } from '../book/entries.js';
import type { ExpenseBook } from '../book/expense-book.js';

/** Moves the money of a payment in the transaction that records it, and returns the id of the ledger transaction. */
export function payFromWallet(change: GroupChange, book: ExpenseBook, payment: PaymentDetails): Promise<string> {
  const { fromMemberId, toMemberId, amountMinor, currency } = payment;
  const sender = change.activeMember();
  if (sender.id !== fromMemberId) throw new Refusal('ACCESS_DENIED', 'You can pay only from your own wallet');
  book.assertKnown([toMemberId]);
  const recipient = book.members.get(toMemberId);
  if (recipient?.isGuest !== false) throw invalidInput('toMemberId', 'A guest has no wallet. Record a payment instead');
  return sendMoney(change.tx, {
    fromUserId: sender.userId,
    toUserId: recipient.userId,
    amountMinor,
    currency,
    at: change.now,
    groupId: book.groupId,
  });
}
