import { indexBy } from '../../../common/collections.js';
import { cutToLength } from '../../../common/input.js';
import { sum } from '../../../common/money/money.js';
import { Refusal } from '../../../common/refusal.js';
import type { GroupChange } from '../../../groups/changing/group-change.js';
import { assertSupports, type GroupChanges } from '../../../groups/changing/group-changes.js';
import type { CostSharing, SharedCost } from '../../../orders/cost-sharing.js';
import type { Transaction } from '../../../platform/database/transaction.js';
import type { Viewer } from '../../../users/viewer.js';
import { ExpenseBook } from '../book/expense-book.js';
import { EXPENSE, ExpenseEvents } from '../expense-enums.js';
import { eventDetailsOf } from './expense-events.js';
import { MAX_DESCRIPTION_LENGTH } from './expense-rules.js';

function notInGroup(who: string, userId: string): Refusal {
  return new Refusal('MEMBER_NOT_FOUND', `${who} must be an active member of the expense group`, { userId });
}

async function record(change: GroupChange, { orderId, description, currency, shares }: SharedCost): Promise<void> {
  const book = await ExpenseBook.open(change);
  const places = indexBy(book.activeMembers, ({ userId }) => userId);
  const owedBy = shares
    .filter(({ amountMinor }) => amountMinor !== 0n)
    .map(({ userId, amountMinor }) => {
      const place = places.get(userId);
      if (!place) throw notInGroup('Everyone with a share of the order', userId);
      return { memberId: place.id, amountMinor };
    });
  // An order that cost nothing leaves no debt to record.
  if (owedBy.length === 0) return;

  const amountMinor = sum(owedBy.map((part) => part.amountMinor));
  const paidBy = [{ memberId: change.activeMember().id, amountMinor }];
  const labels = { description: cutToLength(description, MAX_DESCRIPTION_LENGTH), category: null, date: book.today };
  const expense = book.addExpense(
    { ...labels, currency, amountMinor, splitMode: 'EXACT', paidBy, owedBy, conversion: null, lineItems: [] },
    { createdById: change.viewer.id, orderId },
  );
  change.record(ExpenseEvents.EXPENSE_ADDED, expense.id, eventDetailsOf(expense));
  await book.save();
}

/** Records an order as an expense: paid by the one who placed it, and owed by each person's share. */
export class OrderCosts implements CostSharing {
  constructor(private readonly changes: GroupChanges) {}

  async lock(tx: Transaction, payer: Viewer, groupId: string): Promise<(cost: SharedCost) => Promise<void>> {
    const change = await this.changes.beginUnchecked(tx, payer, groupId);
    if (change.group.status === 'DELETED') change.assertReads();
    // Before the kind is checked, which an outsider must not learn.
    if (!change.isActiveMember) throw notInGroup('Whoever places the order', payer.id);
    assertSupports(change, { kind: EXPENSE });
    change.assertNotDeleted();
    return (cost) => record(change, cost);
  }
}
