import 'reflect-metadata';
import { assertInterfaceType, type GraphQLSchema } from 'graphql';
import { buildSchemaSync, type ClassType, type ResolverData } from 'type-graphql';
import { certain } from '../common/certain.js';
import { typeNameOf } from '../groups/group.type.js';
import type { RequestContext } from '../users/request-context.js';
import { rememberRootOutcomes } from './compiled-queries.js';
import { deferListItems } from './interpreter.js';
import { chargeForLongLists } from './limits/long-lists.js';

let schema: GraphQLSchema | undefined;

export function resolverContainer(resolvers: readonly object[]): RequestContext['resolvers'] {
  const instances = new Map<unknown, object>(resolvers.map((resolver) => [resolver.constructor, resolver]));
  return { get: (resolverClass) => certain(instances.get(resolverClass), 'the resolver') as never };
}

/**
 * TypeGraphQL keeps its metadata in globals, so a process has one schema. It holds no state: each request brings the
 * resolver instances of its app in its context.
 */
export function schemaOf(resolvers: readonly object[]): GraphQLSchema {
  if (schema) return schema;
  schema = buildSchemaSync({
    resolvers: resolvers.map((resolver) => resolver.constructor) as [ClassType, ...ClassType[]],
    container: ({ context }: ResolverData<RequestContext>) => context.resolvers,
    // Subscriptions bring their own sources, but TypeGraphQL asks for this all the same.
    pubSub: { publish: () => undefined, subscribe: () => certain<AsyncIterable<unknown>>(null, 'a topic') },
  });
  for (const name of ['Group', 'Member'] as const) {
    // Set here because TypeGraphQL would wrap it in a promise, which compiled queries cannot take.
    assertInterfaceType(schema.getType(name)).resolveType = ({ kind }: { kind: string }) => typeNameOf(kind, name);
  }
  for (const field of Object.values(schema.getSubscriptionType()?.getFields() ?? {})) {
    // A subscription's method only declares its arguments. TypeGraphQL would await them for every event, and a shared
    // feed must render without waiting.
    field.resolve = (event: unknown) => event;
  }
  rememberRootOutcomes(schema);
  chargeForLongLists(schema);
  deferListItems(schema);
  return schema;
}
