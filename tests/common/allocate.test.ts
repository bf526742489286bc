import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allocate } from '../../src/common/money/allocate.js';
import { absolute, MAX_AMOUNT_MINOR, sum } from '../../src/common/money/money.js';

const amounts = fc.oneof(fc.bigInt(-50n, 50n), fc.bigInt(-MAX_AMOUNT_MINOR, MAX_AMOUNT_MINOR));
const weightLists = fc
  .array(fc.oneof(fc.bigInt(0n, 4n), fc.bigInt(0n, MAX_AMOUNT_MINOR)), { minLength: 1, maxLength: 25 })
  .filter((weights) => sum(weights) > 0n);

function forAll(check: (amount: bigint, weights: bigint[]) => void) {
  const property = fc.property(amounts, weightLists, (amount, weights) => {
    check(amount, weights);
  });
  fc.assert(property, { seed: 7, numRuns: 500 });
}

test('the parts add up to the amount', () => {
  forAll((amount, weights) => expect(sum(allocate(amount, weights))).toBe(amount));
});

test('each part is less than one unit from its exact value, so a weight of zero gets nothing', () => {
  forAll((amount, weights) => {
    const errors = allocate(amount, weights).map((part, index) =>
      absolute(part * sum(weights) - amount * weights[index]!),
    );
    expect(errors.filter((error) => error >= sum(weights))).toEqual([]);
  });
});

test('moving a unit from one part to another never brings them closer to their exact values', () => {
  forAll((amount, weights) => {
    const excesses = allocate(amount, weights)
      .map((part, index) => part * sum(weights) - amount * weights[index]!)
      .sort((a, b) => Number(a - b));
    expect(excesses.at(-1)! - excesses[0]!).toBeLessThanOrEqual(sum(weights));
  });
});

test('a refund undoes each part of the same amount', () => {
  forAll((amount, weights) =>
    expect(allocate(-amount, weights).map((part) => -part)).toEqual(allocate(amount, weights)),
  );
});

test('the odd unit goes to the largest remainder, not the largest weight', () => {
  expect(allocate(10n, [5n, 1n])).toEqual([8n, 2n]);
});

test('of equal remainders the earlier wins, unless the caller breaks the tie', () => {
  const laterFirst = (left: number, right: number) => right - left;

  expect(allocate(101n, [1n, 1n, 1n])).toEqual([34n, 34n, 33n]);
  expect(allocate(101n, [1n, 1n, 1n], laterFirst)).toEqual([33n, 34n, 34n]);
  expect(allocate(-101n, [1n, 1n, 1n], laterFirst)).toEqual([-33n, -34n, -34n]);
  expect(allocate(10n, [1n, 5n], laterFirst)).toEqual([2n, 8n]);
});

test('weights that are missing, all zero or negative are a bug of the caller', () => {
  for (const weights of [[], [0n, 0n], [2n, -1n]]) expect(() => allocate(1n, weights)).toThrow(RangeError);
});
