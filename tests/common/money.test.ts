import fc from 'fast-check';
import { expect, test } from 'vitest';
import { currencyDigits, parseCurrency } from '../../src/common/money/currency.js';
import {
  formatAmount,
  MAX_AMOUNT_MINOR,
  parseAmount,
  parseNonNegativeAmount,
  parsePositiveAmount,
  percentage,
} from '../../src/common/money/money.js';

const refusedAs = (code: string) => expect.objectContaining({ extensions: { code, field: 'price' } });

test.for([
  ['5.9', 'USD', 590n, '5.90'],
  ['5.9000', 'USD', 590n, '5.90'],
  ['007', 'USD', 700n, '7.00'],
  ['-0.05', 'USD', -5n, '-0.05'],
  ['-0', 'USD', 0n, '0.00'],
  ['300.0', 'JPY', 300n, '300'],
  ['-3', 'JPY', -3n, '-3'],
  ['0.001', 'IQD', 1n, '0.001'],
  ['1', 'CLF', 10_000n, '1.0000'],
] as const)(
  '%s %s is read as minor units and written with the digits of its currency',
  ([text, currency, minor, written]) => {
    expect(parseAmount(text, currency, 'price')).toBe(minor);
    expect(formatAmount(minor, currency)).toBe(written);
  },
);

test.for(['1.005', '1.0000001', '', '.5', '5.', '+5', '1e3', '1,50', '0x10', '٥'])(
  '"%s" is no amount of dollars',
  (text) => {
    expect(() => parseAmount(text, 'USD', 'price')).toThrow(refusedAs('INVALID_INPUT'));
  },
);

test('every amount within the limit survives being written and read', () => {
  const amounts = fc.bigInt(-MAX_AMOUNT_MINOR, MAX_AMOUNT_MINOR);
  const property = fc.property(amounts, fc.constantFrom('JPY', 'USD', 'KWD'), (minor, currency) => {
    expect(parseAmount(formatAmount(minor, currency), currency, 'price')).toBe(minor);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('the limit is 10^15 minor units, of either sign', () => {
  expect(parseAmount('1000000000000', 'KWD', 'price')).toBe(1_000_000_000_000_000n);
  expect(() => parseAmount('1000000000000.001', 'KWD', 'price')).toThrow(refusedAs('LIMIT_EXCEEDED'));
  expect(() => parseAmount('-1000000000000001', 'JPY', 'price')).toThrow(refusedAs('LIMIT_EXCEEDED'));
});

test('zero is not negative, and not positive either', () => {
  expect(parseNonNegativeAmount('0', 'USD', 'price')).toBe(0n);
  expect(() => parseNonNegativeAmount('-0.01', 'USD', 'price')).toThrow(refusedAs('INVALID_INPUT'));
  expect(parsePositiveAmount('0.01', 'USD', 'price')).toBe(1n);
  expect(() => parsePositiveAmount('0', 'USD', 'price')).toThrow(refusedAs('INVALID_INPUT'));
});

test('currencies have the digits of ISO 4217, also where Intl has others', () => {
  expect(['IQD', 'IDR', 'LAK', 'UGX', 'XCG'].map(currencyDigits)).toEqual([3, 2, 2, 0, 2]);
});

test('a currency is read in any case, and must exist', () => {
  expect(parseCurrency(' tzs ')).toBe('TZS');
  for (const code of ['', 'US', 'ABC', 'XXX'])
    expect(() => parseCurrency(code, 'price')).toThrow(refusedAs('INVALID_INPUT'));
});

test.for([
  [1, 3, 33.33],
  [2, 3, 66.67],
  [1, 32, 3.13],
  [201, 20_000, 1.01],
  [7, 7, 100],
  [0, 0, 0],
] as const)('%i of %i is %f percent, rounded half up', ([part, whole, percent]) => {
  expect(percentage(part, whole)).toBe(percent);
});
