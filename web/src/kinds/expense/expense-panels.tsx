import type { DocumentNode } from 'graphql';
import type { ReactNode } from 'react';
import * as operations from '../../generated/operations.js';
import { SettleUpPanel } from './debts/settle-up-panel.js';
import { SpendingPanel } from './debts/spending-panel.js';
import './expense.css';
import { ImportPanel } from './files/import-panel.js';
import { AddExpensePanel } from './form/add-expense-panel.js';
import { ExpenseList } from './list/expense-list.js';
import { PaymentList } from './list/payment-list.js';
import type { PageLedger } from './page-ledger.js';

export const EXPENSE_DOCUMENTS: DocumentNode[] = [
  operations.AddExpenseDocument,
  operations.ExpenseDetailDocument,
  operations.UpdateExpenseDocument,
  operations.DeleteExpenseDocument,
  operations.FoundExpensesDocument,
  operations.RecordPaymentDocument,
  operations.DeletePaymentDocument,
  operations.WhoOwesWhomDocument,
  operations.GroupSpendingDocument,
  operations.AddReceiptDocument,
  operations.AddCommentDocument,
  operations.ImportExpensesDocument,
  operations.ExportExpensesDocument,
];

export function ExpensePanels({ group }: { group: PageLedger }): ReactNode {
  return (
    <>
      <AddExpensePanel group={group} />
      <SettleUpPanel group={group} />
      <ExpenseList group={group} />
      <PaymentList group={group} />
      <SpendingPanel group={group} />
      <ImportPanel group={group} />
    </>
  );
}
