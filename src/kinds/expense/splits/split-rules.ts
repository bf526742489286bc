import { certain } from '../../../common/certain.js';
import { allocate } from '../../../common/money/allocate.js';
import {
  absolute,
  type Amount,
  describeAmount,
  formatScaled,
  parseAmount,
  scaleDecimal,
  sum,
} from '../../../common/money/money.js';
import { invalidInput, type Refusal } from '../../../common/refusal.js';
import type { SplitMode } from '../../../generated/prisma/client.js';
import type { Part } from '../book/entries.js';

// Enough for a percentage that a client has worked out in floating point.
const WEIGHT_DIGITS = 20;
const HUNDRED_PERCENT = 100n * 10n ** BigInt(WEIGHT_DIGITS);

export interface Payer {
  readonly memberId: string;
  readonly amount?: string | null;
}

export interface Split {
  readonly mode: SplitMode;
  readonly parts: readonly { readonly memberId: string; readonly value?: string | null }[];
}

/** A split that has been checked. Under EXACT, the weights are the amounts without their sign. */
export type Weights = readonly { readonly memberId: string; readonly weight: bigint; readonly value?: string }[];

export function assertEachOnce(memberIds: readonly string[], field: string): void {
  if (memberIds.length === 0) throw invalidInput(field, `${field} must name at least one member`);
  if (new Set(memberIds).size < memberIds.length) throw invalidInput(field, `${field} names a member twice`);
}

function idsOf(people: readonly { memberId: string }[]): string[] {
  return people.map(({ memberId }) => memberId);
}

function mismatch(field: string, what: string, actual: bigint, wanted: bigint, show: (n: bigint) => string): Refusal {
  const gap = `${show(absolute(actual - wanted))} ${absolute(actual) < absolute(wanted) ? 'less' : 'more'}`;
  return invalidInput(field, `${what} add up to ${show(actual)}, which is ${gap} than ${show(wanted)}`);
}

function readAmounts(
  decimals: readonly (string | null | undefined)[],
  { amountMinor, currency }: Amount,
  field: string,
): bigint[] {
  const amounts = decimals.map((decimal) => {
    if (decimal === null || decimal === undefined) throw invalidInput(field, `Everyone in ${field} needs an amount`);
    const part = parseAmount(decimal, currency, field);
    if (part * amountMinor < 0n) throw invalidInput(field, `The amounts in ${field} must have the sign of the expense`);
    return part;
  });
  if (sum(amounts) !== amountMinor) {
    throw mismatch(field, `The amounts in ${field}`, sum(amounts), amountMinor, (n) => describeAmount(n, currency));
  }
  return amounts;
}

export function readPayers(payers: readonly Payer[], total: Amount): Part[] {
  assertEachOnce(idsOf(payers), 'paidBy');
  const decimals = payers.map(({ amount }) => amount ?? null);
  const isSole = decimals.length === 1 && decimals[0] === null;
  const amounts = isSole ? [total.amountMinor] : readAmounts(decimals, total, 'paidBy');
  return payers
    .map(({ memberId }, index) => ({ memberId, amountMinor: certain(amounts[index], 'the amount') }))
    .filter(({ amountMinor }) => amountMinor !== 0n);
}

function readWeight(value: string | null | undefined, mode: SplitMode): bigint {
  if (value === null || value === undefined) throw invalidInput('split', `Everyone in a ${mode} split needs a value`);
  const weight = scaleDecimal(value, WEIGHT_DIGITS);
  if (weight === null) throw invalidInput('split', `A value in split has at most ${WEIGHT_DIGITS} decimal places`);
  if (weight < 0n) throw invalidInput('split', 'A percentage or a number of shares must not be negative');
  return weight;
}

function formatWeight(weight: bigint): string {
  return formatScaled(weight, WEIGHT_DIGITS).replace(/\.?0+$/, '');
}

function describePercentage(weight: bigint): string {
  return `${formatWeight(weight)}%`;
}

/** Adds up decimals that have been checked. */
export function sumOfValues(values: readonly string[]): string {
  return formatWeight(sum(values.map((value) => certain(scaleDecimal(value, WEIGHT_DIGITS), 'the weight'))));
}

export function readSplit({ mode, parts }: Split, total: Amount): Weights {
  assertEachOnce(idsOf(parts), 'split');
  const values = parts.map(({ value }) => value ?? null);
  if (mode === 'EQUAL') {
    if (values.some((value) => value !== null)) throw invalidInput('split', 'An EQUAL split takes no values');
    return parts.map(({ memberId }) => ({ memberId, weight: 1n }));
  }
  if (mode === 'EXACT') {
    const amounts = readAmounts(values, total, 'split');
    return parts.map(({ memberId }, index) => ({ memberId, weight: absolute(certain(amounts[index], 'the amount')) }));
  }
  const weights = parts.map(({ memberId, value }) => ({
    memberId,
    weight: readWeight(value, mode),
    value: value ?? undefined,
  }));
  const totalWeight = sum(weights.map(({ weight }) => weight));
  if (mode === 'PERCENT' && totalWeight !== HUNDRED_PERCENT) {
    throw mismatch('split', 'The percentages', totalWeight, HUNDRED_PERCENT, describePercentage);
  }
  if (totalWeight === 0n) throw invalidInput('split', 'At least one member must have a share above zero');
  return weights;
}

export function areSameWeights(left: Weights, right: Weights): boolean {
  const known = new Map(left.map(({ memberId, weight }) => [memberId, weight]));
  return left.length === right.length && right.every(({ memberId, weight }) => known.get(memberId) === weight);
}

/**
 * What each owes. Among equal remainders, an odd minor unit is charged to whoever has been charged the fewest so far,
 * and refunded to whoever has been charged the most, so that a refund undoes its expense exactly.
 */
export function divide(amountMinor: bigint, weights: Weights, oddUnitsOf: (memberId: string) => number): Part[] {
  const sign = amountMinor < 0n ? -1 : 1;
  const history = weights.map(({ memberId }) => sign * oddUnitsOf(memberId));
  const plainWeights = weights.map(({ weight }) => weight);
  const totalWeight = sum(plainWeights);
  const amounts = allocate(amountMinor, plainWeights, (left, right) => (history[left] ?? 0) - (history[right] ?? 0));
  return weights.map(({ memberId, weight, value }, index) => {
    const part = certain(amounts[index], 'the part');
    const isRounded = part !== (amountMinor * weight) / totalWeight;
    return { memberId, amountMinor: part, value, oddUnit: isRounded ? sign : undefined };
  });
}
