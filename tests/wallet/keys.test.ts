import { expect } from 'vitest';
import { DAY_MS } from '../../src/platform/clock.js';
import { outcome } from '../support/client.js';
import { inTurn } from '../support/turns.js';
import { test } from '../support/world.js';
import { customer } from './adjustments.js';

test('a key counts once, whichever admin sends it and however the amount is written', async ({ world }) => {
  const { credit } = await customer(world);
  const by = await world.person({ roles: ['SYSTEM_ADMIN'] });
  await credit('25', { key: 'pay-1' });

  expect(await credit(25.0, { key: 'pay-1', by })).toBe('25.00');
  expect(await credit('25.00', { key: 'pay-1', currency: 'usd', note: null })).toBe('25.00');
});

test('a key with another amount, currency, user or note is a conflict', async ({ world }) => {
  const { person, credit } = await customer(world);
  const other = await world.person();
  await credit('25', { key: 'pay-2' });

  for (const changes of [{ amount: '26' }, { currency: 'EUR' }, { userId: other.id }, { note: 'Again' }]) {
    expect(await outcome(credit('25', { key: 'pay-2', ...changes }))).toBe('IDEMPOTENCY_CONFLICT');
  }
  expect([await person.balance(), await other.balance()]).toEqual(['25.00', '0.00']);
});

test('the length of a key is counted in characters', async ({ world }) => {
  const { credit } = await customer(world);

  expect(await credit('25', { key: '😀'.repeat(255) })).toBe('25.00');
});

test('a credit and a debit may share a key', async ({ world }) => {
  const { credit, debit } = await customer(world);
  await credit('25', { key: 'pay-3' });

  expect(await debit('25', { key: 'pay-3' })).toBe('0.00');
  expect(await debit('25', { key: 'pay-3' })).toBe('0.00');
});

test('a refused debit leaves its key free', async ({ world }) => {
  const { credit, debit } = await customer(world);
  expect(await outcome(debit('5', { key: 'payout-1' }))).toBe('INSUFFICIENT_FUNDS');

  await credit('8');

  expect(await debit('5', { key: 'payout-1' })).toBe('3.00');
});

test('a key still holds after years', async ({ world }) => {
  const { credit } = await customer(world);
  await credit('25', { key: 'pay-4' });
  const yearsMs = 1000 * DAY_MS;

  await world.pass(yearsMs);
  world.clock.advance(-yearsMs);

  expect(await credit('25', { key: 'pay-4' })).toBe('25.00');
});

test('one debit sent at once by two admins to two servers is made once, and refused to neither', async ({ world }) => {
  const { person, debit } = await customer(world, '10');
  const admins = [await world.admin(), await (await world.sibling()).admin()];

  const sends = [...admins, ...admins].map((by) => () => debit('7', { key: 'payout-2', by }));

  expect(await inTurn(world, ['accounts', person.id], ...sends)).toEqual(['3.00', '3.00', '3.00', '3.00']);
});

test('of two users racing to be credited under one key, one is', async ({ world }) => {
  const [first, second] = [await customer(world, '1'), await customer(world, '1')];

  const results = await inTurn(
    world,
    ['accounts', first.person.id],
    () => outcome(first.credit('5', { key: 'pay-5' })),
    () => outcome(second.credit('5', { key: 'pay-5' })),
  );

  expect(results).toEqual(['OK', 'IDEMPOTENCY_CONFLICT']);
  expect(await second.person.balance()).toBe('1.00');
});
