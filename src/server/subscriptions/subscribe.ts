import { createSourceEventStream, type ExecutionArgs, type ExecutionResult } from 'graphql';
import { mapAsyncIterator } from 'graphql/execution/mapAsyncIterator.js';
import { LatestValues } from '../../common/latest-values.js';
import { EventStream } from '../../groups/events/event-stream.js';
import type { RequestContext } from '../../users/request-context.js';
import type { AdmittedOperation, Endpoint } from '../endpoint.js';
import { interpret } from '../execution/interpreter.js';
import { replayPace } from '../limits/replay-pace.js';
import { pumpSharedFeed } from './shared-feed.js';
import type { Subscriber } from './subscriber.js';

/** The results that the transport is to send, each once the last has left. Its `return` ends the subscription. */
export type Results = AsyncIterableIterator<ExecutionResult>;

/** Starts a subscription, for either transport. One that is refused gives a single result. */
export async function subscribe(
  endpoint: Endpoint,
  operation: AdmittedOperation,
  context: RequestContext,
  subscriber: Subscriber,
): Promise<Results | ExecutionResult> {
  const { schema } = endpoint;
  const { document, operationName, variables } = operation;
  const args: ExecutionArgs = { schema, document, operationName, variableValues: variables, contextValue: context };
  const source = await createSourceEventStream(args);
  if (!(Symbol.asyncIterator in source)) return source;
  if (source instanceof LatestValues) {
    const question = JSON.stringify([operation.source, operationName, variables]);
    return pumpSharedFeed(endpoint, subscriber, source as LatestValues<object>, { question, args });
  }

  const pace = replayPace({
    cost: operation.worstCost,
    throttle: () => endpoint.throttle(context.viewer, context.address),
    isGone: () => subscriber.isGone(),
  });
  return mapAsyncIterator(source, async (rootValue) => {
    if (source instanceof EventStream && source.isReplaying) await pace();
    return interpret(schema, operation, context, rootValue);
  });
}
