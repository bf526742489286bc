import { useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { useLiveState, useRereadWhen } from '../api/live.js';
import { MyWalletDocument } from '../generated/operations.js';
import { UnreadBadge } from '../groups/badges.js';
import logo from '../logo.svg';
import { Link, MY_GROUPS, ORDERS, SELLING, SHOP, SUPPORT, usePlace } from './navigation.js';
import type { People, Person } from './people.js';

interface Props {
  people: People;
  person: Person;
  onSwitch: (person: Person) => void;
}

function Brand(): ReactNode {
  return (
    <Link to={SHOP} className="brand">
      <img src={logo} alt="" width={28} height={28} /> Muster
    </Link>
  );
}

function ConnectionStatus(): ReactNode {
  const { isLive, drops } = useLiveState();
  const waiting = drops > 0 ? 'Reconnecting…' : 'Connecting…';
  return (
    <span role="status" aria-label="Connection" className={isLive ? 'connection live' : 'connection'}>
      {isLive ? 'Live' : waiting}
    </span>
  );
}

export function VisitorHeader(): ReactNode {
  return (
    <header className="visitor">
      <Brand />
      <ConnectionStatus />
      <span className="badge">Signed out</span>
    </header>
  );
}

export function Header({ people, person, onSwitch }: Props): ReactNode {
  const query = useQuery(MyWalletDocument);
  useRereadWhen(query, ({ wallet }, isReading) => wallet !== null && (isReading || !query.data));
  const { unreadGroupCount } = useLiveState();
  const place = usePlace();
  const isAmongGroups = Boolean(place.group ?? place.join) || place.view === 'settings';
  const view = isAmongGroups ? MY_GROUPS.view : (place.view ?? (place.person && SUPPORT.view));
  return (
    <header>
      <Brand />
      <nav aria-label="Main">
        <Link to={SHOP} aria-current={!view}>
          Shop
        </Link>
        <Link to={MY_GROUPS} aria-current={view === MY_GROUPS.view}>
          My groups <UnreadBadge count={unreadGroupCount} />
        </Link>
        <Link to={ORDERS} aria-current={view === ORDERS.view}>
          Orders
        </Link>
        {person.part === 'seller' && (
          <Link to={SELLING} aria-current={view === SELLING.view}>
            Selling
          </Link>
        )}
        {person.part === 'system admin' && (
          <Link to={SUPPORT} aria-current={view === SUPPORT.view}>
            Support
          </Link>
        )}
      </nav>
      <ConnectionStatus />
      <span className="wallet">
        Wallet <output aria-label="Wallet">{query.data?.wallet.balance.formatted ?? '…'}</output>
      </span>
      <select
        aria-label="Demo person"
        value={person.username}
        onChange={({ target }) => onSwitch(people[target.selectedIndex] ?? person)}
      >
        {people.map(({ username, name, part }) => (
          <option key={username} value={username}>
            {name} ({part})
          </option>
        ))}
      </select>
    </header>
  );
}
