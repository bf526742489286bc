import { ApolloProvider } from '@apollo/client/react';
import { type ReactNode, useEffect, useState } from 'react';
import { connect, type Connection } from '../api/connection.js';
import { SocketStateContext } from '../api/socket-state.js';
import { GroupView } from '../groups/group-view.js';
import { JoinView } from '../groups/join-view.js';
import { MyGroupsView } from '../groups/my-groups-view.js';
import { ProductView } from '../kinds/purchase/product-view.js';
import { ShopView } from '../kinds/purchase/shop-view.js';
import { Header } from './header.js';
import { type Place, urlOf, usePlace } from './navigation.js';
import { keepForTab, type People, type Person, personOfTab } from './people.js';

function View({ place }: { place: Place }): ReactNode {
  if (place.join) return <JoinView key={place.join} codeOrToken={place.join} />;
  if (place.group) return <GroupView key={place.group} groupId={place.group} />;
  if (place.product) return <ProductView key={place.product} productId={place.product} />;
  return place.view === 'groups' ? <MyGroupsView /> : <ShopView />;
}

function useConnection({ token }: Person): Connection | null {
  const [connection, setConnection] = useState<Connection | null>(null);
  useEffect(() => {
    const opened = connect(token);
    // eslint-disable-next-line react-hooks/set-state-in-effect -- Opening a socket is an effect, and the views need it.
    setConnection(opened);
    return () => opened.close();
  }, [token]);
  return connection;
}

export function App({ people }: { people: People }): ReactNode {
  const [person, setPerson] = useState(() => personOfTab(people));
  const connection = useConnection(person);
  const place = usePlace();
  useEffect(() => keepForTab(person), [person]);
  if (!connection) return null;

  const other = people.find((candidate) => candidate !== person) ?? person;
  return (
    <ApolloProvider client={connection.client}>
      <SocketStateContext value={connection.socketState}>
        <Header people={people} person={person} onSwitch={setPerson} />
        <main tabIndex={-1}>
          <View key={connection.id} place={place} />
        </main>
        <footer>
          <a href={urlOf({ ...place, as: other.username })} target="_blank" rel="noreferrer">
            Open a second window as {other.name}
          </a>
          <a href="graphiql">GraphiQL</a>
          <a href="graphql">Apollo Sandbox</a>
        </footer>
      </SocketStateContext>
    </ApolloProvider>
  );
}
