import { useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { useSocketState } from '../api/socket-state.js';
import { MyWalletDocument } from '../generated/operations.js';
import logo from '../logo.svg';
import { Link, MY_GROUPS, SHOP, usePlace } from './navigation.js';
import type { People, Person } from './people.js';

interface Props {
  people: People;
  person: Person;
  onSwitch: (person: Person) => void;
}

export function Header({ people, person, onSwitch }: Props): ReactNode {
  const { data } = useQuery(MyWalletDocument);
  const { isLive, drops } = useSocketState();
  const place = usePlace();
  const isInGroups = Boolean(place.view ?? place.group ?? place.join);
  const waiting = drops > 0 ? 'Reconnecting…' : 'Connecting…';
  return (
    <header>
      <Link to={SHOP} className="brand">
        <img src={logo} alt="" width={28} height={28} /> Muster
      </Link>
      <nav>
        <Link to={SHOP} aria-current={!isInGroups}>
          Shop
        </Link>
        <Link to={MY_GROUPS} aria-current={isInGroups}>
          My groups
        </Link>
      </nav>
      <span role="status" aria-label="Connection" className={isLive ? 'connection live' : 'connection'}>
        {isLive ? 'Live' : waiting}
      </span>
      <span className="wallet">
        Wallet <output aria-label="Wallet">{data?.wallet.balance.formatted ?? '…'}</output>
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
