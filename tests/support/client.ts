import { type IncomingMessage, request } from 'node:http';
import { json } from 'node:stream/consumers';
import type { TypedDocumentNode } from '@graphql-typed-document-node/core';
import { type GraphQLFormattedError, print } from 'graphql';
import { type Client as SocketClient, createClient } from 'graphql-ws';
import { expect } from 'vitest';
import WebSocket from 'ws';

type Operation<Data, Variables> = TypedDocumentNode<Data, Variables> | string;

/** The first error of a reply, with its extensions as properties. */
export class ApiError extends Error {
  declare code: string;

  constructor(error: GraphQLFormattedError) {
    super(error.message);
    Object.assign(this, error.extensions);
  }
}

const sources = new WeakMap<object, string>();

function sourceOf(operation: Operation<unknown, never>) {
  if (typeof operation === 'string') return operation;
  if (!sources.has(operation)) sources.set(operation, print(operation));
  return sources.get(operation)!;
}

/** The error that a request was refused with. Fails the test if it was not refused. */
export async function refusal(request: Promise<unknown>) {
  const outcome = await request.then(
    (data) => new Error(`Expected a refusal, but got ${JSON.stringify(data)}`),
    (error: unknown) => error,
  );
  if (!(outcome instanceof ApiError)) throw outcome;
  return { ...outcome, message: outcome.message } as { code: string; message: string } & Record<string, unknown>;
}

/** "OK", or the code that the request was refused with. */
export function outcome(request: Promise<unknown>) {
  return request.then(
    () => 'OK',
    (error: unknown) => (error instanceof ApiError ? error.code : Promise.reject(error)),
  );
}

/** How often each outcome came, such as `{ OK: 1, GROUP_FULL: 19 }`. */
export async function outcomes(requests: Promise<unknown>[]) {
  const counts: Record<string, number> = {};
  for (const code of await Promise.all(requests.map(outcome))) counts[code] = (counts[code] ?? 0) + 1;
  return counts;
}

/** What a subscription has delivered so far. */
export class Feed<Data> {
  readonly values: Data[] = [];
  error: ApiError | undefined;
  closeCode: number | undefined;
  isComplete = false;
  stop = () => {};

  /** Waits until `count` values have come, and returns all so far. */
  async received(count: number) {
    await expect.poll(() => this.error ?? this.values.length >= count).toBe(true);
    return this.values;
  }

  async completed() {
    await expect.poll(() => this.error ?? this.isComplete).toBe(true);
    return this.values;
  }

  async refused() {
    await expect.poll(() => this.error).toBeDefined();
    return this.error!;
  }
}

/** A real HTTP and WebSocket client, with a token or without. */
export class Client {
  private socket: SocketClient | undefined;

  constructor(
    readonly origin: string,
    readonly token?: string,
  ) {}

  /** The whole reply, errors and status included. */
  async send<Data, Variables>(operation: Operation<Data, Variables>, variables?: NoInfer<Variables>) {
    const headers = {
      'content-type': 'application/json',
      ...(this.token && { authorization: `Bearer ${this.token}` }),
    };
    // `fetch` costs several times as much.
    const response = await new Promise<IncomingMessage>((resolve, reject) => {
      const sent = request(`${this.origin}/graphql`, { method: 'POST', headers }, resolve);
      sent.on('error', reject).end(JSON.stringify({ query: sourceOf(operation as never), variables }));
    });
    const body = (await json(response)) as { data?: Data; errors?: GraphQLFormattedError[] };
    return { status: response.statusCode!, ...body };
  }

  /** The data of the reply. Throws an `ApiError` if the reply has any error. */
  async run<Data, Variables>(operation: Operation<Data, Variables>, variables?: NoInfer<Variables>) {
    const { data, errors } = await this.send(operation, variables);
    if (errors) throw new ApiError(errors[0]!);
    return data!;
  }

  /** Sends any operation over this client's socket. */
  subscribe<Data, Variables>(operation: Operation<Data, Variables>, variables?: NoInfer<Variables>) {
    this.socket ??= createClient({
      url: `${this.origin.replace('http', 'ws')}/graphql`,
      webSocketImpl: WebSocket,
      connectionParams: this.token ? { Authorization: `Bearer ${this.token}` } : {},
      retryAttempts: 0,
    });
    const feed = new Feed<Data>();
    feed.stop = this.socket.subscribe<Data>(
      { query: sourceOf(operation as never), variables: variables as Record<string, unknown> },
      {
        next: ({ data, errors }) => (errors ? (feed.error = new ApiError(errors[0]!)) : feed.values.push(data!)),
        error: (error) => {
          if (Array.isArray(error)) feed.error = new ApiError(error[0]);
          else feed.closeCode = (error as { code?: number }).code;
        },
        complete: () => (feed.isComplete = true),
      },
    );
    return feed;
  }

  async close() {
    await Promise.resolve(this.socket?.dispose()).catch(() => undefined);
  }
}
