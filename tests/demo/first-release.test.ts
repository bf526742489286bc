import { readFileSync } from 'node:fs';
import { expect, onTestFinished } from 'vitest';
import { USERNAMES } from '../../src/demo/cast.js';
import { HOUR_MS, later } from '../../src/platform/clock.js';
import { migrate } from '../../src/platform/database/migrations.js';
import { DemoContentsDocument } from '../generated/operations.js';
import { createDatabase } from '../support/database.js';
import { runSql } from '../support/sql.js';
import { DemoSite, test } from './demo-site.js';

// What the first release left after its first start in demo mode: `pg_dump` as in tests/releases/, and its marker file.
const read = (name: string) => readFileSync(new URL(`first-release/${name}`, import.meta.url), 'utf8');

const KEPT = ['users', 'shops', 'products', 'groups', 'members', 'expenses', 'group_events'];

async function idsIn(url: string) {
  return (await runSql(url, KEPT.map((table) => `SELECT id FROM ${table}`).join(' UNION '))).map(({ id }) => id);
}

/** What each person sees, but for the random codes in the names of purchase groups, and the order of the groups. */
async function contentsOf({ people }: DemoSite) {
  const seen = await Promise.all(USERNAMES.map((username) => people[username].run(DemoContentsDocument)));
  return seen.map(({ myGroups, ...rest }) => ({
    ...rest,
    groups: myGroups.nodes.map((group) => JSON.stringify(group).replace(/GP-\w+-/, '')).sort(),
  }));
}

test('the demo data of the first release keeps all it had, and comes to hold what new data does', async ({ site }) => {
  const database = await createDatabase({ migrated: false });
  await runSql(database.url, read('dump.sql'));
  const before = await idsIn(database.url);
  const [{ seededAt }] = await runSql(database.url, 'SELECT max("createdAt") AS "seededAt" FROM groups');
  await migrate(database.url);

  const now = later(seededAt, HOUR_MS).toISOString();
  const upgraded = await DemoSite.start({ database, marker: read('demo.json'), now });
  onTestFinished(() => upgraded.close());

  expect(await idsIn(database.url)).toEqual(expect.arrayContaining(before));
  expect(await contentsOf(upgraded)).toEqual(await contentsOf(site));
});
