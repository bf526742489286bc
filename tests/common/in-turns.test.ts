import { expect, onTestFinished, test, vi } from 'vitest';
import { inTurns } from '../../src/common/in-turns.js';

test('work that waits gets a turn once ten milliseconds have gone', async () => {
  let nowMs = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => nowMs);
  onTestFinished(() => clock.mockRestore());
  const order: string[] = [];
  setImmediate(() => order.push('other'));

  const results = await inTurns(['a', 'b', 'c'], (item, index) => {
    nowMs += 6;
    order.push(item);
    return item + index;
  });

  expect(order).toEqual(['a', 'b', 'other', 'c']);
  expect(results).toEqual(['a0', 'b1', 'c2']);
});
