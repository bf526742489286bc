import { randomFillSync } from 'node:crypto';
import { v7 } from 'uuid';

const ID_PATTERN = /^[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}$/;

const RANDOM_BYTES = 16;

// Left to itself, `v7` asks the system for random bytes on every call, which took a twentieth of a purchase.
const randomPool = Buffer.alloc(256 * RANDOM_BYTES);
let poolOffset = randomPool.length;
let lastMs = 0;
let sequence = 0;

/** Ids rise with time, so they serve as the order of creation and as cursors. */
export function newId(): string {
  if (poolOffset === randomPool.length) {
    randomFillSync(randomPool);
    poolOffset = 0;
  }
  const random = randomPool.subarray(poolOffset, (poolOffset += RANDOM_BYTES));
  const nowMs = Date.now();
  // Within one millisecond, or if the system clock steps back, the sequence keeps the order.
  sequence = nowMs > lastMs ? random.readUInt32BE() >>> 2 : sequence + 1;
  lastMs = Math.max(nowMs, lastMs);
  return v7({ msecs: lastMs, seq: sequence, random });
}

/** Anything else names no row, and must not reach a `uuid` column. */
export function isId(value: string): boolean {
  return ID_PATTERN.test(value);
}
