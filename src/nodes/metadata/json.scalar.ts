import { GraphQLScalarType, valueFromASTUntyped } from 'graphql';
import { Refusal } from '../../common/refusal.js';

export type JsonObject = Readonly<Record<string, unknown>>;

/** Parsing may already have rounded a larger number, and JSON would write an infinite one as null. */
function exactly(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint' || (typeof value === 'number' && !(Math.abs(value) <= Number.MAX_SAFE_INTEGER))) {
    throw new Refusal('INVALID_INPUT', `A JSON number cannot hold ${value} exactly. Send it as a string`);
  }
  return value;
}

/** Written out and read again, so that a variable that was left out, or a `DateTime`, becomes what JSON makes of it. */
function parseObject(value: unknown): JsonObject {
  const [plain] = JSON.parse(JSON.stringify([value], exactly)) as unknown[];
  if (typeof plain !== 'object' || plain === null || Array.isArray(plain)) {
    throw new Refusal('INVALID_INPUT', 'A JSON value here is an object, such as {"color": "teal"}');
  }
  return plain as JsonObject;
}

export const Json = new GraphQLScalarType<JsonObject, JsonObject>({
  name: 'JSON',
  description: 'A JSON object.',
  serialize: (value) => value as JsonObject,
  parseValue: parseObject,
  // Without a prototype, so that a variable named `constructor` can be left out too.
  parseLiteral: (node, variables) =>
    parseObject(valueFromASTUntyped(node, Object.assign(Object.create(null) as JsonObject, variables))),
});
