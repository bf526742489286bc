import fc from 'fast-check';
import {
  defaultFieldResolver,
  getNullableType,
  type GraphQLField,
  type GraphQLInputType,
  isEnumType,
  isInterfaceType,
  isListType,
  isNonNullType,
  isObjectType,
} from 'graphql';
import { buildSchemaSync, getMetadataStorage, type ResolverData } from 'type-graphql';
import { expect } from 'vitest';
import { callResolversDirectly } from '../../src/server/execution/direct-resolvers.js';
import type { RequestContext } from '../../src/users/request-context.js';
import { test } from '../support/world.js';

type Field = GraphQLField<unknown, unknown>;

const SEEDED = { seed: Number(process.env.FAST_PATH_SEED ?? 1), numRuns: 8 };
const VALUES: Record<string, fc.Arbitrary<unknown>> = {
  Int: fc.integer(),
  Boolean: fc.boolean(),
  DateTime: fc.date({ noInvalidDate: true }),
  JSON: fc.jsonValue({ maxDepth: 1 }),
};

function valuesOf(type: GraphQLInputType): fc.Arbitrary<unknown> {
  const inner = getNullableType(type);
  const values = isListType(inner)
    ? fc.array(valuesOf(inner.ofType), { maxLength: 2 })
    : isEnumType(inner)
      ? fc.constantFrom('OF_A_PLUGIN', ...inner.getValues().map(({ value }) => value))
      : (VALUES[inner.name] ?? fc.string());
  return isNonNullType(type) ? values : fc.option(values);
}

function argumentsOf({ args }: Field) {
  const requiredKeys = args.filter(({ type }) => isNonNullType(type)).map(({ name }) => name);
  return fc.record(Object.fromEntries(args.map(({ name, type }) => [name, valuesOf(type)])), { requiredKeys });
}

/** Each method answers with its own name and what it was given, which in JavaScript may end with `undefined`. */
const resolvers = {
  get: (owner: { name: string }) =>
    new Proxy(
      {},
      { get: (_, name) => (name === 'then' ? undefined : (...given: unknown[]) => ({ owner, name, ...given })) },
    ),
};

async function outcomeOf(resolve: Field['resolve'], ...given: Parameters<NonNullable<Field['resolve']>>) {
  try {
    return await (resolve ?? defaultFieldResolver)(...given);
  } catch (error) {
    return String(error);
  }
}

test('a method that is called directly gets what TypeGraphQL would give it', async () => {
  const classes = getMetadataStorage().resolverClasses.map(({ target }) => target);
  const schema = buildSchemaSync({
    resolvers: classes as never,
    container: ({ context }: ResolverData<RequestContext>) => context.resolvers,
    pubSub: {} as never,
    skipCheck: true,
  });
  const types = Object.values(schema.getTypeMap()).filter((type) => isObjectType(type) || isInterfaceType(type));
  const fields = types.flatMap((type) => Object.values<Field>(type.getFields()));
  const plain = new Map(fields.map((field) => [field, field.resolve]));

  callResolversDirectly(
    schema,
    classes.map(({ prototype }) => prototype),
  );

  const changed = fields.filter((field) => field.resolve !== plain.get(field));
  expect(changed.filter(({ args }) => args.length > 0).length).toBeGreaterThan(40);
  for (const field of changed) {
    const [root, info] = [{ [field.name]: 'its own' }, { fieldName: field.name } as never];
    await fc.assert(
      fc.asyncProperty(
        argumentsOf(field),
        fc.option(fc.record({ id: fc.uuid() }), { freq: 4 }),
        async (args, viewer) => {
          const given = [root, args, { viewer, resolvers }, info] as const;
          expect(await outcomeOf(field.resolve, ...given), field.name).toEqual(
            await outcomeOf(plain.get(field), ...given),
          );
        },
      ),
      SEEDED,
    );
  }
});

test("a plain field of an interface has no resolver in the app's types", ({ world }) => {
  const member = world.app.schema.getType('PurchaseMember');

  expect(isObjectType(member) && member.getFields().joinedAt).toHaveProperty('resolve', undefined);
});
