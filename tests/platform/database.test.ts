import { expect } from 'vitest';
import { sql, updateRows } from '../../src/platform/database/sql.js';
import { CreateTeamGroupDocument, GroupDocument, UpdateGroupDocument } from '../generated/operations.js';
import { outcome } from '../support/client.js';
import { test, type World } from '../support/world.js';

async function team(world: World) {
  const admin = await world.person();
  const { id } = (await admin.run(CreateTeamGroupDocument, { input: { name: 'Rowers' } })).createTeamGroup;
  return { id, admin };
}

test('a DATABASE_URL with options of its own keeps them, and still gets UTC, the timeouts and jobs', async ({
  world,
}) => {
  const url = new URL(world.databaseUrl);
  url.searchParams.set('options', '-c work_mem=5MB -c TimeZone=Asia/Tokyo');
  const { database, alarms } = (await world.sibling({ DATABASE_URL: url.href })).app.platform;

  const [settings] = await database.rows(sql`
    SELECT current_setting('work_mem') AS memory, current_setting('TimeZone') AS zone, current_setting('lock_timeout') AS lock`);
  alarms.set('in-an-hour', 3_600_000);

  expect(settings).toEqual({ memory: '5MB', zone: 'UTC', lock: '3400ms' });
  await expect.poll(() => world.sql(`SELECT FROM bullmq.job WHERE name = 'in-an-hour'`)).toHaveLength(1);
});

test('with DATABASE_DIRECT_URL no statement is prepared by name', async ({ world }) => {
  const preparedOn = async ({ app }: World) =>
    (await app.platform.database.rows(sql`SELECT name FROM pg_prepared_statements`)).length;

  expect(await preparedOn(world)).toBeGreaterThan(0);
  expect(await preparedOn(await world.sibling({ DATABASE_DIRECT_URL: world.databaseUrl }))).toBe(0);
});

test('a server recovers when a newer one adds a column under its prepared statements', async ({ world }) => {
  const { id, admin } = await team(world);
  const rename = (name: string) => outcome(admin.run(UpdateGroupDocument, { input: { groupId: id, name } }));
  await rename('Before');

  await world.sql('ALTER TABLE groups ADD COLUMN added text');

  await expect.poll(() => rename('After')).toBe('OK');
  await expect.poll(async () => (await admin.send(GroupDocument, { id })).data?.group?.name).toBe('After');
});

test('a statement that is merely slow is left to finish', async ({ world }) => {
  const rows = await world.app.platform.database.rows(sql`SELECT 1 AS one FROM pg_sleep(5.5)`);

  expect(rows).toEqual([{ one: 1 }]);
});

test('a listener that fails after the commit fails neither the caller nor the next listener', async ({ world }) => {
  const heard: string[] = [];

  const result = await world.app.platform.database.transaction(async (tx) => {
    tx.afterCommit(() => {
      throw new Error('A bug in a listener');
    });
    tx.afterCommit(() => heard.push('second'));
    return 'committed';
  });

  expect([result, heard]).toEqual(['committed', ['second']]);
  expect(world.logs.splice(0)).toContainEqual(
    expect.objectContaining({ msg: 'A committed change could not be announced' }),
  );
});

/** How many rows of `table` this transaction has looked at so far, by scan or by index. */
const rowsVisited = (table: string) =>
  sql`SELECT (seq_tup_read + idx_tup_fetch)::int AS count FROM pg_stat_xact_user_tables WHERE relname = ${table}`;

test('a lookup that was prepared on an empty table does not scan it once it has grown', async ({ world }) => {
  await world.sql('CREATE TABLE grows (id int PRIMARY KEY, name text); ANALYZE grows');
  const lookup = sql`SELECT name FROM grows WHERE id = ${7}::int`;

  const visited = await world.app.platform.database.transaction(async (tx) => {
    // PostgreSQL settles on a plan after five runs.
    for (let run = 0; run < 10; run++) await tx.rows(lookup);
    await tx.write(sql`INSERT INTO grows SELECT n, 'row' FROM generate_series(1, 2000) n`);
    await tx.rows(lookup);
    return tx.rows(rowsVisited('grows'));
  });

  expect(visited).toEqual([{ count: 1 }]);
});

test('updating two rows of 2,000 looks at those two', async ({ world }) => {
  await world.sql(`CREATE TABLE many (id int PRIMARY KEY, name text);
    INSERT INTO many SELECT n, 'old' FROM generate_series(1, 2000) n; ANALYZE many`);
  const rows = [1000, 2000].map((id) => ({ id, name: 'new' }));

  const [visited] = await world.app.platform.database.transaction(async (tx) => {
    await tx.write(updateRows('many', ['id'], ['name'], rows));
    return tx.rows<{ count: number }>(rowsVisited('many'));
  });

  expect(await world.sql(`SELECT id FROM many WHERE name = 'new' ORDER BY id`)).toEqual([{ id: 1000 }, { id: 2000 }]);
  // The planner may itself look up the ends of the index.
  expect(visited?.count).toBeLessThanOrEqual(4);
});
