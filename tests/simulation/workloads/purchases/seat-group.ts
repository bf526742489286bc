import type { Actor } from '../../clients/actor.js';
import type { Choice, Offer } from './offer.js';

/** The seats of one buyer in one group. */
export interface Place {
  buyer: Actor;
  seats: number;
  /** At the price that it had when the first of them was bought. */
  choice: Choice | undefined;
  /** Whether they chose MOVE. */
  moves: boolean;
  joinedInRound: number;
}

export class SeatGroup {
  /** It changes only between rounds, when every reply is in. */
  state: 'OPEN' | 'COMPLETED' | 'FAILED' | 'DELETED' = 'OPEN';
  isDeletedByAdmin = false;
  /** By user id. Only those who have seats. */
  readonly places = new Map<string, Place>();
  /** Those who moved all their seats away, and cannot come back. */
  readonly movedOut = new Set<string>();

  constructor(
    readonly id: string,
    readonly offer: Offer,
    readonly priceCents: number,
    readonly expiresAtMs: number,
  ) {}

  get seats() {
    return [...this.places.values()].reduce((sum, { seats }) => sum + seats, 0);
  }

  get seatsLeft() {
    return this.offer.deal.size - this.seats;
  }

  get seatsNeeded() {
    const { minimum, size } = this.offer.deal;
    return Math.max(0, (minimum ?? size) - this.seats);
  }

  /** What the tier of its present seats takes off each of them. */
  get tierOffCents() {
    return this.offer.deal.tiers?.findLast(([fromSeats]) => fromSeats <= this.seats)?.[1] ?? 0;
  }

  seatsOf({ id }: Actor) {
    return this.places.get(id)?.seats ?? 0;
  }

  /** For one seat. */
  paidCents({ choice }: Place) {
    return this.priceCents + (choice?.extraCents ?? 0);
  }

  /** A buyer who has seats here already keeps their place as it is. */
  add(arriving: Place) {
    const place = this.places.get(arriving.buyer.id) ?? { ...arriving, seats: 0 };
    place.seats += arriving.seats;
    this.places.set(place.buyer.id, place);
    return place;
  }

  take(place: Place, seats: number) {
    place.seats -= seats;
    if (place.seats === 0) this.places.delete(place.buyer.id);
  }

  /** Whether seats of another group of the product may join those that their buyer has here. */
  suits(source: SeatGroup, { buyer, choice }: Place) {
    const here = this.places.get(buyer.id)?.choice ?? choice;
    return this.priceCents === source.priceCents && here?.id === choice?.id && here?.extraCents === choice?.extraCents;
  }
}
