import { expect } from 'vitest';
import {
  WalletDocument,
  WalletEntriesDocument,
  WalletFormattedDocument,
  WalletNotesDocument,
} from '../generated/operations.js';
import { soloTrip } from '../kinds/expense/trip.js';
import { outcome, refusal } from '../support/client.js';
import { inTurn } from '../support/turns.js';
import { test } from '../support/world.js';
import { customer } from './adjustments.js';

test('a wallet that was never used holds zero, under the id that it keeps', async ({ world }) => {
  const { person, credit } = await customer(world);

  const { wallet } = await person.run(WalletDocument, { currency: 'usd' });
  await credit('1');

  expect(wallet.balance).toEqual({ amount: '0.00', currency: 'USD' });
  expect((await person.run(WalletDocument, { currency: 'USD', userId: null })).wallet.id).toBe(wallet.id);
});

test('credits and debits add up exactly, each currency on its own', async ({ world }) => {
  const { person, credit, debit } = await customer(world);

  await credit(0.1);
  expect(await credit(0.2)).toBe('0.30');
  expect(await credit('7', { currency: 'eur' })).toBe('7.00');
  expect(await debit('0.3')).toBe('0.00');
  expect(await person.balance('EUR')).toBe('7.00');
});

test('a debit past the balance is refused, with the shortfall', async ({ world }) => {
  const { person, debit } = await customer(world, '10');

  expect(await refusal(debit('10.01'))).toEqual({
    code: 'INSUFFICIENT_FUNDS',
    message: 'Insufficient funds. Required: 10.01 USD, Available: 10.00 USD',
    shortfall: '0.01',
    currency: 'USD',
  });
  expect(await outcome(debit('1', { currency: 'EUR' }))).toBe('INSUFFICIENT_FUNDS');
  expect(await person.balance()).toBe('10.00');
});

test('only a system admin adjusts a wallet, or reads that of someone else', async ({ world }) => {
  const { person, credit, debit } = await customer(world, '10');
  const [seller, admin] = [await world.person({ roles: ['SELLER', 'SCHOOL_ADMIN'] }), await world.admin()];
  const theirs = { currency: 'USD', userId: person.id };

  expect(await outcome(credit('1', { by: person }))).toBe('ACCESS_DENIED');
  expect(await outcome(debit('1', { by: seller }))).toBe('ACCESS_DENIED');
  expect(await outcome(credit('1', { by: world.anonymous() }))).toBe('UNAUTHENTICATED');
  expect(await outcome(seller.run(WalletDocument, theirs))).toBe('ACCESS_DENIED');
  expect(await outcome(world.anonymous().run(WalletDocument, theirs))).toBe('UNAUTHENTICATED');
  expect((await admin.run(WalletDocument, theirs)).wallet.balance.amount).toBe('10.00');
  expect(await outcome(admin.run(WalletDocument, { ...theirs, userId: 'nope' }))).toBe('NOT_FOUND');
});

test('a bad adjustment is refused, and moves nothing', async ({ world }) => {
  const { person, credit, debit } = await customer(world, '10');

  for (const adjust of [credit, debit]) {
    for (const [options, field] of [
      [{ amount: '0' }, 'amount'],
      [{ amount: '-1' }, 'amount'],
      [{ amount: '0.001' }, 'amount'],
      [{ currency: 'XXX' }, 'currency'],
      [{ note: 'x'.repeat(501) }, 'note'],
      [{ key: ' ' }, 'idempotencyKey'],
      [{ key: 'k'.repeat(256) }, 'idempotencyKey'],
      [{ key: 'a\0b' }, 'idempotencyKey'],
    ] as const) {
      expect(await refusal(adjust('1', options))).toMatchObject({ code: 'INVALID_INPUT', field });
    }
    expect(await outcome(adjust('1', { userId: 'nope' }))).toBe('NOT_FOUND');
  }
  expect(await person.balance()).toBe('10.00');
});

test('a guest has no wallet', async ({ world }) => {
  const guest = await (await soloTrip(world)).trip.guest('Gus');

  expect(await refusal(world.credit({ id: guest.userId }, '1'))).toMatchObject({
    code: 'INVALID_INPUT',
    field: 'userId',
  });
});

test.for([
  ['JPY', '300', '300', '300.5'],
  ['KWD', '1.005', '1.005', '1.0005'],
  ['IQD', '250.25', '250.250', '250.2505'],
] as const)('%s has the digits of ISO 4217, and more are never rounded', async (row, { world }) => {
  const [currency, amount, balance, tooFine] = row;
  const { credit } = await customer(world);

  expect(await refusal(credit(tooFine, { currency }))).toMatchObject({ code: 'INVALID_INPUT', field: 'amount' });
  expect(await credit(amount, { currency })).toBe(balance);
});

test('one amount is at most 10^15 minor units, and a balance stays exact past 2^53', async ({ world }) => {
  const { credit } = await customer(world);

  expect(await outcome(credit('10000000000000.01'))).toBe('LIMIT_EXCEEDED');
  await Promise.all(Array.from({ length: 10 }, () => credit('10000000000000')));

  expect(await credit('0.01')).toBe('100000000000000.01');
});

test('credits stop at a balance of 10^18 minor units', async ({ world }) => {
  const { person, credit } = await customer(world, '0.01');
  // What a thousand credits of the largest amount would leave.
  await world.sql(
    `WITH grown AS (UPDATE accounts SET "balanceMinor" = "balanceMinor" + $2 WHERE "ownerId" = $1)
     INSERT INTO ledger_entries ("transactionId", "ownerId", currency, type, "amountMinor", "createdAt")
     VALUES ($1, $1, 'USD', 'CREDIT', $2, now()), ($1, NULL, 'USD', 'CREDIT', -$2::bigint, now())`,
    [person.id, '999999999999999998'],
  );

  expect(await outcome(credit('0.02'))).toBe('LIMIT_EXCEEDED');
  expect(await credit('0.01')).toBe('10000000000000000.00');
});

test('of racing debits, only those that the balance covers pass', async ({ world }) => {
  const { person, debit } = await customer(world, '10');

  const results = await inTurn(world, ['accounts', person.id], ...Array(4).fill(() => outcome(debit('4'))));

  expect(results.toSorted()).toEqual(['INSUFFICIENT_FUNDS', 'INSUFFICIENT_FUNDS', 'OK', 'OK']);
  expect(await person.balance()).toBe('2.00');
});

test('first credits that all find the wallet missing all count', async ({ world }) => {
  const { person, credit } = await customer(world);
  const lock = await world.holdLocks('LOCK ledger_entries IN SHARE MODE');

  const credits = Promise.all(['1', '2', '4'].map((amount) => credit(amount)));
  await expect.poll(() => lock.waiting()).toBe(3);
  await lock.release();
  await credits;

  expect(await person.balance()).toBe('7.00');
});

test('entries come in pages, newest first, and new ones do not shift a page', async ({ world }) => {
  const { person, credit, debit } = await customer(world, '10');
  await credit('99', { currency: 'EUR' });
  await debit('3');
  await credit('5');
  const page = async (after?: string | null) =>
    (await person.run(WalletEntriesDocument, { currency: 'USD', first: 2, after })).wallet.entries;

  const newest = await page();
  await credit('1');

  expect(newest).toMatchObject({
    totalCount: 3,
    pageInfo: { hasNextPage: true },
    nodes: [
      { type: 'CREDIT', amount: { amount: '5.00' }, groupId: null },
      { type: 'DEBIT', amount: { amount: '-3.00' } },
    ],
  });
  expect(await page(newest.pageInfo.endCursor)).toMatchObject({
    pageInfo: { hasNextPage: false },
    nodes: [{ amount: { amount: '10.00' } }],
  });
  expect(await outcome(page(Buffer.from(`entries:${'9'.repeat(20)}`).toString('base64url')))).toBe('INVALID_INPUT');
});

test('an entry shows its note and its time', async ({ world }) => {
  const { person, credit } = await customer(world);
  world.clock.set('2040-05-06T07:00:00Z');

  await credit('1', { note: ' Card ending 42 ' });

  expect((await person.run(WalletNotesDocument)).wallet.entries.nodes).toEqual([
    { note: 'Card ending 42', createdAt: expect.stringMatching(/^2040-05-06T07:0/) },
  ]);
});

test.for([
  ['USD', '1234.5', undefined, '$1,234.50'],
  ['EUR', '1234.5', 'de', '1.234,50\u00a0€'],
  ['JPY', '1234', 'en', '¥1,234'],
  ['IQD', '1.234', 'en', 'IQD\u00a01.234'],
  ['USD', '9999999999999.99', 'en', '$9,999,999,999,999.99'],
] as const)('%s %s is formatted with all its digits', async ([currency, balance, locale, formatted], { world }) => {
  const person = await world.person({ balance, currency });

  expect((await person.run(WalletFormattedDocument, { currency, locale })).wallet.balance).toEqual({ formatted });
});

test('a malformed locale or currency is refused', async ({ world }) => {
  const person = await world.person();

  for (const [currency, locale, field] of [
    ['USD', 'en_US', 'locale'],
    ['USD', '', 'locale'],
    ['dollars', 'en', 'currency'],
  ] as const) {
    expect(await refusal(person.run(WalletFormattedDocument, { currency, locale }))).toMatchObject({
      code: 'INVALID_INPUT',
      field,
    });
  }
});
