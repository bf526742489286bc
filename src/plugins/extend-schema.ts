import {
  defaultFieldResolver,
  extendSchema,
  getNullableType,
  type GraphQLField,
  type GraphQLFieldResolver,
  type GraphQLInterfaceType,
  type GraphQLObjectType,
  GraphQLSchema,
  isInterfaceType,
  isListType,
  isObjectType,
  Kind as NodeKind,
  parse,
  validateSchema,
} from 'graphql';
import { andThen } from '../common/and-then.js';
import { typeNameOf } from '../groups/group.type.js';
import type { Kind } from '../groups/policy/kind.js';
import { pluginError } from './plugin-error.js';
import type { Plugin } from './plugin.js';

type TypeWithFields = GraphQLObjectType | GraphQLInterfaceType;
type Field = GraphQLField<unknown, unknown>;

function typesWithFields(schema: GraphQLSchema): TypeWithFields[] {
  return Object.values(schema.getTypeMap()).filter((type) => isObjectType(type) || isInterfaceType(type));
}

function fieldsOf(schema: GraphQLSchema, typeName: string): Record<string, Field | undefined> {
  const type = schema.getType(typeName);
  return isObjectType(type) || isInterfaceType(type) ? type.getFields() : {};
}

/** A kind's values in the two enums, and those of its two types that nobody declares. */
function sdlOfKind({ kind, description, events = {} }: Kind, isDeclared: (typeName: string) => boolean): string {
  const described = (text: string, definition: string): string => `${JSON.stringify(text)} ${definition}`;
  const types = (['Group', 'Member'] as const).filter((name) => !isDeclared(typeNameOf(kind, name)));
  return [
    `extend enum GroupKind { ${described(description, kind)} }`,
    ...Object.entries(events).map(([type, meaning]) => `extend enum GroupEventType { ${described(meaning, type)} }`),
    ...types.map((name) =>
      described(`A ${name} of the kind ${kind}.`, `type ${typeNameOf(kind, name)} implements ${name}`),
    ),
  ].join('\n');
}

function addDefinitions(schema: GraphQLSchema, { typeDefs, kinds = [] }: Plugin): GraphQLSchema {
  const own = typeDefs ? parse(typeDefs).definitions : [];
  if (own.some(({ kind }) => kind === NodeKind.SCHEMA_EXTENSION)) throw new Error('The root types cannot be changed');
  const isDeclared = (name: string): boolean =>
    schema.getType(name) !== undefined || own.some((node) => 'name' in node && node.name?.value === name);
  const ofKinds = kinds.flatMap((kind) => parse(sdlOfKind(kind, isDeclared)).definitions);
  return extendSchema(schema, { kind: NodeKind.DOCUMENT, definitions: [...own, ...ofKinds] });
}

/** An iterator can be read only once, and its length cannot be charged for. */
function givingArrays(resolve: GraphQLFieldResolver<unknown, unknown>): GraphQLFieldResolver<unknown, unknown> {
  const isIterable = (items: unknown): items is Iterable<unknown> =>
    items instanceof Object && Symbol.iterator in items;
  return (...args) => andThen(resolve(...args), (items) => (isIterable(items) ? [...items] : items));
}

function addResolvers(schema: GraphQLSchema, before: GraphQLSchema, { resolvers = {} }: Plugin): void {
  for (const [typeName, ofType] of Object.entries(resolvers)) {
    for (const [name, resolver] of Object.entries(ofType)) {
      const field = fieldsOf(schema, typeName)[name];
      if (!field || fieldsOf(before, typeName)[name]) {
        throw new Error(`It has a resolver for ${typeName}.${name}, which its typeDefs do not add`);
      }
      const resolve = resolver as GraphQLFieldResolver<unknown, unknown>;
      if (typeName === 'Subscription') Object.assign(field, { subscribe: resolve, resolve: (value: unknown) => value });
      else field.resolve = isListType(getNullableType(field.type)) ? givingArrays(resolve) : resolve;
    }
  }
}

/** So a type need not repeat its interfaces' fields, and goes on working when a later release adds one. */
function inherit(type: TypeWithFields, before: GraphQLSchema): void {
  const interfaces = type.getInterfaces() as GraphQLInterfaceType[];
  const fields = type.getFields() as Record<string, Field>;
  for (const parent of interfaces) {
    interfaces.push(...parent.getInterfaces().filter((grandparent) => !interfaces.includes(grandparent)));
    for (const field of Object.values<Field>(parent.getFields())) {
      if (!fieldsOf(before, type.name)[field.name]) (fields[field.name] ??= { ...field }).resolve ??= field.resolve;
      else if (before.getType(parent.name) && !fieldsOf(before, parent.name)[field.name]) {
        throw new Error(`The field ${type.name}.${field.name} exists already, so ${parent.name} cannot bring it`);
      }
    }
  }
}

function finishNewFields(schema: GraphQLSchema, before: GraphQLSchema): void {
  const roots = [schema.getQueryType(), schema.getMutationType(), schema.getSubscriptionType()];
  for (const type of typesWithFields(schema).filter(isObjectType)) {
    for (const field of Object.values<Field>(type.getFields())) {
      if (fieldsOf(before, type.name)[field.name]) continue;
      if (!field.resolve && roots.includes(type)) throw new Error(`It has no resolver for ${type.name}.${field.name}`);
      // Without a resolver, compiled code would only read the property, where graphql-js also calls it or awaits it.
      field.resolve ??= defaultFieldResolver;
      if (before.getType(type.name) && !roots.includes(type))
        field.extensions = { ...field.extensions, isGrafted: true };
    }
  }
}

function assertKindsHaveTypes(schema: GraphQLSchema, { kinds = [] }: Plugin): void {
  for (const { kind } of kinds) {
    for (const name of ['Group', 'Member'] as const) {
      const type = schema.getType(typeNameOf(kind, name));
      if (isObjectType(type) && type.getInterfaces().some((parent) => parent.name === name)) continue;
      throw new Error(`${typeNameOf(kind, name)} must be a type that implements ${name}`);
    }
  }
}

/** A copy of the schema with what the plugin adds. The one that was given stays as it is. */
export function withPlugin(before: GraphQLSchema, plugin: Plugin): GraphQLSchema {
  try {
    const extended = addDefinitions(before, plugin);
    addResolvers(extended, before, plugin);
    if (extended === before) return before;
    for (const type of typesWithFields(extended)) inherit(type, before);
    finishNewFields(extended, before);
    assertKindsHaveTypes(extended, plugin);
    const schema = new GraphQLSchema({ ...extended.toConfig(), assumeValid: false });
    const [invalid] = validateSchema(schema);
    if (invalid) throw invalid;
    return schema;
  } catch (error) {
    throw pluginError(plugin.name, error);
  }
}
