import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { DebitWalletDocument, MeDocument, SeatProgressDocument } from '../generated/operations.js';
import { outcome, outcomes } from '../support/client.js';
import { Relay } from './relay.js';
import { openSale, readiness, test, withinTenSeconds } from './site.js';

test('behind a lock that is held for long, requests get UNAVAILABLE and write nothing', async ({ site }) => {
  const server = await site.serve();
  const { buy, groupId, newcomer, stock } = await openSale(server);
  const admin = await server.admin();
  const input = { userId: newcomer.id, amount: '5', currency: 'USD' };
  const lock = await site.lockWallet(newcomer);

  const requests = [];
  for (const key of ['a', 'b', 'c']) {
    requests.push(
      withinTenSeconds(outcome(buy(newcomer, groupId, 1, { key }))),
      withinTenSeconds(outcome(admin.run(DebitWalletDocument, { input, idempotencyKey: key }))),
    );
    // Someone who arrives later waits first for the place of the one before, and then for the row.
    await sleep(300);
  }

  expect(await readiness(server)).toBe(200);
  expect(await Promise.all(requests)).toEqual(Array(6).fill('UNAVAILABLE'));
  await lock.release();
  expect([await newcomer.balance(), (await stock())!.held]).toEqual(['1000000.00', 1]);
  expect(await site.sql(`SELECT FROM idempotency_keys WHERE key IN ('a', 'b', 'c')`)).toEqual([]);
  expect(await outcome(buy(newcomer, groupId, 1, { key: 'a' }))).toBe('OK');
});

test('when PostgreSQL freezes in mid-transaction, requests get UNAVAILABLE, and the server recovers', async ({
  site,
}) => {
  const relay = await Relay.to(site.databaseUrl);
  site.atEnd(() => relay.close());
  const server = await site.serve({ DATABASE_URL: relay.url });
  const { buy, groupId, newcomer } = await openSale(server);
  const counter = server.anonymous().subscribe(SeatProgressDocument, { groupId });
  await counter.received(1);
  const lock = await site.lockWallet(newcomer);
  const purchase = outcome(buy(newcomer, groupId, 1, { key: 'once' }));
  await expect.poll(() => lock.waiting()).toBe(1);

  relay.freeze();
  await lock.release();

  const reads = outcomes(Array.from({ length: 30 }, () => newcomer.run(MeDocument)));
  expect(await withinTenSeconds(Promise.all([purchase, reads, readiness(server)]))).toEqual([
    'UNAVAILABLE',
    { UNAVAILABLE: 30 },
    503,
  ]);
  expect((await fetch(`${server.origin}/healthz`)).status).toBe(200);

  relay.thaw();
  await expect.poll(() => readiness(server)).toBe(200);
  expect(await newcomer.balance()).toBe('1000000.00');
  await buy(newcomer, groupId, 1, { key: 'once' });
  expect((await counter.received(2)).at(-1)!.seatProgress.seatsOccupied).toBe(2);

  relay.freeze();
  expect(await withinTenSeconds(server.stop('SIGTERM'))).toBe(0);
  relay.cut();
});

test('when connections vanish again and again during a sale, nobody pays twice', async ({ site }) => {
  const relay = await Relay.to(site.databaseUrl);
  site.atEnd(() => relay.close());
  const server = await site.serve({ DATABASE_URL: relay.url });
  const { buy, groupId, newcomer } = await openSale(server);
  const seen = new Set<string>();

  for (let seat = 0; seat < 9; seat++) {
    const purchase = () => outcome(buy(newcomer, groupId, 1, { key: `seat-${seat}` }));
    // The delays spread the cuts over the stages of a purchase.
    const [first] = await Promise.all([purchase(), sleep(seat * 3).then(() => relay.cut())]);
    seen.add(first);
    await expect.poll(async () => seen.add(await purchase()) && purchase()).toBe('OK');
  }

  expect([...seen].sort()).toEqual(['OK', 'UNAVAILABLE']);
  expect(await newcomer.balance()).toBe('280000.00');
});
