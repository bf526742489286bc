import type { ReactNode } from 'react';
import type { BillFragment } from '../../../generated/operations.js';
import { nameOf } from '../../../ui/words.js';
import type { PageLedger } from '../page-ledger.js';

export function ExpenseBill({ expense }: { expense: BillFragment; group: PageLedger }): ReactNode {
  return (
    <ul className="rows" aria-label="Owed by">
      {expense.owedBy.map(({ member, amount }) => (
        <li key={member.id}>
          <span>{nameOf(member.user)}</span>
          <span className="amount">{amount.formatted}</span>
        </li>
      ))}
    </ul>
  );
}
