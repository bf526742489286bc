import { createHash } from 'node:crypto';
import { PrismaPg } from '@prisma/adapter-pg';
import { LRUCache } from 'lru-cache';
import type pg from 'pg';
import { certain } from '../../common/certain.js';
import { PrismaClient } from '../../generated/prisma/client.js';
import type { Log } from '../log.js';
import type { Settings } from '../settings.js';
import { isWorthRetrying } from './database-errors.js';
import { createPool } from './pool.js';
import type { Query } from './query.js';
import { searchPathSetting } from './schemas.js';
import { sql, type Sql } from './sql.js';
import { type Session, type Touch, Transaction } from './transaction.js';
import { Watchdog } from './watchdog.js';

// A wait for a row can take twice this: first for the place at the head of its queue, then for the row.
const LOCK_TIMEOUT_MS = 3400;
const STATEMENT_TIMEOUT_MS = 30_000;
// Prisma can half-commit a transaction that it times out, so every other timeout must come first.
const PRISMA_TIMEOUTS = { maxWait: 3_600_000, timeout: 3_600_000 };
const MAX_ATTEMPTS = 4;

const SESSION_SETTINGS = [
  // Prisma shifts `timestamptz` values on a connection in any other zone.
  'TimeZone=UTC',
  `lock_timeout=${LOCK_TIMEOUT_MS}`,
  `statement_timeout=${STATEMENT_TIMEOUT_MS}`,
  `idle_in_transaction_session_timeout=${STATEMENT_TIMEOUT_MS}`,
  // Compiling a plan takes longer than any of our statements runs.
  'jit=off',
  // A prepared statement keeps its plan. One made while a table was small would go on scanning it whole as it grows.
  'enable_seqscan=off',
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
  private readonly watchdog: Watchdog;
  private readonly touchListeners: ((touches: Touch[]) => void)[] = [];

  constructor(
    { DATABASE_URL, DATABASE_DIRECT_URL, DATABASE_POOL_SIZE, databaseSchema: schema }: Settings,
    private readonly log: Log,
  ) {
    const url = certain(DATABASE_URL, 'DATABASE_URL');
    const setUp = [...SESSION_SETTINGS, searchPathSetting(schema)].map((setting) => `SET ${setting}`).join('; ');
    this.pool = createPool(url, DATABASE_POOL_SIZE, setUp, log);
    this.watchdog = new Watchdog(this.pool, DATABASE_DIRECT_URL ?? url, STATEMENT_TIMEOUT_MS + 5000, log);
    // A pooler may run each transaction on another connection, where the statement was never prepared.
    const statementNameGenerator = DATABASE_DIRECT_URL ? undefined : statementName;
    this.prisma = new PrismaClient({ adapter: new PrismaPg(this.pool, { schema, statementNameGenerator }) });
  }

  rows<Row>(query: Query): Promise<Row[]> {
    return this.prisma.$queryRaw<Row[]>(query as Sql);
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
        const [tx, result] = await this.prisma.$transaction(async (handle) => {
          const opened = new Transaction(handle);
          return [opened, await work(opened)] as const;
        }, PRISMA_TIMEOUTS);
        this.announceCommit(tx);
        return result;
      } catch (error) {
        if (attempt === MAX_ATTEMPTS || !isWorthRetrying(error)) throw error;
      }
    }
  }

  /** Tells `listener` what each transaction of this process has touched, after its commit. */
  onTouches(listener: (touches: Touch[]) => void): void {
    this.touchListeners.push(listener);
  }

  /** Reads that all see the database at one instant, and may take long. */
  snapshot<Result>(read: (session: Session) => Promise<Result>): Promise<Result> {
    this.watchdog.unhurried++;
    return this.prisma
      .$transaction(
        async (handle) => {
          await handle.$executeRaw(sql`SET LOCAL statement_timeout = 0`);
          await handle.$executeRaw(sql`SET LOCAL enable_seqscan = on`);
          return read(new Transaction(handle));
        },
        { isolationLevel: 'RepeatableRead', ...PRISMA_TIMEOUTS },
      )
      .finally(() => this.watchdog.unhurried--);
  }

  async close(): Promise<void> {
    await this.prisma.$disconnect();
    await this.pool.end();
    this.watchdog.close();
  }

  /** A caller who is told of a failure after the commit would pay again, so a listener's error is only logged. */
  private announceCommit({ commitListeners, touches }: Transaction): void {
    const ofTouches = touches.size === 0 ? [] : this.touchListeners.map((listener) => () => listener([...touches]));
    for (const listener of [...commitListeners, ...ofTouches]) {
      try {
        listener();
      } catch (error) {
        this.log.error({ err: error }, 'A committed change could not be announced');
      }
    }
  }
}
