// A very large group in a shop that pays commission and whose sales are held: its completion, and then its release.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { client, send, withMuster } from './support/muster.mjs';
import { buySeat } from './support/operations.mjs';
import { report, timeMs } from './support/report.mjs';
import { idOf, seedMarket, tokenOf } from './support/seed.mjs';

const MEMBERS = Number(process.env.MEMBERS ?? 10_000);
const shown = MEMBERS.toLocaleString('en');

await withMuster(async ({ origin, sql, person }) => {
  const seedGroups = await seedMarket(sql, { users: MEMBERS, products: 1 });
  await seedGroups({ to: 1, members: MEMBERS, size: MEMBERS + 1 });
  const admin = await person({ roles: ['SYSTEM_ADMIN'] });
  const setTerms =
    'mutation ($id: ID!) { setSaleTerms(shopId: $id, terms: { commissionPercent: 7.5, holdHours: 24 }) { id } }';
  await admin.run(setTerms, { id: idOf('shop', 0) });
  const expectAll = async (settlement) => {
    const counted = 'SELECT count(*)::int FROM orders WHERE settlement = $1 AND "commissionMinor" > 0';
    const [{ count }] = await sql(counted, [settlement]);
    if (count !== MEMBERS) throw new Error(`Expected ${shown} orders that are ${settlement}, found ${count}`);
  };

  const completionMs = await timeMs(() => send(origin, buySeat(0, 0, 0, randomUUID())));
  await expectAll('HELD');
  report(`Completing a group of ${shown} members into holds`, completionMs / 1000, 's', { atMost: 5 });

  // One order is fulfilled through the API, which sets the alarm, and all the others get its deadline.
  const [{ id }] = await sql('SELECT id FROM orders LIMIT 1');
  await sql('UPDATE orders SET "holdHours" = 5.0 / 3600 WHERE id = $1', [id]);
  const seller = client(origin, tokenOf(MEMBERS));
  const { fulfillOrder } = await seller('mutation ($id: ID!) { fulfillOrder(orderId: $id) { settlesAt } }', { id });
  const deadline = new Date(fulfillOrder.settlesAt);
  await sql(`UPDATE orders SET status = 'FULFILLED', "settlesAs" = 'RELEASED', "settlesAt" = $1`, [deadline]);
  await sleep(deadline - Date.now());
  while ((await sql('SELECT FROM orders WHERE "settlesAt" IS NOT NULL LIMIT 1')).length > 0) await sleep(50);
  const releaseMs = Date.now() - deadline;
  await expectAll('RELEASED');
  report(`Releasing ${shown} orders whose holds end together`, releaseMs / 1000, 's', { atMost: 15 });
});
