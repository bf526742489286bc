import { useSubscription } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { GroupSeatsDocument, type SeatGroupFragment } from '../../generated/operations.js';
import { Link } from '../../shell/navigation.js';
import { SeatCard } from './seat-card.js';

interface Props {
  group: SeatGroupFragment;
  onVersion: (version: number) => void;
}

/** Follows `seatProgress`, which unlike `myUpdates` also reaches people who hold no seat yet. */
export function PurchasePanel({ group, onVersion }: Props): ReactNode {
  const { data: live } = useSubscription(GroupSeatsDocument, {
    variables: { groupId: group.id },
    fetchPolicy: 'no-cache',
    onData: ({ data: { data } }) => data && onVersion(data.seatProgress.version),
  });
  return (
    <>
      <SeatCard group={group} live={live?.seatProgress} others={[]} />
      <Link to={{ product: group.product.id }}>See the other groups of this product</Link>
    </>
  );
}
