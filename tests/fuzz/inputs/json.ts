import type { Dice } from '../../support/dice.js';
import { LONG, mutateText, NUMBERS, oneOf, times } from './text.js';

/** JSON that no value would be written as. It passes through `JSON.stringify` as a marked string. */
const RAW = '\u{f0000}';
const raw = (json: string) => RAW + json + RAW;

export const JSON_NUMBERS = NUMBERS.filter((text) => /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i.test(text));

function oddJson(dice: Dice, value: unknown, depth: number): unknown {
  if (typeof value === 'string' && !value.includes(RAW) && !dice.oneIn(5)) return mutateText(dice, value);
  if (typeof value === 'number' && !dice.oneIn(5)) return dice.oneIn(4) ? -value : raw(oneOf(dice, JSON_NUMBERS));
  if (dice.oneIn(10)) return raw(`${'['.repeat(depth)}1${']'.repeat(depth)}`);
  return oneOf(dice, [
    null,
    true,
    0,
    '',
    '7',
    [],
    {},
    [value],
    { length: 1e9 },
    { toString: 1, valueOf: 1, toJSON: 1 },
  ]);
}

/** Changes one place, mostly a leaf. `depth` is that of the nesting which it may put there. */
export function mutateJson(dice: Dice, value: unknown, depth = LONG / 4): unknown {
  if (typeof value !== 'object' || value === null || dice.oneIn(25)) return oddJson(dice, value, depth);
  const entries: [string, unknown][] = Object.entries(value);
  if (entries.length === 0) return oddJson(dice, value, depth);
  // A list or an object has more to change than a leaf beside it.
  const [one, other] = [dice.below(entries.length), dice.below(entries.length)];
  const at = typeof entries[one]![1] === 'object' ? one : other;
  const [key, child] = entries[at]!;
  const copies = dice.oneIn(5) && JSON.stringify(child).length < 500 ? 300 : 1;
  const result = dice.oneIn(8)
    ? oneOf(dice, [
        () => entries.toSpliced(at, 1),
        () => entries.toSpliced(at, 0, ...times(copies, (): [string, unknown] => ['__proto__', child])),
      ])()
    : entries.with(at, [key, mutateJson(dice, child, depth)]);
  return Array.isArray(value) ? result.map(([, item]) => item) : Object.fromEntries(result);
}

/** Escapes hide a character from whatever looks at the text before it is parsed. */
export function jsonText(dice: Dice, value: unknown) {
  const text = JSON.stringify(value).replaceAll(`"${RAW}`, '').replaceAll(`${RAW}"`, '');
  if (!dice.oneIn(3)) return text;
  return text.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
