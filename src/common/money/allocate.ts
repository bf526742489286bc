import { sum } from './money.js';

/**
 * Divides an amount in proportion to the weights, so that the parts add up to it exactly. Odd minor units go to the
 * largest remainders. `breakTie` orders two indexes with equal remainders; after it, the earlier index wins.
 */
export function allocate(
  amountMinor: bigint,
  weights: readonly bigint[],
  breakTie: (left: number, right: number) => number = () => 0,
): bigint[] {
  if (amountMinor < 0n) return allocate(-amountMinor, weights, breakTie).map((part) => -part);
  const totalWeight = sum(weights);
  if (totalWeight <= 0n || weights.some((weight) => weight < 0n)) {
    throw new RangeError('Weights must not be negative, and one must be above zero');
  }

  const shares = weights.map((weight, index) => ({
    index,
    part: (amountMinor * weight) / totalWeight,
    remainder: (amountMinor * weight) % totalWeight,
  }));
  const oddUnits = Number(amountMinor - sum(shares.map(({ part }) => part)));
  const byClaim = shares.toSorted((a, b) => Number(b.remainder - a.remainder) || breakTie(a.index, b.index));
  for (const share of byClaim.slice(0, oddUnits)) share.part += 1n;
  return shares.map(({ part }) => part);
}
