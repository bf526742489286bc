import type { Order as OrderRow } from '../../generated/prisma/client.js';
import type { Statement } from '../../platform/database/sql.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { type AccountRef, Books, type Leg, walletOf } from '../../wallet/books.js';
import { payOutErased } from '../../wallet/payouts/erased-owners.js';
import { holdOf, proceedsLegs } from './order-money.js';
import { OrderPayments } from './order-payments.js';

export interface SoldOrder extends OrderRow {
  /** The owner of its shop. */
  readonly sellerId: string;
}

/** A step of an order's money after it was paid. */
export interface Movement {
  readonly order: SoldOrder;
  readonly way: 'hold to seller' | 'hold to buyers' | 'seller to buyers';
  readonly amountMinor: bigint;
  /** The part of the amount that the operator gets, or gives, where the seller is at one end. */
  readonly commissionMinor: bigint;
  readonly note: string | null;
}

function accountsOf({ order, way }: Movement, payments: OrderPayments): AccountRef[] {
  return [
    ...(way === 'seller to buyers' ? [] : [holdOf(order)]),
    ...(way === 'hold to buyers' ? [] : [walletOf(order.sellerId, order.currency)]),
    ...(way === 'hold to seller' ? [] : payments.walletsOf(order)),
  ];
}

function legsOf({ order, way, amountMinor, commissionMinor }: Movement, payments: OrderPayments): Leg[] {
  const { sellerId, currency } = order;
  const outOfHold = { account: holdOf(order), amountMinor: -amountMinor };
  switch (way) {
    case 'hold to seller':
      return [{ ...outOfHold, type: 'SALE' }, ...proceedsLegs(sellerId, currency, amountMinor, commissionMinor)];
    case 'hold to buyers':
      return [{ ...outOfHold, type: 'REFUND' }, ...payments.giveBack(order, amountMinor)];
    case 'seller to buyers':
      return [
        ...proceedsLegs(sellerId, currency, -amountMinor, -commissionMinor),
        ...payments.giveBack(order, amountMinor),
      ];
  }
}

/** Locks the accounts, posts one ledger transaction for each movement, and returns the writes. */
export async function postMovements(tx: Transaction, movements: readonly Movement[], at: Date): Promise<Statement[]> {
  if (movements.length === 0) return [];
  const payments = await OrderPayments.read(
    tx,
    movements.filter(({ way }) => way !== 'hold to seller').map(({ order }) => order.id),
  );
  const books = await Books.lock(
    tx,
    movements.flatMap((movement) => accountsOf(movement, payments)),
  );
  for (const movement of movements) {
    const { currency, groupId } = movement.order;
    books.post({ currency, legs: legsOf(movement, payments), at, groupId, note: movement.note });
  }
  const refunded = movements.flatMap(({ order, way }) => (way === 'hold to seller' ? [] : payments.walletsOf(order)));
  const payouts = await payOutErased(tx, books, refunded, at);
  return [payments.statement(), payouts, ...books.statements()];
}
