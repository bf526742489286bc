import { readFileSync } from 'node:fs';
import {
  buildSchema,
  getNullableType,
  type GraphQLObjectType,
  type GraphQLOutputType,
  type GraphQLSchema,
  isAbstractType,
  isEnumType,
  isIntrospectionType,
  isLeafType,
  isListType,
  isNonNullType,
  isObjectType,
} from 'graphql';
import { DateTime, Decimal } from '../../src/common/scalars.js';
import { Json } from '../../src/nodes/metadata/json.scalar.js';
import { rememberRootOutcomes } from '../../src/server/execution/compiled-queries.js';
import { deferListItems } from '../../src/server/execution/interpreter.js';

/** The context of one execution. `calls` gets a line for each resolver that ran, with its arguments. */
export interface Trial {
  salt: number;
  /** How many fields in a hundred fail. */
  failures: number;
  calls: string[];
}

const LEAVES: Record<string, unknown> = {
  Int: 3,
  Float: 1.5,
  Boolean: true,
  DateTime: new Date(0),
  JSON: { tags: ['a'] },
};

function hash(text: string) {
  let value = 0x811c9dc5;
  for (const character of text) value = Math.imul(value ^ character.charCodeAt(0), 0x01000193);
  return (value ^ (value >>> 15)) >>> 0;
}

/** Tells null from absent, and ignores the order of fields. */
function printArguments(args: unknown) {
  const sorted = (value: object) => Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
  return JSON.stringify(args, (_key, value) => {
    if (value === undefined || typeof value === 'function') return `(${typeof value})`;
    return value && typeof value === 'object' && !Array.isArray(value) ? sorted(value) : value;
  });
}

/** What is at `place` depends on nothing else, so every correct executor finds the same. */
function valueAt(schema: GraphQLSchema, type: GraphQLOutputType, place: string, trial: Trial): unknown {
  const roll = hash(`${trial.salt} value ${place}`);
  if (roll % 100 < (isNonNullType(type) ? trial.failures / 2 : 10)) return null;
  const inner = getNullableType(type);
  if (isListType(inner)) {
    return Array.from({ length: (roll >>> 8) % 3 }, (_, index) =>
      valueAt(schema, inner.ofType, `${place}.${index}`, trial),
    );
  }
  if (isEnumType(inner)) return inner.getValues()[(roll >>> 8) % inner.getValues().length]!.value;
  if (isLeafType(inner)) return LEAVES[inner.name] ?? `text ${roll}`;

  const types = isAbstractType(inner) ? schema.getPossibleTypes(inner) : [inner as GraphQLObjectType];
  const chosen = types[(roll >>> 8) % types.length]!;
  const plain = Object.values(chosen.getFields()).filter(({ resolve }) => !resolve);
  const properties = plain.map(({ name, type }) => [name, valueAt(schema, type, `${place}.${name}`, trial)]);
  return { ...Object.fromEntries(properties), __typename: chosen.name, place };
}

/**
 * Muster's schema and scalars over made-up data. As in the real one, some fields are plain properties, and the
 * resolvers of the others return or throw, at once or later.
 */
export function standInSchema(file: string) {
  const schema = buildSchema(readFileSync(new URL(file, import.meta.url), 'utf8'));
  for (const { name, serialize, parseValue, parseLiteral } of [DateTime, Decimal, Json]) {
    Object.assign(schema.getType(name) ?? {}, { serialize, parseValue, parseLiteral });
  }
  const types = Object.values(schema.getTypeMap()).filter(isObjectType);
  for (const type of types.filter((type) => !isIntrospectionType(type))) {
    for (const field of Object.values(type.getFields())) {
      if (field.args.length === 0 && isLeafType(getNullableType(field.type)) && hash(field.name) % 3 > 0) continue;
      field.resolve = (parent: { place: string } | undefined, args, trial: Trial, info) => {
        const place = `${parent?.place ?? type.name}.${info.path.key}`;
        trial.calls.push(`${place} ${info.fieldName} ${printArguments(args)}`);
        const roll = hash(`${trial.salt} way ${place}`);
        const answer = () => {
          if (roll % 100 < trial.failures) throw new Error(`${place} failed`);
          return valueAt(schema, field.type, place, trial);
        };
        return (roll >>> 8) % 2 === 0 ? answer() : new Promise((resolve) => resolve(answer()));
      };
    }
  }
  rememberRootOutcomes(schema);
  deferListItems(schema);
  return schema;
}
