import {
  type DocumentNode,
  executeSync,
  type ExecutionArgs,
  type GraphQLSchema,
  TypeInfo,
  visit,
  visitWithTypeInfo,
} from 'graphql';
import type { LatestValues } from '../../common/latest-values.js';
import type { RequestContext } from '../../users/request-context.js';
import type { Endpoint } from '../endpoint.js';
import type { Subscriber } from './subscriber.js';

const RETRY_MS = 100;

// For each value, its result as JSON for each question. Both go when the value does.
const rendered = new WeakMap<object, Map<string, Buffer>>();

export interface SharedSubscription {
  /** The same for all who may share a result. */
  readonly question: string;
  readonly args: ExecutionArgs;
}

const sharable = new WeakMap<DocumentNode, boolean>();

/** A field that a plugin has added to someone else's type may wait for something, or look at the viewer. */
export function isSharable(schema: GraphQLSchema, document: DocumentNode): boolean {
  if (!sharable.has(document)) {
    const types = new TypeInfo(schema);
    sharable.set(document, true);
    const Field = (): void => {
      if (types.getFieldDef()?.extensions.isGrafted) sharable.set(document, false);
    };
    visit(document, visitWithTypeInfo(types, { Field }));
  }
  return sharable.get(document) === true;
}

function render(endpoint: Endpoint, value: object, question: string, args: ExecutionArgs): Buffer {
  let answers = rendered.get(value);
  if (!answers) rendered.set(value, (answers = new Map<string, Buffer>()));
  let answer = answers.get(question);
  if (answer === undefined) {
    // Rendered without a viewer, so that nothing of one subscriber can reach another.
    const contextValue: RequestContext = endpoint.contextFor(null);
    const result = endpoint.present(executeSync({ ...args, rootValue: value, contextValue }), contextValue.requestId);
    answer = Buffer.from(JSON.stringify(result));
    answers.set(question, answer);
  }
  return answer;
}

/**
 * Writes a public feed straight to its subscriber. Each value is executed and serialised once for all who asked the same
 * question, by either transport. The transport gets an iterator that only tells it the end.
 */
export function pumpSharedFeed(
  endpoint: Endpoint,
  subscriber: Subscriber,
  feed: LatestValues<object>,
  { question, args }: SharedSubscription,
): AsyncIterableIterator<never> {
  const end = { done: true, value: undefined } as const;
  let retry: NodeJS.Timeout | undefined;

  const pump = (finish: (result: typeof end) => void): void => {
    // While the reader is behind, values wait in the feed, where a newer one replaces them.
    while (feed.hasPending && !subscriber.isBehind()) {
      const value = feed.take();
      if (value) subscriber.sendRendered(render(endpoint, value, question, args));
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
