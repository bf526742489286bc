import { createHash } from 'node:crypto';
import { indexBy } from '../../common/collections.js';
import { countCharacters, isStorable } from '../../common/input.js';
import { invalidInput, Refusal } from '../../common/refusal.js';
import type { IdempotencyKey as KeyRow } from '../../generated/prisma/client.js';
import { DAY_MS, later } from '../clock.js';
import { advisoryLock } from '../database/advisory-lock.js';
import { insertRows, listOf, sql, type Statement } from '../database/sql.js';
import type { Session, Transaction } from '../database/transaction.js';

/** The scope of keys that all callers share. These are kept for ever. */
export const EVERYONE = 'everyone';

const MAX_KEY_LENGTH = 255;
const KEPT_MS = 8 * DAY_MS;
const FORGET_AT_ONCE = 50_000;

export type KeyedRequest = Pick<KeyRow, 'scope' | 'operation' | 'key' | 'inputHash'>;

/** The same text for the same input, whatever the order of its fields, and whether one is null or left out. */
function canonical(value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  if (Array.isArray(value)) return value.map(canonical);
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  const fields = Object.entries(value).filter(([, field]) => field !== undefined && field !== null);
  return fields.sort(([a], [b]) => (a < b ? -1 : 1)).map(([name, field]) => [name, canonical(field)]);
}

/** Null when the caller sent no key. `scope` is the caller's id, or `EVERYONE`. */
export function keyedRequest(
  scope: string,
  operation: string,
  key: string | null | undefined,
  input: unknown,
): KeyedRequest | null {
  if (key === null || key === undefined) return null;
  if (key.trim() === '' || countCharacters(key) > MAX_KEY_LENGTH || !isStorable(key)) {
    throw invalidInput('idempotencyKey', `idempotencyKey must be text of 1 to ${MAX_KEY_LENGTH} characters`);
  }
  const inputHash = createHash('sha256')
    .update(JSON.stringify(canonical(input)))
    .digest('base64url');
  return { scope, operation, key, inputHash };
}

function identity({ scope, operation, key }: KeyedRequest): string {
  return `${scope} ${operation} ${key}`;
}

/** The stored results of some keys, and those that this transaction adds. */
export class KeyedResults {
  private readonly added: KeyRow[] = [];

  private constructor(private readonly known: Map<string, KeyRow>) {}

  static async read(session: Session, requests: readonly KeyedRequest[]): Promise<KeyedResults> {
    if (requests.length === 0) return new KeyedResults(new Map());
    const rows = await session.rows<KeyRow>(sql`
      SELECT stored.* FROM unnest(
        ${listOf(
          requests.map(({ key }) => key),
          'text',
        )},
        ${listOf(
          requests.map(({ scope }) => scope),
          'text',
        )},
        ${listOf(
          requests.map(({ operation }) => operation),
          'text',
        )}
      ) wanted (key, scope, operation), LATERAL (
        SELECT * FROM idempotency_keys
        WHERE (key, scope, operation) = (wanted.key, wanted.scope, wanted.operation) LIMIT 1
      ) stored`);
    return new KeyedResults(indexBy(rows, identity));
  }

  /** The id that this request produced before, if it ran before. */
  replay(request: KeyedRequest): string | undefined {
    const earlier = this.known.get(identity(request));
    if (earlier && earlier.inputHash !== request.inputHash) {
      throw new Refusal('IDEMPOTENCY_CONFLICT', 'This idempotency key was already used with other input');
    }
    return earlier?.resultId;
  }

  remember(request: KeyedRequest, resultId: string, createdAt: Date): void {
    const row = { ...request, resultId, createdAt };
    this.known.set(identity(request), row);
    this.added.push(row);
  }

  statement(): Statement {
    return insertRows('idempotency_keys', this.added);
  }
}

/** Runs `work`, which returns the id of its result, unless this request already ran. Then it returns that id. */
export async function once(
  tx: Transaction,
  request: KeyedRequest | null,
  now: Date,
  work: () => Promise<string>,
): Promise<string> {
  if (!request) return work();
  // A twin in flight must finish first. Otherwise this one could be refused for what its twin has just used up.
  const [, results] = await Promise.all([tx.rows(advisoryLock(identity(request))), KeyedResults.read(tx, [request])]);
  const earlierId = results.replay(request);
  if (earlierId !== undefined) return earlierId;
  const resultId = await work();
  results.remember(request, resultId, now);
  tx.writeAtCommit(results.statement());
  return resultId;
}

export async function forgetOldKeys(session: Session, now: Date): Promise<void> {
  await session.rows(sql`
    DELETE FROM idempotency_keys WHERE ctid = ANY(ARRAY(
      SELECT ctid FROM idempotency_keys WHERE scope <> 'everyone' AND "createdAt" < ${later(now, -KEPT_MS)}
      LIMIT ${FORGET_AT_ONCE} FOR UPDATE SKIP LOCKED))`);
}
