import { parsePositiveAmount } from '../common/money/money.js';
import { invalidInput, Refusal } from '../common/refusal.js';
import type { PriceTierInput } from './group-terms.type.js';

const MAX_TIERS = 10;

/** From `fromSeats` on, every seat of a group costs this. A list of them has rising seats and falling prices. */
export interface Tier {
  readonly fromSeats: number;
  readonly priceMinor: bigint;
}

/** What a `tiers` column holds. A JSON number could not hold every amount. */
export type StoredTiers = { fromSeats: number; priceMinor: string }[];

export function tiersFrom(column: unknown): Tier[] {
  return (column as StoredTiers).map(({ fromSeats, priceMinor }) => ({ fromSeats, priceMinor: BigInt(priceMinor) }));
}

export function storedTiers(tiers: readonly Tier[]): StoredTiers {
  return tiers.map(({ fromSeats, priceMinor }) => ({ fromSeats, priceMinor: String(priceMinor) }));
}

export function readTiers(
  inputs: readonly PriceTierInput[],
  { groupPriceMinor, groupSize }: { groupPriceMinor: bigint; groupSize: number },
  currency: string,
): Tier[] {
  if (inputs.length > MAX_TIERS) {
    throw new Refusal('LIMIT_EXCEEDED', `A product has at most ${MAX_TIERS} tiers`, { field: 'tiers' });
  }
  const tiers: Tier[] = [];
  for (const [index, { fromSeats, price }] of inputs.entries()) {
    const refuse = (rule: string): never => {
      throw invalidInput('tiers', `tiers[${index}].${rule}`);
    };
    const [priceMinor, before] = [parsePositiveAmount(price, currency, 'tiers'), tiers.at(-1)];
    if (fromSeats < 2 || fromSeats > groupSize) refuse(`fromSeats must be from 2 to the groupSize, ${groupSize}`);
    if (before && fromSeats <= before.fromSeats) refuse('fromSeats must be above that of the tier before it');
    if (priceMinor >= (before?.priceMinor ?? groupPriceMinor)) {
      refuse(`price must be below ${before ? 'that of the tier before it' : 'groupPrice'}`);
    }
    tiers.push({ fromSeats, priceMinor });
  }
  return tiers;
}
