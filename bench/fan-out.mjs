// From sending a purchase to the last of 5,000 seatProgress subscribers, and the memory that they take.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { residentMegabytes } from './support/load.mjs';
import { send, withBaseline, withMuster } from './support/muster.mjs';
import { buySeat } from './support/operations.mjs';
import { median, percentile, report, timeMs } from './support/report.mjs';
import { idOf, seedMarket } from './support/seed.mjs';
import { subscribers } from './support/subscribers.mjs';

const [SUBSCRIBERS, WARM_UPS, UPDATES, IN_A_ROW] = [5000, 10, 40, 5];

await withMuster(async ({ origin, pid, sql }) => {
  const seedGroups = await seedMarket(sql, { users: 10, products: 1 });
  await seedGroups({ to: 1, members: 10 });
  // Long enough for the job queue to load and for two sweeps.
  await sleep(15_000);
  report('Memory when idle', residentMegabytes(pid), 'MB', { atMost: 200 });

  await withBaseline('bare-ws', {}, async (baseline) => {
    const contenders = [];
    for (const [name, server] of [
      ['Muster', origin],
      ['bare ws', baseline],
    ]) {
      contenders.push({ name, server, audience: await subscribers(server, idOf('group', 0), SUBSCRIBERS) });
    }
    let peakMegabytes = 0;
    /** The two take turns, each with five updates in a row. */
    async function compare(way, pauseMs, atMost) {
      const times = contenders.map(() => []);
      for (let done = -WARM_UPS; done < UPDATES; done += IN_A_ROW) {
        for (const [index, { server, audience }] of contenders.entries()) {
          for (let update = 0; update < IN_A_ROW; update++) {
            if (pauseMs > 0) await sleep(pauseMs);
            const purchase = buySeat(0, 0, 0, randomUUID());
            const ms = await timeMs(() => Promise.all([audience.allUpdated(), send(server, purchase)]));
            if (done >= 0) times[index].push(ms);
          }
        }
        peakMegabytes = Math.max(peakMegabytes, residentMegabytes(pid));
      }
      for (const [index, { name }] of contenders.entries()) {
        report(`To the last of 5,000, ${way}, p50: ${name}`, median(times[index]), 'ms');
        console.log(`    p99 ${percentile(times[index], 0.99).toFixed(1)} ms over ${UPDATES} updates`);
      }
      report(`Fan-out ${way}: Muster to bare ws`, median(times[0]) / median(times[1]), 'x', { atMost });
    }
    await compare('after a pause', 300, 1.25);
    await compare('without a pause', 0, 1.5);
    for (const { audience } of contenders) audience.close();
    report('Memory with 5,000 subscribers, peak', peakMegabytes, 'MB', { atMost: 300 });
  });
});
