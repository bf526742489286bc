import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import type { FormattedExecutionResult } from 'graphql';
import { expect, onTestFinished } from 'vitest';
import type { Client } from './client.js';

interface Options {
  method?: 'GET' | 'POST';
  headers?: Record<string, string>;
}

/** A stream of server-sent events, read by hand. It is closed when the test ends. */
export class RawEvents {
  text = '';
  /** "complete" if the server said so, "interrupted" if it only ended the reply, and "dropped" if it cut the line. */
  readonly ending: Promise<'complete' | 'interrupted' | 'dropped'>;

  private constructor(readonly response: IncomingMessage) {
    response.setEncoding('utf8').on('data', (text) => (this.text += text));
    response.on('error', () => undefined);
    this.ending = new Promise((resolve) =>
      response.on('close', () => {
        if (!response.complete) resolve('dropped');
        else resolve(this.text.endsWith('event: complete\ndata:\n\n') ? 'complete' : 'interrupted');
      }),
    );
  }

  static async open({ origin, token }: Client, query: string, { method = 'GET', headers }: Options = {}) {
    const isGet = method === 'GET';
    const sending = request(`${origin}/graphql${isGet ? `?${new URLSearchParams({ query })}` : ''}`, {
      method,
      agent: false,
      headers: {
        accept: 'text/event-stream',
        ...(!isGet && { 'content-type': 'application/json' }),
        ...(token && { authorization: `Bearer ${token}` }),
        ...headers,
      },
    });
    onTestFinished(() => void sending.destroy());
    const [response] = await once(sending.end(isGet ? undefined : JSON.stringify({ query })), 'response');
    return new RawEvents(response);
  }

  get results() {
    const events = [...this.text.matchAll(/^event: next\ndata: (.*)\n\n/gm)];
    return events.map(([, json]) => JSON.parse(json!) as FormattedExecutionResult);
  }

  /** Waits until `count` results have come, and returns all so far. */
  async received(count: number) {
    await expect.poll(() => this.results.length).toBeGreaterThanOrEqual(count);
    return this.results;
  }

  /** The code of the only result of a stream that is then complete. */
  async refusal() {
    expect([await this.ending, this.results.length]).toEqual(['complete', 1]);
    return this.results[0]!.errors?.[0]?.extensions?.code;
  }

  close() {
    this.response.destroy();
  }
}
