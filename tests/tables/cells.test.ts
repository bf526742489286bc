import { describe, expect, test } from 'vitest';
import { AmountCells, decimalMarkOf } from '../../src/tables/amount-cells.js';
import { DateCells } from '../../src/tables/date-cells.js';

const dateOf = (cell: string, ...others: string[]) => new DateCells([cell, ...others]).read(cell);
const amountOf = (cell: string, currency: string, ...others: string[]) =>
  new AmountCells(() => decimalMarkOf([cell, ...others])).read(cell, currency);

describe('dates', () => {
  test.for([
    '2030-03-04',
    '2030/3/4',
    '2030-03-04T23:30:00-05:00',
    '2030-03-04 00:00:00',
    '04.03.2030',
    '4. 3. 2030',
    '04.03.30',
    '4-Mar-30',
    '4 March 2030',
    'Mar 4, 2030',
  ])('%s is the fourth of March', (cell) => {
    expect(dateOf(cell)).toBe('2030-03-04');
  });

  test('another row shows whether the day or the month comes first', () => {
    expect(dateOf('03/04/2030', '13/04/2030')).toBe('2030-04-03');
    expect(dateOf('03-04-2030', '13-04-2030')).toBe('2030-04-03');
    expect(dateOf('3/4/30 9:15 PM', '4/13/30')).toBe('2030-03-04');
    expect(dateOf('04/04/2030')).toBe('2030-04-04');
  });

  test('an order that no row shows, or that rows disagree on, is not guessed', () => {
    expect(() => dateOf('03/04/2030', '2030-04-13', '13.04.2030')).toThrow('no row shows');
    expect(() => dateOf('03/04/2030', '13/04/2030', '04/13/2030')).toThrow('the rows disagree');
  });

  test.for(['', '30-03-04', '47546', '29.02.2030', '13/13/2030', '4 Foo 2030'])('"%s" is no date', (cell) => {
    expect(() => dateOf(cell)).toThrow(/missing|not a date|no day/);
  });
});

describe('amounts', () => {
  test.for([
    '-1234.5',
    '-1234,50',
    '-1,234.50',
    '-1.234,50',
    '-1\u202F234,50',
    "-1'234.50",
    '−1234.500',
    '(1,234.50)',
    '1234.50-',
    '-€1,234.50',
  ])('%s is -1234.50', (cell) => {
    expect(amountOf(cell, 'EUR')).toBe(-123_450n);
  });

  test('another cell shows whether a mark is for decimals or thousands', () => {
    expect(amountOf('1,500', 'USD', '2.50')).toBe(150_000n);
    expect(amountOf('1,500', 'USD', '2,50')).toBe(150n);
    expect(amountOf('1,500', 'KWD', '0.250')).toBe(1_500_000n);
    expect(amountOf('1,500', 'KWD')).toBe(1500n);
    expect(amountOf('1,23,456.00', 'INR')).toBe(12_345_600n);
  });

  test('a mark that no cell explains, or that cells disagree on, is not guessed', () => {
    expect(() => amountOf('1,500', 'USD', '20')).toThrow('ambiguous');
    expect(() => amountOf('1.000', 'JPY', '2.50', '2,50')).toThrow('ambiguous');
  });

  test.for(['', '-', '1e3', '1.2.3', '12,34,5', '--1', '1 2'])('"%s" is no amount', (cell) => {
    expect(() => amountOf(cell, 'USD')).toThrow('not an amount');
  });
});
