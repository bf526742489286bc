import type { ReactNode } from 'react';
import { useAction } from '../../api/use-action.js';
import type { PurchaseBlock, SeatGroupFragment, SeatsFragment } from '../../generated/operations.js';
import { StatusBadge } from '../../groups/badges.js';
import { urlOf } from '../../shell/navigation.js';
import { Notice } from '../../ui/notice.js';
import { optionsInWords } from '../../ui/option-picker.js';
import { count } from '../../ui/words.js';
import { Countdown } from './countdown.js';
import { latestSeats, SeatBar } from './seat-bar.js';
import { BuyForm, MoveForm, WithdrawForm } from './seat-forms.js';

interface Props {
  group: SeatGroupFragment;
  /** The latest from the subscription. */
  live: SeatsFragment | undefined;
  /** The other open groups of the product. */
  others: SeatGroupFragment[];
}

const CAUSES: Record<PurchaseBlock, string> = {
  OFF_SALE: 'the product is off sale',
  GROUP_BUYING_OFF: 'the seller has turned group buying off',
  SHORT_OF_STOCK: 'there is too little stock',
};

export function BlockNote({ block, children }: { block: PurchaseBlock; children?: ReactNode }): ReactNode {
  return (
    <p role="note" className="notice warm">
      This group cannot fill for now: {CAUSES[block]}.{children}
    </p>
  );
}

function standing({ status }: SeatsFragment, mySeats: number, myOptions: string, isRefunded: boolean): string {
  const seats = count(mySeats, 'seat') + (myOptions && ` (${myOptions})`);
  if (status === 'OPEN') return mySeats > 0 ? `You hold ${seats}.` : 'You hold no seat here.';
  if (status === 'COMPLETED') return mySeats > 0 ? `Your order for ${seats} is placed.` : 'Every order is placed.';
  const ending = status === 'FAILED' ? 'Time ran out.' : 'The group was called off.';
  return isRefunded ? `${ending} Your money is back in your wallet.` : ending;
}

/** Everyone pays the group price, so a lower one is a promise of money back. */
function pricing({ groupPrice, tiers }: SeatGroupFragment, seats: SeatsFragment): string {
  const { status, currentPrice, nextTier, seatsOccupied } = seats;
  if (status === 'COMPLETED' && currentPrice.amount !== groupPrice.amount) {
    return `${currentPrice.formatted} a seat, and the rest of the ${groupPrice.formatted} has gone back.`;
  }
  if (status !== 'OPEN' || tiers.length === 0) return `${groupPrice.formatted} a seat.`;
  const next = nextTier
    ? `${count(nextTier.fromSeats - seatsOccupied, 'more seat')} to reach ${nextTier.price.formatted}.`
    : 'This is the lowest price.';
  return `${next} You pay ${groupPrice.formatted} now, and get the difference back at the end.`;
}

export function SeatCard({ group, live, others }: Props): ReactNode {
  const action = useAction();
  const seats = latestSeats(group.progress, live);
  const member = group.myMember?.__typename === 'PurchaseMember' ? group.myMember : null;
  const mySeats = member?.status === 'ACTIVE' ? member.quantity : 0;
  const myOptions = optionsInWords(member?.seatOptions ?? []);
  const isOpen = seats.status === 'OPEN';
  const block = isOpen ? group.blockedBy : null;
  const mayMove = isOpen && (block === null || block === 'SHORT_OF_STOCK');
  return (
    <section className="card" aria-label={`Group ${group.code}`}>
      <div className="spread">
        <h2>{group.code}</h2>
        {isOpen ? <Countdown until={seats.expiresAt} /> : <StatusBadge status={seats.status} />}
      </div>
      {isOpen && group.tiers.length > 0 && (
        <p className="price" aria-live="polite">
          <strong>{seats.currentPrice.formatted}</strong> a seat
        </p>
      )}
      <SeatBar seats={seats} group={group} />
      <p className="muted">
        {pricing(group, seats)} {standing(seats, mySeats, myOptions, member?.status === 'REFUNDED')}
      </p>
      {block && <BlockNote block={block}>{mySeats > 0 && ' You can wait, or take your money back.'}</BlockNote>}
      {isOpen && !block && (
        <BuyForm
          action={action}
          productId={group.product.id}
          groupId={group.id}
          optionGroups={mySeats > 0 ? [] : group.product.optionGroups}
        />
      )}
      {block && mySeats > 0 && <WithdrawForm action={action} groupId={group.id} seatsHeld={mySeats} />}
      {isOpen && !block && group.allowsWithdrawal && mySeats > 0 && (
        <details>
          <summary>Give seats back</summary>
          <WithdrawForm action={action} groupId={group.id} seatsHeld={mySeats} />
        </details>
      )}
      {mayMove && mySeats > 0 && others.length > 0 && (
        <MoveForm action={action} sourceGroupId={group.id} targets={others} />
      )}
      <Notice outcome={action.outcome} />
      {isOpen && (
        <a className="share" href={urlOf({ deal: group.id })} target="_blank" rel="noreferrer">
          Deal link, which works signed out
        </a>
      )}
    </section>
  );
}
