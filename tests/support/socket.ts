import { once } from 'node:events';
import { expect } from 'vitest';
import WebSocket from 'ws';

interface Message {
  id?: string;
  type: string;
  payload?: unknown;
}

/** The graphql-ws protocol by hand, for what a well-behaved client never does. */
export class RawSocket {
  readonly messages: Message[] = [];
  readonly closed: Promise<{ code: number; reason: string }>;

  private constructor(readonly socket: WebSocket) {
    socket.on('message', (data) => this.messages.push(JSON.parse(String(data))));
    socket.on('error', () => undefined);
    this.closed = new Promise((resolve) => socket.on('close', (code, why) => resolve({ code, reason: String(why) })));
  }

  /** Resolves once the server has acknowledged or closed the connection. */
  static async open(origin: string, token?: string, headers: Record<string, string> = {}) {
    const socket = new WebSocket(`${origin.replace('http', 'ws')}/graphql`, 'graphql-transport-ws', { headers });
    const raw = new RawSocket(socket);
    await once(socket, 'open');
    raw.send({ type: 'connection_init', payload: token ? { authorization: `Bearer ${token}` } : {} });
    await Promise.race([once(socket, 'message'), raw.closed]);
    return raw;
  }

  send(message: Message) {
    this.socket.send(JSON.stringify(message));
  }

  subscribe(id: string, query: string, variables?: unknown) {
    this.send({ id, type: 'subscribe', payload: { query, variables } });
  }

  /** Sends an operation, and returns "OK" or the code of the first error in its first answer. */
  async ask(query: string, variables?: unknown) {
    const id = `ask-${this.messages.length}`;
    this.subscribe(id, query, variables);
    await expect.poll(() => this.messages.some((message) => message.id === id), { interval: 2 }).toBe(true);
    const { type, payload } = this.messages.find((message) => message.id === id)!;
    const errors = type === 'error' ? payload : (payload as { errors?: unknown }).errors;
    return (errors as { extensions: { code: string } }[] | undefined)?.[0]?.extensions.code ?? 'OK';
  }

  async close() {
    this.socket.terminate();
    await this.closed;
  }
}
