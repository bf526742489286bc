import { Webhook } from 'standardwebhooks';
import { SECOND_MS } from '../../platform/clock.js';
import type { GroupEvent } from '../../plugins/plugin.js';

const SEND_TIMEOUT_MS = 10 * SECOND_MS;

interface Failure {
  readonly reason: string;
  /** How long the receiver asked to be left alone. */
  readonly retryAfterMs?: number;
}

function reasonOf(error: unknown): string {
  const { name, cause } = error as Error & { cause?: NodeJS.ErrnoException };
  return name === 'TimeoutError' ? 'no answer in time' : (cause?.code ?? name);
}

/** `Retry-After` is seconds or a date. A date is measured from the answer's own, as the receiver's clock may differ. */
export function retryAfterMs(headers: Headers): number {
  const asked = headers.get('retry-after') ?? '';
  if (/^\d+$/.test(asked)) return Number(asked) * SECOND_MS;
  // Every form of HTTP date starts with the weekday and is in GMT, though the oldest does not say so.
  const until = /^[A-Z][a-z]{2}/.test(asked) ? Date.parse(asked.replace(/( GMT)?$/, ' GMT')) : NaN;
  return Math.max(until - (Date.parse(headers.get('date') ?? '') || Date.now()), 0) || 0;
}

/** Posts events to the operator's receiver, signed as Standard Webhooks with each of the secrets. */
export class WebhookSender {
  private readonly signers: Webhook[];

  constructor(
    private readonly url: string,
    secrets: readonly string[],
  ) {
    this.signers = secrets.map((secret) => new Webhook(secret));
  }

  /** Resolves to why it failed, or to null when the receiver took the event. */
  async send({ id, type, groupId, version, occurredAt }: GroupEvent, stop?: AbortSignal): Promise<Failure | null> {
    const body = JSON.stringify({ type, timestamp: occurredAt, data: { id, groupId, version } });
    // The receiver compares this with its own clock.
    const sentAt = new Date();
    const headers = {
      'content-type': 'application/json',
      'webhook-id': id,
      'webhook-timestamp': String(Math.floor(sentAt.getTime() / 1000)),
      'webhook-signature': this.signers.map((signer) => signer.sign(id, sentAt, body)).join(' '),
    };
    const request = new AbortController();
    const timer = setTimeout(() => request.abort(new DOMException('', 'TimeoutError')), SEND_TIMEOUT_MS);
    const abort = (): void => request.abort();
    stop?.addEventListener('abort', abort);
    try {
      const { signal } = request;
      const response = await fetch(this.url, { method: 'POST', headers, body, redirect: 'manual', signal });
      await response.body?.cancel();
      return response.ok ? null : { reason: `status ${response.status}`, retryAfterMs: retryAfterMs(response.headers) };
    } catch (error) {
      return { reason: reasonOf(error) };
    } finally {
      clearTimeout(timer);
      stop?.removeEventListener('abort', abort);
    }
  }
}
