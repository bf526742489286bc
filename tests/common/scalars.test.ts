import { parseValue } from 'graphql';
import { expect, test } from 'vitest';
import { DateTime, Decimal, isCalendarDay } from '../../src/common/scalars.js';

const INVALID = expect.objectContaining({ code: 'INVALID_INPUT' });

test.for([
  ['2030-01-31T12:00:00Z', '2030-01-31T12:00:00.000Z'],
  ['2030-01-01T01:30:00+03:00', '2029-12-31T22:30:00.000Z'],
  ['2028-02-29t12:00z', '2028-02-29T12:00:00.000Z'],
  ['2030-01-31T12:00:00.123456789-00:30', '2030-01-31T12:30:00.123Z'],
  ['0001-01-01T00:00:00Z', '0001-01-01T00:00:00.000Z'],
] as const)('the DateTime %s is sent back as %s', ([given, sent]) => {
  expect(DateTime.serialize(DateTime.parseValue(given))).toBe(sent);
  expect(DateTime.serialize(DateTime.parseLiteral(parseValue(`"${given}"`)))).toBe(sent);
});

test.for([
  '2030-01-31',
  '2030-01-31T12:00:00',
  '2030-02-29T12:00:00Z',
  '2030-13-01T12:00:00Z',
  '2030-01-31T24:00:00Z',
  '2030-01-31T12:00:60Z',
  '2030-01-31T12:00:00+24:00',
  '0001-01-01T00:00:00+01:00',
  '9999-12-31T23:59:59-01:00',
  'tomorrow',
  1_900_000_000_000,
])('%s is no DateTime', (given) => {
  expect(() => DateTime.parseValue(given)).toThrow(INVALID);
  expect(() => DateTime.parseLiteral(parseValue(JSON.stringify(given)))).toThrow(INVALID);
});

test.for([
  ['5.90', '5.90'],
  [' -3 ', '-3'],
  [5.9, '5.9'],
  [9_999_999_999_999.99, '9999999999999.99'],
  [1e15, '1000000000000000'],
] as const)('the Decimal %j is read as "%s"', ([given, read]) => {
  expect(Decimal.parseValue(given)).toBe(read);
});

test('a number in the query itself keeps every digit', () => {
  expect(Decimal.parseLiteral(parseValue('12345678901234567.89'))).toBe('12345678901234567.89');
  expect(Decimal.parseLiteral(parseValue('42'))).toBe('42');
});

test('a JSON number with more digits than a double holds for certain is refused', () => {
  expect(() => Decimal.parseValue(0.1 + 0.2)).toThrow('A JSON number cannot hold 0.30000000000000004 exactly');
});

test.for(['', '1,50', '$5', '1e3', 1e21, 'NaN', '9'.repeat(61), true])('%j is no Decimal', (given) => {
  expect(() => Decimal.parseValue(given)).toThrow(INVALID);
  expect(() => Decimal.parseLiteral(parseValue(JSON.stringify(given)))).toThrow(INVALID);
});

test('a calendar day has four digits of year, a month and a day', () => {
  const days = ['0001-01-01', '9999-12-31', '+012345-01', '+012345-01-01', '0000-01-01', '2031-02-29', '2031-07'];

  expect(days.filter(isCalendarDay)).toEqual(['0001-01-01', '9999-12-31']);
});
