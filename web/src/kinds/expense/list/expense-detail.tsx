import { useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { reread } from '../../../api/live.js';
import { ExpenseDetailDocument } from '../../../generated/operations.js';
import { Pending } from '../../../ui/notice.js';
import { type PageLedger, useRereadAt } from '../page-ledger.js';
import { Comments } from '../receipts/comments.js';
import { Receipts } from '../receipts/receipts.js';
import { ExpenseBill } from './expense-bill.js';

/** What an expense shows when its row is opened. */
export function ExpenseDetail({ expenseId, group }: { expenseId: string; group: PageLedger }): ReactNode {
  const query = useQuery(ExpenseDetailDocument, { variables: { expenseId }, fetchPolicy: 'network-only' });
  useRereadAt(group.version, () => reread(query));
  const expense = query.data?.expense;
  if (!expense) return <Pending error={query.error} />;
  return (
    <section className="expense-detail" aria-label={`Details of ${expense.description}`}>
      <ExpenseBill expense={expense} group={group} />
      <Receipts expenseId={expenseId} group={group} />
      <Comments expenseId={expenseId} group={group} />
    </section>
  );
}
