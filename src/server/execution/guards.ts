import { defaultFieldResolver, type GraphQLFieldResolver, type GraphQLSchema } from 'graphql';
import type { Plugin } from '../../plugins/plugin.js';
import { acting } from '../../users/standing.js';
import type { EndpointContext } from '../endpoint-context.js';

type Resolver = GraphQLFieldResolver<unknown, EndpointContext, Record<string, unknown>>;

function guarded(resolve: Resolver, mutation: string, guarding: readonly Plugin[]): Resolver {
  if (guarding.length === 0) return resolve;
  return async (root, args, context, info) => {
    const { viewer, muster, skipsGuards } = context;
    if (!skipsGuards) for (const plugin of guarding) await plugin.guard?.({ mutation, args, viewer }, muster);
    return resolve(root, args, context, info);
  };
}

/** Before each root field of a mutation, checks that the viewer may act at all, and runs the plugins' guards in order. */
export function addGuards(schema: GraphQLSchema, plugins: readonly Plugin[]): void {
  const guarding = plugins.filter((plugin) => plugin.guard !== undefined);
  for (const field of Object.values(schema.getMutationType()?.getFields() ?? {})) {
    const resolve = guarded(field.resolve ?? defaultFieldResolver, field.name, guarding);
    field.resolve = (root, args: Record<string, unknown>, context: EndpointContext, info) => {
      const viewer = context.viewer && acting(context.viewer);
      return resolve(root, args, viewer === context.viewer ? context : { ...context, viewer }, info);
    };
  }
}
