import { useQuery } from '@apollo/client/react';
import type { ReactNode, SubmitEvent } from 'react';
import { MyGroupsDocument, type MyGroupsQuery } from '../generated/operations.js';
import { go, Link } from '../shell/navigation.js';
import { Input } from '../ui/form.js';
import { Pending } from '../ui/notice.js';
import { Operations } from '../ui/operations.js';
import { Panel } from '../ui/panel.js';
import { Title } from '../ui/title.js';
import { count, titleOf } from '../ui/words.js';
import { KindBadge, StatusBadge } from './badges.js';
import { NEW_GROUP_DOCUMENTS, NewGroupPanel } from './new-group-panel.js';

function summaryOf(group: MyGroupsQuery['myGroups']['nodes'][number]): string | null {
  if (group.__typename === 'OrderGroup') return `From ${group.shop.name}.`;
  if (group.__typename !== 'PurchaseGroup') return group.description;
  return `${group.progress.seatsOccupied} of ${group.progress.totalSeats} seats sold in ${group.code}.`;
}

function openJoinView(event: SubmitEvent<HTMLFormElement>): void {
  event.preventDefault();
  go({ join: (new FormData(event.currentTarget).get('code') as string).trim() });
}

export function MyGroupsView(): ReactNode {
  const { data, error } = useQuery(MyGroupsDocument, { fetchPolicy: 'cache-and-network' });
  if (!data) return <Pending error={error} />;
  const groups = data.myGroups.nodes;
  return (
    <>
      <div className="heading">
        <Title>My groups</Title>
        <p className="muted">
          {groups.length > 0 ? 'Every kind of group, from one query.' : 'You are in no group yet.'}
        </p>
      </div>
      <ul className="tiles" aria-label="My groups">
        {groups.map((group) => (
          <li key={group.id} className="card tile">
            <p className="spread">
              <KindBadge kind={group.kind} />
              {group.status === 'OPEN' ? (
                <span className="badge">{count(group.memberCount, 'member')}</span>
              ) : (
                <StatusBadge status={group.status} />
              )}
            </p>
            <h2>
              <Link to={{ group: group.id }}>{titleOf(group)}</Link>
            </h2>
            <p className="muted">{summaryOf(group)}</p>
          </li>
        ))}
      </ul>
      <div className="columns">
        <NewGroupPanel />
        <Panel title="Have a code?">
          <form className="fields" onSubmit={openJoinView}>
            <Input label="Join code" name="code" required />
            <button className="quiet">Look it up</button>
          </form>
        </Panel>
      </div>
      <Operations documents={[MyGroupsDocument, ...NEW_GROUP_DOCUMENTS]} />
    </>
  );
}
