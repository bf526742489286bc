import { test as base, expect } from 'vitest';
import { market } from '../kinds/purchase/market.js';
import { auditOf, createDatabase } from '../support/database.js';
import { ServerProcess } from '../support/process.js';
import { holdLocks, runSql } from '../support/sql.js';

type Env = Record<string, string>;

/** An empty database and the `muster serve` processes on it. */
export class Site {
  private readonly starts: Promise<ServerProcess>[] = [];
  private readonly cleanUps: (() => unknown)[] = [];

  constructor(public databaseUrl: string) {}

  serve(env: Env = {}) {
    const start = ServerProcess.on(this.databaseUrl, env);
    this.starts.push(start);
    return start;
  }

  /** Runs after the audit. */
  atEnd(cleanUp: () => unknown) {
    this.cleanUps.push(cleanUp);
  }

  sql(text: string, values?: unknown[]) {
    return runSql(this.databaseUrl, text, values);
  }

  /** A purchase that waits for this has written nothing yet, and holds the lock of its group. */
  lockWallet({ id }: { id: string }) {
    return holdLocks(this.databaseUrl, 'SELECT FROM accounts WHERE "ownerId" = $1 FOR UPDATE', [id]);
  }

  /** The audit passes, and no server crashed or logged an error. */
  async close() {
    const servers = (await Promise.allSettled(this.starts)).flatMap((start) => ('value' in start ? start.value : []));
    try {
      await Promise.all(servers.map((server) => server.stop('SIGKILL')));
      expect(await auditOf(this.databaseUrl)).toEqual([]);
      for (const { output } of servers) {
        const lines = output.stdout
          .trim()
          .split('\n')
          .map((line) => JSON.parse(line));
        expect([output.stderr, lines.filter(({ level }) => level >= 50)]).toEqual(['', []]);
      }
    } finally {
      for (const cleanUp of this.cleanUps.reverse()) await cleanUp();
    }
  }
}

export const test = base.extend<{ site: Site }>({
  // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern.
  site: async ({}, use) => {
    const database = await createDatabase({ migrated: false });
    const site = new Site(database.url);
    site.atEnd(database.drop);
    await use(site);
    await site.close();
  },
});

/** An open group with one of its ten seats sold, and a buyer who has not joined it. */
export async function openSale(server: ServerProcess) {
  const stall = await market(server);
  return { ...stall, groupId: await stall.open(1), newcomer: await stall.buyer() };
}

export async function readiness({ origin }: { origin: string }) {
  return (await fetch(`${origin}/readyz`)).status;
}

/** The promise that docs/faults.md makes of every answer during a fault, and of stopping. */
export async function withinTenSeconds<Result>(work: Promise<Result>) {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<'too late'>((resolve) => (timer = setTimeout(resolve, 10_000, 'too late')));
  return Promise.race([work, late]).finally(() => clearTimeout(timer));
}

/** Seconds from a deadline to the failure of a new group, whose deadline is about a second away. */
export async function secondsLate(site: Site, server: ServerProcess, afterOpening: () => unknown = () => {}) {
  const groupId = await (await market(server, { timeLimitHours: 0.0003 })).open(1);
  await afterOpening();
  const query = `
    SELECT extract(epoch FROM max("occurredAt") - min("occurredAt"))::float - 1.08 AS seconds
    FROM group_events WHERE "groupId" = $1 HAVING bool_or(type = 'GROUP_FAILED')`;
  await expect.poll(() => site.sql(query, [groupId]), { interval: 200 }).toHaveLength(1);
  return (await site.sql(query, [groupId]))[0].seconds as number;
}
