import type { OutgoingHttpHeaders } from 'node:http';
import type { FastifyReply } from 'fastify';
import type { Subscriber } from '../subscriptions/subscriber.js';

const HEADERS = {
  'content-type': 'text/event-stream; charset=utf-8',
  // Compression and nginx's buffer would each hold events back.
  'cache-control': 'no-store, no-transform',
  'x-accel-buffering': 'no',
};

const NEXT = Buffer.from('event: next\ndata: ');
const EVENT_END = Buffer.from('\n\n');
// EventSource drops an event that has no data line.
const COMPLETE = Buffer.from('event: complete\ndata:\n\n');
const COMMENT = Buffer.from(':\n\n');

function nextEvent(result: Buffer): Buffer {
  return Buffer.concat([NEXT, result, EVENT_END]);
}

function rendered(result: object): Buffer {
  return Buffer.from(JSON.stringify(result));
}

/** A whole stream of one result. A refusal goes this way too, because EventSource cannot read a reply that failed. */
export function sendOnlyEvent(reply: FastifyReply, result: object): FastifyReply {
  return reply.headers(HEADERS).send(Buffer.concat([nextEvent(rendered(result)), COMPLETE]));
}

/** The reply to one subscription, as events of the graphql-sse protocol. */
export class EventWriter implements Subscriber {
  private isStalled = false;
  private wake: () => void = () => undefined;

  /** `onClose` may be called more than once. */
  constructor(
    private readonly reply: FastifyReply,
    private readonly onClose: () => void,
  ) {}

  /** Takes the reply over from Fastify, with the headers that it has so far, such as those of CORS. */
  open(): void {
    const { raw } = this.reply.hijack();
    raw.writeHead(200, { ...(this.reply.getHeaders() as OutgoingHttpHeaders), ...HEADERS });
    raw.once('close', () => this.close());
    raw.on('drain', () => {
      this.isStalled = false;
      this.wake();
    });
    // Some clients and proxies show nothing of a reply until its body begins.
    this.write(COMMENT);
  }

  isGone(): boolean {
    const { raw, request } = this.reply;
    return raw.writableEnded || raw.destroyed || request.socket.destroyed;
  }

  isBehind(): boolean {
    return this.reply.raw.writableNeedDrain;
  }

  sendRendered(result: Buffer): void {
    this.write(nextEvent(result));
  }

  /** Resolves once there is room for more, so that a subscription goes no faster than its reader. */
  async send(result: object): Promise<void> {
    this.sendRendered(rendered(result));
    if (this.isBehind() && !this.isGone()) await new Promise<void>((resolve) => (this.wake = resolve));
  }

  /** Tells the client that nothing more will come. */
  complete(): void {
    if (!this.isGone()) this.reply.raw.end(COMPLETE);
  }

  /** Ends without `complete`, on which clients reconnect. */
  interrupt(): void {
    if (this.isBehind() || this.isGone()) this.reply.raw.destroy();
    else this.reply.raw.end();
    this.close();
  }

  /** Drops a reader who has been behind since the last call. */
  keepAlive(): void {
    if (this.isStalled) return this.interrupt();
    // A reply that waits behind another on its connection is not told when that closes.
    this.isStalled = this.isBehind() || this.isGone();
    if (!this.isStalled) this.write(COMMENT);
  }

  private write(bytes: Buffer): void {
    if (!this.isGone()) this.reply.raw.write(bytes);
  }

  private close(): void {
    this.wake();
    this.onClose();
  }
}
