import { Refusal } from '../../../common/refusal.js';
import type { GroupChange } from '../../../groups/changing/group-change.js';
import type { Funding } from '../../../orders/new-orders.js';
import { selectByIds } from '../../../platform/database/sql.js';
import { displayName, type UserRow } from '../../../users/user.service.js';
import { Books, type Leg, walletOf } from '../../../wallet/books.js';
import type { CartRow } from '../rows.js';
import type { Bill, Share } from './bill.js';

const MAX_NAMES_IN_MESSAGE = 10;

export interface Payment extends Funding {
  /** What each wallet pays. */
  readonly payments: readonly Share[];
}

/** Names who is short, but not by how much: the host has no right to know their balances. */
async function cannotPay({ tx }: GroupChange, userIds: string[]): Promise<Refusal> {
  const users = await tx.rows<UserRow>(selectByIds('users', userIds.slice(0, MAX_NAMES_IN_MESSAGE)));
  const others = userIds.length - users.length;
  const names = users.map(displayName).sort().join(', ') + (others > 0 ? ` and ${others} more` : '');
  return new Refusal('INSUFFICIENT_FUNDS', `Insufficient funds for the share of ${names}`, { userIds });
}

/** Locks and checks the wallet of the host, or that of everyone with a share. All pay, or none does. */
export async function fundFromWallets(
  change: GroupChange,
  cart: CartRow,
  { totalMinor, shares }: Bill,
): Promise<Payment> {
  const { currency, billing } = cart;
  const hostId = change.viewer.id;
  const payments = billing === 'EACH_PAYS' ? shares : [{ userId: hostId, amountMinor: totalMinor }];
  const seller = walletOf(cart.sellerId, currency);
  const books = await Books.lock(change.tx, [seller, ...payments.map(({ userId }) => walletOf(userId, currency))]);

  // Checked before posting, where a seller's share of their own sale would cancel out.
  if (billing === 'HOST_PAYS') books.assertFunds(walletOf(hostId, currency), totalMinor);
  const short = payments.filter(({ userId, amountMinor }) => books.balance(walletOf(userId, currency)) < amountMinor);
  if (short.length > 0)
    throw await cannotPay(
      change,
      short.map(({ userId }) => userId),
    );

  const legs = payments.map(({ userId, amountMinor }): Leg => ({
    account: walletOf(userId, currency),
    type: 'PAYMENT',
    amountMinor: -amountMinor,
  }));
  return { payments, books, legs };
}
