import { certain } from '../../../common/certain.js';
import { isWithdrawn, parseAnyCurrency } from '../../../common/money/currency.js';
import { parsePositiveAmount } from '../../../common/money/money.js';
import { found, invalidInput, Refusal } from '../../../common/refusal.js';
import type { GroupChange } from '../../../groups/changing/group-change.js';
import type { GroupChanges } from '../../../groups/changing/group-changes.js';
import { selectByIds } from '../../../platform/database/sql.js';
import { keyedRequest, once } from '../../../platform/idempotency/idempotency.js';
import { assertNotErased } from '../../../users/standing.js';
import type { UserRow } from '../../../users/user.service.js';
import type { Viewer } from '../../../users/viewer.js';
import type { PaymentDetails, PaymentEntry } from '../book/entries.js';
import { assertMayChange } from '../book/entry-access.js';
import { ExpenseBook } from '../book/expense-book.js';
import type { ExpenseReader } from '../book/expense-reader.js';
import { selectPayments } from '../book/expense-store.js';
import { EXPENSE, ExpenseEvents } from '../expense-enums.js';
import type { RecordPaymentInput } from './payment.type.js';
import { payFromWallet } from './wallet-payments.js';

function readPayment(input: RecordPaymentInput, book: ExpenseBook): PaymentDetails {
  const { fromMemberId, toMemberId } = input;
  if (fromMemberId === toMemberId) throw invalidInput('toMemberId', 'A payment goes from one member to another');
  const currency = parseAnyCurrency(input.currency ?? book.currency);
  if (isWithdrawn(currency) && !book.tally.unsettled.some((balance) => balance.currency === currency)) {
    throw invalidInput('currency', `${currency} has been withdrawn, and this group has nothing to settle in it`);
  }
  const amountMinor = parsePositiveAmount(input.amount, currency, 'amount');
  return { fromMemberId, toMemberId, currency, amountMinor, date: input.date ?? book.today };
}

/** Erasing ends a user's place, so an active recipient needs no look-up. */
async function assertNotToErased(
  { tx }: GroupChange,
  book: ExpenseBook,
  { toMemberId }: PaymentDetails,
): Promise<void> {
  const recipient = book.members.get(toMemberId);
  if (!recipient || recipient.status === 'ACTIVE') return;
  const [user] = await tx.rows<UserRow>(selectByIds('users', [recipient.userId]));
  assertNotErased(user, 'toMemberId');
}

async function storedPayment({ tx }: GroupChange, id: string): Promise<PaymentEntry> {
  const [payment] = await selectPayments(tx, selectByIds('expense_payments', [id]));
  return certain(payment, 'the payment');
}

export class PaymentService {
  constructor(
    private readonly changes: GroupChanges,
    private readonly reader: ExpenseReader,
    private readonly allowsWalletTransfers: boolean,
  ) {}

  record(viewer: Viewer, input: RecordPaymentInput, idempotencyKey?: string | null): Promise<PaymentEntry> {
    const request = keyedRequest(viewer.id, 'recordPayment', idempotencyKey, input);
    return this.changes.run(viewer, input.groupId, { kind: EXPENSE }, async (change) => {
      const paymentId = await once(change.tx, request, change.now, async () => {
        if (input.fromWallet && !this.allowsWalletTransfers) {
          throw new Refusal('NOT_CONFIGURED', 'Paying from a wallet is off on this server. It needs WALLET_TRANSFERS');
        }
        const book = await ExpenseBook.open(change);
        const details = readPayment(input, book);
        await assertNotToErased(change, book, details);
        const transactionId = input.fromWallet ? await payFromWallet(change, book, details) : null;
        const payment = book.addPayment({ ...details, transactionId }, viewer.id);
        change.record(ExpenseEvents.PAYMENT_RECORDED, payment.id, { amount: payment });
        await book.save();
        return payment.id;
      });
      return storedPayment(change, paymentId);
    });
  }

  async delete(viewer: Viewer, paymentId: string): Promise<PaymentEntry> {
    const { groupId } = found(await this.reader.payments.find(paymentId), 'Payment');
    return this.changes.run(viewer, groupId, { kind: EXPENSE }, async (change) => {
      const earlier = await storedPayment(change, paymentId);
      assertMayChange(change, 'payment', earlier.createdById, [earlier.fromMemberId]);
      if (earlier.deletedAt) return earlier;
      const book = await ExpenseBook.open(change);
      const payment = book.deletePayment(earlier);
      change.record(ExpenseEvents.PAYMENT_DELETED, payment.id, { amount: payment });
      await book.save();
      return payment;
    });
  }
}
