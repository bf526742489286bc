// How soon refunds land, and how long the last seat of a very large group takes.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { client, send, withMuster } from './support/muster.mjs';
import { buySeat } from './support/operations.mjs';
import { report, timeMs } from './support/report.mjs';
import { idOf, seedMarket, tokenOf } from './support/seed.mjs';

await withMuster(async ({ origin, sql }) => {
  const seedGroups = await seedMarket(sql, { users: 10_000, products: 20 });
  await sql('UPDATE products SET "timeLimitHours" = 2.0 / 3600');

  /** Opens a two-second group through the API, which sets its alarm, and returns its deadline. */
  const openBriefGroup = async () => {
    const query = 'mutation ($input: CheckoutInput!) { buySeats(input: $input) { group { expiresAt } } }';
    const { buySeats } = await client(origin, tokenOf(0))(query, {
      input: { productId: idOf('product', 0), quantity: 1 },
    });
    return new Date(buySeats.group.expiresAt);
  };
  const msUntilAllRefunded = async (deadline) => {
    await sleep(deadline - Date.now());
    const due = 'SELECT FROM purchase_groups WHERE "closedAt" IS NULL AND "expiresAt" <= $1 LIMIT 1';
    while ((await sql(due, [deadline])).length > 0) await sleep(10);
    return Date.now() - deadline;
  };

  const lateness = [];
  for (let run = 0; run < 5; run++) lateness.push(await msUntilAllRefunded(await openBriefGroup()));
  report('From a deadline to its refund, worst of 5', Math.max(...lateness), 'ms', { atMost: 1000 });

  await seedGroups({ to: 1000, members: 10 });
  const deadline = await openBriefGroup();
  await sql('UPDATE purchase_groups SET "expiresAt" = $1 WHERE "closedAt" IS NULL', [deadline]);
  report('Refunding 1,000 groups of 10 that end together', (await msUntilAllRefunded(deadline)) / 1000, 's', {
    atMost: 15,
  });

  await seedGroups({ from: 1000, to: 1001, members: 10_000, size: 10_001 });
  const completionMs = await timeMs(() => send(origin, buySeat(0, 1000, 0, randomUUID())));
  const [{ count }] = await sql('SELECT count(*)::int FROM orders');
  if (count !== 10_000) throw new Error(`Expected 10,000 orders, found ${count}`);
  report('Completing a group of 10,000 members', completionMs / 1000, 's', { atMost: 5 });
});
