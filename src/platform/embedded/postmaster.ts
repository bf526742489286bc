import { readFileSync, readlinkSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** Among the settings of a PostgreSQL that inherited the folder's lock, which it records in `postmaster.opts`. */
export const LOCK_HOLDER_SETTING = 'cluster_name=muster-locked';

// PostgreSQL reads its pid file when it wakes and a minute has passed, and it wakes at least once a minute.
const WATCH_MS = 125_000;
const GLANCE_MS = 200;

/** What `postmaster.pid` says of a PostgreSQL that runs, or that was killed. Its ids may be another container's. */
export interface Postmaster {
  readonly file: string;
  readonly pid: number;
  readonly port: number;
  readonly startedAtMs: number;
  /** The key and id of its shared memory. */
  readonly memory: string;
  readonly isReady: boolean;
  readonly heldLock: boolean;
}

export function readIfPresent(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}

export function readPostmaster(folder: string): Postmaster | undefined {
  const [file, optionsFile] = [join(folder, 'postmaster.pid'), join(folder, 'postmaster.opts')];
  const written = statSync(file, { throwIfNoEntry: false });
  if (!written) return undefined;
  const [pid, , startedAt, port, , , memory = '', status = ''] = readIfPresent(file).split('\n');
  const startedAtMs = Number(startedAt) * 1000 || written.mtimeMs;
  return {
    file,
    pid: Number(pid),
    port: Number(port),
    startedAtMs,
    memory: memory.trim().replace(/ +/, ' '),
    isReady: status.startsWith('ready'),
    // Options that are older than the start belong to an earlier one.
    heldLock: readIfPresent(optionsFile).includes(LOCK_HOLDER_SETTING) && statSync(optionsFile).mtimeMs >= startedAtMs,
  };
}

/** The parent of a living process of PostgreSQL. Linux only. */
function parentOfPostgres(pid: number): number | undefined {
  const parent = /^\d+ \(postgres\) [^Z] (\d+)/.exec(readIfPresent(`/proc/${pid}/stat`))?.[1];
  return parent === undefined ? undefined : Number(parent);
}

/** Whether the pid means that PostgreSQL here too. In another container a signal to it would hit a stranger. */
export function canSignal({ pid }: Postmaster, backendPid: number): boolean {
  if (process.platform !== 'linux') return true;
  return readlinkSync('/proc/self') === String(process.pid) && parentOfPostgres(backendPid) === pid;
}

function processExists(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** For a PostgreSQL that holds no lock, as one that version 0.1.0 started. Undefined if nothing here tells. */
export function isAlive({ pid, memory, startedAtMs }: Postmaster): boolean | undefined {
  if (process.platform !== 'linux') return processExists(pid);
  const bootedAtMs = Number(/^btime (\d+)/m.exec(readIfPresent('/proc/stat'))?.[1]) * 1000;
  // Its shared memory outlives a kill -9, and counts the processes that are attached.
  for (const line of readIfPresent('/proc/sysvipc/shm').split('\n')) {
    const [key, id, , , creator, , attached] = line.trim().split(/ +/);
    const isItsOwn = `${Number(key) >>> 0} ${id}` === memory && [0, pid].includes(Number(creator));
    if (isItsOwn) return attached !== '0';
  }
  return startedAtMs < bootedAtMs ? false : undefined;
}

/**
 * The one sign of life that crosses containers without a lock: PostgreSQL reads its pid file regularly, which moves the
 * file's access time. Undefined on a file system that keeps none.
 */
export async function isStillRead(file: string, watchMs: number = WATCH_MS): Promise<boolean | undefined> {
  const { mtime } = statSync(file);
  const forgetReads = (): void => utimesSync(file, 0, mtime);
  forgetReads();
  readFileSync(file);
  if (statSync(file).atimeMs === 0) return undefined;
  forgetReads();
  for (let glances = watchMs / GLANCE_MS; glances > 0; glances--) {
    await sleep(GLANCE_MS);
    const now = statSync(file, { throwIfNoEntry: false });
    if (!now) return false;
    if (now.atimeMs !== 0) return true;
  }
  return false;
}
