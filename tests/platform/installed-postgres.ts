import { execFile } from 'node:child_process';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { onTestFinished } from 'vitest';
import { freePort } from '../../src/platform/free-port.js';

const DEBIAN_FOLDER = '/usr/lib/postgresql';
const NOBODY = 65_534;

const programs = [
  ...(process.env.PATH ?? '').split(':'),
  ...(existsSync(DEBIAN_FOLDER)
    ? readdirSync(DEBIAN_FOLDER).map((version) => join(DEBIAN_FOLDER, version, 'bin'))
    : []),
].find((folder) => ['initdb', 'pg_dump'].every((name) => existsSync(join(folder, name))));

export const hasInstalledPostgres = programs !== undefined;

if (!hasInstalledPostgres) {
  if (process.env.MUSTER_NO_SKIP) throw new Error('PostgreSQL is not installed, and this run allows no skipped test');
  console.warn('The pg_dump test is SKIPPED, because PostgreSQL is not installed.');
}

/** An instance of the machine's own PostgreSQL for one test. The embedded one comes without pg_dump. */
export async function startInstalledPostgres() {
  const cwd = mkdtempSync(join(tmpdir(), 'muster-installed-'));
  const user = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;
  if (user) chownSync(cwd, user.uid, user.gid);
  const env = { PGDATA: join(cwd, 'data'), LC_ALL: 'C' };
  const run = (name: string, ...args: string[]) =>
    promisify(execFile)(join(programs!, name), args, { cwd, env, ...user });
  const port = await freePort();

  await run('initdb', '--username=muster', '--auth=trust', '--encoding=UTF8', '--no-sync');
  const options = `-p ${port} -h 127.0.0.1 -c unix_socket_directories= -c fsync=off`;
  await run('pg_ctl', 'start', '--wait', '--log=server.log', `--options=${options}`);
  onTestFinished(async () => {
    await run('pg_ctl', 'stop', '--mode=immediate');
    rmSync(cwd, { recursive: true });
  });
  return { run, urlOf: (database: string) => `postgres://muster@127.0.0.1:${port}/${database}` };
}
