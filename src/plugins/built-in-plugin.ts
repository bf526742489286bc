import type { GraphQLSchema } from 'graphql';
import type { NodeSource } from './node-source.js';
import type { Plugin } from './plugin.js';

/** What only Muster's own plugins can bring. */
export interface BuiltInPlugin extends Plugin {
  /** Instances of TypeGraphQL classes. Their metadata is global, so they must be the same in every app of a process. */
  readonly classResolvers?: readonly object[];
  /** A table of cursors that one of Muster's own migrations made. It starts before the first event. */
  readonly cursorTable?: string;
  /** Its types that implement `Node`, other than its groups and members. */
  readonly nodes?: readonly NodeSource[];
  /** Sets what SDL cannot say, such as how a scalar is read. It gets the app's own schema, with every plugin in it. */
  finishSchema?(schema: GraphQLSchema): void;
  /** Ends its background work, after the last request and while the database is still there. */
  close?(): Promise<void>;
}

/** What these add to the schema, as one plugin. Each plugin costs a copy of the whole schema at the start. */
export function asOnePlugin(plugins: readonly Plugin[]): Plugin {
  const resolvers: Record<string, NonNullable<Plugin['resolvers']>[string]> = {};
  for (const [typeName, fields] of plugins.flatMap((plugin) => Object.entries(plugin.resolvers ?? {}))) {
    resolvers[typeName] = { ...resolvers[typeName], ...fields };
  }
  return {
    name: 'muster',
    kinds: plugins.flatMap(({ kinds = [] }) => kinds),
    typeDefs: plugins.map(({ typeDefs = '' }) => typeDefs).join('\n'),
    resolvers,
  };
}
