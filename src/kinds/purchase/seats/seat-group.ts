import { type Cost, costOf, type Tier } from '../../../catalog/cost.js';
import { chosenIn } from '../../../catalog/options/chosen.js';
import { tiersFrom } from '../../../catalog/tiers.js';
import { money } from '../../../common/money/money.js';
import { GroupDraft } from '../../../groups/changing/group-draft.js';
import type { EventDetails } from '../../../groups/policy/kind.js';
import type { GroupRow, MemberRow } from '../../../groups/rows.js';
import { type AccountRef, escrowOf } from '../../../wallet/books.js';
import type { SeatsRow, TermsRow } from '../rows.js';

export interface Holder {
  readonly member: MemberRow;
  readonly seats: SeatsRow;
}

/** What a place starts with. */
type Origin = Pick<SeatsRow, 'checkoutSessionId' | 'ifUnfilled' | 'options'>;

/** Upper case first, so that "ß" meets "SS". */
export function foldName(name: string): string {
  return name.toUpperCase().toLowerCase();
}

/** A locked or new purchase group, with those of its members that the transaction has read. */
export class SeatGroup {
  /** By user id. */
  readonly holders = new Map<string, Holder>();
  readonly addedSeats = new Set<SeatsRow>();
  readonly changedSeats = new Set<SeatsRow>();
  isChanged = false;
  /** Whether `holders` has every active one. */
  hasAllHolders: boolean;
  private readonly tiers: Tier[];

  constructor(
    readonly draft: GroupDraft,
    readonly terms: TermsRow,
    readonly isNew: boolean = false,
  ) {
    this.hasAllHolders = isNew;
    this.tiers = tiersFrom(terms.tiers);
  }

  static locked(row: GroupRow & TermsRow, now: Date): SeatGroup {
    return new SeatGroup(new GroupDraft(row, now), row);
  }

  get id(): string {
    return this.terms.groupId;
  }

  get status(): GroupRow['status'] {
    return this.draft.group.status;
  }

  get seatsRemaining(): number {
    return this.terms.totalSeats - this.terms.seatsOccupied;
  }

  get escrow(): AccountRef {
    return escrowOf(this.id, this.terms.currency);
  }

  /** In joining order. */
  get activeHolders(): Holder[] {
    const active = [...this.holders.values()].filter(({ member }) => member.status === 'ACTIVE');
    return active.sort((a, b) => a.member.position - b.member.position);
  }

  /** What was paid for so many of a holder's seats, and is in escrow. */
  paidFor({ seats }: Holder, quantity: number = seats.quantity): bigint {
    return costOf({ priceMinor: this.terms.groupPriceMinor, options: chosenIn(seats.options), quantity }).totalMinor;
  }

  /** What a holder's seats cost if the group succeeds as it is. */
  finalCostOf({ seats: { options, quantity } }: Holder): Cost {
    const { groupPriceMinor: priceMinor, seatsOccupied: seats } = this.terms;
    return costOf({ priceMinor, tiers: this.tiers, seats, options: chosenIn(options), quantity });
  }

  /** What an event says of so many seats. The seats of each member, and what they paid, are public. */
  detailsOf(quantity: number, amountMinor: bigint): EventDetails {
    return { quantity, amount: money(amountMinor, this.terms.currency) };
  }

  /** Gives a member a place with no seats yet. */
  enrol(member: MemberRow, origin: Origin): Holder {
    const { checkoutSessionId, ifUnfilled, options } = origin;
    const empty = { quantity: 0, totalPaidMinor: 0n, purchaseCount: 0, hasTransferred: false, addressId: null };
    const holder = { member, seats: { memberId: member.id, checkoutSessionId, ifUnfilled, options, ...empty } };
    this.holders.set(member.userId, holder);
    this.addedSeats.add(holder.seats);
    this.terms.participantCount += 1;
    return holder;
  }

  /** The place for a user's arriving seats. Someone who left comes back with their history, and no earlier choices. */
  admit(userId: string, origin: Origin): Holder {
    const holder = this.holders.get(userId);
    if (!holder) return this.enrol(this.draft.addMember({ userId }), origin);
    if (holder.member.status === 'LEFT') {
      const { checkoutSessionId, ifUnfilled, options } = origin;
      this.draft.readmit(holder.member, { status: 'ACTIVE' });
      Object.assign(holder.seats, { checkoutSessionId, ifUnfilled, options, addressId: null });
      this.terms.participantCount += 1;
    }
    return holder;
  }

  addSeats({ seats }: Holder, quantity: number): void {
    this.changeSeats(seats, quantity);
    this.terms.hasOptions ||= chosenIn(seats.options).length > 0;
  }

  takeSeats({ member, seats }: Holder, quantity: number, statusWithNone: 'TRANSFERRED_OUT' | 'LEFT'): void {
    this.changeSeats(seats, -quantity);
    if (seats.quantity > 0) return;
    seats.options = [];
    this.terms.participantCount -= 1;
    this.draft.changeMember(member, { status: statusWithNone });
  }

  deleteIfEmpty(actorId: string, reason: string): void {
    if (this.terms.seatsOccupied > 0) return;
    this.close();
    this.draft.markDeleted(actorId, reason);
  }

  /** Frees the name and the deadline. The caller sets the status and records the event. */
  close(): void {
    this.terms.closedAt = this.draft.now;
    this.terms.openName = null;
    this.isChanged = true;
  }

  private changeSeats(seats: SeatsRow, by: number): void {
    seats.quantity += by;
    this.terms.seatsOccupied += by;
    this.isChanged = true;
    if (!this.addedSeats.has(seats)) this.changedSeats.add(seats);
  }
}
