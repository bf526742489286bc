import { expect, test } from 'vitest';
import { optionalText } from '../../src/common/input.js';
import { normalized } from '../../src/common/normalized.js';

test.for(['NFC', 'NFD', 'NFKC', 'NFKD'] as const)('long text in any language comes out in %s', (form) => {
  const text = 'Vie\u0302\u0323t \u1112\u1161\u11ab ｶﾞ ﬃ é क्षि '.repeat(40);

  expect(normalized(text, form)).toBe(text.normalize(form));
});

test('a pile of marks is sorted thirty at a time, and none is lost', () => {
  const sorted = '\u0323'.repeat(15) + '\u0301'.repeat(15);

  expect(normalized(`q${'\u0301\u0323'.repeat(45)}e\u0301`)).toBe(`q${sorted.repeat(3)}é`);
});

test('the length of a text counts once it is trimmed and composed', () => {
  const padded = ' '.repeat(1000) + '\u03b1\u0313\u0300\u0345'.repeat(100);

  expect(optionalText(padded, 'name', 100)).toBe('\u1f82'.repeat(100));
  for (const length of [101, 801]) {
    expect(() => optionalText('a'.repeat(length), 'name', 100)).toThrow('name must be at most 100 characters');
  }
});
