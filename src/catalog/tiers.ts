import { currencyDigits } from '../common/money/currency.js';
import { scaleDecimal } from '../common/money/money.js';
import { invalidInput, Refusal } from '../common/refusal.js';
import type { Tier } from './cost.js';
import type { PriceTierInput } from './group-terms.type.js';

const MAX_TIERS = 10;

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
  const digits = currencyDigits(currency);
  const tiers: Tier[] = [];
  for (const [index, { fromSeats, price }] of inputs.entries()) {
    const [path, before] = [`tiers[${index}]`, tiers.at(-1)];
    const refuse = (rule: string): never => {
      throw invalidInput('tiers', `${path}.${rule}`);
    };
    if (fromSeats < 2 || fromSeats > groupSize) refuse(`fromSeats must be from 2 to the groupSize, ${groupSize}`);
    if (before && fromSeats <= before.fromSeats) refuse('fromSeats must be above that of the tier before it');
    const priceMinor =
      scaleDecimal(price, digits) ??
      refuse(`price must be a number with at most ${digits} decimal places in ${currency}`);
    if (priceMinor <= 0n) refuse('price must be above zero');
    if (priceMinor >= (before?.priceMinor ?? groupPriceMinor)) {
      refuse(`price must be below ${before ? 'that of the tier before it' : 'groupPrice'}`);
    }
    tiers.push({ fromSeats, priceMinor });
  }
  return tiers;
}
