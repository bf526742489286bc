import { randomInt } from 'node:crypto';
import type { CodeFormat } from '../policy/kind.js';

// No 0, O, 1 or I, which people mistake for each other.
const ALPHABET = '23456789ABCDEFGHJKLMNPQRSTUVWXYZ';

/** If the code is taken, the unique index refuses it and the transaction runs again with another. */
export function newCode({ prefix, length }: CodeFormat): string {
  return prefix + Array.from({ length }, () => ALPHABET.charAt(randomInt(ALPHABET.length))).join('');
}

/** A code as it is stored, from how someone typed it. Null if it cannot be one. */
export function normalizeCode(typed: string): string | null {
  const code = typed.replace(/\s/g, '').toUpperCase();
  return /^[A-Z0-9-]{1,20}$/.test(code) ? code : null;
}
