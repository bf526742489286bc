import { createPublicKey, type KeyObject } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '../common/refusal.js';
import { type Clock, DAY_MS, MINUTE_MS } from '../platform/clock.js';
import type { Log } from '../platform/log.js';

const FRESH_MS = 5 * MINUTE_MS;
const USABLE_MS = DAY_MS;
const PAUSE_MS = 1000;
const FETCH_TIMEOUT_MS = 3000;

interface SigningKey {
  readonly id: string | undefined;
  readonly key: KeyObject;
}

async function fetchJson(url: string): Promise<{ keys: unknown }> {
  const response = await fetch(url, { signal: AbortSignal.timeout(FETCH_TIMEOUT_MS) });
  if (!response.ok) throw new Error(`status ${response.status}`);
  return (await response.json()) as { keys: unknown };
}

async function fetchKeys(jwksUri: string): Promise<SigningKey[]> {
  const { JwksClient } = await import('jwks-rsa');
  const keys = await new JwksClient({ jwksUri, cache: false, fetcher: fetchJson }).getSigningKeys();
  return keys.map((key) => ({ id: key.kid, key: createPublicKey(key.getPublicKey()) }));
}

/**
 * The keys at JWKS_URL, kept as one set. The cache of jwks-rsa goes key by key, so tokens with made-up key ids would
 * use up the fetches that real keys need.
 */
export class KeySet {
  private keys: SigningKey[] = [];
  private fetchedAtMs = -Infinity;
  private triedAtMs = -Infinity;
  private fetching: Promise<boolean> | undefined;

  constructor(
    private readonly url: string,
    private readonly clock: Clock,
    private readonly log: Log,
  ) {}

  async keyFor(keyId: unknown): Promise<KeyObject> {
    const ageMs = this.clock.now().getTime() - this.fetchedAtMs;
    const known = ageMs < USABLE_MS ? this.find(keyId) : undefined;
    if (known) {
      if (ageMs > FRESH_MS) void this.refresh();
      return known;
    }
    // The token may be good, so the client must not be told to sign in again.
    if (!(await this.refresh())) {
      throw new Refusal('UNAVAILABLE', 'The identity provider is unreachable. Try again', { retryAfterSeconds: 1 });
    }
    const key = this.find(keyId);
    if (!key) throw new Refusal('UNAUTHENTICATED', 'The token is not valid: its signing key is unknown');
    return key;
  }

  private find(keyId: unknown): KeyObject | undefined {
    const isOnlyKey = keyId === undefined && this.keys.length === 1;
    return this.keys.find(({ id }) => isOnlyKey || id === keyId)?.key;
  }

  /** Everyone who waits shares one fetch, and fetches are a second apart. Resolves to whether it worked. */
  private refresh(): Promise<boolean> {
    return (this.fetching ??= this.fetch().finally(() => (this.fetching = undefined)));
  }

  private async fetch(): Promise<boolean> {
    await sleep(Math.max(this.triedAtMs + PAUSE_MS - performance.now(), 0));
    try {
      this.keys = await fetchKeys(this.url);
      this.fetchedAtMs = this.clock.now().getTime();
      return true;
    } catch (error) {
      this.log.warn({ reason: (error as Error).message }, 'The keys at JWKS_URL cannot be read');
      return false;
    } finally {
      this.triedAtMs = performance.now();
    }
  }
}
