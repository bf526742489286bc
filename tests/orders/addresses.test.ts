import { expect } from 'vitest';
import { CreateAddressDocument, DeactivateAddressDocument, OrdersAddressesDocument } from '../generated/operations.js';
import { outcome, outcomes, refusal } from '../support/client.js';
import { test, type World } from '../support/world.js';

const HOME = { line1: '5 Mill Lane', city: 'Leeds', country: 'GB' };

/** Written as a version without the limit would have. */
async function personWithAddresses(world: World, count: number) {
  const person = await world.person();
  await world.sql(
    `INSERT INTO addresses (id, "userId", line1, city, country, "isActive")
     SELECT gen_random_uuid(), $1, n || ' Mill Lane', 'Leeds', 'GB', true FROM generate_series(1, $2::int) n`,
    [person.id, count],
  );
  return person;
}

test('people list their own addresses, oldest first, trimmed and with blank parts as null', async ({ world }) => {
  const [person, other] = [await world.person(), await world.person()];
  await other.address();

  await person.run(CreateAddressDocument, { input: { ...HOME, line2: ' Flat 2 ', postalCode: ' ' } });
  const second = await person.address();

  expect((await person.run(OrdersAddressesDocument)).myAddresses).toMatchObject([
    { ...HOME, line2: 'Flat 2', postalCode: null, isActive: true },
    second,
  ]);
});

test('an address with a blank, overlong or unstorable part is refused', async ({ world }) => {
  const person = await world.person();

  for (const [field, value] of [
    ['line1', ' '],
    ['line1', 'x'.repeat(201)],
    ['line2', 'a\0b'],
    ['city', ''],
    ['postalCode', 'x'.repeat(201)],
    ['country', 'x'.repeat(101)],
  ] as const) {
    const input = { ...HOME, [field]: value };
    expect(await refusal(person.run(CreateAddressDocument, { input }))).toMatchObject({ code: 'INVALID_INPUT', field });
  }
  expect((await person.run(OrdersAddressesDocument)).myAddresses).toEqual([]);
});

test('a deactivated address leaves the list, and a second time changes nothing', async ({ world }) => {
  const person = await world.person();
  const { id } = await person.address();
  const deactivate = async () => (await person.run(DeactivateAddressDocument, { addressId: id })).deactivateAddress;

  expect([await deactivate(), await deactivate()]).toEqual(Array(2).fill({ id, isActive: false }));
  expect((await person.run(OrdersAddressesDocument)).myAddresses).toEqual([]);
});

test('the address of someone else is not found, even by a system admin', async ({ world }) => {
  const [owner, other] = [await world.person(), await world.person()];
  const { id: addressId } = await owner.address();

  expect(await outcome(other.run(DeactivateAddressDocument, { addressId }))).toBe('NOT_FOUND');
  expect(await outcome((await world.admin()).run(DeactivateAddressDocument, { addressId }))).toBe('NOT_FOUND');
  expect(await outcome(owner.run(DeactivateAddressDocument, { addressId: 'nope' }))).toBe('NOT_FOUND');
});

test('addresses need a token', async ({ world }) => {
  expect(await outcome(world.anonymous().run(OrdersAddressesDocument))).toBe('UNAUTHENTICATED');
  expect(await outcome(world.anonymous().run(CreateAddressDocument, { input: HOME }))).toBe('UNAUTHENTICATED');
});

test('the 101st active address is refused until one is deactivated', async ({ world }) => {
  const person = await personWithAddresses(world, 99);
  const { id: addressId } = await person.address();

  expect(await refusal(person.address())).toMatchObject({ code: 'LIMIT_EXCEEDED', limit: 100 });
  expect(await outcome((await world.person()).address())).toBe('OK');
  await person.run(DeactivateAddressDocument, { addressId });

  expect([await outcome(person.address()), await outcome(person.address())]).toEqual(['OK', 'LIMIT_EXCEEDED']);
});

test('of six addresses racing on two servers for the last two places, two are added', async ({ world }) => {
  const person = await personWithAddresses(world, 98);
  const elsewhere = (await world.sibling()).visitor(person);

  const lock = await world.holdLocks('LOCK addresses IN SHARE MODE');
  const results = outcomes([person, elsewhere].flatMap((client) => [1, 2, 3].map(() => client.address())));
  await expect.poll(() => lock.waiting()).toBe(6);
  await lock.release();

  expect(await results).toEqual({ OK: 2, LIMIT_EXCEEDED: 4 });
  expect((await person.run(OrdersAddressesDocument)).myAddresses).toHaveLength(100);
});

test('someone with more addresses than the limit reaches them all, 1,000 at a time', async ({ world }) => {
  const person = await personWithAddresses(world, 1005);
  const listAfter = (after: string) =>
    person.run<{ myAddresses: { id: string }[] }, object>('query ($after: ID) { myAddresses(after: $after) { id } }', {
      after,
    });

  const { myAddresses: first } = await person.run(OrdersAddressesDocument);
  const { myAddresses: rest } = await listAfter(first.at(-1)!.id);

  expect([first.length, rest.length]).toEqual([1000, 5]);
  expect(new Set([...first, ...rest].map(({ id }) => id)).size).toBe(1005);
  expect(await outcome(person.address())).toBe('LIMIT_EXCEEDED');
  expect(await refusal(listAfter('nope'))).toMatchObject({ code: 'INVALID_INPUT', field: 'after' });
});
