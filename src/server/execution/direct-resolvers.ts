import {
  getNamedType,
  type GraphQLArgument,
  type GraphQLFieldResolver,
  type GraphQLSchema,
  isInterfaceType,
  isLeafType,
  isObjectType,
} from 'graphql';
import { getMetadataStorage } from 'type-graphql';
import type { RequestContext } from '../../users/request-context.js';

type Method = Pick<
  ReturnType<typeof getMetadataStorage>['queries'][number],
  'target' | 'methodName' | 'params' | 'middlewares'
>;
type Parameter = NonNullable<Method['params']>[number];
type Resolve = GraphQLFieldResolver<unknown, RequestContext, Record<string, unknown>>;
type Methods = Record<string, (...values: unknown[]) => unknown>;

interface Field {
  readonly args: readonly GraphQLArgument[];
  resolve?: Resolve;
}

const NOTHING: Resolve = () => undefined;

/** Gives the value of a parameter. Undefined for the forms that are left to TypeGraphQL. */
function readerOf(parameter: Parameter, _index: number, all: readonly Parameter[]): Resolve | undefined {
  switch (parameter.kind) {
    case 'root':
      return parameter.propertyName || parameter.getType ? undefined : (root) => root;
    case 'args':
      return all.some(({ kind }) => kind === 'arg') ? undefined : (_root, args) => args;
    case 'arg':
      return (_root, args) => args[parameter.name];
    case 'context':
      return parameter.propertyName ? undefined : (_root, _args, context) => context;
    case 'info':
      return (_root, _args, _context, info) => info;
    case 'custom':
      if (parameter.options.arg) return undefined;
      return (root, args, context, info): unknown => parameter.resolver({ root, args, context, info });
  }
}

/** TypeGraphQL turns an input object into an instance of its class, so it keeps the fields that take one. */
function callDirectly(field: Field, method: Method): void {
  const { target, methodName, params = [], middlewares = [] } = method;
  const readers = params.toSorted((a, b) => a.index - b.index).map(readerOf);
  const takesLeaves = field.args.every(({ type }) => isLeafType(getNamedType(type)));
  if (!takesLeaves || middlewares.length > 0 || !readers.every((read) => read !== undefined)) return;

  // Nearly all take two at most, and those need no array.
  const [first = NOTHING, second = NOTHING] = readers;
  field.resolve = (root, args, context, info) => {
    const methods = context.resolvers.get(target as new () => Methods);
    return readers.length <= 2
      ? methods[methodName]?.(first(root, args, context, info), second(root, args, context, info))
      : methods[methodName]?.(...readers.map((read) => read(root, args, context, info)));
  };
}

/**
 * TypeGraphQL wraps even a plain property in a resolver, sorts and maps a method's parameters on every call, and awaits
 * each argument. This takes the wrapper away from what is read, where it does nothing. A shared feed depends on that,
 * because it must render a price without waiting.
 */
export function callResolversDirectly(schema: GraphQLSchema, resolvers: readonly object[]): void {
  const { objectTypes, interfaceTypes, fieldResolvers, queries } = getMetadataStorage();
  const classes = new Set<unknown>(resolvers.map((resolver) => resolver.constructor));
  const methods = fieldResolvers.filter(({ kind, target }) => kind === 'internal' || classes.has(target));

  for (const query of queries.filter(({ target }) => classes.has(target))) {
    const field = schema.getQueryType()?.getFields()[query.schemaName];
    if (field) callDirectly(field, query);
  }
  for (const { name, fields = [], interfaceClasses = [] } of [...objectTypes, ...interfaceTypes]) {
    const type = schema.getType(name);
    if (!isObjectType(type) && !isInterfaceType(type)) continue;
    const inherited = interfaceTypes.flatMap((each) => (interfaceClasses.includes(each.target) && each.fields) || []);
    for (const declared of new Map([...inherited, ...fields].map((field) => [field.schemaName, field])).values()) {
      const field = type.getFields()[declared.schemaName];
      if (!field || declared.middlewares?.length) continue;
      const method = methods.find(
        (each) => each.getObjectType?.() === declared.target && each.methodName === declared.name,
      );
      if (method?.kind === 'external') callDirectly(field, method);
      else if (!method && declared.name === declared.schemaName) field.resolve = undefined;
    }
  }
}
