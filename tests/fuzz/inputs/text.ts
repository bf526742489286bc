import type { Dice } from '../../support/dice.js';

/** Long enough that work which grows with its square passes the cap on time, and short enough to be quick otherwise. */
export const LONG = 200_000;

export function oneOf<Value>(dice: Dice, values: readonly Value[]) {
  return dice.pick(values) as Value;
}

export function times<Value>(count: number, make: (index: number) => Value) {
  return Array.from({ length: count }, (_, index) => make(index));
}

/** Applies up to `most` changes, and mostly one, so that the rest of the input is still valid. */
export function changed<Value>(dice: Dice, value: Value, change: (value: Value) => Value, most = 4) {
  for (let left = dice.oneIn(3) ? dice.between(0, most) : 1; left > 0; left--) value = change(value);
  return value;
}

const SIGNS = [
  ...' \t\n\r"\'`,;|.:/\\-+_=()[]{}<>&@#%?$€−–’0159aeTZéßİﬃ日😀',
  ...['\0', '\x1a', '\x1b', '\x85', '\xa0', '\u200b', '\u2028', '\u202e', '\ufeff', '\ufffd', '\ud800', '\u0301', '٣'],
];

export const NUMBERS = [
  ...'0 -0 1 -1 0.00 0.001 0.005 -0.005 0.5 .5 5. 1,5 1,234 1.234 1.234,56 12,34,567.8 (7) 7- +7 €7 0x10 1_0'.split(
    ' ',
  ),
  ...'1e3 1e21 1e308 1e309 -1e999999999 1e-7 5e-324 1e-999999999 1.5E+11 NaN Infinity 0.30000000000000004'.split(' '),
  ...'2147483647 2147483648 4294967296 9007199254740993 9223372036854775808 99999999999 999999999'.split(' '),
  ...['10000000000000', '-10000000000000', '10000000000000.01', '1000000000000000', '1 000', '9'.repeat(30)],
  ...['9'.repeat(60), '9'.repeat(400), `0.${'0'.repeat(19)}1`, `0.${'0'.repeat(37)}1`, `1.${'3'.repeat(50)}`],
];

export const DATES = [
  ...'2031-07-09 0000-01-01 0001-01-01 9999-12-31 10000-01-01 +012345-01 -000001-01 2032-02-29 2031-02-29'.split(' '),
  ...'2031-13-01 2031-00-00 20310709 9.7.31 09.07.2031 3/4/2031 13/4/31 4/13/2031 31-12-2031 9-Jul-31'.split(' '),
  ...['9 July 2031', 'Jul 9, 2031', '9 Foo 2031', '2031/7/9 9:05 PM', '2031-07-09T00:00:00.000Z', '2031-07-09T24:00Z'],
  ...['0001-01-01T01:00:00+01:00', '9999-12-31T23:00:00-01:00', '+275760-09-13T00:00:00.000Z', '2031-07-09T23:59:60Z'],
];

export const CURRENCIES = ['EUR', 'usd', 'JPY', 'KWD', 'CLF', 'HUF', 'ITL', 'XXX', 'XAU', '€'];

const WORDS = [
  ...['', ' ', '__proto__', 'constructor', 'null', 'true', '#N/A', '=1+1', "'=1", 'sep=;', 'Total', 'JÃ¼rgen', 'A?a'],
  ...[
    'Ida',
    'ida',
    'Noé',
    'Ida;Noé',
    'Ida, Noé',
    'Ida;Ida',
    'Uma',
    'Łucja',
    'Наталья',
    'ß'.repeat(100),
    'x'.repeat(501),
  ],
  ...['Payment', 'transfer', 'income', 'BALANCE', 'Reimbursement', '-11', 'tricount', 'teacher', 'Points Possible'],
  ...['ida@school.example', 'Ida <ida@school.example>', 'mailto:', 'a@b@c', 'BY_SHARES', 'BY_AMOUNT', 'BY_PERCENTAGE'],
];

/** What patterns and loops repeat over. The pairs of marks are out of order, so that normalising has to sort them. */
const RUN_UNITS = [
  ...SIGNS,
  ...['""', '" ', '",', '\r\n', '1,', '1;', '1.', ',000', '0 ', 'a ', 'a,', 'a;', 'a.', 'a@', '<a', '(a', 'Ã', 'aé'],
  ...[
    '\u0301\u0323',
    '\u0301\u200b\u0323',
    '\u0301\uff9e',
    '\u0f73',
    '\u{1d185}\u{1d165}',
    '_x0041_',
    '../',
    'Paid by ',
  ],
];

export function longRun(dice: Dice, length = LONG) {
  const unit = oneOf(dice, RUN_UNITS);
  return unit.repeat(length / unit.length) + oneOf(dice, ['', '', '!', 'x', '1']);
}

/** Mostly a value of the same sort, which gets further than any other. */
function oddValueFor(dice: Dice, text: string) {
  const sorts = [NUMBERS, DATES, CURRENCIES, WORDS];
  const sort = [/^-?[\d.,]+$/, /^\d+[-/.]\d+[-/.]/, /^[A-Z]{3}$/, /^/].findIndex((shape) => shape.test(text));
  return oneOf(dice, dice.oneIn(4) ? oneOf(dice, sorts) : sorts[sort]!);
}

export function mutateText(dice: Dice, text: string, longLength = LONG): string {
  const at = oneOf(dice, [0, text.length, dice.below(text.length), dice.below(text.length)]);
  const splice = (added: string, removed = 0) => text.slice(0, at) + added + text.slice(at + removed);
  if (dice.oneIn(25)) return splice(longRun(dice, longLength));
  if (dice.oneIn(2)) return oddValueFor(dice, text.slice(0, 40));
  return oneOf(dice, [
    () => splice(oneOf(dice, SIGNS), dice.below(2)),
    () => splice(oneOf(dice, NUMBERS), dice.below(2)),
    () => splice('', dice.between(1, 4)),
    () => splice(text.slice(at, at + dice.between(1, 8)).repeat(dice.between(1, 40))),
    () =>
      text.replace(/\d+/g, (digits) => (dice.oneIn(2) ? String(dice.below(10 ** digits.slice(-9).length)) : digits)),
    () => text.toUpperCase(),
  ])();
}

export function mutateBytes(dice: Dice, bytes: Buffer): Buffer {
  const at = dice.below(bytes.length);
  const splice = (added: number[] | Buffer, removed = 0) =>
    Buffer.concat([bytes.subarray(0, at), Buffer.from(added), bytes.subarray(at + removed)]);
  const noise = () => times(dice.between(1, 30), () => dice.below(256));
  return oneOf(dice, [
    () => splice([(bytes[at] ?? 0) ^ (1 << dice.below(8))], 1),
    () => splice([dice.between(128, 255)], dice.below(2)),
    () => splice(noise()),
    () => splice([], dice.between(1, 30)),
    () => splice(bytes.subarray(dice.below(bytes.length))),
    () => bytes.subarray(0, at),
  ])();
}
