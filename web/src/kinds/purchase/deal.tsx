import type { ReactNode } from 'react';
import type { DealFragment } from '../../generated/operations.js';
import { count } from '../../ui/words.js';

function timeLimit(hours: number): string {
  return hours < 1 ? count(Math.round(hours * 60), 'minute') : count(hours, 'hour');
}

/** The price of a product in a group, and what it takes to get it. */
export function Deal({ product: { price, groupBuying, isAvailable } }: { product: DealFragment }): ReactNode {
  if (!groupBuying) return <p className="muted">This product is not sold to groups.</p>;
  if (!isAvailable) return <p className="muted">This product is off sale.</p>;
  const { groupPrice, groupSize, timeLimitHours, maxPerCustomer } = groupBuying;
  return (
    <>
      <p className="price">
        <strong>{groupPrice.formatted}</strong> <s>{price.formatted}</s>
      </p>
      <p className="muted">
        When {groupSize} seats sell within {timeLimit(timeLimitHours)}. Otherwise everyone is refunded.
        {maxPerCustomer !== null && ` Up to ${count(maxPerCustomer, 'seat')} each.`}
      </p>
    </>
  );
}
