// What the accepted operations must add up to. It shares no code with the server, and counts in whole cents.
// Each reply changes it by a sum, so it does not depend on the order in which concurrent replies arrive.

export function cents(amount: string) {
  return Number(amount.replace('.', ''));
}

export function decimal(amountCents: number) {
  return `${Math.floor(amountCents / 100)}.${String(amountCents % 100).padStart(2, '0')}`;
}

export class Tally {
  private readonly sums = new Map<string, number>();

  add(key: string, amount: number) {
    this.sums.set(key, this.of(key) + amount);
  }

  of(key: string) {
    return this.sums.get(key) ?? 0;
  }

  entries() {
    return [...this.sums].filter(([, amount]) => amount !== 0);
  }

  get total() {
    return [...this.sums.values()].reduce((sum, amount) => sum + amount, 0);
  }
}

export interface Offer {
  productId: string;
  priceCents: number;
  size: number;
  limit: number;
  hours: number;
  minimum?: number;
  /** Seats, and the price from there on. */
  tiers?: [number, number][];
  allowsWithdrawal?: boolean;
  /** A buyer must choose one, if there are any. Each has an extra price of its own. */
  sizes?: { id: string; extraCents: number }[];
  /** How the seller has stopped its sale, if they have. */
  stop: 'OFF_SALE' | 'GROUP_BUYING_OFF' | null;
}

export function termsOf({
  priceCents,
  size,
  limit,
  hours,
  minimum,
  tiers,
  allowsWithdrawal,
}: Omit<Offer, 'productId'>) {
  return {
    groupPrice: decimal(priceCents),
    groupSize: size,
    maxPerCustomer: limit,
    timeLimitHours: hours,
    minimumSize: minimum,
    tiers: tiers?.map(([fromSeats, price]) => ({ fromSeats, price: decimal(price) })),
    allowsWithdrawal,
  };
}

export const STOCK = 100_000;

export interface SeatGroup {
  id: string;
  offer: Offer;
  expiresAtMs: number;
  /** By user id. */
  seats: Tally;
  /** Those who moved all their seats away, and cannot come back. */
  movedOut: Set<string>;
  /** Whether each user chose MOVE. Someone who withdrew all their seats is forgotten. */
  moves: Map<string, boolean>;
  /** What the size of each user's seats adds to their price. */
  extras: Map<string, number>;
  state: 'OPEN' | 'COMPLETED' | 'FAILED' | 'DELETED';
}

/** What a user paid for one seat. */
export function paidCents({ offer, extras }: SeatGroup, userId: string) {
  return offer.priceCents + extras.get(userId)!;
}

/** What that seat costs once the group has succeeded. */
export function finalCents({ offer, extras, seats }: SeatGroup, userId: string) {
  const reached = (offer.tiers ?? []).filter(([from]) => from <= seats.total).map(([, price]) => price);
  return Math.min(offer.priceCents, ...reached) + extras.get(userId)!;
}

function seatsNeeded({ offer, seats }: SeatGroup) {
  return (offer.minimum ?? offer.size) - seats.total;
}

export class Model {
  readonly wallets = new Tally();
  /** Units that left the shelf, by product id. */
  readonly sold = new Tally();
  /** By member id. */
  readonly debts = new Tally();
  /** By group id. */
  readonly memberCounts = new Tally();
  readonly seatGroups: SeatGroup[] = [];
  movesMade = 0;

  constructor(readonly sellerId: string) {}

  get openGroups() {
    return this.seatGroups.filter(({ state }) => state === 'OPEN');
  }

  heldUnits(productId: string) {
    return this.openGroups
      .filter(({ offer }) => offer.productId === productId)
      .reduce((sum, { seats }) => sum + seats.total, 0);
  }

  availableUnits(productId: string) {
    return STOCK - this.sold.of(productId) - this.heldUnits(productId);
  }

  blockOf(group: SeatGroup) {
    const { state, offer } = group;
    if (state !== 'OPEN') return null;
    return offer.stop ?? (this.availableUnits(offer.productId) < seatsNeeded(group) ? 'SHORT_OF_STOCK' : null);
  }

  /** Once every reply of a round is in: a full group pays its seller, and an empty one is gone. */
  closeFinishedGroups() {
    for (const group of this.openGroups) {
      for (const userId of group.moves.keys()) if (group.seats.of(userId) === 0) group.movedOut.add(userId);
      if (group.seats.total === 0) group.state = 'DELETED';
      if (group.seats.total === group.offer.size) this.complete(group);
    }
  }

  private complete(group: SeatGroup) {
    group.state = 'COMPLETED';
    for (const [userId, seats] of group.seats.entries()) {
      this.wallets.add(userId, seats * (paidCents(group, userId) - finalCents(group, userId)));
      this.wallets.add(this.sellerId, seats * finalCents(group, userId));
    }
    this.sold.add(group.offer.productId, group.seats.total);
  }

  refund(group: SeatGroup, state: 'FAILED' | 'DELETED') {
    for (const [userId, seats] of group.seats.entries()) this.wallets.add(userId, seats * paidCents(group, userId));
    group.state = state;
  }

  /** Predicts a deadline, moves included. `joiningOrder` gives the user ids of a group. */
  expire(group: SeatGroup, nowMs: number, joiningOrder: string[]) {
    if (seatsNeeded(group) <= 0 && !group.offer.stop) return this.complete(group);
    for (const userId of joiningOrder) {
      const seats = group.seats.of(userId);
      if (seats === 0 || !group.moves.get(userId) || group.offer.stop) continue;
      const [target] = this.openGroups
        .filter((other) => other.offer === group.offer && other.expiresAtMs > nowMs && !other.movedOut.has(userId))
        .filter(
          (other) =>
            other.seats.total + seats <= other.offer.size && other.seats.of(userId) + seats <= other.offer.limit,
        )
        .filter((other) => other.seats.of(userId) === 0 || paidCents(other, userId) === paidCents(group, userId))
        .sort((a, b) => b.seats.total - a.seats.total || a.id.localeCompare(b.id));
      if (!target) continue;
      group.seats.add(userId, -seats);
      target.seats.add(userId, seats);
      target.extras.set(userId, group.extras.get(userId)!);
      target.moves.set(userId, false);
      this.movesMade += 1;
    }
    this.refund(group, 'FAILED');
    this.closeFinishedGroups();
  }
}
