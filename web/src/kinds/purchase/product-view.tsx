import { useQuery, useSubscription } from '@apollo/client/react';
import { type ReactNode, useState } from 'react';
import { reread, useRereadWhen } from '../../api/live.js';
import { useAction } from '../../api/use-action.js';
import {
  BuySeatsDocument,
  MoveSeatsDocument,
  ProductPageDocument,
  type ProductPageQuery,
  ProductSeatsDocument,
  type SeatGroupFragment,
  type SeatsFragment,
  UnlistedGroupDocument,
  WithdrawSeatsDocument,
} from '../../generated/operations.js';
import { Link, SHOP } from '../../shell/navigation.js';
import { Notice, PendingView } from '../../ui/notice.js';
import { Operations } from '../../ui/operations.js';
import { Panel } from '../../ui/panel.js';
import { Picture } from '../../ui/picture.js';
import { Title } from '../../ui/title.js';
import { Deal } from './deal.js';
import { SeatCard } from './seat-card.js';
import { BuyForm } from './seat-forms.js';

type LiveSeats = Record<string, SeatsFragment>;

/** The groups that can be joined, and the blocked ones where the viewer's money waits. */
function openGroups({ availableGroups, myParticipations }: ProductPageQuery, productId: string): SeatGroupFragment[] {
  const listed = availableGroups.nodes;
  const mine = myParticipations.nodes.flatMap(({ group }) => (group?.__typename === 'PurchaseGroup' ? group : []));
  const blocked = mine.filter(({ product, blockedBy }) => product.id === productId && blockedBy);
  return [...blocked.filter(({ id }) => !listed.some((group) => group.id === id)), ...listed];
}

/** One subscription moves every bar of the page. */
function useLiveSeats(productId: string, open: SeatGroupFragment[] | undefined, onListChange: () => void): LiveSeats {
  const [live, setLive] = useState<LiveSeats>({});
  useSubscription(ProductSeatsDocument, {
    variables: { productId },
    skip: !open,
    fetchPolicy: 'no-cache',
    onData({ data: { data } }) {
      if (!data) return;
      const seats = data.productSeatProgress;
      setLive((before) => ({ ...before, [seats.id]: seats }));
      // A new group needs a card, and one that has ended can no longer be moved to.
      const isNew = !live[seats.id] && !open?.some(({ id }) => id === seats.id);
      if (isNew || seats.status !== 'OPEN') onListChange();
    },
  });
  return live;
}

/** Every group that has been open during this visit, so that a card keeps its place and shows how it ended. */
function useGroupsSeen(open: SeatGroupFragment[]): SeatGroupFragment[] {
  const [seen, setSeen] = useState(open);
  const added = open.filter(({ id }) => !seen.some((group) => group.id === id));
  if (added.length > 0) setSeen([...seen, ...added]);
  return seen;
}

interface SeenGroupProps {
  seen: SeatGroupFragment;
  open: SeatGroupFragment[];
  live: LiveSeats;
}

function SeenGroup({ seen, open, live }: SeenGroupProps): ReactNode {
  const listed = open.find(({ id }) => id === seen.id);
  const { data } = useQuery(UnlistedGroupDocument, { variables: { groupId: seen.id }, skip: Boolean(listed) });
  const unlisted = data?.group?.__typename === 'PurchaseGroup' ? data.group : seen;
  return <SeatCard group={listed ?? unlisted} live={live[seen.id]} others={open.filter((group) => group !== listed)} />;
}

export function ProductView({ productId }: { productId: string }): ReactNode {
  const query = useQuery(ProductPageDocument, { variables: { productId }, fetchPolicy: 'network-only' });
  const { data, error } = query;
  useRereadWhen(
    query,
    ({ group }, isReading) => isReading && group?.__typename === 'PurchaseGroup' && group.product.id === productId,
  );
  const open = data && openGroups(data, productId);
  const live = useLiveSeats(productId, open, () => reread(query));
  const groups = useGroupsSeen(open ?? []);
  const starting = useAction();
  if (!data?.product || !open) {
    return (
      <>
        <PendingView error={error} />
        {error && <Link to={SHOP}>Back to the shop</Link>}
      </>
    );
  }
  return (
    <>
      <div className="heading">
        <Picture url={data.product.imageUrl} isLarge />
        <p className="eyebrow">{data.product.shop.name}</p>
        <Title>{data.product.name}</Title>
        {data.product.description && <p>{data.product.description}</p>}
        <Deal product={data.product} />
      </div>
      <div className="tiles">
        {groups.map((seen) => (
          <SeenGroup key={seen.id} seen={seen} open={open} live={live} />
        ))}
        {data.product.isAvailable && data.product.groupBuying && (
          <Panel title="A new group">
            <p className="muted">
              {open.length === 0 && 'No group is open. '}Buy the first seats. The countdown starts, and others can join.
            </p>
            <BuyForm action={starting} productId={productId} optionGroups={data.product.optionGroups} />
            <Notice outcome={starting.outcome} />
          </Panel>
        )}
      </div>
      <Operations
        documents={[
          ProductSeatsDocument,
          BuySeatsDocument,
          MoveSeatsDocument,
          WithdrawSeatsDocument,
          ProductPageDocument,
          UnlistedGroupDocument,
        ]}
      />
    </>
  );
}
