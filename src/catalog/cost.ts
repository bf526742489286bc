import type { Chosen } from './options/chosen.js';

export interface Tier {
  readonly fromSeats: number;
  readonly priceMinor: bigint;
}

export interface Priced {
  /** The price of a unit below the first tier, before options. */
  readonly priceMinor: bigint;
  /** With rising seats. */
  readonly tiers?: readonly Tier[];
  /** The seats of the whole group, which decide the tier. */
  readonly seats?: number;
  readonly options?: readonly Chosen[];
  readonly quantity?: number;
}

export interface Cost {
  readonly unitMinor: bigint;
  readonly totalMinor: bigint;
}

/** What seats or items cost: the price or that of the tier reached, plus the extras, times the quantity. */
export function costOf({ priceMinor, tiers = [], seats = 0, options = [], quantity = 1 }: Priced): Cost {
  let unitMinor = tiers.findLast(({ fromSeats }) => fromSeats <= seats)?.priceMinor ?? priceMinor;
  for (const { extraMinor } of options) unitMinor += BigInt(extraMinor);
  return { unitMinor, totalMinor: unitMinor * BigInt(quantity) };
}
