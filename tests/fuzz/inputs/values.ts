import { LIMITS } from '../../../src/server/limits/limits.js';
import type { Dice } from '../../support/dice.js';
import { JSON_NUMBERS, jsonText, mutateJson } from './json.js';
import { changed, CURRENCIES, DATES, mutateText, NUMBERS, oneOf, times } from './text.js';

function near(dice: Dice, values: string[]) {
  const value = oneOf(dice, values);
  return dice.oneIn(3) ? value : changed(dice, value, (text) => mutateText(dice, text));
}

export function dateColumn(dice: Dice) {
  return times(dice.between(1, 3), () => near(dice, DATES));
}

export function amountColumn(dice: Dice) {
  const cells = times(dice.between(1, 3), () => near(dice, NUMBERS));
  return { cells, currency: oneOf(dice, ['EUR', 'JPY', 'KWD', 'CLF']) };
}

export function convertedAmount(dice: Dice) {
  const figure = () => (dice.oneIn(3) ? near(dice, NUMBERS) : `${dice.below(10 ** dice.below(10))}.${dice.below(100)}`);
  return { amount: figure(), rate: figure(), code: dice.oneIn(4) ? near(dice, CURRENCIES) : oneOf(dice, CURRENCIES) };
}

/** A variable or a literal. The server refuses deeper variables before a scalar sees them. */
export function scalarValue(dice: Dice, valid: unknown[]) {
  const value = changed(dice, oneOf(dice, valid), (before) => mutateJson(dice, before, LIMITS.depth));
  if (!dice.oneIn(3)) return { json: jsonText(dice, value) };
  const number = oneOf(dice, JSON_NUMBERS);
  const text = JSON.stringify(String(typeof value === 'string' ? value : number).toWellFormed());
  return { literal: oneOf(dice, [text, text, number, `{ a: [${number}, ${text}, $b, C], __proto__: null }`, 'null']) };
}

/** What the parts of a sort key may be mistaken for. */
const KEY_PARTS = [
  ...[
    '',
    '0',
    '-1',
    '999999999',
    '2147483648',
    '9'.repeat(18),
    '9'.repeat(19),
    '1e3',
    '1.5',
    '00',
    'ff',
    'c3',
    '4',
    '5',
  ],
  ...['00000000-0000-0000-0000-000000000000', 'ffffffff-ffff-ffff-ffff-ffffffffffff', '\0', "'", ' ', '/'],
];
const KEY_PART = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|\d{4}-\d\d-\d\d(?:T[\d:.]+Z)?|[\da-f]+/g;

/** A real cursor with its sort key changed, mostly in one part, or with its encoding damaged. */
export function cursorNear(dice: Dice, cursor: string) {
  if (dice.oneIn(10)) return mutateText(dice, cursor);
  const [, list = '', key = ''] = /^([^:]*:)(.*)$/.exec(Buffer.from(cursor, 'base64url').toString())!;
  const { 0: part, index } = oneOf(dice, [...key.matchAll(KEY_PART)]);
  const isDate = /^\d{4}-/.test(part);
  const odd = dice.oneIn(3) ? mutateText(dice, part) : oneOf(dice, isDate ? DATES : KEY_PARTS);
  const time = isDate && odd.length === 10 ? part.slice(10) : '';
  return Buffer.from(list + key.slice(0, index) + odd + time + key.slice(index + part.length)).toString('base64url');
}
