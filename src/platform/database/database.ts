import type pg from 'pg';
import { certain } from '../../common/certain.js';
import type { PrismaClient } from '../../generated/prisma/client.js';
import type { Log } from '../log.js';
import type { Settings } from '../settings.js';
import { Models } from './connections/models.js';
import { createPool } from './connections/pool.js';
import { searchPathSetting } from './connections/schemas.js';
import { type RunStatement, statementName, statementsOn } from './connections/statements.js';
import { Watchdog } from './connections/watchdog.js';
import { isWorthRetrying } from './database-errors.js';
import type { Query } from './query.js';
import { sql, type Sql } from './sql.js';
import { type Session, type Touch, Transaction } from './transaction.js';

// A wait for a row can take twice this: first for the place at the head of its queue, then for the row.
const LOCK_TIMEOUT_MS = 3400;
const STATEMENT_TIMEOUT_MS = 30_000;
const MAX_ATTEMPTS = 4;
const LONGEST_GATHERING_MS = 25;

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

export class Database implements Session {
  readonly pool: pg.Pool;
  readonly prisma: PrismaClient;
  private readonly models: Models;
  private readonly isPrepared: boolean;
  private readonly run: RunStatement;
  private readonly watchdog: Watchdog;
  private readonly touchListeners: ((touches: Touch[]) => void)[] = [];

  constructor(
    { DATABASE_URL, DATABASE_DIRECT_URL, DATABASE_POOL_SIZE, databaseSchema: schema }: Settings,
    private readonly log: Log,
  ) {
    const url = certain(DATABASE_URL, 'DATABASE_URL');
    const setUp = [...SESSION_SETTINGS, searchPathSetting(schema)].map((setting) => `SET ${setting}`).join('; ');
    this.pool = createPool(url, DATABASE_POOL_SIZE, setUp, log, true);
    this.watchdog = new Watchdog(this.pool, DATABASE_DIRECT_URL ?? url, STATEMENT_TIMEOUT_MS + 5000, log);
    // A pooler may run each transaction on another connection, where the statement was never prepared.
    this.isPrepared = !DATABASE_DIRECT_URL;
    this.run = statementsOn(this.pool, this.isPrepared);
    const nameOf = (query: { sql: string }): string => statementName(query.sql);
    this.models = new Models(this.pool, { schema, statementNameGenerator: this.isPrepared ? nameOf : undefined });
    this.prisma = this.models.onPool;
  }

  rows<Row>(query: Query): Promise<Row[]> {
    return this.run(query);
  }

  /** For a loader that every request uses. While requests queue for connections, one larger batch serves them best. */
  readonly scheduleBatch = (dispatch: () => void): void => {
    const { waitingCount, idleCount } = this.pool;
    if (waitingCount <= idleCount) setImmediate(dispatch);
    else setTimeout(dispatch, Math.min(waitingCount, LONGEST_GATHERING_MS));
  };

  /** `from` starts with FROM. */
  async count(from: Sql): Promise<number> {
    const [row] = await this.rows<{ count: number }>(sql`SELECT count(*)::int ${from}`);
    return row?.count ?? 0;
  }

  /** Commits if `work` returns, and rolls back if it throws. `work` may run again, so it must change nothing else. */
  async transaction<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result> {
    for (let attempt = 1; ; attempt++) {
      try {
        const [tx, result] = await this.within(async (opened) => [opened, await work(opened)] as const);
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
    return this.within(
      async (tx) => {
        await tx.rows(sql`SET LOCAL statement_timeout = 0`);
        await tx.rows(sql`SET LOCAL enable_seqscan = on`);
        return read(tx);
      },
      sql`BEGIN ISOLATION LEVEL REPEATABLE READ`,
    ).finally(() => this.watchdog.unhurried--);
  }

  async close(): Promise<void> {
    await this.prisma.$disconnect();
    await this.pool.end();
    this.watchdog.close();
  }

  private async within<Result>(work: (tx: Transaction) => Promise<Result>, begin: Sql = sql`BEGIN`): Promise<Result> {
    const connection = await this.pool.connect();
    const tx = new Transaction(connection, this.models, this.isPrepared, begin);
    let isSound = true;
    try {
      const result = await work(tx);
      await tx.commit();
      return result;
    } catch (error) {
      isSound = await tx.rollBack();
      throw error;
    } finally {
      connection.release(!isSound);
    }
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
