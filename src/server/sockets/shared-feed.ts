import { type ExecutionArgs, executeSync } from 'graphql';
import type { SubscribePayload } from 'graphql-ws';
import type { WebSocket } from 'ws';
import type { LatestValues } from '../../common/latest-values.js';
import type { RequestContext } from '../../users/request-context.js';
import type { Endpoint } from '../endpoint.js';

const RETRY_MS = 100;
const AS_TEXT = { binary: false };

// For each value, the end of its frame for each question. Both go when the value does.
const rendered = new WeakMap<object, Map<string, Buffer>>();

export interface SharedSubscription {
  readonly id: string;
  readonly payload: SubscribePayload;
  readonly args: ExecutionArgs;
}

function render(endpoint: Endpoint, value: object, question: string, args: ExecutionArgs): Buffer {
  let answers = rendered.get(value);
  if (!answers) rendered.set(value, (answers = new Map<string, Buffer>()));
  let answer = answers.get(question);
  if (answer === undefined) {
    // Rendered without a viewer, so that nothing of one subscriber can reach another.
    const contextValue: RequestContext = endpoint.contextFor(null);
    const result = endpoint.present(executeSync({ ...args, rootValue: value, contextValue }), contextValue.requestId);
    answer = Buffer.from(`${JSON.stringify(result)}}`);
    answers.set(question, answer);
  }
  return answer;
}

/**
 * Writes a public feed straight to the socket. Each value is executed and serialised once for all who asked the same
 * question, where `graphql-ws` would do both for every subscriber. It gets an iterator that only tells it the end.
 */
export function pumpSharedFeed(
  endpoint: Endpoint,
  socket: WebSocket,
  feed: LatestValues<object>,
  { id, payload, args }: SharedSubscription,
): AsyncIterableIterator<never> {
  const question = JSON.stringify([payload.query, payload.operationName, payload.variables]);
  const frameStart = Buffer.from(`{"id":${JSON.stringify(id)},"type":"next","payload":`);
  const end = { done: true, value: undefined } as const;
  let retry: NodeJS.Timeout | undefined;

  const pump = (finish: (result: typeof end) => void): void => {
    // While the socket is behind, values wait in the feed, where a newer one replaces them.
    while (feed.hasPending && socket.bufferedAmount === 0) {
      const value = feed.take();
      if (value) socket.send(Buffer.concat([frameStart, render(endpoint, value, question, args)]), AS_TEXT);
    }
    clearTimeout(retry);
    if (feed.hasPending) retry = setTimeout(feed.onChange, RETRY_MS);
    else if (feed.isDone) finish(end);
  };

  return {
    next: () =>
      new Promise((finish) => {
        feed.onChange = () => pump(finish);
        feed.onChange();
      }),
    return: async () => {
      await feed.return();
      feed.onChange();
      return end;
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
