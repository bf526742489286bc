import { useQuery, useSubscription } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { DealPageDocument, type DealPageQuery, GroupSeatsDocument } from '../../generated/operations.js';
import { StatusBadge } from '../../groups/badges.js';
import { go, Link, SHOP } from '../../shell/navigation.js';
import type { People, Person } from '../../shell/people.js';
import { PendingView } from '../../ui/notice.js';
import { Operations } from '../../ui/operations.js';
import { Picture } from '../../ui/picture.js';
import { Title } from '../../ui/title.js';
import { Countdown } from './countdown.js';
import { latestSeats, SeatBar } from './seat-bar.js';
import { BlockNote } from './seat-card.js';

interface Props {
  people: People;
  onSignIn: (person: Person) => void;
}

function Offer({ group, people, onSignIn }: Props & { group: NonNullable<DealPageQuery['purchaseGroup']> }): ReactNode {
  const { data } = useSubscription(GroupSeatsDocument, { variables: { groupId: group.id }, fetchPolicy: 'no-cache' });
  const seats = latestSeats(group.progress, data?.seatProgress);
  const isOpen = seats.status === 'OPEN';
  function continueAs(person: Person): void {
    onSignIn(person);
    go(isOpen ? { group: group.id } : { product: group.product.id });
  }
  return (
    <section className="card invitation" aria-label={`Group ${group.code}`}>
      <p className="spread">
        <span className="eyebrow">{group.shop.name}</span>
        {isOpen ? <Countdown until={seats.expiresAt} /> : <StatusBadge status={seats.status} />}
      </p>
      <Picture url={group.product.imageUrl} isLarge />
      <Title>{group.product.name}</Title>
      {group.product.description && <p className="muted">{group.product.description}</p>}
      <p className="price">
        <strong>{seats.currentPrice.formatted}</strong> <s>{group.regularPrice.formatted}</s>
      </p>
      <SeatBar seats={seats} group={group} />
      {isOpen && group.tiers.length > 0 && (
        <p className="muted">You pay {group.groupPrice.formatted} now, and get the difference back at the end.</p>
      )}
      {isOpen && group.blockedBy && <BlockNote block={group.blockedBy} />}
      <p className="muted">
        {isOpen ? 'To buy a seat' : 'This group has ended. To find another'}, continue as one of the demo people.
      </p>
      <div className="fields">
        {people
          .filter(({ part }) => part === 'buyer')
          .map((person) => (
            <button key={person.username} className="wide" onClick={() => continueAs(person)}>
              Continue as {person.name}
            </button>
          ))}
      </div>
    </section>
  );
}

/** What a shared link shows to someone with no token. */
export function DealView({ idOrCode, ...props }: Props & { idOrCode: string }): ReactNode {
  const variables = /^GP-/i.test(idOrCode) ? { code: idOrCode } : { id: idOrCode };
  const { data, error } = useQuery(DealPageDocument, { variables });
  return (
    <>
      {data?.purchaseGroup ? <Offer group={data.purchaseGroup} {...props} /> : <PendingView error={error} />}
      {error && <Link to={SHOP}>Go to the shop</Link>}
      <Operations documents={[DealPageDocument, GroupSeatsDocument]} />
    </>
  );
}
