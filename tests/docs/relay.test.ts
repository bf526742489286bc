import { execFile, spawnSync } from 'node:child_process';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import compiler from 'relay-compiler';
import Relay from 'relay-runtime';
import { afterEach, expect, onTestFinished, vi } from 'vitest';
import { test } from '../support/world.js';
import { RELAY_LITERAL, ROOT } from './manual.js';
import { deal, headersOf, keepSockets, PAGE, recipes } from './recipes.js';

const canCompile = compiler !== null && spawnSync(compiler, ['--version']).status === 0;

if (!canCompile) {
  if (process.env.MUSTER_NO_SKIP)
    throw new Error('relay-compiler cannot run here, and this run allows no skipped test');
  console.warn("The test of Relay's recipe is SKIPPED, because relay-compiler cannot run on this platform.");
}

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

async function compiledRecipes() {
  const { folder, example } = recipes('relay');
  copyFileSync(join(ROOT, 'schema.graphql'), join(folder, 'schema.graphql'));
  writeFileSync(join(folder, 'relay.config.json'), PAGE.blocks('json')[0]!);
  await promisify(execFile)(compiler, ['relay.config.json'], { cwd: folder, env: { FORCE_NO_WATCHMAN: '1' } });
  // What Relay's Babel plugin does in an app.
  const source = readFileSync(join(folder, 'Deal.js'), 'utf8');
  const linked = source.replace(RELAY_LITERAL, "(await import('./__generated__/$1.graphql.js')).default");
  writeFileSync(join(folder, 'Deal.js'), linked);
  return example;
}

test.skipIf(!canCompile)("Relay's store takes a live update, keeps the group, and refetches it", async ({ world }) => {
  const example = await compiledRecipes();
  const { query, fragment, subscription } = await example('Deal.js');
  const { variables, buyer, buy } = await deal(world);
  const { id } = variables;
  const complaints = [vi.spyOn(console, 'warn'), vi.spyOn(console, 'error')];
  keepSockets();
  const { environment, socket } = (await example('relay.js')).connect(`${world.origin}/graphql`, () =>
    headersOf(buyer.token),
  );
  onTestFinished(() => socket.dispose());
  const { group } = await Relay.fetchQuery(environment, query, { id }).toPromise();
  const stored = () => environment.lookup(Relay.getSelector(fragment, group.deal));
  const { name } = stored().data;
  const storedWith = (memberCount: number, seatsOccupied: number) => ({
    isMissingData: false,
    data: { id, name, memberCount, progress: { seatsOccupied, totalSeats: 5 } },
  });
  expect(name).toContain('Headphones');
  expect(stored()).toMatchObject(storedWith(1, 1));
  const watching = Relay.requestSubscription(environment, { subscription, variables: { id } });

  await buy(2, await world.person({ balance: '20' }));
  await expect.poll(stored).toMatchObject(storedWith(1, 3));
  await Relay.fetchQuery(environment, fragment.metadata.refetch.operation, { id }).toPromise();

  expect(stored()).toMatchObject(storedWith(2, 3));
  expect(complaints.flatMap(({ mock }) => mock.calls)).toEqual([]);
  watching.dispose();
});
