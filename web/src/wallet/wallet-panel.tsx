import { useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { useRereadWhen } from '../api/live.js';
import {
  type GroupSummaryFragment,
  type WalletEntryType,
  WalletHistoryDocument,
  type WalletWithEntriesFragment,
} from '../generated/operations.js';
import { Pending } from '../ui/notice.js';
import { Panel } from '../ui/panel.js';
import { Time } from '../ui/time.js';
import { enumInWords, titleOf } from '../ui/words.js';
import { useShowMore } from '../ui/show-more.js';

type Entry = WalletWithEntriesFragment['entries']['nodes'][number];
type NamedGroup = Pick<GroupSummaryFragment, 'id' | 'name' | 'code'>;

const ENTRY_NAMES: Partial<Record<WalletEntryType, string>> = { CREDIT: 'Money in', DEBIT: 'Money out' };

function EntryRow({ entry, groups }: { entry: Entry; groups: NamedGroup[] }): ReactNode {
  const { type, note, groupId, createdAt, amount } = entry;
  const group = groups.find(({ id }) => id === groupId);
  const about = group ? titleOf(group) : note;
  const isIncome = !amount.amount.startsWith('-');
  return (
    <li>
      <span>
        {ENTRY_NAMES[type] ?? enumInWords(type)}
        <small>
          {about && `${about} · `}
          <Time instant={createdAt} />
        </small>
      </span>
      <span className="amount">{isIncome ? <span className="owed">+{amount.formatted}</span> : amount.formatted}</span>
    </li>
  );
}

interface RowsProps {
  wallets: WalletWithEntriesFragment[];
  groups: NamedGroup[];
  showMore: ReactNode;
}

export function WalletRows({ wallets, groups, showMore }: RowsProps): ReactNode {
  return (
    <>
      {wallets.length === 0 && <p className="muted">No money has moved yet.</p>}
      {wallets.map(({ id, balance, entries }) => (
        <ul key={id} className="rows">
          <li className="total">
            <span>Balance in {balance.currency}</span>
            <span className="amount">{balance.formatted}</span>
          </li>
          {entries.nodes.map((entry) => (
            <EntryRow key={entry.id} entry={entry} groups={groups} />
          ))}
        </ul>
      ))}
      {wallets.some(({ entries }) => entries.pageInfo.hasNextPage) && showMore}
    </>
  );
}

export function WalletPanel({ groups }: { groups: GroupSummaryFragment[] }): ReactNode {
  const { first, showMore } = useShowMore(5);
  const query = useQuery(WalletHistoryDocument, { variables: { first }, fetchPolicy: 'cache-and-network' });
  useRereadWhen(query, ({ wallet }) => wallet !== null);
  const wallets = (query.data ?? query.previousData)?.myWallets;
  return (
    <Panel title="Wallet history">
      {(!wallets || query.error) && <Pending error={query.error} />}
      {wallets && <WalletRows wallets={wallets} groups={groups} showMore={showMore} />}
    </Panel>
  );
}
