import { useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { useLiveState, useRereadWhen } from '../api/live.js';
import { MyWalletDocument } from '../generated/operations.js';
import { UnreadBadge } from '../groups/badges.js';
import logo from '../logo.svg';
import { Link, MY_GROUPS, SHOP, usePlace } from './navigation.js';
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
  const isInGroups = Boolean(place.view ?? place.group ?? place.join);
  return (
    <header>
      <Brand />
      <nav>
        <Link to={SHOP} aria-current={!isInGroups}>
          Shop
        </Link>
        <Link to={MY_GROUPS} aria-current={isInGroups}>
          My groups <UnreadBadge count={unreadGroupCount} />
        </Link>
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
