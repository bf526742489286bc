import { Redis } from 'ioredis';
import { expect, onTestFinished, test } from 'vitest';
import { type PersonalData, sql } from '../../src/index.js';
import { ask } from '../nodes/ask.js';
import { outcome, refusal } from '../support/client.js';
import { hasRedis, TestRedis } from '../support/redis.js';
import { startS3 } from '../support/s3.js';
import { till } from '../support/till.js';
import { World } from '../support/world.js';
import { act, erase } from './acts.js';
import { attach, CLAIMS, liveMarkedLife, MARK } from './marked-life.js';

async function tablesWithMark(world: World) {
  const tables = await world.sql("SELECT tablename AS name FROM pg_tables WHERE schemaname = 'public' ORDER BY 1");
  const probes = tables.map(
    ({ name }) => `SELECT '${name}' AS name WHERE EXISTS (SELECT FROM ${name} t WHERE t::text ~* $1)`,
  );
  const found = await world.sql(probes.join(' UNION ALL '), [`${MARK}|${Buffer.from(MARK).toString('hex')}`]);
  return found.map(({ name }) => name);
}

async function allOfRedis(url: string) {
  const redis = new Redis(url);
  const readers = {
    string: ['get'],
    hash: ['hgetall'],
    list: ['lrange', 0, -1],
    set: ['smembers'],
    zset: ['zrange', 0, -1],
    stream: ['xrange', '-', '+'],
  };
  const entries = [];
  for (const key of await redis.keys('*')) {
    const [command, ...args] = readers[(await redis.type(key)) as keyof typeof readers] ?? ['exists'];
    entries.push([key, await redis.call(command as string, key, ...args)]);
  }
  await redis.quit();
  return entries;
}

/** The columns that refer to a user or a member, by a foreign key or by their name, and that no plugin declares. */
async function undeclaredColumns(world: World) {
  const columns = await world.sql(`
    SELECT relname || '.' || attname AS name FROM pg_attribute JOIN pg_class ON pg_class.oid = attrelid
    WHERE relnamespace = 'public'::regnamespace AND relkind = 'r' AND attnum > 0 AND (
      attname ~* '(user|member|owner|actor|author|sender|recipient|seller|buyer|by)_?ids?$' OR EXISTS (
        SELECT FROM pg_constraint WHERE conrelid = attrelid AND attnum = ANY(conkey) AND confrelid IN ('users'::regclass, 'members'::regclass)
      )) ORDER BY 1`);
  const declared = world.app.personalData.records.flatMap(({ table, columns }) =>
    columns.map((column) => `${table}.${column}`),
  );
  return columns.map(({ name }) => name).filter((name) => !declared.includes(name));
}

test('a user who has used everything is exported whole, and erased from every table, the job queue and S3', async () => {
  const [s3, redis] = await Promise.all([startS3(), hasRedis ? TestRedis.started() : null]);
  const world = await World.start({ ...s3.settings, ...(redis && { REDIS_URL: redis.url }) }, [till]);
  onTestFinished(async () => {
    await world.close();
    await Promise.all([s3.close(), redis?.kill()]);
  });
  const { user, friend, expenseId, invitationToken, suspend } = await liveMarkedLife(world);
  await attach(
    (await world.sibling({ S3_URL: '', S3_ACCESS_KEY_ID: '', S3_SECRET_ACCESS_KEY: '' })).visitor(user),
    expenseId,
  );
  await suspend();

  const { tables, cutShort } = await ask(user, '{ exportUserData }');

  // So a table that is declared later fails here until this life fills it.
  const exported = world.app.personalData.records.filter(({ notExported }) => notExported !== true);
  expect(new Set(Object.keys(tables))).toEqual(new Set(exported.map(({ table }) => table)));
  expect(cutShort).toEqual([]);
  expect(tables.users).toMatchObject([{ externalId: CLAIMS.sub, email: CLAIMS.email }]);
  expect(tables.expense_comments).toMatchObject([{ text: `From ${MARK}` }]);
  expect(tables.ledger_entries).toContainEqual(expect.objectContaining({ type: 'CREDIT', amountMinor: '10000' }));
  expect(JSON.stringify(tables)).not.toMatch(/friend@|Friend|tokenHash|linkKey|ommissionMinor|"code":/);
  expect(await tablesWithMark(world)).toEqual(
    expect.arrayContaining(
      `addresses attachment_contents cart_items expense_attachments expense_comments expense_imported_names group_events
      idempotency_keys invitations join_requests members metadata order_lines orders payouts roster_earlier_names
      roster_entries users`.split(/\s+/),
    ),
  );
  expect(await s3.keys()).toHaveLength(1);

  await erase(await world.admin(), user);
  await world.pass(1000);

  expect(await tablesWithMark(world)).toEqual([]);
  expect(await s3.keys()).toEqual([]);
  if (redis) {
    const entries = await allOfRedis(redis.url);
    expect(entries).not.toEqual([]);
    expect(JSON.stringify(entries).toLowerCase()).not.toContain(MARK);
  }
  expect(JSON.stringify(world.logs).toLowerCase()).not.toContain(MARK);
  for (const table of ['token_times', 'read_marks', 'user_preferences', 'mail_queue']) {
    expect(await world.sql(`SELECT FROM ${table} WHERE "userId" = $1`, [user.id])).toEqual([]);
  }
  expect(
    await ask(
      friend,
      `{ node(id: "${expenseId}") { ... on Expense { createdBy { name } comments { nodes { text } } } } }`,
    ),
  ).toEqual({
    createdBy: { name: 'Deleted user' },
    comments: { nodes: [{ text: 'Thanks' }] },
  });
  // Having lost its address, the invitation has not become anyone's.
  expect(await outcome(act(await world.person(), `acceptInvitation(token: "${invitationToken}")`))).toBe(
    'INVALID_INVITATION',
  );
  await world.expectSound();

  expect(await undeclaredColumns(world)).toEqual([]);
}, 60_000);

test('a new column that refers to a user is noticed until it is declared', async () => {
  const migrations = [
    {
      name: 'loans',
      sql: 'CREATE TABLE loans (reader uuid REFERENCES users, "lentById" uuid, title text, pin text, due bigint)',
    },
  ];
  const personalData: PersonalData = {
    records: [{ table: 'loans', columns: ['reader'], erase: sql`title = NULL`, notExported: ['pin'] }],
    obstacles: [
      {
        reason: 'OPEN_LOAN',
        description: 'a book is on loan',
        rows: (id) => sql`SELECT FROM loans WHERE reader = ${id}::uuid AND due > 0`,
      },
    ],
  };
  const world = await World.start({}, [{ name: 'library', migrations, personalData }]);
  onTestFinished(() => world.close());
  const [ada, bob] = [await world.person(), await world.person()];
  await world.sql(
    "INSERT INTO loans VALUES ($1, NULL, 'Emma', '1234', 9007199254740993), ($2, NULL, 'Ulysses', '', 0)",
    [ada.id, bob.id],
  );

  expect(await undeclaredColumns(world)).toEqual(['loans.lentById']);
  expect((await ask(ada, '{ exportUserData }')).tables.loans).toEqual([
    { reader: ada.id, lentById: null, title: 'Emma', due: '9007199254740993' },
  ]);
  expect(await refusal(erase(ada, ada))).toEqual({
    code: 'ACCOUNT_IN_USE',
    message: 'This account cannot be erased yet: a book is on loan',
    reasons: ['OPEN_LOAN'],
  });
  await erase(bob, bob);
  expect(await world.sql('SELECT title FROM loans ORDER BY title')).toEqual([{ title: 'Emma' }, { title: null }]);
});
