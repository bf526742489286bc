import type { ReactNode } from 'react';
import type { CartFragment, ErrorCode } from '../../generated/operations.js';
import { timeInWords } from '../../ui/words.js';
import { Countdown } from '../purchase/countdown.js';

const FAILURES: Partial<Record<ErrorCode, string>> = {
  EMPTY_ORDER: 'it was empty',
  BELOW_MINIMUM_ORDER: 'it was below the minimum order',
  SPENDING_LIMIT_EXCEEDED: 'it cost more than the host had allowed',
  INSUFFICIENT_FUNDS: 'a wallet held too little',
  PRODUCT_UNAVAILABLE: 'something in it was no longer on sale',
  OUT_OF_STOCK: 'something in it had sold out',
  UNAVAILABLE: 'the server was down',
};

/** What happens to an open cart at its closing time, or what did. */
export function Closing({
  cart: { closesAt, isLocked, isScheduled, placingFailure },
}: {
  cart: CartFragment;
}): ReactNode {
  if (placingFailure) {
    const reason = FAILURES[placingFailure] ?? 'the order was refused';
    return <p className="notice warm">The cart could not place itself, because {reason}. Nobody was charged.</p>;
  }
  if (!closesAt || (isLocked && !isScheduled)) return isLocked && <p className="muted">The cart is closed.</p>;
  return (
    <p className="spread">
      <span className="muted">
        {isScheduled ? 'It places itself' : 'It closes'} on {timeInWords(closesAt)}.
      </span>
      <Countdown until={closesAt} />
    </p>
  );
}
