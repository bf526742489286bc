import { WHOLE_PPM } from '../../catalog/sale-terms.js';
import { certain } from '../../common/certain.js';
import type { Order as OrderRow } from '../../generated/prisma/client.js';
import { HOUR_MS, later } from '../../platform/clock.js';
import { type AccountRef, escrowOf, type Leg, OUTSIDE, walletOf } from '../../wallet/books.js';

export const HOLD_TASK = 'order-holds';

export type Timer = Pick<OrderRow, 'settlesAt' | 'settlesAs'>;

export const NO_TIMER: Timer = { settlesAt: null, settlesAs: null };

/** The timer of a held order whose present step begins now. */
export function timerOf({ status, holdHours }: Pick<OrderRow, 'status' | 'holdHours'>, now: Date): Timer {
  const settlesAt = later(now, Math.round(certain(holdHours, 'the length of the hold') * HOUR_MS));
  return { settlesAt, settlesAs: status === 'FULFILLED' ? 'RELEASED' : 'REFUNDED' };
}

export function isInHold({ settlement }: OrderRow): boolean {
  return settlement === 'HELD' || settlement === 'DISPUTED';
}

/** The account that keeps the money of a held order. */
export function holdOf({ id, currency }: OrderRow): AccountRef {
  return escrowOf(id, currency);
}

/** What has not been refunded. */
export function remainderMinor({ totalMinor, refundedMinor }: OrderRow): bigint {
  return totalMinor - refundedMinor;
}

/** Rounds half up. Neither number is negative. */
function roundedQuotient(dividend: bigint, divisor: bigint): bigint {
  return (2n * dividend + divisor) / (2n * divisor);
}

export function commissionOn(goodsMinor: bigint, commissionPpm: number): bigint {
  return roundedQuotient(goodsMinor * BigInt(commissionPpm), BigInt(WHOLE_PPM));
}

/** Always from the first commission, so that many small refunds round as one large one does. */
export function commissionAfterRefunds(order: OrderRow): bigint {
  const { firstCommissionMinor, totalMinor } = order;
  return totalMinor === 0n ? 0n : roundedQuotient(firstCommissionMinor * remainderMinor(order), totalMinor);
}

/**
 * Gives an amount to a seller, less the operator's commission, or with negative amounts takes it back from both. The
 * operator is outside, where no running balance makes one sale wait for another.
 */
export function proceedsLegs(sellerId: string, currency: string, amountMinor: bigint, commissionMinor: bigint): Leg[] {
  const type = amountMinor < 0n ? 'REFUND' : 'SALE';
  return [
    { account: walletOf(sellerId, currency), type, amountMinor: amountMinor - commissionMinor },
    { account: OUTSIDE, type: 'COMMISSION', amountMinor: commissionMinor },
  ];
}
