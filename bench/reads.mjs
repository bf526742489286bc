// A purchase group with its progress, 10 members and their users, read by a member.
import { deepStrictEqual } from 'node:assert';
import { compareRates, ROUNDS, SECONDS } from './support/load.mjs';
import { send, withBaseline, withMuster } from './support/muster.mjs';
import { readGroup, times } from './support/operations.mjs';
import { report } from './support/report.mjs';
import { seedMarket } from './support/seed.mjs';

/** The two write an instant differently. */
const comparable = (answer) =>
  JSON.parse(JSON.stringify(answer), (key, value) => (key.endsWith('At') ? Date.parse(value) : value));

// The margins here are smaller than the swings of a shared machine, so the two take many short turns.
const TURNS = { rounds: ROUNDS * SECONDS, seconds: 1 };

const CREATE_TEAM = 'mutation { createTeamGroup(input: { name: "Crew" }) { id } }';
// In SQL, so that they cost both servers the same.
const EDIT_PROFILE = `UPDATE users SET "avatarUrl" = '/' || random() WHERE "externalId" = 'user-' || (SELECT floor(random() * 2000))`;
const CHANGE_ALL = `WITH edit AS (${EDIT_PROFILE}) UPDATE groups SET "updatedAt" = now()`;

await withMuster(async ({ origin, databaseUrl, sql }) => {
  const seedGroups = await seedMarket(sql, { users: 2000, products: 20 });
  await seedGroups({ to: 200, members: 10, size: 20 });
  const requests = times(2000, (index) => readGroup((index % 200) * 10 + Math.floor(index / 200), index % 200));

  await withBaseline('mercurius', { DATABASE_URL: databaseUrl }, async (baseline) => {
    deepStrictEqual(comparable(await send(origin, requests[0])), comparable(await send(baseline, requests[0])));
    async function compare(name, list, atLeast, tenTimesASecond = EDIT_PROFILE) {
      const changing = setInterval(() => void sql(tenTimesASecond), 100);
      const [muster, mercurius] = await compareRates(
        [
          { name: `${name}: Muster`, origin, requests: list },
          { name: `${name}: Mercurius`, origin: baseline, requests: list },
        ],
        TURNS,
      ).finally(() => clearInterval(changing));
      report(`${name}: Muster to Mercurius`, muster / mercurius, 'x', { atLeast });
    }

    await compare('Reads of 200 groups', requests, 1.5);
    await compare('The same while they change', requests, 1.2, CHANGE_ALL);

    await seedGroups({ from: 200, to: 5000, members: 10, size: 20 });
    const cold = times(5000, (group) => readGroup((group * 10) % 2000, group));
    await compare('Reads of 5,000 groups in turn', cold, 1.2);

    // Someone with a private group may read the real names of buyers who are in it, which takes one more statement.
    for (let group = 0; group < 200; group++) await send(origin, { token: cold[group].token, query: CREATE_TEAM });
    await compare('The same by readers who are in a team', cold);
  });
});
