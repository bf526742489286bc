import { createSourceEventStream, type ExecutionArgs, type ExecutionResult } from 'graphql';
import { mapAsyncIterator } from 'graphql/execution/mapAsyncIterator.js';
import { LatestValues } from '../../common/latest-values.js';
import { EventStream } from '../../groups/events/event-stream.js';
import type { RequestContext } from '../../users/request-context.js';
import type { AdmittedOperation, Endpoint } from '../endpoint.js';
import { interpret } from '../execution/interpreter.js';
import { replayPace } from '../limits/replay-pace.js';
import { isSharable, pumpSharedFeed } from './shared-feed.js';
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
  if (source instanceof LatestValues && isSharable(schema, document)) {
    const question = JSON.stringify([operation.source, operationName, variables]);
    return pumpSharedFeed(endpoint, subscriber, source as LatestValues<object>, { question, args });
  }

  const pace = replayPace({
    cost: operation.worstCost,
    throttle: () => endpoint.throttle(context.viewer, context.address),
    isGone: () => subscriber.isGone(),
  });
  const results = mapAsyncIterator(source, async (rootValue) => {
    if (source instanceof EventStream && source.isReplaying) await pace();
    return interpret(schema, operation, context, rootValue);
  });
  const end = results.return.bind(results);
  // Nobody awaits the end of a subscription, so a plugin's failure in it would end the process.
  results.return = (value) =>
    end(value).catch((error: unknown) => {
      endpoint.log.error({ requestId: context.requestId, err: error }, 'A subscription failed as it ended');
      return { done: true, value: undefined };
    });
  return results;
}
