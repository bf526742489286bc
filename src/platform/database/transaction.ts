import type { Prisma } from '../../generated/prisma/client.js';
import type { Query } from './query.js';
import { asOneStatement, type Statement } from './sql.js';
import type { RunStatement } from './statements.js';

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

  constructor(
    readonly prisma: Prisma.TransactionClient,
    private run: RunStatement,
  ) {}

  rows<Row>(query: Query): Promise<Row[]> {
    return this.run(query);
  }

  /** Runs the writes as one statement. None sees another's effect, so no two of them may touch the same row. */
  async write(...statements: Statement[]): Promise<void> {
    const writes = statements.filter((statement) => statement !== null);
    if (writes.length > 0) await this.run(asOneStatement(writes));
  }

  afterCommit(listener: () => void): void {
    this.commitListeners.push(listener);
  }

  /** Its connection goes on to serve others, so a statement that comes late must not run there. */
  end(): void {
    this.run = () => Promise.reject(new Error('This transaction has ended'));
  }
}
