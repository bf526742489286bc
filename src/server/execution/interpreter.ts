import { defaultFieldResolver, execute, type ExecutionResult, type GraphQLSchema } from 'graphql';
import { andThen } from '../../common/and-then.js';
import type { RequestContext } from '../../users/request-context.js';
import { objectLists } from './object-lists.js';
import type { Operation } from './operation.js';

const interpretedContexts = new WeakSet<object>();

/** Executes with graphql-js. The schema needs `deferListItems`. */
export async function interpret(
  schema: GraphQLSchema,
  { document, operationName, variables }: Operation,
  context: RequestContext,
  rootValue?: unknown,
): Promise<ExecutionResult> {
  // A context for each execution, which is also what long lists are charged to.
  const contextValue = { ...context };
  interpretedContexts.add(contextValue);
  return execute({ schema, document, operationName, variableValues: variables, contextValue, rootValue });
}

/**
 * When a list's item fails at once, graphql-js drops the promises of the items before it. If one of those then fails
 * too, that unhandled rejection ends the process. So it gets every item as a promise, and none can fail at once.
 */
export function deferListItems(schema: GraphQLSchema): void {
  const deferred = (items: unknown): unknown =>
    Array.isArray(items) ? items.map((item) => Promise.resolve(item)) : items;

  for (const list of objectLists(schema)) {
    const { resolve = defaultFieldResolver } = list;
    list.resolve = (source, args, context: object, info) => {
      const items = resolve(source, args, context, info);
      return interpretedContexts.has(context) ? andThen(items, deferred) : items;
    };
  }
}
