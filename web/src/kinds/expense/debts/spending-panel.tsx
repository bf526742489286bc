import { useQuery } from '@apollo/client/react';
import { type ReactNode, useState } from 'react';
import { reread } from '../../../api/live.js';
import { GroupSpendingDocument, type SpendingKey, type SpentFragment } from '../../../generated/operations.js';
import { type Bar, BarChart } from '../../../ui/bar-chart.js';
import { Pending } from '../../../ui/notice.js';
import { Panel } from '../../../ui/panel.js';
import { nameOf } from '../../../ui/words.js';
import { type PageLedger, useRereadAt } from '../page-ledger.js';
import { Choice } from './choice.js';

const KEYS: Record<SpendingKey, string> = { CATEGORY: 'Category', MONTH: 'Month', MEMBER: 'Person' };

function labelOf({ key, member }: SpentFragment, by: SpendingKey): string {
  if (member) return nameOf(member.user);
  if (by !== 'MONTH') return key ?? 'No category';
  return new Date(`${key}-01`).toLocaleString('en', { month: 'short', year: 'numeric', timeZone: 'UTC' });
}

function Charts({ spending, by }: { spending: SpentFragment[]; by: SpendingKey }): ReactNode {
  if (spending.length === 0) return <p className="muted">Nothing has been spent yet.</p>;
  const barOf = (spent: SpentFragment): Bar => ({
    key: spent.key ?? '',
    label: labelOf(spent, by),
    size: Number(spent.total.amount),
    text: spent.total.formatted,
  });
  // Amounts in two currencies cannot share a scale.
  const currencies = [...new Set(spending.map(({ total }) => total.currency))];
  return currencies.map((currency) => (
    <div key={currency} className="spending">
      {currencies.length > 1 && <p className="eyebrow">{currency}</p>}
      <BarChart
        label={`Spending in ${currency}`}
        bars={spending.filter(({ total }) => total.currency === currency).map(barOf)}
      />
    </div>
  ));
}

export function SpendingPanel({ group }: { group: PageLedger }): ReactNode {
  const [by, setBy] = useState<SpendingKey>('CATEGORY');
  const query = useQuery(GroupSpendingDocument, { variables: { groupId: group.id, by }, fetchPolicy: 'network-only' });
  useRereadAt(group.version, () => reread(query));
  const read = query.data?.group;
  return (
    <Panel title="Spending">
      <Choice label="Add up by" options={KEYS} value={by} onChange={setBy} />
      {read && 'spending' in read ? <Charts spending={read.spending} by={by} /> : <Pending error={query.error} />}
    </Panel>
  );
}
