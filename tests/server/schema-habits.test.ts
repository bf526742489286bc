import { readFileSync } from 'node:fs';
import {
  assertEnumType,
  buildSchema,
  getNamedType,
  getNullableType,
  type GraphQLArgument,
  type GraphQLField,
  isEnumType,
  isInputType,
  isIntrospectionType,
  isListType,
  isNonNullType,
  isObjectType,
  isSpecifiedScalarType,
} from 'graphql';
import { expect, test } from 'vitest';

const schema = buildSchema(readFileSync(new URL('../../schema.graphql', import.meta.url), 'utf8'));
const types = Object.values(schema.getTypeMap()).filter(
  (type) => !isIntrospectionType(type) && !isSpecifiedScalarType(type),
);

function partOf<Part extends { name: string; description?: string | null }>(owner: string, part: Part) {
  return { ...part, path: owner + part.name, text: (part.description ?? '').replace(/\s+/g, ' ') };
}

const fields = types.flatMap((type) =>
  'getFields' in type
    ? Object.values<GraphQLField<unknown, unknown>>(type.getFields() as never).map((field) => ({
        ...partOf(`${type.name}.`, field),
        args: field.args ?? [],
        owner: type,
      }))
    : [],
);
const outputs = fields.filter(({ owner }) => !isInputType(owner));
const args = fields.flatMap(({ path, args }) => args.map((arg: GraphQLArgument) => partOf(`${path}.`, arg)));
const values = types.filter(isEnumType).flatMap((type) => type.getValues().map((value) => partOf(`${type}.`, value)));
const everything = [...types.map((type) => partOf('', type)), ...fields, ...args, ...values];

/** The paths of those that break the habit. There must be some to look at. */
function breaking<Part extends { path: string }>(parts: Part[], keeps: (part: Part) => unknown) {
  expect(parts).not.toEqual([]);
  return parts.filter((part) => !keeps(part)).map(({ path }) => path);
}

const spansOf = (text: string) => [...text.matchAll(/`([^`]+)`/g)].map(([, span]) => span!);

test('everything is described in sentences', () => {
  expect(breaking(everything, ({ text }) => /^[A-Z\d].*[.]$/.test(text))).toEqual([]);
});

test('a name in backticks exists, and the value of an enum is always in backticks', () => {
  const settings = ['JOIN_URL', 'WALLET_TRANSFERS'];
  const claims = ['sub', 'picture', 'preferred_username'];
  const insideJson = ['tables', 'cutShort', 'field', 'reasons', 'retryAfterSeconds'];
  const names = new Set([...everything.map(({ name }) => name), ...settings, ...claims, ...insideJson]);
  const valueNames = new Set(values.map(({ name }) => name));

  expect(breaking(everything, ({ text }) => spansOf(text).every((span) => /\W/.test(span) || names.has(span)))).toEqual(
    [],
  );
  expect(
    breaking(
      everything,
      ({ text }) =>
        !text
          .replace(/`[^`]+`/g, '')
          .split(/\W/)
          .some((word) => valueNames.has(word)),
    ),
  ).toEqual([]);
});

test('a name tells its type', () => {
  const typed = [...fields, ...args];
  const typesByName = { ID: /^id$|Id$/, '[ID!]': /Ids$/, DateTime: /[a-z]At$/, Boolean: /^(is|has)[A-Z]/ };
  // They are claims of a token, and no ids of Muster's.
  const isOurs = ({ name }: { name: string }) => name !== 'externalId' && name !== 'schoolId';

  for (const [type, pattern] of Object.entries(typesByName)) {
    const named = typed.filter(isOurs).filter(({ name }) => pattern.test(name));
    expect(breaking(named, (part) => String(getNullableType(part.type)) === type)).toEqual([]);
  }
  const inputs = types.filter((type) => isInputType(type) && 'getFields' in type).map((type) => partOf('', type));
  expect(breaking(inputs, ({ name }) => name.endsWith('Input'))).toEqual([]);
});

test('no list holds a null, a query for one thing can be null, and money goes out with its currency', () => {
  const lists = [...fields, ...args].filter(({ type }) => isListType(getNullableType(type)));
  const lookUps = outputs.filter(({ owner, args }) => owner.name === 'Query' && args.some(({ name }) => name === 'id'));
  const decimals = outputs.filter(({ type }) => getNamedType(type).name === 'Decimal').map(({ path }) => path);

  expect(breaking(lists, ({ type }) => String(type).includes('!]'))).toEqual([]);
  expect(breaking(lookUps, ({ type }) => !isNonNullType(type))).toEqual([]);
  expect(decimals).toEqual(['Conversion.rate', 'ExpensePart.value', 'Money.amount', 'SaleTerms.commissionPercent']);
});

test('a field that is hidden from some callers can be null, and names its readers in one way', () => {
  const hidden = outputs.filter(({ text }) => /null except for/i.test(text));

  expect(breaking(hidden, ({ type }) => !isNonNullType(type))).toEqual([]);
  expect(breaking(outputs, ({ text }) => !/null for (all|everyone|anyone)|only for/i.test(text))).toEqual([]);
});

test('every connection has one shape, and is paged in one way', () => {
  const connections = types.filter(isObjectType).filter(({ name }) => name.endsWith('Connection'));
  const paged = outputs.filter(({ type }) => getNamedType(type).name.endsWith('Connection'));
  const wordings = (name: string) =>
    new Set(paged.map(({ args }) => args.find((arg) => arg.name === name)?.description));

  for (const connection of connections) {
    const count = connection.name === 'ActivityConnection' ? [] : ['totalCount'];
    expect(Object.keys(connection.getFields())).toEqual(['edges', 'nodes', 'pageInfo', ...count]);
  }
  expect([...wordings('first'), ...wordings('after')]).toEqual([
    'The size of the page, at most 100.',
    'The `endCursor` of the page before.',
  ]);
});

test('each error code is either common to all mutations, or listed last by those that give it', () => {
  const codes = assertEnumType(schema.getType('ErrorCode')).getValues();
  const common = spansOf(schema.getMutationType()!.description!);
  const mutations = outputs.filter(({ owner }) => owner.name === 'Mutation');
  const listed = mutations.flatMap(({ text }) => spansOf(/ Refusals: ([^.]+)\.$/.exec(text)?.[1] ?? ''));

  expect(codes.filter(({ name }) => common.includes(name) === listed.includes(name))).toEqual([]);
});
