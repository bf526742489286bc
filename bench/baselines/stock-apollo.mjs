// The purchase baseline: Apollo on Express, TypeGraphQL, and one interactive Prisma transaction for each purchase.
// It writes Muster's tables, so the audit covers it. It sells only to buyers who are members already.
import 'reflect-metadata';
import { ApolloServer } from '@apollo/server';
import { expressMiddleware } from '@as-integrations/express5';
import { PrismaPg } from '@prisma/adapter-pg';
import express from 'express';
import { Arg, buildSchema, Ctx, Field, ID, InputType, Int, Mutation, ObjectType, Query, Resolver } from 'type-graphql';
import { v7 as newId } from 'uuid';
import { PrismaClient } from '../../dist/generated/prisma/client.js';
import { subjectOf } from './identity.mjs';

const prisma = new PrismaClient({
  adapter: new PrismaPg({ connectionString: process.env.DATABASE_URL, options: '-c TimeZone=UTC' }),
});

async function buy(tx, userId, { productId, groupId, quantity }) {
  const { version } = await tx.group.update({
    where: { id: groupId, status: 'OPEN' },
    data: { version: { increment: 1 } },
  });
  const terms = await tx.purchaseGroup.update({
    where: { groupId, productId, expiresAt: { gt: new Date() } },
    data: { seatsOccupied: { increment: quantity } },
  });
  const { currency, groupPriceMinor: unitPriceMinor } = terms;
  const [amountMinor, transactionId, now] = [unitPriceMinor * BigInt(quantity), newId(), new Date()];
  const legs = [
    { ownerId: userId, amountMinor: -amountMinor },
    { ownerId: groupId, amountMinor },
  ];
  // The tables' checks refuse overselling and overdrafts.
  await tx.product.updateMany({ where: { id: productId }, data: { stockHeld: { increment: quantity } } });
  for (const leg of legs) {
    await tx.account.updateMany({
      where: { ownerId: leg.ownerId, currency },
      data: { balanceMinor: { increment: leg.amountMinor } },
    });
  }
  await tx.ledgerEntry.createMany({
    data: legs.map((leg) => ({ ...leg, transactionId, currency, type: 'PAYMENT', groupId, createdAt: now })),
  });
  const { id: memberId } = await tx.member.findUniqueOrThrow({ where: { userId_groupId: { userId, groupId } } });
  await tx.purchaseMember.updateMany({ where: { memberId }, data: { quantity: { increment: quantity } } });
  await tx.groupEvent.createMany({ data: { groupId, version, id: newId(), type: 'SEATS_PURCHASED', occurredAt: now } });
  const payment = { status: 'PAYMENT_COMPLETED', currency, unitPriceMinor, transactionId, paidAt: now, expiresAt: now };
  return tx.checkoutSession.create({
    data: { id: newId(), userId, productId, groupId, memberId, quantity, ...payment },
  });
}

// Plain JavaScript has no decorator syntax, so the decorators are called.
function describe(decorator, target, fields) {
  for (const [name, type] of Object.entries(fields)) Field(() => type)(target.prototype, name);
  decorator()(target);
}

class CheckoutInput {
  productId;
}
class CheckoutSession {
  id;
}
class CheckoutResolver {
  ready() {
    return true;
  }

  async buySeats(input, _idempotencyKey, { sub }) {
    const { id } = await prisma.user.findUniqueOrThrow({ where: { externalId: sub } });
    return prisma.$transaction((tx) => buy(tx, id, input), { maxWait: 20_000, timeout: 20_000 });
  }
}
describe(InputType, CheckoutInput, { productId: ID, groupId: ID, quantity: Int });
describe(ObjectType, CheckoutSession, { id: ID, status: String, quantity: Int });
const { prototype } = CheckoutResolver;
Arg('input', () => CheckoutInput)(prototype, 'buySeats', 0);
Arg('idempotencyKey', () => String, { nullable: true })(prototype, 'buySeats', 1);
Ctx()(prototype, 'buySeats', 2);
Mutation(() => CheckoutSession)(prototype, 'buySeats', {});
Query(() => Boolean)(prototype, 'ready', {});
Resolver()(CheckoutResolver);

const apollo = new ApolloServer({ schema: await buildSchema({ resolvers: [CheckoutResolver] }) });
await apollo.start();
const context = async ({ req }) => ({ sub: subjectOf(req.headers) });
const server = express()
  .use('/graphql', express.json(), expressMiddleware(apollo, { context }))
  .listen(0, '127.0.0.1', () => console.log(`http://127.0.0.1:${server.address().port}/graphql`));
