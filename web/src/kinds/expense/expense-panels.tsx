import type { DocumentNode } from 'graphql';
import type { ReactNode } from 'react';
import * as operations from '../../generated/operations.js';
import { SettleUpPanel } from './debts/settle-up-panel.js';
import { SpendingPanel } from './debts/spending-panel.js';
import './expense.css';
import { ExpenseForm } from './expense-form.js';
import { ImportPanel } from './import-panel.js';
import { ExpenseList } from './list/expense-list.js';
import type { PageLedger } from './page-ledger.js';

export const EXPENSE_DOCUMENTS: DocumentNode[] = [
  operations.AddExpenseDocument,
  operations.ExpenseDetailDocument,
  operations.RecordPaymentDocument,
  operations.WhoOwesWhomDocument,
  operations.GroupSpendingDocument,
  operations.AddReceiptDocument,
  operations.AddCommentDocument,
  operations.ImportExpensesDocument,
];

export function ExpensePanels({ group }: { group: PageLedger }): ReactNode {
  return (
    <>
      <ExpenseForm ledger={group} members={group.members.nodes} myMemberId={group.myMember?.id} />
      <SettleUpPanel group={group} />
      <ExpenseList group={group} />
      <SpendingPanel group={group} />
      <ImportPanel groupId={group.id} />
    </>
  );
}
