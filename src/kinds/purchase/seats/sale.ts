import { chosenIn } from '../../../catalog/options/chosen.js';
import type { ShelvedProduct, Shelves } from '../../../catalog/shelves.js';
import { newId } from '../../../common/ids.js';
import { sum } from '../../../common/money/money.js';
import { groupNotFound } from '../../../groups/access.js';
import { GroupEvents } from '../../../groups/group-enums.js';
import { lineTotalMinor, type NewOrders } from '../../../orders/new-orders.js';
import { insertRows, type Statement } from '../../../platform/database/sql.js';
import { type Books, type Leg, move, walletOf } from '../../../wallet/books.js';
import { SeatEvents } from '../purchase-enums.js';
import type { CheckoutRow, TransferRow, WithdrawalRow } from '../rows.js';
import type { Holder, SeatGroup } from './seat-group.js';
import { orderFor } from './seat-order.js';
import { type HolderRow, seatStatements } from './seat-store.js';

/**
 * The locked groups, stock and accounts of one transaction, and every way that seats move between them. Money and stock
 * holds follow the seats here and nowhere else. It checks no rule and runs no SQL: see seat-rules.ts and sales.ts.
 */
export class Sale {
  /** Groups that succeeded, and still need `placeOrders`. */
  readonly completed: SeatGroup[] = [];
  private readonly transfers: TransferRow[] = [];
  private readonly withdrawals: WithdrawalRow[] = [];

  constructor(
    readonly groups: Map<string, SeatGroup>,
    readonly shelves: Shelves,
    readonly books: Books,
    private readonly orders: NewOrders,
    readonly now: Date,
  ) {}

  get changedGroups(): SeatGroup[] {
    return [...this.groups.values()].filter(({ isChanged }) => isChanged);
  }

  group(groupId: string): SeatGroup {
    const group = this.groups.get(groupId);
    if (!group) throw groupNotFound(groupId);
    return group;
  }

  productOf({ terms }: SeatGroup): ShelvedProduct {
    return this.shelves.get(terms.productId);
  }

  /** A holder who is known already may have changed since, so the stored row does not replace them. */
  learnOf(rows: readonly HolderRow[]): void {
    for (const row of rows) {
      const { holders } = this.group(row.groupId);
      if (!holders.has(row.userId)) holders.set(row.userId, { member: row, seats: row });
    }
  }

  /** Charges a checkout session its total, gives its seats, and marks it paid. */
  sell(group: SeatGroup, session: CheckoutRow): void {
    const { userId, quantity, currency, addressId, ifUnfilled, options } = session;
    const amountMinor = lineTotalMinor(session);
    const legs = move(amountMinor, 'PAYMENT', walletOf(userId, currency), group.escrow);
    const transactionId = this.books.post({ currency, legs, at: this.now, groupId: group.id });
    this.shelves.hold(session.productId, quantity, chosenIn(options));

    const holder = group.admit(userId, { checkoutSessionId: session.id, ifUnfilled: 'REFUND', options });
    const { seats, member } = holder;
    seats.totalPaidMinor += amountMinor;
    seats.purchaseCount += 1;
    seats.addressId = addressId ?? seats.addressId;
    seats.ifUnfilled = ifUnfilled ?? seats.ifUnfilled;
    group.addSeats(holder, quantity);
    group.draft.record(SeatEvents.SEATS_PURCHASED, userId, member.id, group.detailsOf(quantity, amountMinor));
    this.completeIfFull(group, userId);

    const payment = { paidAt: this.now, transactionId };
    Object.assign(session, { status: 'PAYMENT_COMPLETED', groupId: group.id, memberId: member.id, ...payment });
  }

  /** `actorId` is null at a deadline. Returns the holder's place in the target. */
  transfer(source: SeatGroup, from: Holder, target: SeatGroup, quantity: number, actorId: string | null): Holder {
    const amountMinor = source.paidFor(from, quantity);
    const details = source.detailsOf(quantity, amountMinor);
    const legs = move(amountMinor, 'TRANSFER', source.escrow, target.escrow);
    this.books.post({ currency: source.terms.currency, legs, at: this.now, groupId: target.id });

    const to = target.admit(from.member.userId, from.seats);
    to.seats.addressId ??= from.seats.addressId;
    from.seats.hasTransferred = to.seats.hasTransferred = true;
    source.takeSeats(from, quantity, 'TRANSFERRED_OUT');
    source.draft.record(SeatEvents.SEATS_TRANSFERRED_OUT, actorId, from.member.id, details);
    target.addSeats(to, quantity);
    target.draft.record(SeatEvents.SEATS_TRANSFERRED_IN, actorId, to.member.id, details);
    this.completeIfFull(target, actorId);

    this.transfers.push({
      id: newId(),
      fromGroupId: source.id,
      fromMemberId: from.member.id,
      toGroupId: target.id,
      toMemberId: to.member.id,
      quantity,
      reason: `Transferred ${quantity} seats from group ${source.draft.group.code}`,
      transferredAt: this.now,
    });
    return to;
  }

  withdraw(group: SeatGroup, holder: Holder, quantity: number): void {
    const { id: memberId, userId } = holder.member;
    const details = group.detailsOf(quantity, group.paidFor(holder, quantity));
    const transactionId = this.refund(group, holder, quantity);
    this.withdrawals.push({ transactionId, memberId, quantity, options: holder.seats.options, withdrawnAt: this.now });
    group.takeSeats(holder, quantity, 'LEFT');
    group.draft.record(SeatEvents.SEATS_WITHDRAWN, userId, memberId, details);
  }

  /** Gives back the money and the stock of all active holders, who must have been read. The seat counts stay. */
  refundAll(group: SeatGroup): void {
    for (const holder of group.activeHolders) {
      this.refund(group, holder, holder.seats.quantity);
      group.draft.changeMember(holder.member, { status: 'REFUNDED' });
    }
    group.close();
  }

  /** Ends a group that has succeeded. If it has tiers, all its active holders must have been read. */
  complete(group: SeatGroup, actorId: string | null): void {
    this.refundTier(group);
    group.close();
    group.draft.group.status = 'COMPLETED';
    const details = group.detailsOf(group.terms.seatsOccupied, this.books.balance(group.escrow));
    group.draft.record(GroupEvents.GROUP_COMPLETED, actorId, null, details);
    this.completed.push(group);
  }

  /** Whether a completed group, whose orders are still to be placed, may bring this user money. */
  owes(userId: string): boolean {
    return this.completed.some((group) => this.productOf(group).sellerId === userId);
  }

  /** Gives each buyer of a completed group their order, and pays for it. All its active holders must have been read. */
  placeOrders(group: SeatGroup): void {
    const holders = group.activeHolders;
    for (const { seats } of holders)
      this.shelves.sellHeld(group.terms.productId, seats.quantity, chosenIn(seats.options));
    const orders = holders.map((holder) => orderFor(group, holder));
    const legs: Leg[] = [{ account: group.escrow, type: 'SALE', amountMinor: -this.books.balance(group.escrow) }];
    this.orders.addAndPay(this.productOf(group), orders, { books: this.books, legs });
  }

  /** All but the drafts of the groups. */
  statements(): Statement[] {
    return [
      ...seatStatements(this.changedGroups),
      insertRows('seat_transfers', this.transfers),
      insertRows('seat_withdrawals', this.withdrawals),
      this.shelves.statement(),
      ...this.books.statements(),
      ...this.orders.statements(),
    ];
  }

  /** Gives back what seats cost, frees their stock, and returns the id of the ledger transaction. */
  private refund(group: SeatGroup, holder: Holder, quantity: number): string {
    const { currency, productId } = group.terms;
    this.shelves.hold(productId, -quantity, chosenIn(holder.seats.options));
    const legs = move(
      group.paidFor(holder, quantity),
      'REFUND',
      group.escrow,
      walletOf(holder.member.userId, currency),
    );
    return this.books.post({ currency, legs, at: this.now, groupId: group.id });
  }

  /** One ledger transaction gives everyone what the tier saves them, and leaves the totals of their orders in escrow. */
  private refundTier(group: SeatGroup): void {
    const { currency } = group.terms;
    const refunds = group.activeHolders.flatMap((holder): Leg[] => {
      const amountMinor = group.paidFor(holder) - group.finalCostOf(holder).totalMinor;
      return amountMinor > 0n
        ? [{ account: walletOf(holder.member.userId, currency), type: 'REFUND', amountMinor }]
        : [];
    });
    if (refunds.length === 0) return;
    const totalMinor = sum(refunds.map(({ amountMinor }) => amountMinor));
    const legs: Leg[] = [{ account: group.escrow, type: 'REFUND', amountMinor: -totalMinor }, ...refunds];
    this.books.post({ currency, legs, at: this.now, groupId: group.id });
  }

  private completeIfFull(group: SeatGroup, actorId: string | null): void {
    if (group.seatsRemaining === 0) this.complete(group, actorId);
  }
}
