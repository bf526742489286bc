import type { DocumentNode } from 'graphql';
import type { ReactNode } from 'react';
import * as operations from '../../generated/operations.js';
import './expense.css';
import { ExpenseForm } from './expense-form.js';
import { ImportPanel } from './import-panel.js';
import { SettleUp } from './ledger-panels.js';
import { ExpenseList } from './list/expense-list.js';
import type { PageLedger } from './page-ledger.js';

export const EXPENSE_DOCUMENTS: DocumentNode[] = [
  operations.AddExpenseDocument,
  operations.ExpenseDetailDocument,
  operations.RecordPaymentDocument,
  operations.ImportExpensesDocument,
];

export function ExpensePanels({ group }: { group: PageLedger }): ReactNode {
  return (
    <>
      <ExpenseForm ledger={group} members={group.members.nodes} myMemberId={group.myMember?.id} />
      <SettleUp ledger={group} />
      <ExpenseList group={group} />
      <ImportPanel groupId={group.id} />
    </>
  );
}
