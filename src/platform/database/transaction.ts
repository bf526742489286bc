import type pg from 'pg';
import type { Prisma } from '../../generated/prisma/client.js';
import type { Connection, Models } from './connections/models.js';
import { type RunStatement, sentTogether } from './connections/statements.js';
import type { Query } from './query.js';
import { asOneStatement, type Statement } from './sql.js';

/** Somewhere to read from: the pool, or one transaction. */
export interface Session {
  readonly prisma: Prisma.TransactionClient;
  rows<Row>(query: Query): Promise<Row[]>;
}

/**
 * What a transaction changed, for those who follow it live: a `group`, or its `orders`, by the group's id; a user's
 * `wallet`, or one of their `place`s, by the user's id.
 */
export type Touch = `${'group' | 'orders' | 'wallet' | 'place'}:${string}`;

/**
 * Statements run in the order in which they were started, and those in one `Promise.all` share a round trip. Use neither
 * the pool nor a loader inside a transaction: with the pool full, that waits for a connection which the waiting
 * transactions hold.
 */
export class Transaction implements Session {
  readonly commitListeners: (() => void)[] = [];
  readonly touches = new Set<Touch>();

  private readonly run: RunStatement;
  private readonly begun: Promise<unknown>;
  private readonly lastWrites: Statement[] = [];
  private hasEnded = false;

  /** `begin` travels with the first statement. */
  constructor(
    private readonly connection: pg.Client,
    private readonly models: Models,
    isPrepared: boolean,
    begin: Query,
  ) {
    this.run = sentTogether(connection, isPrepared);
    this.begun = this.run(begin);
    // Whoever sends a statement or commits is told of its failure.
    this.begun.catch(() => undefined);
  }

  get prisma(): Prisma.TransactionClient {
    const query = async (config: pg.QueryConfig): Promise<unknown> => {
      await this.begun;
      this.assertOpen();
      return this.connection.query(config);
    };
    return this.models.on({ query } as Connection);
  }

  async rows<Row>(query: Query): Promise<Row[]> {
    this.assertOpen();
    return (await Promise.all([this.begun, this.run<Row>(query)]))[1];
  }

  /** Runs the writes as one statement. None sees another's effect, so no two of them may touch the same row. */
  async write(...statements: Statement[]): Promise<void> {
    const writes = statements.filter((statement) => statement !== null);
    if (writes.length > 0) await this.rows(asOneStatement(writes));
  }

  /** For a write that nothing in this transaction reads. It shares the round trip of the commit. */
  writeAtCommit(statement: Statement): void {
    this.lastWrites.push(statement);
  }

  afterCommit(listener: () => void): void {
    this.commitListeners.push(listener);
  }

  /** For `Database`. */
  async commit(): Promise<void> {
    const written = this.write(...this.lastWrites);
    this.hasEnded = true;
    const [, , { command }] = await Promise.all([this.begun, written, this.connection.query('COMMIT')]);
    // PostgreSQL answers so, and with no error, if a statement failed and its caller went on.
    if (command !== 'COMMIT') throw new Error('A transaction went on after a failed statement, and was rolled back');
  }

  /** For `Database`. Tells whether the connection can serve again. */
  rollBack(): Promise<boolean> {
    this.hasEnded = true;
    return this.connection.query('ROLLBACK').then(
      () => true,
      () => false,
    );
  }

  /** Its connection goes on to serve others, so a statement that comes late must not run there. */
  private assertOpen(): void {
    if (this.hasEnded) throw new Error('This transaction has ended');
  }
}
