// The baseline of writes: Apollo on Express, TypeGraphQL, and one interactive Prisma transaction for each request.
import 'reflect-metadata';
import { ApolloServer } from '@apollo/server';
import { expressMiddleware } from '@as-integrations/express5';
import { PrismaPg } from '@prisma/adapter-pg';
import express from 'express';
import { Arg, buildSchema, Ctx, Field, ID, InputType, Int, Mutation, ObjectType, Query, Resolver } from 'type-graphql';
import { PrismaClient } from '../../dist/generated/prisma/client.js';
import { subjectOf } from './identity.mjs';
import * as writes from './stock-writes.mjs';

const prisma = new PrismaClient({
  adapter: new PrismaPg({ connectionString: process.env.DATABASE_URL, options: '-c TimeZone=UTC' }),
});

// Plain JavaScript has no decorator syntax, so the decorators are called.
function typeOf(decorator, name, fields) {
  // eslint-disable-next-line @typescript-eslint/no-extraneous-class -- The decorators give it its fields.
  const target = class {};
  for (const [field, type] of Object.entries(fields)) Field(() => type)(target.prototype, field);
  decorator(name)(target);
  return target;
}
const input = (name, fields) => ['input', typeOf(InputType, name, fields)];

/** Each mutation's argument, and the fields of its result. */
const MUTATIONS = {
  buySeats: [input('CheckoutInput', { productId: ID, groupId: ID, quantity: Int }), { status: String, quantity: Int }],
  addOrderItem: [input('AddOrderItemInput', { productId: ID, groupId: ID, quantity: Int }), { quantity: Int }],
  addExpense: [input('AddExpenseInput', { groupId: ID, description: String, amount: String }), { description: String }],
  joinGroup: [['code', String], { name: String }],
};

class StockResolver {
  ready() {
    return true;
  }
}
const { prototype } = StockResolver;
for (const [name, [[argument, type], fields]] of Object.entries(MUTATIONS)) {
  prototype[name] = async (value, _idempotencyKey, { sub }) => {
    const { id } = await prisma.user.findUniqueOrThrow({ where: { externalId: sub } });
    return prisma.$transaction((tx) => writes[name](tx, id, value), { maxWait: 20_000, timeout: 20_000 });
  };
  const result = typeOf(ObjectType, `${name}Result`, { id: ID, ...fields });
  Arg(argument, () => type)(prototype, name, 0);
  Arg('idempotencyKey', () => String, { nullable: true })(prototype, name, 1);
  Ctx()(prototype, name, 2);
  Mutation(() => result)(prototype, name, {});
}
Query(() => Boolean)(prototype, 'ready', {});
Resolver()(StockResolver);

const apollo = new ApolloServer({ schema: await buildSchema({ resolvers: [StockResolver] }) });
await apollo.start();
const context = async ({ req }) => ({ sub: subjectOf(req.headers) });
const server = express()
  .use('/graphql', express.json(), expressMiddleware(apollo, { context }))
  .listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}/graphql`));
