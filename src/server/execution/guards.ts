import { defaultFieldResolver, type GraphQLSchema } from 'graphql';
import type { Plugin } from '../../plugins/plugin.js';
import type { EndpointContext } from '../endpoint-context.js';

/** Puts the plugins' guards, in their order, before each root field of a mutation. */
export function addGuards(schema: GraphQLSchema, plugins: readonly Plugin[]): void {
  const guarding = plugins.filter((plugin) => plugin.guard !== undefined);
  if (guarding.length === 0) return;
  for (const field of Object.values(schema.getMutationType()?.getFields() ?? {})) {
    const { name: mutation, resolve = defaultFieldResolver } = field;
    field.resolve = async (root, args: Record<string, unknown>, context: EndpointContext, info) => {
      const { viewer, muster, skipsGuards } = context;
      if (!skipsGuards) for (const plugin of guarding) await plugin.guard?.({ mutation, args, viewer }, muster);
      return resolve(root, args, context, info);
    };
  }
}
