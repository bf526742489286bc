import type { ReactNode } from 'react';
import type { OrderCardFragment } from '../generated/operations.js';
import { optionsInWords } from '../ui/option-picker.js';
import { Time } from '../ui/time.js';
import { timeInWords } from '../ui/words.js';
import './orders.css';

export interface OrderProps {
  order: OrderCardFragment;
}

export function isInHold({ settlement }: OrderCardFragment): boolean {
  return settlement === 'HELD' || settlement === 'DISPUTED';
}

function isAboveZero({ amount }: { amount: string }): boolean {
  return /[1-9]/.test(amount);
}

function Badge({ order: { status, settlement } }: OrderProps): ReactNode {
  if (settlement === 'DISPUTED') return <span className="badge bad">Disputed</span>;
  if (status === 'CANCELLED') return <span className="badge">Cancelled</span>;
  return status === 'PAID' ? (
    <span className="badge warm">To fulfil</span>
  ) : (
    <span className="badge good">Fulfilled</span>
  );
}

function whereTheMoneyIs({ settlement, status, settlesAt, paymentMethod, ...reasons }: OrderCardFragment): string {
  if (settlement === 'REFUNDED') return reasons.cancelReason ? `Cancelled: “${reasons.cancelReason}”.` : '';
  if (settlement === 'DISPUTED') return `The money stays held over “${reasons.disputeReason}”.`;
  if (!settlesAt) return paymentMethod === 'CASH' ? 'Paid in cash.' : 'The seller has been paid.';
  const time = timeInWords(settlesAt);
  return status === 'PAID'
    ? `The money is held, and goes back unless the order is fulfilled by ${time}.`
    : `The money is held, and goes to the seller on ${time}.`;
}

function moneyInWords(order: OrderCardFragment): string {
  const { refunded, commission } = order;
  const sentences = [
    whereTheMoneyIs(order),
    isAboveZero(refunded) && `${refunded.formatted} was refunded.`,
    commission && isAboveZero(commission) && `The commission is ${commission.formatted}.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

interface Props extends OrderProps {
  /** The other party. */
  title: string;
  /** What the reader can do about it. */
  children: ReactNode;
}

export function OrderRow({ order, title, children }: Props): ReactNode {
  const { lines, address, createdAt, total } = order;
  return (
    <li className="order">
      <div className="spread">
        <span>
          <strong>{title}</strong> <Badge order={order} />
          <small>
            <Time instant={createdAt} /> · {address ? `To ${address.line1}, ${address.city}` : 'Pick-up'}
          </small>
        </span>
        <strong className="amount">{total.formatted}</strong>
      </div>
      <div>
        {lines.map(({ id, quantity, productName, options, note }) => (
          <p key={id}>{[`${quantity} × ${productName}`, optionsInWords(options), note].filter(Boolean).join(' · ')}</p>
        ))}
        <small>{moneyInWords(order)}</small>
      </div>
      {children}
    </li>
  );
}
