import { type ReactNode, useState } from 'react';
import { Panel } from '../../../ui/panel.js';
import { nameOf } from '../../../ui/words.js';
import type { PageLedger } from '../page-ledger.js';
import { ExpenseDetail } from './expense-detail.js';

export function ExpenseList({ group }: { group: PageLedger }): ReactNode {
  const [openId, setOpenId] = useState<string | null>(null);
  const { nodes, totalCount } = group.expenses;
  const shown = totalCount > nodes.length && `The latest ${nodes.length} of ${totalCount}`;
  return (
    <Panel title="Expenses" aside={<span className="muted">{shown}</span>}>
      {totalCount === 0 && <p className="muted">Nothing has been spent yet.</p>}
      <ul className="rows expenses">
        {nodes.map(({ id, description, date, paidBy, amount }) => (
          <li key={id}>
            <button aria-expanded={id === openId} onClick={() => setOpenId(id === openId ? null : id)}>
              <span>
                {description}
                <small>
                  {paidBy.map(({ member }) => nameOf(member.user)).join(' and ')} paid · {date}
                </small>
              </span>
              <span className="amount">{amount.formatted}</span>
            </button>
            {id === openId && <ExpenseDetail expenseId={id} group={group} />}
          </li>
        ))}
      </ul>
    </Panel>
  );
}
