import { cpSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { openSale } from '../faults/site.js';
import { readGroup } from '../kinds/purchase/market.js';
import { muster, ServerProcess } from '../support/process.js';
import { runSql } from '../support/sql.js';
import { EmbeddedHome } from './embedded-home.js';
import { hasInstalledPostgres, startInstalledPostgres } from './installed-postgres.js';

test('a copy of DATA_DIR is restored elsewhere, passes the audit, and goes on selling', async () => {
  const [original, restored] = [new EmbeddedHome(), new EmbeddedHome()];
  const before = await original.serve();
  const { buy, groupId, newcomer } = await openSale(before);
  const purchase = await buy(newcomer, groupId, 2, { key: 'before the backup' });
  await before.stop();

  cpSync(original.env.DATA_DIR, restored.env.DATA_DIR, { recursive: true });

  expect(await muster(['audit'], restored.env)).toEqual({ exitCode: 0, stdout: 'The audit passed.\n', stderr: '' });
  const buyer = (await restored.serve()).visitor(newcomer);
  expect((await buy(buyer, groupId, 2, { key: 'before the backup' })).id).toBe(purchase.id);
  await buy(buyer, groupId, 7);
  expect((await readGroup(buyer, groupId)).progress.status).toBe('COMPLETED');
  expect(await buyer.balance()).toBe('280000.00');
});

test.skipIf(!hasInstalledPostgres)('a pg_dump taken during a sale is restored, and passes the audit', async () => {
  const { run, urlOf } = await startInstalledPostgres();
  const [live, restored] = [urlOf('postgres'), urlOf('restored')];
  const server = await ServerProcess.on(live);
  onTestFinished(async () => void (await server.stop('SIGKILL')));
  const { buy, groupId, newcomer } = await openSale(server);
  const selling = async () => {
    for (let seat = 0; seat < 9; seat++) await buy(newcomer, groupId, 1);
  };

  await Promise.all([
    selling(),
    run('pg_dump', '--format=custom', '--exclude-schema=bullmq', '--file=muster.dump', live),
  ]);
  await runSql(live, 'CREATE DATABASE restored');
  await run('pg_restore', '--no-owner', '--single-transaction', `--dbname=${restored}`, 'muster.dump');

  expect(await muster(['audit'], { DATABASE_URL: restored })).toMatchObject({
    exitCode: 0,
    stdout: 'The audit passed.\n',
  });
  expect(await runSql(restored, 'SELECT id FROM groups')).toEqual([{ id: groupId }]);
  await expect(runSql(restored, 'DELETE FROM ledger_entries')).rejects.toThrow('append-only');
});
