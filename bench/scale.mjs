// The same users and products on two servers, one with 10,000 groups of 10 and one with 100,000. One request at a time.
import { load } from './support/load.mjs';
import { withMuster } from './support/muster.mjs';
import { buySeat, readGroup, times } from './support/operations.mjs';
import { median, report } from './support/report.mjs';
import { idOf, seedMarket, tokenOf } from './support/seed.mjs';

const [USERS, PRODUCTS, SAMPLES, TURNS, WARM_UPS] = [5000, 100, 10_000, 10, 3];

const MY_GROUPS = '{ myGroups { nodes { id name status ... on PurchaseGroup { progress { seatsRemaining } } } } }';
const AVAILABLE =
  'query ($id: ID!) { availableGroups(productId: $id) { nodes { id name progress { seatsRemaining } } } }';

function loadsFor(groupCount) {
  const groupAt = (index) => (index * 7919) % groupCount;
  return {
    group: times(SAMPLES, (index) => readGroup((groupAt(index) * 10) % USERS, groupAt(index))),
    myGroups: times(USERS, (user) => ({ token: tokenOf(user), query: MY_GROUPS })),
    availableGroups: times(PRODUCTS, (index) => ({
      token: tokenOf(index),
      query: AVAILABLE,
      variables: { id: idOf('product', index) },
    })),
    buySeats: times(SAMPLES, (index) => buySeat(index % USERS, groupAt(index), groupAt(index) % PRODUCTS)),
  };
}

function withGroups(count, work) {
  return withMuster(async ({ origin, sql }) => {
    const seedGroups = await seedMarket(sql, { users: USERS, products: PRODUCTS });
    await seedGroups({ to: count, members: 10 });
    await work({ origin, loads: loadsFor(count) });
  });
}

/** The sites take turns, so that a slow minute of the machine hits both. */
async function medianLatencies(sites, name) {
  const runs = sites.map(() => []);
  for (let turn = 0; turn < TURNS; turn++) {
    for (const [index, { origin, loads }] of sites.entries()) {
      // Each turn starts at another place in the list, so that none finds the groups of the last in memory.
      const start = Math.floor((loads[name].length * turn) / TURNS);
      const requests = [...loads[name].slice(start), ...loads[name].slice(0, start)];
      runs[index].push((await load(origin, requests, { seconds: 1, connections: 1 })).p50);
    }
  }
  return runs.map((latencies) => median(latencies.slice(WARM_UPS)));
}

await withGroups(100_000, (largeSite) =>
  withGroups(10_000, async (smallSite) => {
    for (const name of Object.keys(smallSite.loads)) {
      const [small, large] = await medianLatencies([smallSite, largeSite], name);
      const label = `${name} at ten times the data (${small.toFixed(2)} ms, then ${large.toFixed(2)} ms)`;
      report(label, large / small, 'x', { atMost: 1.5 });
    }
  }),
);
