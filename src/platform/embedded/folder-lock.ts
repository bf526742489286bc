import { spawnSync } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { StartupError } from '../startup-error.js';

const LOCKED_BY_ANOTHER = 1;

export interface FolderLock {
  /** For PostgreSQL to inherit. Undefined where the system has no such locks. */
  readonly descriptor?: number;
  /** Gives up this process's share. The lock lasts while any process that inherited it lives. */
  close(): void;
}

const NO_LOCK: FolderLock = { close: () => undefined };

/** Not a file of its own, which someone would take for stale and remove. */
function openLockFile(folder: string): number {
  try {
    return openSync(join(folder, 'PG_VERSION'), 'r+');
  } catch (error) {
    throw new StartupError(`Cannot open the embedded PostgreSQL in ${folder}: ${(error as Error).message}`);
  }
}

/**
 * Null if the folder is locked. The lock is the kernel's and belongs to the open file, so it holds across containers,
 * passes to PostgreSQL and its children, and ends with the last of them however they end.
 */
export function tryLockFolder(folder: string): FolderLock | null {
  // Elsewhere a process id means the same to every process.
  if (process.platform !== 'linux') return NO_LOCK;
  const descriptor = openLockFile(folder);
  // Node has no flock. The program locks the open file that it shares with us, and the lock outlives it.
  const env = { PATH: `/usr/bin:/bin:${process.env.PATH ?? '/usr/local/bin'}` };
  const { status } = spawnSync('flock', ['-n', '3'], { env, stdio: ['ignore', 'ignore', 'ignore', descriptor] });
  if (status === 0) return { descriptor, close: () => closeSync(descriptor) };
  closeSync(descriptor);
  return status === LOCKED_BY_ANOTHER ? null : NO_LOCK;
}
