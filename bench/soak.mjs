// Five minutes of reads, purchases and subscribers who come and go. Memory must stay flat.
import { load, residentMegabytes } from './support/load.mjs';
import { withMuster } from './support/muster.mjs';
import { buySeat, readGroup, times } from './support/operations.mjs';
import { median, report } from './support/report.mjs';
import { idOf, seedMarket } from './support/seed.mjs';
import { subscribers } from './support/subscribers.mjs';

const [SLICES, SLICE_SECONDS, SLICES_A_MINUTE] = [30, 10, 6];

await withMuster(async ({ origin, pid, sql }) => {
  const seedGroups = await seedMarket(sql, { users: 2000, products: 20 });
  await seedGroups({ to: 200, members: 10 });
  const requests = times(10_000, (index) => {
    const [user, group] = [index % 2000, Math.floor(index / 5) % 200];
    return index % 5 === 0 ? buySeat(user, group, group % 20) : readGroup(user, (index * 7) % 200);
  });

  const [megabytes, rates] = [[], []];
  for (let slice = 0; slice < SLICES; slice++) {
    const audience = await subscribers(origin, idOf('group', slice), 500);
    rates.push((await load(origin, requests, { seconds: SLICE_SECONDS })).rate);
    megabytes.push(residentMegabytes(pid));
    audience.close();
  }

  const minutes = times(SLICES / SLICES_A_MINUTE, (minute) =>
    median(megabytes.slice(minute * SLICES_A_MINUTE, (minute + 1) * SLICES_A_MINUTE)),
  );
  report('Mixed load, four reads to one purchase', median(rates), '/s');
  console.log(`    Memory in each minute: ${minutes.map((value) => value.toFixed(0)).join(', ')} MB`);
  report('Memory in the fifth minute to the second', minutes[4] / minutes[1], 'x', { atMost: 1.1 });
});
