import { certain } from '../../common/certain.js';
import { Refusal } from '../../common/refusal.js';
import type { Foundation } from '../../groups/foundation.js';
import { selectByIds } from '../../platform/database/sql.js';
import { inGroup, METADATA_CHANGED, type NodeSource } from '../../plugins/node-source.js';
import type { ExpenseEntry, PaymentEntry } from './book/entries.js';
import { assertMayChange } from './book/entry-access.js';
import type { ExpenseReader } from './book/expense-reader.js';
import { selectExpenses } from './book/expense-store.js';
import { ExpenseEvents } from './expense-enums.js';
import { eventDetailsOf } from './expenses/expense-events.js';

export function expenseNodes(
  { groups, changes }: Foundation,
  { expenses, payments }: ExpenseReader,
): [NodeSource<ExpenseEntry>, NodeSource<PaymentEntry>] {
  return [
    {
      type: 'Expense',
      table: 'expenses',
      find: inGroup(groups, expenses),
      metadata: {
        change: (viewer, { id, groupId }, write) =>
          changes.run(viewer, groupId, {}, async (change) => {
            // Read it again: its payers may have changed while we waited for the lock.
            const expense = certain((await selectExpenses(change.tx, selectByIds('expenses', [id])))[0], 'the expense');
            const payerIds = expense.paidBy.map(({ memberId }) => memberId);
            assertMayChange(change, 'expense', expense.createdById, payerIds);
            if (expense.deletedAt) throw new Refusal('NOT_FOUND', 'This expense has been deleted');
            if (!(await write(change.tx))) return;
            change.record(ExpenseEvents.EXPENSE_UPDATED, id, { ...eventDetailsOf(expense), ...METADATA_CHANGED });
          }),
      },
    },
    { type: 'Payment', table: 'expense_payments', find: inGroup(groups, payments) },
  ];
}
