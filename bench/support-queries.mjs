// The support queries on 100,000 users and 10,000 groups, and on ten times both. One request at a time.
// BENCH_USERS sets the larger number of users.
import { client, token, withMuster } from './support/muster.mjs';
import { median, report, timeMs } from './support/report.mjs';

const USERS = Number(process.env.BENCH_USERS ?? 1_000_000);
const [USERS_PER_GROUP, SHOPS, RUNS] = [10, 100, 60];
// The things that are looked for are all in the first tenth, so both sizes give pages of the same length.
const KNOWN = USERS / 10 / USERS_PER_GROUP;

const sqlId = (kind, number) => `('0000000${kind}-0000-7000-8000-' || lpad(to_hex(${number}), 12, '0'))::uuid`;
const idOf = (kind, number) => `0000000${kind}-0000-7000-8000-${number.toString(16).padStart(12, '0')}`;
const pick = (words, number) => `('{${words}}'::text[])[1 + (${number}) % ${words.split(',').length}]`;
const word = (number) => `translate(left(md5((${number})::text), 9), '0123456789', 'ghiklmnopr')`;

/** Each group has one member and one cash order. One in 40 of the first tenth is deleted, with its order cancelled. */
async function seed(sql, users) {
  const groups = `generate_series(0, ${users / USERS_PER_GROUP - 1}) n,
    LATERAL (SELECT n < ${KNOWN} AND n % 40 = 0 AS "isRare") rarity`;
  const [user, group, kind] = [sqlId(1, 'n'), sqlId(4, 'n'), `'TEAM'`];
  // Building them afterwards takes a fraction of the time.
  const indexes = await sql(`SELECT indexname, indexdef FROM pg_indexes WHERE indexname LIKE 'users_by_%'`);
  await sql(`DROP INDEX ${indexes.map(({ indexname }) => indexname).join()}`);
  await sql(`
    SET LOCAL session_replication_role = replica;
    INSERT INTO users (id, "externalId", username, "firstName", "lastName", email, "emailVerified", "createdAt")
    SELECT ${user}, 'user-' || n, ${word('n')}, ${pick('Amara,Ben,Chloe,Dev,Mei,Lucas,Imani,Omar,Sven,Tess,Zoë', 'n')},
      initcap(${word('-n')}), 'person' || n || '@example.com', false, now() FROM generate_series(0, ${users - 1}) n;
    INSERT INTO shops (id, "ownerId", name, currency, "deliveryFeeMinor", "maxDiscountMinor")
    SELECT ${sqlId(2, 'n')}, ${user}, 'Shop', 'USD', 0, 0 FROM generate_series(0, ${SHOPS - 1}) n;
    INSERT INTO groups (id, kind, name, status, version, "memberCount", "lastPosition", "createdById", "createdAt", "updatedAt", "deletedAt")
    SELECT ${group}, ${kind}, ${pick('Choir,Flat,Trip,Lunch,Club', 'n')} || ' ' || ${word('n')},
      CASE WHEN "isRare" THEN 'DELETED' ELSE 'OPEN' END::"GroupStatus", 1, 1, 1, ${user}, now(), now(),
      CASE WHEN "isRare" THEN now() END FROM ${groups};
    INSERT INTO members SELECT ${sqlId(5, 'n')}, ${group}, ${kind}, ${user}, 'ADMIN', 'ACTIVE', 1, false, NULL, NULL, now() FROM ${groups};
    INSERT INTO group_events ("groupId", version, id, type, "occurredAt")
    SELECT ${group}, 1, gen_random_uuid(), 'GROUP_CREATED', now() FROM ${groups};
    INSERT INTO orders (id, "groupId", "userId", "shopId", type, status, settlement, "paymentMethod", "isSharedWithGroup",
      currency, "subtotalMinor", "deliveryFeeMinor", "discountMinor", "totalMinor", "createdAt", "cancelledAt")
    SELECT ${sqlId(7, 'n')}, ${group}, ${user}, ${sqlId(2, `n % ${SHOPS}`)}, 'PICKUP',
      CASE WHEN "isRare" THEN 'CANCELLED' ELSE 'PAID' END::"OrderStatus",
      CASE WHEN "isRare" THEN 'REFUNDED' ELSE 'RELEASED' END::"Settlement", 'CASH', false, 'USD', 0, 0, 0, 0, now(),
      CASE WHEN "isRare" THEN now() END FROM ${groups};
    INSERT INTO products (id, "shopId", name, currency, "priceMinor", "isAvailable", "stockHeld")
    SELECT ${sqlId(3, 'n')}, ${sqlId(2, 'n')}, 'Sample', 'USD', 0, true, 0 FROM generate_series(0, ${SHOPS - 1}) n;
    INSERT INTO order_lines (id, "orderId", "productId", "productName", currency, "unitPriceMinor", quantity, "orderedById")
    SELECT ${sqlId(8, 'n')}, ${sqlId(7, 'n')}, ${sqlId(3, `n % ${SHOPS}`)}, 'Sample', 'USD', 0, 1, ${user} FROM ${groups}`);
  await Promise.all(indexes.map(({ indexdef }) => sql(indexdef)));
  await sql('VACUUM ANALYZE');
  await sql('CHECKPOINT');
}

function questions(words) {
  const at = (run) => (run * 7919) % KNOWN;
  const users = (args) => `{ users${args} { nodes { id name email isSuspended } } }`;
  const groups = (args) => `{ groups${args} { nodes { id name status } } }`;
  const orders = (args) => `{ orders${args} { nodes { id status total { amount } } } }`;
  const [byText, byId] = ['query ($value: String)', 'query ($value: ID)'];
  return {
    'user by sub': [`${byText} { user(externalId: $value) { id name } }`, (run) => `user-${at(run)}`],
    'users, newest': [users('')],
    'users by a common start': [users('(search: "zoe")')],
    'users by one address': [byText + users('(search: $value)'), (run) => `person${at(run)}@`],
    'groups by a rare status': [groups('(status: DELETED)')],
    'groups of a user': [byId + groups('(userId: $value)'), (run) => idOf(1, at(run))],
    'groups by a common word': [groups('(search: "trip")')],
    'groups by a rare word': [byText + groups('(search: $value)'), (run) => words[run % words.length]],
    'orders of a user': [byId + orders('(userId: $value)'), (run) => idOf(1, at(run))],
    'orders of a shop': [byId + orders('(shopId: $value)'), (run) => idOf(2, run % SHOPS)],
    'orders by a rare settlement': [orders('(settlement: REFUNDED)')],
  };
}

/** The servers take turns, so that a slow moment falls on both alike. The first half of the runs only warms them. */
async function medianTimesMs(runners, name, [query, valueAt]) {
  const samples = runners.map(() => []);
  for (let index = 0; index < 2 * RUNS; index++) {
    for (const [place, run] of runners.entries()) {
      const ms = await timeMs(async () => {
        const [answer] = Object.values(await run(query, { value: valueAt?.(index) }));
        if (!answer || answer.nodes?.length === 0) throw new Error(`"${name}" found nothing`);
      });
      if (index >= RUNS) samples[place].push(ms);
    }
  }
  return samples.map(median);
}

await withMuster((small) =>
  withMuster(async (large) => {
    await seed(small.sql, USERS / 10);
    await seed(large.sql, USERS);
    const bearer = token({ sub: 'staff', roles: ['SYSTEM_ADMIN'] });
    const runners = [small, large].map(({ origin }) => client(origin, bearer));
    const words = await small.sql(
      `SELECT ${word(`n * 7919 % ${KNOWN}`)} AS word FROM generate_series(1, ${2 * RUNS}) n`,
    );
    for (const [name, question] of Object.entries(questions(words.map((row) => row.word)))) {
      const [smallMs, largeMs] = await medianTimesMs(runners, name, question);
      report(`${name} (${smallMs.toFixed(2)} ms, and ${largeMs.toFixed(2)} ms)`, largeMs / smallMs, 'x', {
        atMost: 1.5,
      });
    }
  }),
);
