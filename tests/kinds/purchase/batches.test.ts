import { expect } from 'vitest';
import { BatchedTransactions } from '../../../src/kinds/purchase/checkout/batched-transactions.js';
import { test } from '../../support/world.js';

test('a batch is answered even if the one after it never gets to its write', async ({ world }) => {
  let second: Promise<string> | undefined;
  const batches = new BatchedTransactions<string, string>(world.app.platform.database, async (_tx, commands) => {
    if (commands.includes('first')) second = batches.submit('group', 'second');
    else await first;
    return { outcomes: commands.map((command) => `${command} done`), save: async () => undefined };
  });

  const first = batches.submit('group', 'first');

  expect([await first, await second]).toEqual(['first done', 'second done']);
});
