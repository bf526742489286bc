import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { openEmbeddedPostgres } from '../../src/platform/embedded/embedded-postgres.js';
import { PostgresTools } from '../../src/platform/embedded/postgres-tools.js';
import { isStillRead } from '../../src/platform/embedded/postmaster.js';
import { freePort } from '../../src/platform/free-port.js';
import { runSql } from '../support/sql.js';
import { hasNamespaces, openInContainer } from './container.js';
import { EmbeddedHome } from './embedded-home.js';

const IN_USE = /is in use by a PostgreSQL that cannot be reached from here .* or stop it first$/;

const template = mkdtempSync(join(tmpdir(), 'muster-template-'));
beforeAll(async () => {
  const postgres = await openEmbeddedPostgres(template);
  await runSql(postgres.url, 'CREATE TABLE credits (amount int)');
  await postgres.release();
});
afterAll(() => rmSync(template, { recursive: true }));

function dataFolder() {
  const home = new EmbeddedHome();
  const { DATA_DIR } = home.env;
  cpSync(template, DATA_DIR, { recursive: true });
  const [folder, pidFile] = [join(DATA_DIR, 'postgres'), join(DATA_DIR, 'postgres/postmaster.pid')];
  return {
    home,
    DATA_DIR,
    pidFile,
    starts: () => readFileSync(join(folder, 'server.log'), 'utf8').match(/starting PostgreSQL/g)!.length - 1,
    async open() {
      const postgres = await openEmbeddedPostgres(DATA_DIR);
      onTestFinished(() => postgres.release());
      return postgres;
    },
    /** As version 0.1.0 does it. */
    async startWithoutLock() {
      const tools = await PostgresTools.find();
      tools.handOver(folder);
      const options = `-c port=${await freePort()} -c listen_addresses=127.0.0.1 -c unix_socket_directories=`;
      await tools.run('pg_ctl', folder, ['start', '--wait', '--log=server.log', `--options=${options}`]);
    },
  };
}

const credit = (url: string) => runSql(url, 'INSERT INTO credits VALUES (5)');
const credits = (url: string) => runSql(url, 'SELECT amount FROM credits');

test('a copy that was taken while running gets its own PostgreSQL, not that of the original', async () => {
  const original = dataFolder();
  const { url } = await original.open();
  const copy = dataFolder();
  for (const name of ['postmaster.pid', 'postmaster.opts']) {
    cpSync(join(original.DATA_DIR, 'postgres', name), join(copy.DATA_DIR, 'postgres', name));
  }

  await credit((await copy.open()).url);

  expect(await credits(url)).toEqual([]);
});

test('a PostgreSQL without the lock is shared, and replaced after a kill -9', async () => {
  const { home, open, starts, startWithoutLock } = dataFolder();
  await startWithoutLock();
  const shared = await open();
  await credit(shared.url);
  expect(starts()).toBe(1);
  await shared.release();
  await startWithoutLock();

  home.killPostgres();

  expect(await credits((await open()).url)).toEqual([{ amount: 5 }]);
});

describe.skipIf(process.platform !== 'linux')('a pid file of a PostgreSQL without the lock', () => {
  test('is passed over if it is from before the reboot, though its pid is in use again', async () => {
    const { pidFile, open } = dataFolder();
    rmSync(pidFile.replace(/pid$/, 'opts'));
    writeFileSync(pidFile, `${process.pid}\n/data\n1000\n${await freePort()}\n\n127.0.0.1\n  1  1\nready   \n`);

    expect(await credits((await open()).url)).toEqual([]);
  });

  test('counts as dead when nothing reads it', async ({ skip }) => {
    const pidFile = join(new EmbeddedHome().folder, 'postmaster.pid');
    writeFileSync(pidFile, '1');

    const isRead = await isStillRead(pidFile, 400);

    skip(isRead === undefined, 'The temporary folder keeps no access times');
    expect(isRead).toBe(false);
  });
});

describe.skipIf(!hasNamespaces)('from another container', () => {
  test('a second user connects, or refuses without the network, and starts no PostgreSQL', async () => {
    const { DATA_DIR, open, starts } = dataFolder();
    const first = await open();
    const [near, far] = [openInContainer(DATA_DIR), openInContainer(DATA_DIR, { hasOwnNetwork: true })];
    expect(await near.answer).toBe(first.url);

    // What is left is a PostgreSQL that has outlived the process which started it.
    await first.release();
    await near.leave();

    expect(await far.answer).toMatch(IN_USE);
    await credit(first.url);
    expect([starts(), await credits(first.url)]).toEqual([1, [{ amount: 5 }]]);
  });

  test('of three that start at once one starts PostgreSQL, and after they are killed the next does', async () => {
    const { DATA_DIR, open, starts } = dataFolder();
    const containers = [1, 2, 3].map(() => openInContainer(DATA_DIR));
    const urls = await Promise.all(containers.map(({ answer }) => answer));
    await credit(urls[0]!);
    expect([starts(), new Set(urls).size]).toEqual([1, 1]);

    await Promise.all(containers.map(({ kill }) => kill()));

    expect(await credits((await open()).url)).toEqual([{ amount: 5 }]);
  });

  test('a PostgreSQL without the lock is not taken for dead', async () => {
    const { DATA_DIR, pidFile, starts, startWithoutLock } = dataFolder();
    await startWithoutLock();
    const before = readFileSync(pidFile, 'utf8');
    const [near, far] = [openInContainer(DATA_DIR), openInContainer(DATA_DIR, { hasOwnNetwork: true })];
    expect(await credits(await near.answer)).toEqual([]);
    expect(await far.notice).toContain('may still use');

    // PostgreSQL reads the file once a minute. The test does so for it, sooner.
    const reading = setInterval(() => readFileSync(pidFile), 50);
    const refusal = await far.answer.finally(() => clearInterval(reading));

    expect(refusal).toMatch(/is in use by a PostgreSQL|^Cannot tell whether/);
    expect([starts(), readFileSync(pidFile, 'utf8')]).toEqual([1, before]);
  });
});
