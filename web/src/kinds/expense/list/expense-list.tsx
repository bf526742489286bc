import { useQuery } from '@apollo/client/react';
import { type ReactNode, useState } from 'react';
import { reread } from '../../../api/live.js';
import { useAction } from '../../../api/use-action.js';
import { type ExpensePageFragment, FoundExpensesDocument } from '../../../generated/operations.js';
import { Input, Select } from '../../../ui/form.js';
import { Notice, Pending } from '../../../ui/notice.js';
import { Panel } from '../../../ui/panel.js';
import { count, nameOf } from '../../../ui/words.js';
import { ExportButton } from '../files/export-button.js';
import { type PageLedger, useRereadAt } from '../page-ledger.js';
import { ExpenseDetail } from './expense-detail.js';

type Filter = Record<'search' | 'paidBy' | 'owedBy', string>;

function Filters({
  group,
  filter,
  onChange,
}: {
  group: PageLedger;
  filter: Filter;
  onChange: (filter: Filter) => void;
}): ReactNode {
  const choice = (label: string, field: keyof Filter): ReactNode => (
    <Select
      label={label}
      value={filter[field]}
      onChange={({ target }) => onChange({ ...filter, [field]: target.value })}
    >
      <option value="">Anyone</option>
      {group.members.nodes.map(({ id, user }) => (
        <option key={id} value={id}>
          {nameOf(user)}
        </option>
      ))}
    </Select>
  );
  return (
    <search className="fields labels">
      <Input
        label="Search"
        type="search"
        value={filter.search}
        onChange={({ target }) => onChange({ ...filter, search: target.value })}
      />
      {choice('Payer', 'paidBy')}
      {choice('Shared by', 'owedBy')}
    </search>
  );
}

function Rows({ group, expenses }: { group: PageLedger; expenses: ExpensePageFragment['nodes'] }): ReactNode {
  const [openId, setOpenId] = useState<string | null>(null);
  return (
    <ul className="rows expenses">
      {expenses.map(({ id, description, date, category, paidBy, amount, conversion }) => (
        <li key={id}>
          <button aria-expanded={id === openId} onClick={() => setOpenId(id === openId ? null : id)}>
            <span>
              {description}
              <small>
                {paidBy.map(({ member }) => nameOf(member.user)).join(' and ')} paid · <time>{date}</time>
                {category && ` · ${category}`}
              </small>
            </span>
            <span className="amount">
              {amount.formatted}
              {conversion && <small>{conversion.original.formatted}</small>}
            </span>
          </button>
          {id === openId && <ExpenseDetail expenseId={id} group={group} />}
        </li>
      ))}
    </ul>
  );
}

/** The newest come with the page. A search or an older page is a query of its own. */
export function ExpenseList({ group }: { group: PageLedger }): ReactNode {
  const action = useAction();
  const [filter, setFilter] = useState<Filter>({ search: '', paidBy: '', owedBy: '' });
  const [cursors, setCursors] = useState<(string | null)[]>([]);
  const isNewest = cursors.length === 0 && Object.values(filter).every((value) => value === '');
  const query = useQuery(FoundExpensesDocument, {
    variables: {
      groupId: group.id,
      after: cursors.at(-1),
      search: filter.search,
      paidBy: filter.paidBy || null,
      owedBy: filter.owedBy || null,
    },
    fetchPolicy: 'no-cache',
    skip: isNewest,
  });
  useRereadAt(group.version, () => isNewest || reread(query));
  const found = (query.data ?? query.previousData)?.group;
  const { nodes, totalCount, pageInfo } = !isNewest && found && 'expenses' in found ? found.expenses : group.expenses;
  const hasAny = group.expenses.totalCount > 0;

  function narrow(next: Filter): void {
    setFilter(next);
    setCursors([]);
  }

  return (
    <Panel title="Expenses" aside={hasAny && <ExportButton group={group} action={action} />}>
      <Notice outcome={action.outcome} />
      {hasAny && <Filters group={group} filter={filter} onChange={narrow} />}
      {totalCount === 0 && <p className="muted">{hasAny ? 'No expense matches.' : 'Nothing has been spent yet.'}</p>}
      {query.error ? <Pending error={query.error} /> : <Rows group={group} expenses={nodes} />}
      {(cursors.length > 0 || pageInfo.hasNextPage) && (
        <div className="whole-row">
          {cursors.length > 0 && (
            <button className="quiet small" onClick={() => setCursors(cursors.slice(0, -1))}>
              Newer
            </button>
          )}
          {pageInfo.hasNextPage && (
            <button className="quiet small" onClick={() => setCursors([...cursors, pageInfo.endCursor])}>
              Older
            </button>
          )}
          <span className="muted">{count(totalCount, 'expense')}</span>
        </div>
      )}
    </Panel>
  );
}
