import type { ReactNode } from 'react';
import type { DealFragment } from '../../generated/operations.js';
import { count, timeInWords } from '../../ui/words.js';

function timeLimit(hours: number): string {
  return hours < 1 ? count(Math.round(hours * 60), 'minute') : count(hours, 'hour');
}

/** The price of a product in a group, and what it takes to get it. */
export function Deal({ product: { price, groupBuying, isAvailable } }: { product: DealFragment }): ReactNode {
  if (!groupBuying) return <p className="muted">This product is not sold to groups.</p>;
  if (!isAvailable) return <p className="muted">This product is off sale.</p>;
  const { groupPrice, groupSize, timeLimitHours, maxPerCustomer, minimumSize, tiers, startsAt, endsAt } = groupBuying;
  const lowest = tiers.at(-1);
  return (
    <>
      <p className="price">
        <strong>{groupPrice.formatted}</strong> <s>{price.formatted}</s>
      </p>
      <p className="muted">
        When {minimumSize ?? groupSize} seats sell within {timeLimit(timeLimitHours)}. Otherwise everyone is refunded.
        {maxPerCustomer !== null && ` Up to ${count(maxPerCustomer, 'seat')} each.`}
        {lowest && ` The price falls as the group grows, to ${lowest.price.formatted} from ${lowest.fromSeats} seats.`}
        {groupBuying.allowsWithdrawal && ' You can give seats back until the end.'}
        {startsAt && ` Groups open from ${timeInWords(startsAt)}.`}
        {endsAt && ` No group opens after ${timeInWords(endsAt)}.`}
      </p>
    </>
  );
}
