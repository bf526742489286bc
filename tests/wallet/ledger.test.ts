import { randomUUID } from 'node:crypto';
import { expect } from 'vitest';
import { WalletEntriesDocument } from '../generated/operations.js';
import { test } from '../support/world.js';

test('a credit is two entries that cancel out: the wallet, and the world outside', async ({ world }) => {
  const person = await world.person({ balance: '12.50' });
  const [entry] = (await person.run(WalletEntriesDocument, { currency: 'USD' })).wallet.entries.nodes;

  const query = 'SELECT "ownerId", "amountMinor" FROM ledger_entries WHERE "transactionId" = $1 ORDER BY 2';
  expect(await world.sql(query, [entry!.transactionId])).toEqual([
    { ownerId: null, amountMinor: '-1250' },
    { ownerId: person.id, amountMinor: '1250' },
  ]);
});

test.for([`UPDATE ledger_entries SET note = 'changed'`, 'DELETE FROM ledger_entries', 'TRUNCATE ledger_entries'])(
  'the ledger is append-only: %s fails',
  async (statement, { world }) => {
    await world.person({ balance: '1' });

    await expect(world.sql(statement)).rejects.toThrow('ledger_entries is append-only');
  },
);

test('the database refuses a negative balance', async ({ world }) => {
  const { id } = await world.person({ balance: '1' });

  await expect(world.sql('UPDATE accounts SET "balanceMinor" = -1 WHERE "ownerId" = $1', [id])).rejects.toMatchObject({
    constraint: 'no_negative_balance',
  });
});

test('the audit names a wallet whose balance is not the sum of its entries', async ({ world }) => {
  const { id } = await world.person({ balance: '1' });
  const setBalance = (minor: number) =>
    world.sql('UPDATE accounts SET "balanceMinor" = $2 WHERE "ownerId" = $1', [id, minor]);

  await setBalance(101);
  const findings = await world.app.audit();
  await setBalance(100);

  expect(findings).toEqual([{ rule: 'Every balance equals the sum of its entries', ids: [`${id}:USD`] }]);
});

test('the audit names a ledger transaction that does not sum to zero', async ({ world }) => {
  const transactionId = randomUUID();
  const append = (minor: number) =>
    world.sql(
      `INSERT INTO ledger_entries ("transactionId", currency, type, "amountMinor", "createdAt")
       VALUES ($1, 'USD', 'CREDIT', $2, now())`,
      [transactionId, minor],
    );

  await append(5);
  const findings = await world.app.audit();
  await append(-5);

  expect(findings).toEqual([{ rule: 'Every ledger transaction sums to zero', ids: [transactionId] }]);
});
