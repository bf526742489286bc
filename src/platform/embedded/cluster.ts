import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from '../free-port.js';
import { StartupError } from '../startup-error.js';
import { type FolderLock, tryLockFolder } from './folder-lock.js';
import { type Lease, takeLease } from './lease.js';
import type { PostgresTools } from './postgres-tools.js';
import {
  canSignal,
  isAlive,
  isStillRead,
  LOCK_HOLDER_SETTING,
  type Postmaster,
  readIfPresent,
  readPostmaster,
} from './postmaster.js';

const START_TIMEOUT_MS = 60_000;
const RETRY_MS = 300;
const MAX_STARTS = 5;
// The children of a PostgreSQL that was killed hold its lock for a moment longer, and must not pass for a server.
const MAX_UNANSWERED = 15;

/** A data folder, on which at most one PostgreSQL may run. */
export class Cluster {
  constructor(
    private readonly tools: PostgresTools,
    private readonly folder: string,
    private readonly password: string,
    private readonly serverSettings: string[],
  ) {}

  /** Connects to its PostgreSQL, and starts one first if it is certain that none runs. */
  async lease(): Promise<Lease> {
    let giveUpAt = Date.now() + START_TIMEOUT_MS;
    for (let starts = 0, unanswered = 0, failure: unknown; ;) {
      const postmaster = readPostmaster(this.folder);
      try {
        if (postmaster?.port) return await this.connect(postmaster);
      } catch (error) {
        // It may be recovering or stopping, be in another container, or be dead.
        failure = error;
      }
      const lock = await this.lockIfUnused();
      if (lock) {
        if (++starts > MAX_STARTS) {
          lock.close();
          throw this.doesNotStart(failure);
        }
        giveUpAt = Date.now() + START_TIMEOUT_MS;
        try {
          await this.start(lock).finally(() => lock.close());
          continue;
        } catch (error) {
          failure = error;
        }
      }
      unanswered = !lock && postmaster?.isReady ? unanswered + 1 : 0;
      if (unanswered === MAX_UNANSWERED) throw this.inUse(failure);
      if (Date.now() > giveUpAt) throw this.doesNotStart(failure ?? 'Another process holds its lock');
      await sleep(RETRY_MS);
    }
  }

  private connect(postmaster: Postmaster): Promise<Lease> {
    const url = `postgres://muster:${this.password}@127.0.0.1:${postmaster.port}/postgres`;
    return takeLease(url, this.folder, async (backendPid) => {
      if (canSignal(postmaster, backendPid))
        await this.tools.run('pg_ctl', this.folder, ['stop', '--wait', '--mode=fast']);
    });
  }

  /** Null while a PostgreSQL runs on the folder, or another process is starting one. */
  private async lockIfUnused(): Promise<FolderLock | null> {
    const lock = tryLockFolder(this.folder);
    if (!lock) return null;
    let isUnused = false;
    try {
      const postmaster = readPostmaster(this.folder);
      if (postmaster && !(await this.isDead(postmaster, lock))) return null;
      // PostgreSQL would look for the pid, which may by now be a zombie's or another program's.
      if (postmaster) rmSync(postmaster.file, { force: true });
      isUnused = true;
      return lock;
    } finally {
      if (!isUnused) lock.close();
    }
  }

  private async isDead(postmaster: Postmaster, lock: FolderLock): Promise<boolean> {
    if (postmaster.heldLock && lock.descriptor !== undefined) return true;
    const alive = isAlive(postmaster);
    if (alive !== undefined) return !alive;
    process.stderr.write(
      `muster: A PostgreSQL in another container may still use ${this.folder}. Watching for up to two minutes\n`,
    );
    const isRead = await isStillRead(postmaster.file).catch(() => undefined);
    if (isRead) throw this.inUse('it is in another container');
    if (isRead === false) return true;
    throw new StartupError(
      `Cannot tell whether a PostgreSQL in another container uses ${this.folder}. If none does, remove postmaster.pid there`,
    );
  }

  private async start({ descriptor }: FolderLock): Promise<void> {
    // The port of the last start, so that the servers which lost this PostgreSQL find it again.
    const lastPort = /"port=(\d+)"/.exec(readIfPresent(join(this.folder, 'postmaster.opts')))?.[1];
    const settings = [
      `port=${await freePort(Number(lastPort ?? 0))}`,
      'listen_addresses=127.0.0.1',
      'unix_socket_directories=',
      ...(descriptor === undefined ? [] : [LOCK_HOLDER_SETTING]),
      ...this.serverSettings,
    ];
    this.tools.handOver(this.folder);
    const options = settings.map((setting) => `-c ${setting}`).join(' ');
    await this.tools.run(
      'pg_ctl',
      this.folder,
      ['start', '--wait', '--log=server.log', `--options=${options}`],
      descriptor,
    );
  }

  private inUse(cause: unknown): StartupError {
    return new StartupError(
      `${this.folder} is in use by a PostgreSQL that cannot be reached from here (${cause instanceof Error ? cause.message : String(cause)}). ` +
        'Run this command in the container of that server, or stop it first',
    );
  }

  private doesNotStart(failure: unknown): StartupError {
    const fatalLines = readIfPresent(join(this.folder, 'server.log')).match(/FATAL: .*/g);
    return new StartupError(
      `The embedded PostgreSQL in ${this.folder} does not start: ${fatalLines?.at(-1) ?? String(failure)}`,
    );
  }
}
