import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { Webhook } from 'standardwebhooks';

const WEBHOOK_SECRET = `whsec_${Buffer.from('a secret for the webhooks of tests').toString('base64')}`;

export interface Delivery {
  webhookId: string;
  type: string;
  timestamp: string;
  /** What it was answered with. */
  status: number | 'no answer';
  data: { id: string; groupId: string; version: number };
}

/** An operator's endpoint on loopback. It records only what is signed correctly. */
export class Receiver {
  readonly deliveries: Delivery[] = [];
  /** The status to answer with, for each group that does not get 204. */
  readonly statuses = new Map<string, number | 'no answer'>();
  /** While set, every group gets 503. */
  isDown = false;
  failures = 0;
  /** Sent with every answer. */
  readonly headers: Record<string, string> = { location: '/elsewhere' };
  /** The only one that it knows. */
  secret = WEBHOOK_SECRET;
  private readonly server = createServer(async (request, response) => {
    const headers = request.headers as Record<string, string>;
    // A sender that is killed leaves half a request.
    const body = await text(request).catch(() => null);
    if (body === null) return;
    const payload = new Webhook(this.secret).verify(body, headers) as Delivery;
    const status = this.isDown ? 503 : (this.statuses.get(payload.data.groupId) ?? 204);
    if (status !== 204) this.failures += 1;
    this.deliveries.push({ ...payload, webhookId: headers['webhook-id']!, status });
    if (status !== 'no answer') response.writeHead(status, this.headers).end();
  });

  static async start() {
    const receiver = new Receiver();
    await once(receiver.server.listen(0, '127.0.0.1'), 'listening');
    return receiver;
  }

  get env() {
    return { WEBHOOK_URL: `http://127.0.0.1:${(this.server.address() as AddressInfo).port}/hooks`, WEBHOOK_SECRET };
  }

  /** The version of each attempt for this group, in the order of arrival. */
  versions(groupId: string) {
    return this.deliveries.filter(({ data }) => data.groupId === groupId).map(({ data }) => data.version);
  }

  close() {
    this.server.close().closeAllConnections();
  }
}
