import { createHash } from 'node:crypto';
import { PrismaPg } from '@prisma/adapter-pg';
import { LRUCache } from 'lru-cache';
import pg from 'pg';
import { PrismaClient } from '../../generated/prisma/client.js';
import type { Log } from '../log.js';
import { isWorthRetrying } from './database-errors.js';
import { sql, type Sql } from './sql.js';
import { type Session, Transaction } from './transaction.js';

const POOL_WAIT_MS = 3000;
const LOCK_TIMEOUT_MS = 4000;
const STATEMENT_TIMEOUT_MS = 30_000;
// Prisma can half-commit a transaction that it times out, so PostgreSQL's own timeouts must always come first.
const PRISMA_TIMEOUT_MS = 3_600_000;
const MAX_ATTEMPTS = 4;

const SESSION_SETTINGS = [
  // Prisma shifts `timestamptz` values on a connection in any other zone.
  'TimeZone=UTC',
  `lock_timeout=${LOCK_TIMEOUT_MS}`,
  `statement_timeout=${STATEMENT_TIMEOUT_MS}`,
  `idle_in_transaction_session_timeout=${STATEMENT_TIMEOUT_MS}`,
  // Compiling a plan takes longer than any of our statements runs.
  'jit=off',
];

const statementNames = new LRUCache<string, string>({
  max: 1000,
  memoMethod: (text) => createHash('sha1').update(text).digest('base64url'),
});

/** A named statement is prepared once for each connection. Lists of varying length would pile up, so they get none. */
function statementName({ sql: text }: { sql: string }): string {
  return / IN \(\$|\), ?\(\$/.test(text) ? '' : statementNames.memo(text);
}

export class Database implements Session {
  readonly pool: pg.Pool;
  readonly prisma: PrismaClient;

  constructor(url: string, poolSize: number, log: Log) {
    this.pool = new pg.Pool({
      connectionString: url,
      max: poolSize,
      connectionTimeoutMillis: POOL_WAIT_MS,
      idleTimeoutMillis: 60_000,
      keepAlive: true,
      options: SESSION_SETTINGS.map((setting) => `-c ${setting}`).join(' '),
    });
    this.pool.on('error', (error) => log.warn({ reason: error.message }, 'An idle database connection was lost'));
    this.prisma = new PrismaClient({ adapter: new PrismaPg(this.pool, { statementNameGenerator: statementName }) });
  }

  rows<Row>(query: Sql): Promise<Row[]> {
    return this.prisma.$queryRaw<Row[]>(query);
  }

  /** `from` starts with FROM. */
  async count(from: Sql): Promise<number> {
    const [row] = await this.rows<{ count: number }>(sql`SELECT count(*)::int ${from}`);
    return row?.count ?? 0;
  }

  /** Commits if `work` returns, and rolls back if it throws. `work` may run again, so it must change nothing else. */
  async transaction<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result> {
    for (let attempt = 1; ; attempt++) {
      try {
        const [tx, result] = await this.prisma.$transaction(
          async (handle) => {
            const opened = new Transaction(handle);
            return [opened, await work(opened)] as const;
          },
          { maxWait: 2 * POOL_WAIT_MS, timeout: PRISMA_TIMEOUT_MS },
        );
        for (const listener of tx.commitListeners) listener();
        return result;
      } catch (error) {
        if (attempt === MAX_ATTEMPTS || !isWorthRetrying(error)) throw error;
      }
    }
  }

  /** Reads that all see the database at one instant, and may take long. */
  snapshot<Result>(read: (session: Session) => Promise<Result>): Promise<Result> {
    return this.prisma.$transaction(
      async (handle) => {
        await handle.$executeRaw(sql`SET LOCAL statement_timeout = 0`);
        return read(new Transaction(handle));
      },
      { isolationLevel: 'RepeatableRead', maxWait: 2 * POOL_WAIT_MS, timeout: PRISMA_TIMEOUT_MS },
    );
  }

  async close(): Promise<void> {
    await this.prisma.$disconnect();
    await this.pool.end();
  }
}
