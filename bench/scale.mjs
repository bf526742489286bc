// The same users and products, first with 10,000 groups of 10, then with 100,000. One request at a time.
import { load } from './support/load.mjs';
import { withMuster } from './support/muster.mjs';
import { buySeat, readGroup, times } from './support/operations.mjs';
import { median, report } from './support/report.mjs';
import { idOf, seedMarket, tokenOf } from './support/seed.mjs';

const [USERS, PRODUCTS, SAMPLES] = [5000, 100, 10_000];

const MY_GROUPS = '{ myGroups { nodes { id name status ... on PurchaseGroup { progress { seatsRemaining } } } } }';
const AVAILABLE =
  'query ($id: ID!) { availableGroups(productId: $id) { nodes { id name progress { seatsRemaining } } } }';

async function medianLatencies(origin, groupCount) {
  const groupAt = (index) => (index * 7919) % groupCount;
  const loads = {
    group: times(SAMPLES, (index) => readGroup((groupAt(index) * 10) % USERS, groupAt(index))),
    myGroups: times(USERS, (user) => ({ token: tokenOf(user), query: MY_GROUPS })),
    availableGroups: times(PRODUCTS, (index) => ({
      token: tokenOf(index),
      query: AVAILABLE,
      variables: { id: idOf('product', index) },
    })),
    buySeats: times(SAMPLES, (index) => buySeat(index % USERS, groupAt(index), groupAt(index) % PRODUCTS)),
  };
  const latencies = {};
  for (const [name, requests] of Object.entries(loads)) {
    const runs = [];
    // Each run starts at another place in the list, so that none finds the groups of the last in memory.
    for (let run = 0; run < 4; run++) {
      const start = Math.floor((requests.length * run) / 4);
      runs.push(
        (await load(origin, [...requests.slice(start), ...requests.slice(0, start)], { seconds: 2, connections: 1 }))
          .p50,
      );
    }
    latencies[name] = median(runs.slice(1));
  }
  return latencies;
}

await withMuster(async ({ origin, sql }) => {
  const seedGroups = await seedMarket(sql, { users: USERS, products: PRODUCTS });
  await seedGroups({ to: 10_000, members: 10 });
  const small = await medianLatencies(origin, 10_000);
  await seedGroups({ from: 10_000, to: 100_000, members: 10 });
  const large = await medianLatencies(origin, 100_000);
  for (const name of Object.keys(small)) {
    const label = `${name} at ten times the data (${small[name].toFixed(2)} ms, then ${large[name].toFixed(2)} ms)`;
    report(label, large[name] / small[name], 'x', { atMost: 1.5 });
  }
});
