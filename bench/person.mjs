// What one person sees: 2,000 people with myUpdates, purchases while the buyers listen, and a home screen of many groups.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { load, residentMegabytes } from './support/load.mjs';
import { countStatements, send, withMuster } from './support/muster.mjs';
import { buySeat, times } from './support/operations.mjs';
import { median, report, timeMs } from './support/report.mjs';
import { idOf, seedMarket, tokenOf } from './support/seed.mjs';
import { listeners } from './support/subscribers.mjs';

const [PEOPLE, GROUPS_EACH, BUYERS, MANY_GROUPS, GROUP_SIZE] = [2000, 20, 500, 1000, 10];
const [WARM_UPS, UPDATES, ROUNDS, SECONDS] = [2, 10, 3, 6];

const MY_UPDATES = `subscription {
  myUpdates { unreadGroupCount groupId group { id name version unreadCount } wallet { id balance { amount } } }
}`;

const HOME = `{
  myUnreadGroupCount
  myGroups(first: 20, order: RECENTLY_ACTIVE) { nodes { id kind name status updatedAt unreadCount } }
  myActivity(first: 20) {
    nodes { id type occurredAt title quantity amount { formatted } actor { id username } group { id name } }
  }
}`;

function listen(origin, count) {
  const subscriptions = times(count, (user) => ({ token: tokenOf(user), query: MY_UPDATES }));
  return listeners(origin, subscriptions, 'unreadGroupCount');
}

/** All are in `group`, so one purchase concerns every one of them. */
async function measureUpdates({ origin, pid }, group) {
  const audience = await listen(origin, PEOPLE);
  const delays = [];
  let peakMegabytes = 0;
  for (let update = -WARM_UPS; update < UPDATES; update++) {
    await sleep(500);
    const purchase = buySeat(0, group, 0, randomUUID());
    const ms = await timeMs(() => Promise.all([audience.allUpdated(idOf('group', group)), send(origin, purchase)]));
    if (update >= 0) delays.push(ms);
    peakMegabytes = Math.max(peakMegabytes, residentMegabytes(pid));
  }
  audience.close();
  report('To the last of 2,000 people with myUpdates, p50', median(delays), 'ms', { atMost: 1000 });
  console.log(`    slowest ${Math.max(...delays).toFixed(0)} ms of ${UPDATES} updates`);
  report('Memory with 2,000 people on 20 groups each, peak', peakMegabytes, 'MB', { atMost: 350 });
}

/** A group has at most 100,000 seats, so each round gets a new one. Which run comes first alternates. */
async function measurePurchases({ origin }, firstGroup) {
  const purchases = (round) => times(BUYERS, (buyer) => buySeat(buyer, firstGroup + round, 0));
  await load(origin, purchases(0), { seconds: SECONDS });
  const [alone, heard] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    for (const rates of round % 2 === 0 ? [alone, heard] : [heard, alone]) {
      const audience = rates === heard ? await listen(origin, BUYERS) : null;
      const told = audience?.allUpdated(idOf('group', firstGroup + round));
      const [{ rate }] = await Promise.all([load(origin, purchases(round), { seconds: SECONDS }), told]);
      rates.push(rate);
      audience?.close();
    }
  }
  report('Purchases on one group', median(alone), '/s');
  report('The same, while its 500 buyers have myUpdates', median(heard), '/s');
  report('Purchases: with myUpdates to without', median(heard) / median(alone), 'x', { atLeast: 0.9 });
}

async function measureHomeScreens({ origin, databaseUrl }, users) {
  const requests = users.map((user) => ({ token: tokenOf(user), query: HOME }));
  const latencies = requests.map(() => []);
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [index, request] of requests.entries()) {
      const { p50 } = await load(origin, [request], { seconds: 1, connections: 1 });
      if (round > 0) latencies[index].push(p50);
    }
  }
  const [fewMs, manyMs] = latencies.map(median);
  report('A home screen for a user of 20 groups, p50', fewMs, 'ms');
  report('A home screen for a user of 1,000 groups, p50', manyMs, 'ms');
  report('Home screen: 1,000 groups to 20', manyMs / fewMs, 'x', { atMost: 3 });

  const [few, many] = await countStatements(databaseUrl, requests);
  report('Statements of a home screen for 20 groups', few, '');
  report('Statements of a home screen for 1,000 groups', many, '', { atLeast: few, atMost: few });
}

await withMuster(async (server) => {
  const seedGroups = await seedMarket(server.sql, { users: PEOPLE + 2 * GROUP_SIZE, products: 1 });
  let groupCount = 0;
  /** Returns the number of the first. */
  const addGroups = async (count, members, among, firstUser = 0) => {
    const from = groupCount;
    await seedGroups({ from, to: (groupCount += count), members, among, firstUser });
    return from;
  };

  await addGroups(((GROUPS_EACH - 1) * PEOPLE) / GROUP_SIZE, GROUP_SIZE, PEOPLE);
  await measureUpdates(server, await addGroups(1, PEOPLE, PEOPLE));

  const homeUsers = [PEOPLE, PEOPLE + GROUP_SIZE];
  const firstHomeGroup = await addGroups(GROUPS_EACH, GROUP_SIZE, GROUP_SIZE, homeUsers[0]);
  await addGroups(MANY_GROUPS, GROUP_SIZE, GROUP_SIZE, homeUsers[1]);
  // Every one of their groups has something unread. The newest events are real ones, with an actor and details.
  for (let group = 0; group < GROUPS_EACH; group++) {
    await send(server.origin, buySeat(homeUsers[0] + 1, firstHomeGroup + group, 0, randomUUID()));
    await send(server.origin, buySeat(homeUsers[1] + 1, firstHomeGroup + GROUPS_EACH + group, 0, randomUUID()));
  }
  await measureHomeScreens(server, homeUsers);

  await measurePurchases(server, await addGroups(ROUNDS, BUYERS, BUYERS));
});
