import { expect } from 'vitest';
import { CreateAddressDocument, MeDocument } from '../generated/operations.js';
import { refusal } from '../support/client.js';
import { tokenWith } from '../support/people.js';
import { test } from '../support/world.js';

test('a failure is masked, and logged under its request id without the row that caused it', async ({ world }) => {
  const person = await world.person();
  await world.sql(`ALTER TABLE addresses ADD CONSTRAINT trap CHECK (city <> 'Trap');
    ALTER TABLE users ADD CONSTRAINT trap CHECK (name <> 'Trap')`);
  const input = { line1: '7 Secret Lane', city: 'Trap', country: 'TZ' };
  const token = tokenWith({ sub: 'new', name: 'Trap', email: 'hidden@example.com' });

  const refusals = [
    await refusal(person.run(CreateAddressDocument, { input })),
    await refusal(world.client(token).run(MeDocument)),
  ];

  const lines = world.logs.splice(0).filter(({ level }) => level === 50);
  expect(refusals).toEqual(
    lines.map(({ requestId }) => ({ code: 'INTERNAL_SERVER_ERROR', message: 'Internal server error', requestId })),
  );
  expect(lines).toMatchObject(Array(2).fill({ err: { message: expect.stringContaining('check constraint "trap"') } }));
  expect(JSON.stringify(lines)).not.toMatch(/Secret Lane|hidden|eyJ/);
});

test('the arguments of a wrong Prisma call stay out of the log', async ({ world }) => {
  const { database, log } = world.app.platform;
  const wrong = database.prisma.address.create({ data: { line1: '7 Secret Lane' } as never });

  log.warn({ err: await wrong.catch((error: unknown) => error) }, 'Failed');

  expect(world.logs.at(-1)).toMatchObject({ err: { type: 'PrismaClientValidationError' } });
  expect(JSON.stringify(world.logs.at(-1))).not.toContain('Secret Lane');
});

test('addresses, tokens and passwords are cut from any line, which stays JSON', ({ world }) => {
  const reason = `to\nzoë.o'neil+x@example.co.uk, \u0001a@example.com with ${tokenWith({ sub: 'ada' })} at postgres://me:pw@db/x`;

  world.app.platform.log.warn({ reason }, 'Failed');

  expect(world.logs.at(-1)!.reason).toBe('to\n[address], \u0001[address] with [token] at postgres://db/x');
});

test('a request that works logs nothing, and at debug level a refusal is logged under its id', async ({ world }) => {
  const server = await world.sibling({ LOG_LEVEL: 'debug' });
  await server.person({ email: 'ada@example.com' });
  expect(server.logs).toEqual([]);

  const response = await fetch(`${server.origin}/graphql`, { headers: { authorization: 'Bearer forged' } });

  expect(server.logs).toMatchObject([{ requestId: response.headers.get('x-request-id'), code: 'UNAUTHENTICATED' }]);
});
