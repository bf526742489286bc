// One of 200 purchase groups, with its progress, 10 members and their users, read by a member.
import { deepStrictEqual } from 'node:assert';
import { compareRates } from './support/load.mjs';
import { send, withBaseline, withMuster } from './support/muster.mjs';
import { readGroup, times } from './support/operations.mjs';
import { report } from './support/report.mjs';
import { seedMarket } from './support/seed.mjs';

/** The two write an instant differently. */
const comparable = (answer) =>
  JSON.parse(JSON.stringify(answer), (key, value) => (key.endsWith('At') ? Date.parse(value) : value));

await withMuster(async ({ origin, databaseUrl, sql }) => {
  const seedGroups = await seedMarket(sql, { users: 2000, products: 20 });
  await seedGroups({ to: 200, members: 10, size: 20 });
  const requests = times(2000, (index) => readGroup((index % 200) * 10 + Math.floor(index / 200), index % 200));

  await withBaseline('mercurius', { DATABASE_URL: databaseUrl }, async (baseline) => {
    deepStrictEqual(comparable(await send(origin, requests[0])), comparable(await send(baseline, requests[0])));
    const [muster, mercurius] = await compareRates([
      { name: 'Reads: Muster', origin, requests },
      { name: 'Reads: Mercurius with JIT and one statement', origin: baseline, requests },
    ]);
    report('Reads: Muster to Mercurius', muster / mercurius, 'x', { atLeast: 1 });

    // Muster keeps the last 1,000 groups in memory. Going round 5,000, it never finds one there.
    await seedGroups({ from: 200, to: 5000, members: 10, size: 20 });
    const cold = times(5000, (group) => readGroup((group * 10) % 2000, group));
    const [coldMuster, coldMercurius] = await compareRates([
      { name: 'Reads of 5,000 groups in turn: Muster', origin, requests: cold },
      { name: 'Reads of 5,000 groups in turn: Mercurius', origin: baseline, requests: cold },
    ]);
    report('Reads of 5,000 groups in turn: Muster to Mercurius', coldMuster / coldMercurius, 'x');
  });
});
