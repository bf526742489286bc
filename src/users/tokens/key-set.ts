import { createPublicKey, type JsonWebKey } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '../../common/refusal.js';
import { type Clock, DAY_MS, MINUTE_MS } from '../../platform/clock.js';
import type { Log } from '../../platform/log.js';
import type { SigningKey } from './signatures.js';
import { invalidToken } from './token-rules.js';

/** After this, a request starts a fetch. */
const FRESH_MS = 5 * MINUTE_MS;
/** After this long without a try, it also waits for that fetch. */
const OVERDUE_MS = 10 * MINUTE_MS;
const USABLE_MS = DAY_MS;
const PAUSE_MS = 1000;
const FETCH_TIMEOUT_MS = 3000;

export type SignatureCheck = (key: SigningKey) => Promise<boolean>;

export interface Keys {
  /** The key that signed a token. Refuses if there is none. */
  signerOf(keyId: unknown, check: SignatureCheck): Promise<SigningKey>;
  /** Whether what a key was found to have signed still stands, without another look. */
  stillTrusts(key: SigningKey): boolean;
}

function label(value: unknown): string | undefined {
  return typeof value === 'string' && value !== '' ? value : undefined;
}

/** None for a key that is unreadable, is for encryption, or was published with its private part. */
function readKey(jwk: JsonWebKey): SigningKey[] {
  try {
    const { use = 'sig', key_ops: operations = ['verify'], d: privatePart } = jwk;
    if (use !== 'sig' || !(operations as unknown[]).includes('verify') || privatePart !== undefined) return [];
    return [{ key: createPublicKey({ key: jwk, format: 'jwk' }), id: label(jwk.kid), algorithm: label(jwk.alg) }];
  } catch {
    return [];
  }
}

async function fetchKeys(url: string): Promise<SigningKey[]> {
  const response = await fetch(url, { signal: AbortSignal.timeout(FETCH_TIMEOUT_MS) });
  if (!response.ok) throw new Error(`status ${response.status}`);
  const { keys } = (await response.json()) as { keys?: unknown };
  if (!Array.isArray(keys)) throw new Error('the reply has no list of keys');
  return (keys as JsonWebKey[]).flatMap(readKey);
}

function refusalOf(candidates: readonly SigningKey[], isReachable: boolean): Refusal {
  if (candidates.length > 0) return invalidToken('invalid signature');
  if (isReachable) return invalidToken('its signing key is unknown');
  // The token may be good, so the client must not be told to sign in again.
  return new Refusal('UNAVAILABLE', 'The identity provider is unreachable. Try again', { retryAfterSeconds: 1 });
}

/**
 * The keys at JWKS_URL, kept as one set. The remote set of jose would refuse every token while the provider is down,
 * and a new key during its pause between fetches.
 */
export class KeySet implements Keys {
  private keys: SigningKey[] = [];
  private fetchedAtMs = -Infinity;
  private triedAtMs = -Infinity;
  private fetching: Promise<boolean> | undefined;
  private fetchesSent = 0;

  constructor(
    private readonly url: string,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  stillTrusts(key: SigningKey): boolean {
    return this.usableKeys().includes(key) && !this.isOverdue();
  }

  async signerOf(keyId: unknown, check: SignatureCheck): Promise<SigningKey> {
    // A fetch that was sent before the token came may have missed its key, so only a later one can refuse it.
    const decidingFetch = this.fetchesSent + 1;
    let hasDecided = false;
    let isReachable = true;
    let mustFetch = this.isOverdue();
    for (;;) {
      if (mustFetch) {
        isReachable = await this.refresh();
        hasDecided = !isReachable || this.fetchesSent >= decidingFetch;
      }
      const candidates = this.usableKeys().filter(({ id }) => keyId === undefined || id === keyId);
      for (const key of candidates) if (await check(key)) return key;
      if (hasDecided) throw refusalOf(candidates, isReachable);
      // Also for a known id, which a provider may have given to a new key.
      mustFetch = true;
    }
  }

  /** Starts a fetch if they are no longer fresh. */
  private usableKeys(): SigningKey[] {
    const ageMs = this.nowMs() - this.fetchedAtMs;
    if (ageMs >= USABLE_MS) return [];
    if (ageMs > FRESH_MS) void this.refresh();
    return this.keys;
  }

  private isOverdue(): boolean {
    return this.nowMs() - this.triedAtMs > OVERDUE_MS;
  }

  /** Everyone who waits shares one fetch, and fetches are a second apart. Resolves to whether it brought keys. */
  private refresh(): Promise<boolean> {
    return (this.fetching ??= this.fetch().finally(() => (this.fetching = undefined)));
  }

  private async fetch(): Promise<boolean> {
    // Never longer than the pause, even if the clock was set back.
    await sleep(Math.min(Math.max(this.triedAtMs + PAUSE_MS - this.nowMs(), 0), PAUSE_MS));
    this.fetchesSent++;
    try {
      // An empty list is kept too: the provider has withdrawn its last key.
      this.keys = await fetchKeys(this.url);
      if (this.keys.length === 0) throw new Error('the list has no signing key');
      this.fetchedAtMs = this.nowMs();
      return true;
    } catch (error) {
      this.log.warn({ reason: (error as Error).message }, 'The keys at JWKS_URL cannot be read');
      return false;
    } finally {
      this.triedAtMs = this.nowMs();
    }
  }

  private nowMs(): number {
    return this.clock.now().getTime();
  }
}
