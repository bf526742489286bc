// From sending a purchase to the last of 5,000 seatProgress subscribers, and the memory that they take.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { residentMegabytes } from './support/load.mjs';
import { send, withBaseline, withMuster } from './support/muster.mjs';
import { buySeat } from './support/operations.mjs';
import { median, percentile, report, timeMs } from './support/report.mjs';
import { idOf, seedMarket } from './support/seed.mjs';
import { subscribers } from './support/subscribers.mjs';

const [SUBSCRIBERS, WARM_UPS, UPDATES] = [5000, 10, 40];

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
      contenders.push({ name, server, audience: await subscribers(server, idOf('group', 0), SUBSCRIBERS), times: [] });
    }
    let peakMegabytes = 0;
    for (let update = -WARM_UPS; update < UPDATES; update++) {
      for (const { server, audience, times } of contenders) {
        await sleep(300);
        const purchase = buySeat(0, 0, 0, randomUUID());
        const ms = await timeMs(() => Promise.all([audience.allUpdated(), send(server, purchase)]));
        if (update >= 0) times.push(ms);
      }
      peakMegabytes = Math.max(peakMegabytes, residentMegabytes(pid));
    }
    for (const { name, audience, times } of contenders) {
      audience.close();
      report(`To the last of 5,000 subscribers, p50: ${name}`, median(times), 'ms');
      console.log(`    p99 ${percentile(times, 0.99).toFixed(1)} ms over ${UPDATES} updates`);
    }
    report('Fan-out: Muster to bare ws', median(contenders[0].times) / median(contenders[1].times), 'x', {
      atMost: 1.5,
    });
    report('Memory with 5,000 subscribers, peak', peakMegabytes, 'MB', { atMost: 300 });
  });
});
