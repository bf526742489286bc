import 'reflect-metadata';
import { assertInterfaceType, type GraphQLSchema } from 'graphql';
import { buildSchemaSync, type ClassType, type ResolverData } from 'type-graphql';
import { certain } from '../../common/certain.js';
import { typeNameOf } from '../../groups/group.type.js';
import { asOnePlugin, type BuiltInPlugin } from '../../plugins/built-in-plugin.js';
import { withPlugin } from '../../plugins/extend-schema.js';
import type { RequestContext } from '../../users/request-context.js';
import { chargeForLongLists } from '../limits/long-lists.js';
import { rememberRootOutcomes } from './compiled-queries.js';
import { callResolversDirectly } from './direct-resolvers.js';
import { addGuards } from './guards.js';
import { deferListItems } from './interpreter.js';
import { logUsesOfRoles } from './role-log.js';
import { describeRootTypes } from './root-types.js';

let classSchema: GraphQLSchema | undefined;

export function resolverContainer(resolvers: readonly object[]): RequestContext['resolvers'] {
  const instances = new Map<unknown, object>(resolvers.map((resolver) => [resolver.constructor, resolver]));
  return { get: (resolverClass) => certain(instances.get(resolverClass), 'the resolver') as never };
}

/** It holds no state: each request brings the resolver instances of its app in its context. */
function schemaOfClasses(resolvers: readonly object[]): GraphQLSchema {
  const schema = buildSchemaSync({
    resolvers: resolvers.map((resolver) => resolver.constructor) as [ClassType, ...ClassType[]],
    container: ({ context }: ResolverData<RequestContext>) => context.resolvers,
    // Subscriptions bring their own sources, but TypeGraphQL asks for this all the same.
    pubSub: { publish: () => undefined, subscribe: () => certain<AsyncIterable<unknown>>(null, 'a topic') },
    // It is valid only once a kind has given GroupKind a value.
    skipCheck: true,
  });
  describeRootTypes(schema);
  callResolversDirectly(schema, resolvers);
  for (const field of Object.values(schema.getSubscriptionType()?.getFields() ?? {})) {
    // A subscription's method only declares its arguments. TypeGraphQL would await them for every event, and a shared
    // feed must render without waiting.
    field.resolve = (event: unknown) => event;
  }
  return schema;
}

/** The schema of one app. TypeGraphQL keeps its metadata in globals, so all apps of a process start from the same. */
export function buildSchema(
  classResolvers: readonly object[],
  builtIn: readonly BuiltInPlugin[],
  added: readonly BuiltInPlugin[],
): GraphQLSchema {
  classSchema ??= schemaOfClasses(classResolvers);
  const schema = [asOnePlugin(builtIn), ...added].reduce(withPlugin, classSchema);
  const plugins = [...builtIn, ...added];

  const kinds = plugins.flatMap((plugin) => plugin.kinds ?? []).map(({ kind }) => kind);
  for (const name of ['Group', 'Member'] as const) {
    const typeNames = new Map(kinds.map((kind) => [kind, typeNameOf(kind, name)]));
    // Set here because TypeGraphQL would wrap it in a promise, which compiled queries cannot take.
    assertInterfaceType(schema.getType(name)).resolveType = ({ kind }: { kind: string }) => typeNames.get(kind);
  }
  for (const plugin of plugins) plugin.finishSchema?.(schema);
  // From the inside out.
  logUsesOfRoles(schema);
  addGuards(schema, plugins);
  rememberRootOutcomes(schema);
  chargeForLongLists(schema);
  deferListItems(schema);
  return schema;
}
