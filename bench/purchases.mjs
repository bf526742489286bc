// 500 buyers call buySeats, each time with a new idempotency key: on one group, and spread over 200 groups of 50 products.
import { compareRates, load } from './support/load.mjs';
import { withBaseline, withMuster } from './support/muster.mjs';
import { buySeat, times } from './support/operations.mjs';
import { report } from './support/report.mjs';
import { seedMarket } from './support/seed.mjs';

const [BUYERS, PRODUCTS] = [500, 50];

await withMuster(async ({ origin, databaseUrl, sql }) => {
  const seedGroups = await seedMarket(sql, { users: BUYERS, products: PRODUCTS });
  await seedGroups({ to: 200, members: 10 });
  await seedGroups({ from: 200, to: 210, members: BUYERS });
  const onGroup = (group) => times(BUYERS, (buyer) => buySeat(buyer, group, group % PRODUCTS));
  const spread = times(20 * BUYERS, (index) => {
    const group = (index * 7 + Math.floor(index / BUYERS)) % 200;
    return buySeat(index % BUYERS, group, group % PRODUCTS);
  });

  await withBaseline('stock-apollo', { DATABASE_URL: databaseUrl }, async (baseline) => {
    const [oneGroup, manyGroups, stock] = await compareRates([
      // A group has at most 100,000 seats, so each run gets a new one.
      { name: 'Purchases on one group: Muster', origin, requests: (round) => onGroup(200 + round) },
      { name: 'Purchases over 200 groups: Muster', origin, requests: spread },
      { name: 'Purchases on one group: stock Apollo and Prisma', origin: baseline, requests: onGroup(208) },
    ]);
    report('Purchases: Muster to stock', oneGroup / stock, 'x', { atLeast: 20 });
    report('Purchases: 200 groups to one', manyGroups / oneGroup, 'x', { atLeast: 0.5 });

    for (const [name, server] of [
      ['Muster', origin],
      ['stock', baseline],
    ]) {
      report(
        `A lone purchase, p50: ${name}`,
        (await load(server, onGroup(209), { seconds: 3, connections: 1 })).p50,
        'ms',
      );
    }
  });
});
