// What the check for suspension adds to a lone read and a lone purchase. It is far smaller than the difference between
// two runs, so its parts are timed by themselves: two more columns in the sign-in's statement, and a test in memory.
import pg from 'pg';
import { load } from './support/load.mjs';
import { withMuster } from './support/muster.mjs';
import { buySeat, readGroup, times } from './support/operations.mjs';
import { median, report, timeMs } from './support/report.mjs';
import { idOf, seedMarket } from './support/seed.mjs';

const { acting } = await import('../dist/users/standing.js');

const [BUYERS, SAMPLES, CHECKS] = [200, 5000, 1_000_000];
const PROFILE =
  'id, "externalId", username, name, "firstName", "lastName", "avatarUrl", email, "emailVerified", "createdAt"';

/** The statements take turns, so that a slow moment falls on all alike. */
async function statementTimesMs(databaseUrl, statements) {
  const client = new pg.Client(databaseUrl);
  await client.connect();
  const samples = statements.map(() => []);
  for (let sample = 0; sample < SAMPLES; sample++) {
    for (const [index, [text, keyOf]] of statements.entries()) {
      samples[index].push(
        await timeMs(() => client.query({ name: `s${index}`, text, values: [keyOf(sample % BUYERS)] })),
      );
    }
  }
  await client.end();
  return samples.map(median);
}

await withMuster(async ({ origin, databaseUrl, sql }) => {
  const seedGroups = await seedMarket(sql, { users: BUYERS, products: 1 });
  await seedGroups({ to: 1, members: BUYERS });
  const loneMs = async (request) => {
    await load(origin, times(BUYERS, request), { seconds: 2, connections: 1 });
    return (await load(origin, times(BUYERS, request), { seconds: 3, connections: 1 })).p50;
  };
  const readMs = await loneMs((user) => readGroup(user, 0));
  const purchaseMs = await loneMs((user) => buySeat(user, 0, 0));

  const subOf = (user) => `user-${user}`;
  const [plainMs, checkedMs, recheckMs] = await statementTimesMs(databaseUrl, [
    [`SELECT ${PROFILE} FROM users WHERE "externalId" = $1`, subOf],
    [`SELECT ${PROFILE}, "suspendedAt", "suspensionReason" FROM users WHERE "externalId" = $1`, subOf],
    ['SELECT * FROM users WHERE id = $1', (user) => idOf('user', user)],
  ]);
  const viewers = times(BUYERS, () => ({ isSuspended: false, roles: [] }));
  const guardMs = (await timeMs(() => times(CHECKS, (index) => acting(viewers[index % BUYERS])))) / CHECKS;
  const columnsMs = Math.max(checkedMs - plainMs, 0);

  report(`The check, in a read of ${readMs.toFixed(2)} ms`, (100 * columnsMs) / readMs, '%', { atMost: 5 });
  report(`The check, in a purchase of ${purchaseMs.toFixed(2)} ms`, (100 * (columnsMs + guardMs)) / purchaseMs, '%', {
    atMost: 5,
  });
  // A socket has no sign-in for each request, so a mutation there reads the user in its place.
  report('The same purchase on a socket, where it takes a statement', (100 * (recheckMs + guardMs)) / purchaseMs, '%');
});
