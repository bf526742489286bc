import { expect } from 'vitest';
import { sql } from '../../src/platform/database/sql.js';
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
