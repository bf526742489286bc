// All at once on one group: 5,000 watchers, 64 connections buying, and 64 reading. On one server, then on two with Redis.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { tmpdir } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { load, ROUNDS, SECONDS } from './support/load.mjs';
import { send, startMuster, withBaseline, withMuster } from './support/muster.mjs';
import { buySeat, readGroup, times } from './support/operations.mjs';
import { median, percentile, report, timeMs } from './support/report.mjs';
import { idOf, seedMarket } from './support/seed.mjs';
import { subscribers } from './support/subscribers.mjs';

const { freePort } = await import('../dist/platform/free-port.js');

const [WATCHERS, BUYERS, CONNECTIONS] = [5000, 500, 64];
const VERSION = Buffer.from('"version":');
const COMMITS = `SELECT version, extract(epoch FROM pg_xact_commit_timestamp(xmin))::float8 * 1000 AS "atMs"
  FROM group_events WHERE "groupId" = $1 AND version > $2 ORDER BY version`;

/** Gives `work` a function that times a few bare broadcasts. */
function withBareBroadcasts(work) {
  return withBaseline('bare-ws', {}, async (origin) => {
    const audience = await subscribers(origin, idOf('group', 0), WATCHERS);
    async function timeBroadcasts() {
      const samples = [];
      for (let update = 0; update < 8; update++) {
        await sleep(100);
        samples.push(await timeMs(() => Promise.all([audience.allUpdated(), send(origin, { query: '' })])));
      }
      return samples;
    }
    return work(timeBroadcasts).finally(audience.close);
  });
}

/** A growing list of `{ version, atMs }`: the moments at which the watcher who is furthest behind moved on. */
function trackSlowest(audiences) {
  const [seen, watchersAt, moves] = [Array(WATCHERS).fill(0), new Map([[0, WATCHERS]]), []];
  audiences.forEach((audience, part) =>
    audience.follow((frame, index) => {
      const start = frame.indexOf(VERSION) + VERSION.length;
      const [watcher, version] = [index * audiences.length + part, parseInt(frame.latin1Slice(start, start + 8))];
      const earlier = seen[watcher];
      if (!(version > earlier)) throw new Error(`After version ${earlier} came ${frame}`);
      seen[watcher] = version;
      watchersAt.set(version, (watchersAt.get(version) ?? 0) + 1).set(earlier, watchersAt.get(earlier) - 1);
      if (watchersAt.get(earlier) > 0) return;
      watchersAt.delete(earlier);
      moves.push({ version: Math.min(...watchersAt.keys()), atMs: Date.now() });
    }),
  );
  return moves;
}

/** The servers share the connections and the watchers evenly. Returns the medians of the runs, and all the delays. */
async function sale(origins, sql, timeBroadcasts) {
  const seedGroups = await seedMarket(sql, { users: BUYERS, products: 1 });
  await seedGroups({ to: ROUNDS + 2, members: BUYERS });
  async function rateOf(requests) {
    const options = { seconds: SECONDS, connections: CONNECTIONS / origins.length };
    const runs = await Promise.all(origins.map((origin) => load(origin, requests, options)));
    return runs.reduce((sum, { rate }) => sum + rate, 0);
  }

  // Made now, because signing their tokens during the sale would hold up the watchers, who live in this process.
  const buyers = times(ROUNDS + 2, (group) => times(BUYERS, (buyer) => buySeat(buyer, group, 0)));
  const readers = times(BUYERS, (reader) => readGroup(reader, 0));

  const groupId = idOf('group', 0);
  const audiences = [];
  for (const origin of origins) audiences.push(await subscribers(origin, groupId, WATCHERS / origins.length));
  const moves = trackSlowest(audiences);
  const runs = [];
  let lastVersion = BUYERS + 1;
  for (let round = 0; round <= ROUNDS; round++) {
    const alone = await rateOf(buyers[round + 1]);
    const before = performance.eventLoopUtilization();
    const [purchases, reads] = await Promise.all([rateOf(buyers[0]), rateOf(readers)]);
    const busy = performance.eventLoopUtilization(before).utilization;
    await sleep(1000);
    const commits = await sql(COMMITS, [groupId, lastVersion]);
    lastVersion = commits.at(-1).version;
    const delays = commits.map(
      ({ version, atMs }) => (moves.find((move) => move.version >= version)?.atMs ?? Infinity) - atMs,
    );
    // In turns with the sale, so that a slow minute of the machine hits both.
    const broadcasts = await timeBroadcasts();
    if (round > 0) runs.push({ alone, purchases, reads, busy, delays, broadcasts });
  }
  for (const audience of audiences) audience.close();
  const [alone, purchases, reads, busy] = ['alone', 'purchases', 'reads', 'busy'].map((name) =>
    median(runs.map((run) => run[name])),
  );
  const bareMs = median(runs.flatMap(({ broadcasts }) => broadcasts));
  return { alone, purchases, reads, busy, bareMs, delays: runs.flatMap(({ delays }) => delays) };
}

function reportSale(name, { alone, purchases, reads, busy, bareMs, delays }, targets = {}) {
  report(`${name}: purchases alone`, alone, '/s');
  report(`${name}: purchases in the sale`, purchases, '/s');
  report('  of their rate alone', purchases / alone, 'x', targets.kept);
  report(`${name}: reads in the sale`, reads, '/s');
  report(`${name}: from a commit to the last watcher, p50`, median(delays), 'ms');
  report('  p99', percentile(delays, 0.99), 'ms');
  report('  one bare broadcast to 5,000, p50', bareMs, 'ms');
  report('  p99 to one bare broadcast', percentile(delays, 0.99) / bareMs, 'x', targets.delay);
  // Near 100%, the delay is this process's own.
  report('  the process that plays the watchers was busy', 100 * busy, '%');
}

async function withRedis(work) {
  const port = await freePort();
  const redis = spawn('redis-server', ['--port', String(port), '--bind', '127.0.0.1', '--save', ''], { cwd: tmpdir() });
  await new Promise((resolve, reject) => {
    redis.stdout.on('data', (text) => /Ready to accept/.test(text) && resolve());
    redis.once('error', () => reject(new Error('The sale on two servers needs redis-server on PATH')));
  });
  try {
    return await work(`redis://127.0.0.1:${port}`);
  } finally {
    if (redis.kill()) await once(redis, 'exit');
  }
}

await withBareBroadcasts(async (timeBroadcasts) => {
  const onOne = ({ origin, sql }) => sale([origin], sql, timeBroadcasts);
  const targets = { kept: { atLeast: 0.4 }, delay: { atMost: 4 } };
  reportSale('One server', await withMuster(onOne, { needsCommitTimes: true }), targets);

  await withRedis(async (REDIS_URL) => {
    const onBoth = async ({ origin, databaseUrl, sql }) => {
      const second = await startMuster(databaseUrl, { REDIS_URL });
      return sale([origin, second.origin], sql, timeBroadcasts).finally(second.stop);
    };
    reportSale('Two servers', await withMuster(onBoth, { env: { REDIS_URL }, needsCommitTimes: true }));
  });
});
