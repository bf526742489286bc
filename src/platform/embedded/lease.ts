import { randomUUID } from 'node:crypto';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';

const LEASE_LOCK = 7_001;

export interface Lease {
  readonly url: string;
  readonly ended: Promise<void>;
  release(): Promise<void>;
}

/** A copy of the folder has the same password and names the same port, so only a new file tells them apart. */
async function assertServesFolder(client: pg.Client, folder: string): Promise<void> {
  const name = `muster-visit-${randomUUID()}`;
  writeFileSync(join(folder, name), '');
  try {
    const { rowCount } = await client.query('SELECT WHERE (pg_stat_file($1, true)).size = 0', [name]);
    if (!rowCount) throw new Error('Its port is that of another PostgreSQL');
  } finally {
    rmSync(join(folder, name), { force: true });
  }
}

/** Each user holds a shared lock for as long as it lives, so the last one can tell that it is the last. */
export async function takeLease(
  url: string,
  folder: string,
  stop: (backendPid: number) => Promise<void>,
): Promise<Lease> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 5000 });
  client.on('error', () => undefined);
  const ended = new Promise<void>((resolve) => client.once('end', resolve));
  try {
    await client.connect();
    await assertServesFolder(client, folder);
    await client.query('SELECT pg_advisory_lock_shared($1)', [LEASE_LOCK]);
  } catch (error) {
    await client.end();
    throw error;
  }
  const release = async (): Promise<void> => {
    try {
      await client.query('SELECT pg_advisory_unlock_shared($1)', [LEASE_LOCK]);
      const query = 'SELECT pg_backend_pid() AS pid WHERE pg_try_advisory_lock($1)';
      const [asLast] = (await client.query<{ pid: number }>(query, [LEASE_LOCK])).rows;
      if (asLast) await stop(asLast.pid);
    } catch {
      // PostgreSQL is gone already.
    }
    await client.end();
  };
  return { url, release, ended };
}
