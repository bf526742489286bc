import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { certain } from '../../common/certain.js';
import { freePort } from '../free-port.js';
import { keptSecret } from '../kept-secret.js';
import { StartupError } from '../startup-error.js';
import { PostgresTools } from './postgres-tools.js';

const START_TIMEOUT_MS = 60_000;
const MAX_FAILED_STARTS = 5;
const RESTART_PAUSE_MS = 500;
const LEASE_LOCK = 7_001;

export interface EmbeddedPostgres {
  readonly url: string;
  /** Stops PostgreSQL, unless another process still uses it. */
  release(): Promise<void>;
}

interface Lease extends EmbeddedPostgres {
  readonly ended: Promise<void>;
}

async function createCluster(tools: PostgresTools, folder: string, password: string): Promise<void> {
  // Made aside and renamed, so that a first start that is killed leaves no half-made cluster.
  const draft = mkdtempSync(`${folder}-`);
  try {
    mkdirSync(join(draft, 'data'), { mode: 0o700 });
    writeFileSync(join(draft, 'password'), password);
    tools.handOver(draft);
    const options = ['--username=muster', '--pwfile=../password', '--auth=scram-sha-256', '--encoding=UTF8'];
    await tools.run('initdb', join(draft, 'data'), [
      ...options,
      '--locale-provider=builtin',
      '--builtin-locale=C.UTF-8',
    ]);
    renameSync(join(draft, 'data'), folder);
  } catch (error) {
    if (!existsSync(folder)) throw new StartupError(`Cannot create the embedded PostgreSQL: ${String(error)}`);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

function readIfPresent(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}

function isPostgresProcess(pid: number): boolean {
  // After a kill -9 the id may belong to a zombie or to another program. Only Linux lets us tell.
  if (process.platform === 'linux') return /^\d+ \(postgres\) [^Z]/.test(readIfPresent(`/proc/${pid}/stat`));
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** The port of the PostgreSQL that runs on this folder, whoever started it. */
function runningPort(folder: string): number | undefined {
  const pidFile = join(folder, 'postmaster.pid');
  const [pid, , , port] = readIfPresent(pidFile).split('\n').map(Number);
  if (!pid || !port) return undefined;
  if (isPostgresProcess(pid)) return port;
  rmSync(pidFile, { force: true });
  return undefined;
}

async function start(tools: PostgresTools, folder: string, serverSettings: string[]): Promise<void> {
  // The port of the last start, so that the servers which lost this PostgreSQL find it again.
  const lastPort = /"port=(\d+)"/.exec(readIfPresent(join(folder, 'postmaster.opts')))?.[1];
  const settings = [
    `port=${await freePort(Number(lastPort ?? 0))}`,
    'listen_addresses=127.0.0.1',
    'unix_socket_directories=',
    ...serverSettings,
  ];
  tools.handOver(folder);
  const options = settings.map((setting) => `-c ${setting}`).join(' ');
  await tools.run('pg_ctl', folder, ['start', '--wait', '--log=server.log', `--options=${options}`]);
}

/** Each user holds a shared lock for as long as it lives, so the last one can tell that it is the last. */
async function lease(url: string, stop: () => Promise<void>): Promise<Lease> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 5000 });
  client.on('error', () => undefined);
  const ended = new Promise<void>((resolve) => client.once('end', resolve));
  await client.connect();
  await client.query('SELECT pg_advisory_lock_shared($1)', [LEASE_LOCK]);
  const release = async (): Promise<void> => {
    try {
      await client.query('SELECT pg_advisory_unlock_shared($1)', [LEASE_LOCK]);
      const { rowCount } = await client.query('SELECT WHERE pg_try_advisory_lock($1)', [LEASE_LOCK]);
      if (rowCount) await stop();
    } catch {
      // PostgreSQL is gone already.
    }
    await client.end();
  };
  return { url, release, ended };
}

async function startAndLease(
  tools: PostgresTools,
  folder: string,
  password: string,
  serverSettings: string[],
): Promise<Lease> {
  const stop = (): Promise<void> => tools.run('pg_ctl', folder, ['stop', '--wait', '--mode=fast']);
  const giveUpAt = Date.now() + START_TIMEOUT_MS;
  for (let failedStarts = 0; ;) {
    const port = runningPort(folder);
    try {
      if (port) return await lease(`postgres://muster:${password}@127.0.0.1:${port}/postgres`, stop);
      await start(tools, folder, serverSettings);
    } catch (error) {
      // It may be recovering or stopping, or another process may be starting it.
      if (!port) failedStarts++;
      if (failedStarts === MAX_FAILED_STARTS || Date.now() > giveUpAt) {
        const cause =
          readIfPresent(join(folder, 'server.log'))
            .match(/FATAL: .*/g)
            ?.at(-1) ?? String(error);
        throw new StartupError(`The embedded PostgreSQL in ${folder} does not start: ${cause}`);
      }
      await sleep(300);
    }
  }
}

/**
 * Connects to the PostgreSQL kept in `dataDir`, creating and starting it as needed, and again if it dies. One that
 * already runs is shared, which covers both a command beside a running server and the orphan of a server that was killed.
 */
export async function openEmbeddedPostgres(dataDir: string, serverSettings: string[] = []): Promise<EmbeddedPostgres> {
  const folder = join(dataDir, 'postgres');
  const password = keptSecret(join(dataDir, 'postgres-password'));
  const tools = await PostgresTools.find();
  if (!existsSync(folder)) await createCluster(tools, folder, password);

  const take = (): Promise<Lease> => startAndLease(tools, folder, password, serverSettings);
  let held: Promise<Lease | null> = take();
  const { url } = certain(await held, 'the lease');
  let isReleased = false;
  const keepRunning = async (): Promise<void> => {
    for (;;) {
      await (
        await held
      )?.ended;
      await sleep(RESTART_PAUSE_MS, undefined, { ref: false });
      if (isReleased) return;
      // Why a start failed is in server.log. Until one works, requests are answered with UNAVAILABLE.
      held = take().catch(() => null);
    }
  };
  void keepRunning();
  return {
    url,
    async release() {
      isReleased = true;
      await (await held)?.release();
    },
  };
}
