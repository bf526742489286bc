import { Webhook } from 'standardwebhooks';
import type { GroupEventRow } from '../rows.js';
import { SEND_TIMEOUT_MS } from './retry-schedule.js';

function reasonOf(error: unknown): string {
  const { name, cause } = error as Error & { cause?: NodeJS.ErrnoException };
  return name === 'TimeoutError' ? 'no answer in time' : (cause?.code ?? name);
}

/** Posts events to the operator's receiver, signed as Standard Webhooks. */
export class WebhookSender {
  private readonly signer: Webhook;
  private readonly inFlight = new Set<AbortController>();

  constructor(
    private readonly url: string,
    secret: string,
  ) {
    this.signer = new Webhook(secret);
  }

  /** Resolves to why it failed, or to null when the receiver took the event. */
  async send({ id, type, groupId, version, occurredAt }: GroupEventRow): Promise<string | null> {
    const body = JSON.stringify({ type, timestamp: occurredAt, data: { id, groupId, version } });
    // The receiver compares this with its own clock.
    const sentAt = new Date();
    const headers = {
      'content-type': 'application/json',
      'webhook-id': id,
      'webhook-timestamp': String(Math.floor(sentAt.getTime() / 1000)),
      'webhook-signature': this.signer.sign(id, sentAt, body),
    };
    const request = new AbortController();
    const timer = setTimeout(() => request.abort(new DOMException('', 'TimeoutError')), SEND_TIMEOUT_MS);
    this.inFlight.add(request);
    try {
      const { signal } = request;
      const response = await fetch(this.url, { method: 'POST', headers, body, redirect: 'manual', signal });
      await response.body?.cancel();
      return response.ok ? null : `status ${response.status}`;
    } catch (error) {
      return reasonOf(error);
    } finally {
      clearTimeout(timer);
      this.inFlight.delete(request);
    }
  }

  abortAll(): void {
    for (const request of this.inFlight) request.abort();
  }
}
