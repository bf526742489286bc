import { GroupDraft } from '../../../groups/group-draft.js';
import type { GroupRow, MemberRow } from '../../../groups/rows.js';
import { type AccountRef, escrowOf } from '../../../wallet/books.js';
import type { SeatsRow, TermsRow } from '../rows.js';

export interface Holder {
  readonly member: MemberRow;
  readonly seats: SeatsRow;
}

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

  constructor(
    readonly draft: GroupDraft,
    readonly terms: TermsRow,
    readonly isNew: boolean = false,
  ) {}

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

  priceOf(quantity: number): bigint {
    return this.terms.groupPriceMinor * BigInt(quantity);
  }

  /** Gives a member a place with no seats yet. */
  enrol(member: MemberRow, origin: Pick<SeatsRow, 'checkoutSessionId' | 'ifUnfilled'>): Holder {
    const { checkoutSessionId, ifUnfilled } = origin;
    const empty = { quantity: 0, totalPaidMinor: 0n, purchaseCount: 0, hasTransferred: false, addressId: null };
    const holder = { member, seats: { memberId: member.id, checkoutSessionId, ifUnfilled, ...empty } };
    this.holders.set(member.userId, holder);
    this.addedSeats.add(holder.seats);
    this.terms.participantCount += 1;
    return holder;
  }

  /** Negative to take seats away. Someone left with none has transferred out. */
  changeSeats({ member, seats }: Holder, by: number): void {
    seats.quantity += by;
    this.terms.seatsOccupied += by;
    this.isChanged = true;
    if (!this.addedSeats.has(seats)) this.changedSeats.add(seats);
    if (seats.quantity > 0) return;
    this.terms.participantCount -= 1;
    this.draft.changeMember(member, { status: 'TRANSFERRED_OUT' });
  }

  /** Frees the name and the deadline. The caller sets the status and records the event. */
  close(): void {
    this.terms.closedAt = this.draft.now;
    this.terms.openName = null;
    this.isChanged = true;
  }
}
