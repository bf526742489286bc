import { Agent, request } from 'node:http';
import { text } from 'node:stream/consumers';
import type { FormattedExecutionResult } from 'graphql';
import { type Client, createClient } from 'graphql-ws';
import WebSocket from 'ws';
import { PATIENCE_MS } from '../site/patience.js';
import type { Server } from '../site/server.js';

export interface Request {
  query: string;
  variables?: Record<string, unknown>;
}

/** "broken" means that the connection ended without an answer. */
export type Reply = FormattedExecutionResult | 'broken';

const agent = new Agent({ keepAlive: true });

/** One person's connections to the servers. It sends each request once, and waits as long as a paused server takes. */
export class Wire {
  private readonly sockets = new Map<string, Client>();
  private readonly headers: Record<string, string>;

  constructor(token: string | null) {
    this.headers = token ? { authorization: `Bearer ${token}` } : {};
  }

  post({ origin }: Server, body: Request, cutsAnswer: boolean) {
    return new Promise<Reply>((resolve, reject) => {
      const headers = { ...this.headers, 'content-type': 'application/json' };
      const broken = () => resolve('broken');
      // The server may have been killed since it was chosen.
      if (!origin) return broken();
      const sent = request(`${origin}/graphql`, { method: 'POST', agent, headers, timeout: PATIENCE_MS });
      sent.on('response', (answer) =>
        cutsAnswer ? broken(void sent.destroy()) : text(answer).then((json) => resolve(JSON.parse(json)), broken),
      );
      sent.on('timeout', () => reject(new Error(`No answer came to ${JSON.stringify(body)}`)));
      sent.on('error', broken).end(JSON.stringify(body));
    });
  }

  overSocket(server: Server, body: Request) {
    return new Promise<Reply>((resolve) => this.subscribe(server, body, resolve, () => resolve('broken')));
  }

  /** Returns a function that stops it. */
  subscribe({ origin }: Server, body: Request, onReply: (reply: Reply) => void, onComplete: () => void) {
    if (!origin) {
      onReply('broken');
      return () => {};
    }
    if (!this.sockets.has(origin)) {
      const url = `${origin.replace('http', 'ws')}/graphql`;
      const keptOpen = { retryAttempts: 0, lazyCloseTimeout: PATIENCE_MS };
      this.sockets.set(
        origin,
        createClient({ url, webSocketImpl: WebSocket, connectionParams: this.headers, ...keptOpen }),
      );
    }
    return this.sockets.get(origin)!.subscribe(body, {
      next: onReply,
      error: (errors) => onReply(Array.isArray(errors) ? { errors } : 'broken'),
      complete: onComplete,
    });
  }

  async close() {
    await Promise.allSettled([...this.sockets.values()].map((socket) => socket.dispose()));
  }
}
