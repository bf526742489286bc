import { expect, test } from 'vitest';
import { isId, newId } from '../../src/common/ids.js';

test('ids are distinct and rise, even within one millisecond', () => {
  const ids = Array.from({ length: 20_000 }, newId);

  expect(ids.every(isId)).toBe(true);
  expect(ids.every((id, index) => index === 0 || id > ids[index - 1]!)).toBe(true);
});
