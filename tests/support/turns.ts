import { expect } from 'vitest';
import type { World } from './world.js';

/** A race with a known winner: the requests queue for the lock of one row, and the first to ask gets it first. */
export async function inTurn<Result>(
  world: World,
  [table, id]: ['groups' | 'orders' | 'products' | 'accounts', string],
  ...starts: (() => Promise<Result>)[]
) {
  const key = table === 'accounts' ? '"ownerId"' : 'id';
  const lock = await world.holdLocks(`SELECT FROM ${table} WHERE ${key} = $1 FOR NO KEY UPDATE`, [id]);
  const results: Promise<Result>[] = [];
  try {
    for (const start of starts) {
      results.push(start());
      await expect.poll(() => lock.waiting()).toBeGreaterThanOrEqual(results.length);
    }
  } finally {
    await lock.release();
  }
  return Promise.all(results);
}
