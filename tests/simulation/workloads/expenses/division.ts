import { expect } from 'vitest';
import { cents } from '../../../support/cents.js';
import type { Data } from '../../clients/actor.js';
import { Tally } from '../../tally.js';
import type { Parts } from './bills.js';
import type { Trip } from './trip.js';

/** The parts of a reply, in minor units, by who bears them now. */
export function sharesOf(trip: Trip, parts: Data[]) {
  const shares = new Tally();
  for (const { member, amount } of parts) shares.add(trip.heirOf(member.id), cents(amount.amount));
  return shares;
}

/** The shares add up to the total, and the odd minor units went to the largest remainders. */
export function expectFairShares(trip: Trip, shares: Tally, total: number, weights: Parts, label: string) {
  const whole = weights.reduce((sum, [, weight]) => sum + Math.abs(weight), 0);
  const parts = weights.map(([memberId, weight]) => {
    const exact = Math.abs(total * weight);
    return { heir: trip.heirOf(memberId), floor: Math.floor(exact / whole), remainder: exact % whole };
  });
  const oddUnits = Math.abs(total) - parts.reduce((sum, { floor }) => sum + floor, 0);
  const remainders = parts.map(({ remainder }) => remainder).sort((left, right) => right - left);
  const [lastServed, firstUnserved] = [remainders[oddUnits - 1] ?? whole, remainders[oddUnits] ?? 0];
  // Two parts of one person may have been divided before their merge or after it, with other remainders.
  const isMerged = new Set(parts.map(({ heir }) => heir)).size < parts.length;

  const [least, most] = [new Tally(), new Tally()];
  for (const { heir, floor, remainder } of parts) {
    least.add(heir, floor + Number(!isMerged && remainder > firstUnserved));
    most.add(heir, floor + Number(isMerged ? remainder > 0 : remainder >= lastServed));
  }
  const unfair = [...new Set([...shares.keys(), ...most.keys()])].filter((id) => {
    const share = Math.sign(total) * shares.of(id);
    return share < least.of(id) || share > most.of(id);
  });
  const figures = `${label}: ${JSON.stringify(shares.entries())} by ${JSON.stringify(weights)}`;
  expect({ total: shares.total, unfair }, figures).toEqual({ total, unfair: [] });
}
