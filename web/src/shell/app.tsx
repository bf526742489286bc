import type { InMemoryCacheConfig } from '@apollo/client';
import { ApolloProvider } from '@apollo/client/react';
import { type ReactNode, useEffect, useState } from 'react';
import { connect, type Connection } from '../api/connection.js';
import { ConnectionContext } from '../api/live.js';
import { GroupView } from '../groups/group-view.js';
import { JoinView } from '../groups/joining/join-view.js';
import { HomeView } from '../home/home-view.js';
import { DealView } from '../kinds/purchase/deal-view.js';
import { ProductView } from '../kinds/purchase/product-view.js';
import { ShopView } from '../kinds/purchase/shop-view.js';
import { SettingsView } from '../settings/settings-view.js';
import { OrdersView } from '../orders/orders-view.js';
import { SellerView } from '../seller/seller-view.js';
import { PersonView } from '../support/person-view.js';
import { SupportView } from '../support/support-view.js';
import { Header, VisitorHeader } from './header.js';
import { type Place, urlOf, usePlace } from './navigation.js';
import { keepForTab, type People, type Person, personOfTab } from './people.js';

interface ViewProps {
  place: Place;
  person: Person;
  people: People;
  onSignIn: (person: Person) => void;
}

function View({ place, person, ...props }: ViewProps): ReactNode {
  if (place.deal) return <DealView key={place.deal} idOrCode={place.deal} {...props} />;
  if (place.join) return <JoinView key={place.join} codeOrToken={place.join} />;
  if (place.group) return <GroupView key={place.group} groupId={place.group} />;
  if (place.product) return <ProductView key={place.product} productId={place.product} />;
  if (place.person) return <PersonView key={place.person} userId={place.person} />;
  if (place.view === 'support') return <SupportView />;
  if (place.view === 'settings') return <SettingsView />;
  if (place.view === 'orders') return <OrdersView isAdmin={person.part === 'system admin'} />;
  if (place.view === 'seller') return <SellerView shopId={place.shop} />;
  return place.view === 'groups' ? <HomeView /> : <ShopView />;
}

function useConnection(token: string | null, cacheSettings: InMemoryCacheConfig): Connection | null {
  const [connection, setConnection] = useState<Connection | null>(null);
  useEffect(() => {
    const opened = connect(token, cacheSettings);
    // eslint-disable-next-line react-hooks/set-state-in-effect -- Opening a socket is an effect, and the views need it.
    setConnection(opened);
    return () => opened.close();
  }, [token, cacheSettings]);
  return connection;
}

export function App({ people, cacheSettings }: { people: People; cacheSettings: InMemoryCacheConfig }): ReactNode {
  const [person, setPerson] = useState(() => personOfTab(people));
  const place = usePlace();
  // A deal link always shows what a visitor would see.
  const token = place.deal ? null : person.token;
  const connection = useConnection(token, cacheSettings);
  useEffect(() => keepForTab(person), [person]);
  if (!connection) return null;

  const other = people.find((candidate) => candidate !== person) ?? person;
  return (
    <ApolloProvider client={connection.client}>
      <ConnectionContext value={connection}>
        {connection.token ? <Header people={people} person={person} onSwitch={setPerson} /> : <VisitorHeader />}
        <main tabIndex={-1}>
          {connection.token === token && (
            <View key={connection.id} place={place} person={person} people={people} onSignIn={setPerson} />
          )}
        </main>
        <footer>
          <a href={urlOf({ ...(place.deal ? {} : place), as: other.username })} target="_blank" rel="noreferrer">
            Open a second window as {other.name}
          </a>
          <a href="graphiql">GraphiQL</a>
          <a href="graphql">Apollo Sandbox</a>
        </footer>
      </ConnectionContext>
    </ApolloProvider>
  );
}
