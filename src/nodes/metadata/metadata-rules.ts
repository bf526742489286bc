import { isStorable } from '../../common/input.js';
import { invalidInput } from '../../common/refusal.js';
import type { JsonObject } from './json.scalar.js';

export const MAX_BYTES = 8000;
export const MAX_LEVELS = 10;

/** The metadata itself is level 1. */
function assertStorable(value: unknown, level: number): void {
  if (typeof value === 'string' && !isStorable(value)) {
    throw invalidInput('values', 'values must not contain NUL or half of a surrogate pair');
  }
  if (typeof value !== 'object' || value === null) return;
  if (level > MAX_LEVELS) throw invalidInput('values', `Metadata is nested at most ${MAX_LEVELS} levels deep`);
  for (const keyOrValue of Object.entries(value).flat()) assertStorable(keyOrValue, level + 1);
}

/** `stored` with the top-level keys of `values` set, and those that are null there removed. */
export function mergeMetadata(stored: JsonObject, values: JsonObject): JsonObject {
  // Spreading and `fromEntries` define properties, so `__proto__` is a key like any other.
  const merged = Object.fromEntries(Object.entries({ ...stored, ...values }).filter(([, value]) => value !== null));
  const bytes = Buffer.byteLength(JSON.stringify(merged));
  if (bytes > MAX_BYTES) {
    throw invalidInput('values', `Metadata takes at most ${MAX_BYTES} bytes as JSON, and this would be ${bytes}`);
  }
  assertStorable(merged, 1);
  return merged;
}
