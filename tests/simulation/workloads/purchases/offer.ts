import { decimal } from '../../../support/cents.js';
import type { Actor } from '../../clients/actor.js';

/** What a product's groups have in common, whatever their price. */
export interface Deal {
  firstPriceCents: number;
  size: number;
  limit: number;
  /** Until the deadline. */
  jumps: 1 | 2;
  minimum?: number;
  /** Seats, and what comes off the price from there on. */
  tiers?: [number, number][];
  allowsWithdrawal?: boolean;
  /** What runs out. With `choices`, a buyer must take one of them. */
  scarce?: 'product' | 'choices';
}

export const DEALS = {
  quick: { firstPriceCents: 250, size: 4, limit: 3, jumps: 1 },
  // Its groups outlast a jump, so that a comparison finds some of them blocked.
  scarce: { firstPriceCents: 199, size: 6, limit: 4, jumps: 2, scarce: 'product' },
  // Its groups seldom fill, and younger ones are open at their deadline, so seats move.
  slow: { firstPriceCents: 120, size: 14, limit: 4, jumps: 2, tiers: [[14, 15]], allowsWithdrawal: true },
  tiered: {
    ...{ firstPriceCents: 333, size: 8, limit: 4, jumps: 1, minimum: 3, allowsWithdrawal: true },
    tiers: [
      [3, 34],
      [6, 71],
    ],
  },
  sized: { firstPriceCents: 280, size: 7, limit: 4, jumps: 2, minimum: 5, tiers: [[5, 41]], scarce: 'choices' },
} satisfies Record<string, Deal>;

export interface Shop {
  id: string;
  seller: Actor;
  name: string;
  /** Whether it pays a commission, and its sales are held. */
  isOnHold: boolean;
}

export interface Choice {
  id: string;
  name: string;
  extraCents: number;
  isAvailable: boolean;
}

/** What a seller can change. */
export interface Listing {
  priceCents: number;
  stop: 'OFF_SALE' | 'GROUP_BUYING_OFF' | null;
  choices: Choice[];
}

/** A product, and how sure the model can be of it while a round is under way. */
export class Offer {
  /** Each that may be in force at some moment of this round. */
  listings: Listing[];
  private visitors = 0;

  constructor(
    readonly id: string,
    readonly shop: Shop,
    readonly deal: Deal,
  ) {
    this.listings = [{ priceCents: deal.firstPriceCents, stop: null, choices: [] }];
  }

  get listing() {
    return this.listings.at(-1)!;
  }

  /** Every operation that touches the product or its groups says so, before it first waits. */
  visit() {
    this.visitors += 1;
  }

  /** Call it before the request is sent. */
  relist(changes: Partial<Listing>) {
    this.listings.push({ ...this.listing, ...changes });
  }

  endRound() {
    this.listings = [this.listing];
    this.visitors = 0;
  }

  /** For a fact about seats or stock, which the model knows only if nobody else was at work on the product. */
  unlessRaced(fact: boolean) {
    return this.visitors > 1 ? 'maybe' : fact;
  }

  whenListed(holds: (listing: Listing) => unknown) {
    return this.listings.every(holds) || (this.listings.some(holds) && 'maybe');
  }
}

export function termsOf(deal: Deal, priceCents: number, timeLimitHours: number) {
  return {
    groupPrice: decimal(priceCents),
    groupSize: deal.size,
    maxPerCustomer: deal.limit,
    timeLimitHours,
    minimumSize: deal.minimum,
    tiers: deal.tiers?.map(([fromSeats, offCents]) => ({ fromSeats, price: decimal(priceCents - offCents) })),
    allowsWithdrawal: deal.allowsWithdrawal,
  };
}
