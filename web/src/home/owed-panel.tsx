import { useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { useRereadWhen } from '../api/live.js';
import { OwedDocument, type PriceFragment } from '../generated/operations.js';
import { Pending } from '../ui/notice.js';
import { Panel } from '../ui/panel.js';
import { nameOf } from '../ui/words.js';

function Total({ label, amounts, tone }: { label: string; amounts: PriceFragment[]; tone: string }): ReactNode {
  return (
    <li className="total">
      <span>{label}</span>
      <span className="amount">
        {amounts.length === 0 && 'nothing'}
        {amounts.map(({ currency, formatted }) => (
          <span key={currency} className={tone}>
            {formatted}
          </span>
        ))}
      </span>
    </li>
  );
}

export function OwedPanel(): ReactNode {
  const query = useQuery(OwedDocument, { fetchPolicy: 'cache-and-network' });
  // An update without its group may be of an expense group that the person has just lost.
  useRereadWhen(query, ({ groupId, group }) => groupId !== null && (!group || group.kind === 'EXPENSE'));
  const summary = query.data?.myExpenseSummary;
  return (
    <Panel title="Shared costs">
      {(!summary || query.error) && <Pending error={query.error} />}
      {summary?.people.length === 0 && <p className="muted">You owe nobody, and nobody owes you.</p>}
      {summary && summary.people.length > 0 && (
        <ul className="rows">
          <Total label="You are owed" amounts={summary.owedToMe} tone="owed" />
          <Total label="You owe" amounts={summary.owedByMe} tone="owes" />
          {summary.people.map(({ user, balance }) => (
            <li key={user.id + balance.currency}>
              <span>{balance.amount.startsWith('-') ? `You owe ${nameOf(user)}` : `${nameOf(user)} owes you`}</span>
              <span className="amount">{balance.formatted.replace('-', '')}</span>
            </li>
          ))}
        </ul>
      )}
    </Panel>
  );
}
