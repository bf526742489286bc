import { useSubscription } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { refresh } from '../../api/connection.js';
import { GroupSeatsDocument, type SeatGroupFragment } from '../../generated/operations.js';
import { Link } from '../../shell/navigation.js';
import { SeatCard } from './seat-card.js';

/** Follows `seatProgress`, which unlike `groupEvents` is open to people who hold no seat yet. */
export function PurchasePanel({ group }: { group: SeatGroupFragment }): ReactNode {
  const { data: live } = useSubscription(GroupSeatsDocument, {
    variables: { groupId: group.id },
    fetchPolicy: 'no-cache',
    onData({ client, data: { data } }) {
      if (data && data.seatProgress.version > group.progress.version) void refresh(client);
    },
  });
  return (
    <>
      <SeatCard group={group} live={live?.seatProgress} others={[]} />
      <Link to={{ product: group.product.id }}>See the other groups of this product, and move seats</Link>
    </>
  );
}
