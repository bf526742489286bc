import { useQuery } from '@apollo/client/react';
import { type ReactNode, useState } from 'react';
import { FindPeopleDocument } from '../generated/operations.js';
import { PayoutPanel } from '../wallet/payout-panel.js';
import { useShowMore } from '../ui/show-more.js';
import { DisputesPanel } from '../orders/disputes-panel.js';
import { Link } from '../shell/navigation.js';
import { Input } from '../ui/form.js';
import { Pending } from '../ui/notice.js';
import { Operations } from '../ui/operations.js';
import { Panel } from '../ui/panel.js';
import { Title } from '../ui/title.js';
import { nameOf } from '../ui/words.js';

function PeoplePanel(): ReactNode {
  const [search, setSearch] = useState('');
  const { first, showMore } = useShowMore(10);
  const query = useQuery(FindPeopleDocument, { variables: { search, first }, fetchPolicy: 'cache-and-network' });
  const users = (query.data ?? query.previousData)?.users;
  return (
    <Panel title="People">
      <div className="fields">
        <Input
          label="Name, username or address"
          type="search"
          maxLength={200}
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
      </div>
      {(!users || query.error) && <Pending error={query.error} />}
      {users?.nodes.length === 0 && <p className="muted">No name or address starts like that.</p>}
      <ul className="rows">
        {users?.nodes.map((user) => (
          <li key={user.id}>
            <span>
              <Link to={{ person: user.id }}>{nameOf(user)}</Link>
              <small>{user.email ?? user.username}</small>
            </span>
            {user.isSuspended && <span className="badge bad">Suspended</span>}
          </li>
        ))}
      </ul>
      {users?.pageInfo.hasNextPage && showMore}
    </Panel>
  );
}

export function SupportView(): ReactNode {
  return (
    <>
      <div className="heading">
        <Title>Support</Title>
      </div>
      <div className="columns">
        <div>
          <PeoplePanel />
        </div>
        <div>
          <DisputesPanel />
          <PayoutPanel />
        </div>
      </div>
      <Operations documents={[FindPeopleDocument]} />
    </>
  );
}
