import type { FastifyInstance } from 'fastify';
import { type GraphQLSchema, isAbstractType, isIntrospectionType, isObjectType } from 'graphql';

/** What a normalising client must know of a schema, in the form that Apollo's `InMemoryCache` takes. */
export interface CacheSettings {
  /** Without these, a fragment on an interface matches nothing in the cache. */
  readonly possibleTypes: Record<string, string[]>;
  /** The types with no `id`. Such an object is a part of its parent, and must keep the fields that other queries read. */
  readonly typePolicies: Record<string, { merge: true }>;
}

export function cacheSettings(schema: GraphQLSchema): CacheSettings {
  const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];
  const types = Object.values(schema.getTypeMap()).filter((type) => !isIntrospectionType(type));
  const parts = types.filter(isObjectType).filter((type) => !roots.includes(type) && !type.getFields().id);
  return {
    possibleTypes: Object.fromEntries(
      types.filter(isAbstractType).map((type) => [type.name, schema.getPossibleTypes(type).map(({ name }) => name)]),
    ),
    typePolicies: Object.fromEntries(parts.map(({ name }) => [name, { merge: true }])),
  };
}

/** From the schema that is served, so they hold the plugins' types and cannot go stale. */
export function serveCacheSettings(routes: FastifyInstance, schema: GraphQLSchema): void {
  const settings = cacheSettings(schema);
  routes.get('/graphql/cache-settings.json', (_request, reply) =>
    reply.header('cache-control', 'no-cache').send(settings),
  );
}
