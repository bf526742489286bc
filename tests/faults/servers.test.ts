import { print } from 'graphql';
import { expect } from 'vitest';
import { BuySeatsDocument, SeatProgressDocument } from '../generated/operations.js';
import { market, readGroup } from '../kinds/purchase/market.js';
import { outcome } from '../support/client.js';
import { RawSocket } from '../support/socket.js';
import { openSale, readiness, test, withinTenSeconds } from './site.js';

test('a server is killed in the middle of a sale, and each buyer who retries on another buys once', async ({
  site,
}) => {
  const [doomed, survivor] = await Promise.all([site.serve(), site.serve()]);
  const { open, buy, buyer, seller } = await market(survivor, { groupSize: 31 });
  const groupId = await open(1);
  const buyers = await Promise.all(Array.from({ length: 30 }, () => buyer('160000')));
  const purchase = (server: typeof doomed, index: number) =>
    buy(server.visitor(buyers[index]!), groupId, 1, { key: `key-${index}` });
  const numbers = (from: number, to: number) => [...buyers.keys()].slice(from, to);

  // Ten are committed, ten are inside a transaction or queued behind it, and ten are on their way.
  const committed = await Promise.all(numbers(0, 10).map((index) => purchase(doomed, index)));
  const lock = await site.lockWallet(buyers[10]!);
  const stuck = Promise.allSettled(numbers(10, 20).map((index) => purchase(doomed, index)));
  await expect.poll(() => lock.waiting()).toBeGreaterThan(0);
  const arriving = Promise.allSettled(numbers(20, 30).map((index) => purchase(doomed, index)));
  await doomed.stop('SIGKILL');
  await Promise.all([lock.release(), arriving]);
  const retried = await Promise.all(numbers(0, 30).map((index) => purchase(survivor, index)));

  expect((await stuck)[0]!.status).toBe('rejected');
  expect(retried.slice(0, 10).map(({ id }) => id)).toEqual(committed.map(({ id }) => id));
  expect(await Promise.all(buyers.map((person) => person.balance()))).toEqual(Array(30).fill('80000.00'));
  expect((await readGroup(seller, groupId)).progress).toMatchObject({ status: 'COMPLETED', seatsOccupied: 31 });
  expect(await seller.balance()).toBe('2480000.00');
});

test('servers in different time zones start at once on an empty database, and agree on the time', async ({ site }) => {
  const servers = await Promise.all(['America/Los_Angeles', 'Asia/Kathmandu', 'UTC'].map((TZ) => site.serve({ TZ })));
  const before = Date.now();
  const { groupId, newcomer } = await openSale(servers[0]!);

  const seen = await Promise.all(servers.map((server) => readGroup(server.visitor(newcomer), groupId)));

  const [{ createdAt }] = await site.sql('SELECT "createdAt" FROM groups');
  expect(createdAt.getTime()).toBeGreaterThanOrEqual(before);
  expect(createdAt.getTime()).toBeLessThanOrEqual(Date.now());
  const inADay = new Date(createdAt.getTime() + 86_400_000).toISOString();
  expect(seen.map(({ progress }) => progress.expiresAt)).toEqual([inADay, inADay, inADay]);
  expect(await site.sql('SELECT FROM _prisma_migrations GROUP BY migration_name HAVING count(*) > 1')).toEqual([]);
  const workers = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND application_name LIKE '%muster-deadlines%'`;
  await expect.poll(() => site.sql(workers)).toHaveLength(3);
});

test('on SIGTERM requests in flight finish, sockets close with 1001, and the process exits', async ({ site }) => {
  const server = await site.serve();
  const { buy, buyer, productId, groupId, newcomer } = await openSale(server);
  const overSocket = await buyer();
  const socket = await RawSocket.open(server.origin, overSocket.token);
  await socket.ask(print(SeatProgressDocument), { groupId });
  const lock = await site.lockWallet(newcomer);
  const httpPurchase = outcome(buy(newcomer, groupId, 1));
  await expect.poll(() => lock.waiting()).toBe(1);
  socket.subscribe('purchase', print(BuySeatsDocument), { input: { productId, groupId, quantity: 2 } });
  await socket.ask('{ __typename }');

  const exitCode = withinTenSeconds(server.stop('SIGTERM'));
  await expect.poll(() => readiness(server).catch(() => 'refused')).toBe('refused');
  await lock.release();

  expect([await httpPurchase, await exitCode, (await socket.closed).code]).toEqual(['OK', 0, 1001]);
  expect(socket.messages.filter(({ id }) => id === 'purchase')).toMatchObject([
    { type: 'next', payload: { data: { buySeats: { quantity: 2 } } } },
    { type: 'complete' },
  ]);
});
