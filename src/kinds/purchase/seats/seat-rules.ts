import { formatAmount } from '../../../common/money/money.js';
import { invalidInput, Refusal } from '../../../common/refusal.js';
import type { GroupRow } from '../../../groups/rows.js';
import type { TermsRow } from '../rows.js';
import { assertOnSale, blockOf, seatsNeeded, type Supply } from './blocking.js';
import type { Holder, SeatGroup } from './seat-group.js';
import { assertOptionsMatch } from './seat-options.js';

/** True from the deadline on, whether or not the refund has run. Never true of a group that ended before it. */
export function isExpired(status: GroupRow['status'], { expiresAt }: Pick<TermsRow, 'expiresAt'>, now: Date): boolean {
  return status === 'FAILED' || (status === 'OPEN' && now >= expiresAt);
}

export function assertOpen({ status, terms, draft }: SeatGroup): void {
  if (isExpired(status, terms, draft.now)) {
    throw new Refusal('GROUP_EXPIRED', `Group has expired at: ${terms.expiresAt.toISOString()}`);
  }
  if (status !== 'OPEN') throw new Refusal('GROUP_NOT_OPEN', `This group is not open. Its status is ${status}`);
}

export function assertWithinSize(quantity: number, size: number): void {
  if (quantity > size) throw invalidInput('quantity', `Quantity (${quantity}) exceeds group max size (${size})`);
}

export function assertWithinLimit(quantity: number, seatsHeld: number, maxPerCustomer: number | null): void {
  if (maxPerCustomer === null || seatsHeld + quantity <= maxPerCustomer) return;
  const message = `One buyer may hold at most ${maxPerCustomer} seats. You have: ${seatsHeld}, requested: ${quantity}`;
  throw new Refusal('SEAT_LIMIT_EXCEEDED', message, { maxPerCustomer, seatsHeld });
}

/** The rules for seats that arrive in an open group, by purchase or by transfer. */
function assertTakesSeats(group: SeatGroup, userId: string, quantity: number): void {
  const { seatsRemaining, terms } = group;
  const holder = group.holders.get(userId);
  if (holder?.member.status === 'TRANSFERRED_OUT') {
    throw new Refusal('PARTICIPATION_CLOSED', 'You transferred out of this group, and cannot return to it');
  }
  if (quantity > seatsRemaining) {
    const message = `Not enough seats available. Requested: ${quantity}, Available: ${seatsRemaining}`;
    throw new Refusal('NOT_ENOUGH_SEATS', message, { seatsRemaining });
  }
  assertWithinLimit(quantity, holder?.seats.quantity ?? 0, terms.maxPerCustomer);
  if (holder?.member.status !== 'ACTIVE') group.draft.assertRoomFor(1);
}

export function assertMayBuy(group: SeatGroup, productId: string, userId: string, quantity: number): void {
  const { seatsOccupied, totalSeats } = group.terms;
  if (group.terms.productId !== productId)
    throw new Refusal('INCOMPATIBLE_GROUPS', 'This group is for another product');
  if (seatsOccupied === totalSeats) {
    throw new Refusal('GROUP_FULL', `Group is full. Seats occupied: ${seatsOccupied}/${totalSeats}`, {
      seatsRemaining: 0,
    });
  }
  assertOpen(group);
  assertWithinSize(quantity, totalSeats);
  assertTakesSeats(group, userId, quantity);
}

function assertCompatible(source: TermsRow, target: TermsRow): void {
  const refuse = (message: string): never => {
    throw new Refusal('INCOMPATIBLE_GROUPS', message);
  };
  if (source.shopId !== target.shopId) refuse('Cannot transfer between groups from different shops');
  if (source.productId !== target.productId) refuse('Cannot transfer between groups with different products');
  if (source.groupPriceMinor !== target.groupPriceMinor) {
    const prices = [source, target].map(({ groupPriceMinor, currency }) => formatAmount(groupPriceMinor, currency));
    refuse(`Cannot transfer. Price mismatch: ${prices.join(' vs ')}`);
  }
}

/**
 * The rules on the target's side, which a move at the deadline follows too. `product` is the source's. Short stock is no
 * obstacle: the seats bring their units, and two short groups can become one that fills.
 */
export function assertTakesTransfer(
  source: SeatGroup,
  target: SeatGroup,
  product: Supply,
  holder: Holder,
  quantity: number,
): void {
  assertOpen(target);
  assertCompatible(source.terms, target.terms);
  assertOptionsMatch(holder, target.holders.get(holder.member.userId));
  assertOnSale(product);
  assertTakesSeats(target, holder.member.userId, quantity);
}

export function assertAllowsWithdrawal({ terms }: SeatGroup, product: Supply): void {
  if (terms.allowsWithdrawal || blockOf(product, seatsNeeded(terms)) !== null) return;
  throw new Refusal('ACCESS_DENIED', 'Seats can be withdrawn only while the product is off sale or short of stock');
}

export function succeedsAtDeadline({ terms }: SeatGroup, product: Supply): boolean {
  return seatsNeeded(terms) === 0 && blockOf(product, 0) === null;
}

/** The user's place in a group, if it has so many seats to give. */
export function holderWithSeats(
  group: SeatGroup,
  userId: string,
  quantity: number,
  purpose: 'transfer' | 'withdraw',
): Holder {
  const holder = group.holders.get(userId);
  if (holder?.member.status !== 'ACTIVE') {
    const which = purpose === 'transfer' ? 'the source group' : 'this group';
    throw new Refusal('MEMBER_NOT_FOUND', `You are not a participant in ${which}`);
  }
  const seatsHeld = holder.seats.quantity;
  if (quantity > seatsHeld) {
    const message = `Not enough seats to ${purpose}. You have: ${seatsHeld}, requested: ${quantity}`;
    throw new Refusal('NOT_ENOUGH_SEATS', message, { seatsHeld });
  }
  return holder;
}

/** Where a member's seats go at the deadline: the fullest group that would take them all, and of equals the oldest. */
export function targetOfMove(
  source: SeatGroup,
  product: Supply,
  holder: Holder,
  candidates: readonly SeatGroup[],
): SeatGroup | undefined {
  const { seats } = holder;
  const roomy = candidates.filter(({ seatsRemaining }) => seatsRemaining >= seats.quantity);
  roomy.sort((a, b) => a.seatsRemaining - b.seatsRemaining || (a.id < b.id ? -1 : 1));
  return roomy.find((target) => {
    try {
      assertTakesTransfer(source, target, product, holder, seats.quantity);
      return true;
    } catch (error) {
      if (error instanceof Refusal) return false;
      throw error;
    }
  });
}
