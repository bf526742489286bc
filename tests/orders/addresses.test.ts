import { expect } from 'vitest';
import { CreateAddressDocument, DeactivateAddressDocument, OrdersAddressesDocument } from '../generated/operations.js';
import { outcome, refusal } from '../support/client.js';
import { test } from '../support/world.js';

const HOME = { line1: '5 Mill Lane', city: 'Leeds', country: 'GB' };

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
