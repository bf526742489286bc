import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { assertObjectType, buildSchema } from 'graphql';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { outcome } from '../support/client.js';
import { createDatabase } from '../support/database.js';
import { COMPILED_AT_ONCE, JWT_SECRET, People } from '../support/people.js';
import { muster, SHORT_LIVED } from '../support/process.js';
import { hasRedis, TestRedis } from '../support/redis.js';
import { runSql } from '../support/sql.js';
import { installPackage, linkDependencies, ROOT } from './installed.js';

const EXAMPLE = join(ROOT, 'examples', 'polls');

let installed: ReturnType<typeof installPackage>;
let config: string[];

const node = (...args: string[]) =>
  promisify(execFile)(process.execPath, [...SHORT_LIVED, ...args], { cwd: installed.folder, env: {} });

beforeAll(async () => {
  installed = installPackage();
  for (const name of ['src', 'package.json', 'tsconfig.json']) {
    cpSync(join(EXAMPLE, name), join(installed.folder, name), { recursive: true });
  }
  const { dependencies, devDependencies } = JSON.parse(readFileSync(join(EXAMPLE, 'package.json'), 'utf8'));
  linkDependencies(installed.folder, { ...dependencies, ...devDependencies });
  config = ['--config', join(installed.folder, 'dist', 'muster.config.js')];
  // Without skipLibCheck, so the package's own declarations are checked too.
  await node('node_modules/typescript/bin/tsc').catch(({ stdout }) => Promise.reject(new Error(stdout)));
  return () => rmSync(installed.folder, { recursive: true, force: true });
}, 120_000);

test('importing the package starts nothing, and gives these names and its schema', async () => {
  const script = `
    const signals = () => ['SIGINT', 'SIGTERM', 'SIGHUP'].map((signal) => process.listenerCount(signal));
    const names = Object.keys(await import('muster-graphql'));
    const schema = (await import('node:fs')).existsSync(new URL(import.meta.resolve('muster-graphql/schema.graphql')));
    console.log(JSON.stringify({ names, schema, signals: signals() }));`;

  const { stdout } = await node('--input-type=module', '--eval', script);

  expect(JSON.parse(stdout)).toEqual({ names: ['Refusal', 'createMuster', 'sql'], schema: true, signals: [0, 0, 0] });
});

test('the example runs a poll to its deadline in Express, and its process then ends by itself', async () => {
  const database = await createDatabase();
  onTestFinished(async () => void (await database.drop()));
  const env = { DATABASE_URL: database.url, JWT_SECRET, PORT: '0', ...COMPILED_AT_ONCE };
  const server = spawn(process.execPath, [...SHORT_LIVED, 'dist/server.js'], {
    cwd: installed.folder,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  onTestFinished(() => void server.kill('SIGKILL'));
  const [line] = await once(server.stdout, 'data');
  const people = new People(/http:\S+\/api/.exec(String(line))![0]);
  const [ann, bob, stranger] = await people.people(3);

  const create = `mutation ($at: DateTime!) {
    poll: createPollGroup(name: "Lunch", choices: ["Soup", "Noodles"], closesAt: $at) { id code kind } }`;
  const { poll } = (await ann!.run(create, { at: '2999-01-01T00:00:00Z' })) as { poll: { id: string; code: string } };
  const vote = (choice: string) => `mutation { vote(groupId: "${poll.id}", choice: "${choice}") { id } }`;
  const events = ann!.subscribe<{ groupEvents: { type: string } }, never>(
    `subscription { groupEvents(groupId: "${poll.id}", afterVersion: 0) { type } }`,
  );
  await bob!.run(`mutation { joinGroup(code: "${poll.code}") { id } }`);
  await Promise.all([ann!.run(vote('Noodles')), bob!.run(vote('Noodles'))]);
  expect(await outcome(bob!.run(vote('Cake')))).toBe('INVALID_INPUT');
  expect(await outcome(stranger!.run(vote('Soup')))).toBe('ACCESS_DENIED');

  // The next sweep finds it, unless the alarm of a second poll does so sooner.
  await runSql(database.url, `UPDATE polls SET "closesAt" = now()`);
  await stranger!.send(create, { at: new Date(Date.now() + 1000) });
  expect((await events.received(5)).map(({ groupEvents }) => groupEvents.type)).toEqual(
    'GROUP_CREATED MEMBER_JOINED VOTE_CAST VOTE_CAST GROUP_COMPLETED'.split(' '),
  );
  expect(await outcome(bob!.run(vote('Soup')))).toBe('GROUP_EXPIRED');
  expect(
    await bob!.run(
      '{ myGroups { nodes { kind status myMember { __typename } ... on PollGroup { tally { choice votes } } } } }',
    ),
  ).toEqual({
    myGroups: {
      nodes: [
        {
          kind: 'POLL',
          status: 'COMPLETED',
          myMember: { __typename: 'PollMember' },
          tally: [
            { choice: 'Soup', votes: 0 },
            { choice: 'Noodles', votes: 2 },
          ],
        },
      ],
    },
  });
  expect(await bob!.run('{ exportUserData }')).toMatchObject({
    exportUserData: { tables: { poll_votes: [{ choice: 'Noodles' }] } },
  });
  expect(await (await fetch(new URL('/', people.origin))).text()).toBe('The rest of your app');

  server.kill('SIGTERM');
  expect(await once(server, 'exit')).toEqual([0, null]);
  await people.closeClients();

  await runSql(database.url, `UPDATE poll_votes SET choice = 'Cake'`);
  expect(await muster(['audit', ...config], env, installed.command)).toMatchObject({
    exitCode: 1,
    stdout: expect.stringMatching(/^FAILED: Every vote is for a choice of its poll\n/),
  });
  expect(await muster(['serve'], env, installed.command)).toEqual({
    exitCode: 1,
    stdout: '',
    stderr:
      'muster: The database holds groups of the kind POLL, but no plugin brings that kind. Add it to the plugins\n',
  });
}, 120_000);

test.skipIf(!hasRedis)('with Redis and a deadline far ahead, the process also ends by itself', async () => {
  const [database, redis] = await Promise.all([createDatabase(), TestRedis.started()]);
  onTestFinished(async () => void (await Promise.all([database.drop(), redis.kill()])));
  const settings = { DATABASE_URL: database.url, REDIS_URL: redis.url, JWT_SECRET };
  const script = `
    import { createMuster } from 'muster-graphql';
    import { polls } from './dist/polls.js';
    const muster = await createMuster({ settings: ${JSON.stringify(settings)}, plugins: [polls] });
    const query = 'mutation { createPollGroup(name: "Lunch", choices: ["A", "B"], closesAt: "2999-01-01T00:00:00Z") { kind } }';
    console.log(JSON.stringify(await muster.execute({ query, claims: { sub: 'ann' } })));
    await new Promise((resolve) => setTimeout(resolve, 1500));
    await muster.close();`;

  const { stdout } = await node('--input-type=module', '--eval', script);

  expect(JSON.parse(stdout)).toEqual({ data: { createPollGroup: { kind: 'POLL' } } });
});

test('the commands take their plugins and settings from --config', async () => {
  const database = await createDatabase();
  onTestFinished(async () => void (await database.drop()));
  const run = (...args: string[]) => muster(args, { DATABASE_URL: database.url }, installed.command);
  const write = (name: string, text: string) => (
    writeFileSync(join(installed.folder, name), text),
    join(installed.folder, name)
  );
  const keyed = write('keyed.mjs', `export default { settings: { JWT_SECRET: '${JWT_SECRET}' } };`);

  const [plain, extended, token, unmigrated, broken] = await Promise.all([
    run('schema'),
    run('schema', ...config),
    run('--config', keyed, 'token', 'ann'),
    run('audit', ...config),
    run('webhooks', 'list', '--config', write('broken.mjs', 'export const plugins = [];')),
  ]);

  expect(plain.stdout).toBe(readFileSync(join(ROOT, 'schema.graphql'), 'utf8'));
  const pollGroup = assertObjectType(buildSchema(extended.stdout).getType('PollGroup'));
  expect(pollGroup.getInterfaces().map(String)).toEqual(['Group', 'Node']);
  expect(Object.keys(pollGroup.getFields())).toEqual(expect.arrayContaining(['memberCount', 'tally']));
  expect(token.stdout).toMatch(/^eyJ\S+\n$/);
  expect(unmigrated.stderr).toBe('muster: The database lacks the migration polls:0001_polls. Run "muster migrate"\n');
  expect(broken.stderr).toMatch(/^muster: \S+broken\.mjs must export the options as its default\n$/);
  expect((await run('migrate', ...config)).stdout).toBe('Applied polls:0001_polls.\n');
}, 120_000);
