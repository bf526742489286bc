import { type GraphQLFieldResolver, type GraphQLSchema, isObjectType } from 'graphql';
import { getMetadataStorage, type ResolverData } from 'type-graphql';
import type { RequestContext } from '../../users/request-context.js';

type Method = ReturnType<typeof getMetadataStorage>['fieldResolvers'][number];
type Resolve = GraphQLFieldResolver<unknown, RequestContext, Record<string, unknown>>;
type Methods = Record<string, (root: unknown, second: unknown) => unknown>;

/** For a method that takes its parent, and perhaps the context or the caller. Others need TypeGraphQL's own call. */
function directCall({ kind, target, methodName, params = [], middlewares = [] }: Method): Resolve | undefined {
  const [first, second, ...more] = params.toSorted((a, b) => a.index - b.index);
  if (kind !== 'external' || middlewares.length + more.length > 0) return undefined;
  if (first?.kind !== 'root' || first.propertyName || first.getType) return undefined;

  const call = (root: unknown, { resolvers }: RequestContext, other: unknown): unknown =>
    resolvers.get(target as new () => Methods)[methodName]?.(root, other);
  if (!second || (second.kind === 'context' && !second.propertyName)) {
    return (root, _args, context) => call(root, context, second && context);
  }
  if (second.kind !== 'custom' || second.options.arg) return undefined;
  return (root, args, context, info) =>
    call(root, context, second.resolver({ root, args, context, info } satisfies ResolverData<RequestContext>));
}

/**
 * TypeGraphQL wraps even a plain property in a resolver, and sorts and maps a method's parameters on every call. For a
 * list of members that is a tenth of the request. This takes the wrapper away where it does nothing.
 */
export function callResolversDirectly(schema: GraphQLSchema, resolvers: readonly object[]): void {
  const { objectTypes, interfaceTypes, fieldResolvers } = getMetadataStorage();
  const classes = new Set<unknown>(resolvers.map((resolver) => resolver.constructor));
  const methods = fieldResolvers.filter(({ kind, target }) => kind === 'internal' || classes.has(target));

  for (const { name, fields = [], interfaceClasses = [] } of objectTypes) {
    const type = schema.getType(name);
    if (!isObjectType(type)) continue;
    const inherited = interfaceTypes.flatMap((each) => (interfaceClasses.includes(each.target) && each.fields) || []);
    for (const declared of new Map([...inherited, ...fields].map((field) => [field.schemaName, field])).values()) {
      const field = type.getFields()[declared.schemaName];
      if (!field || declared.middlewares?.length) continue;
      const method = methods.find(
        (each) => each.getObjectType?.() === declared.target && each.methodName === declared.name,
      );
      if (method) field.resolve = directCall(method) ?? field.resolve;
      else if (declared.name === declared.schemaName) field.resolve = undefined;
    }
  }
}
