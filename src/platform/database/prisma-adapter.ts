import { PrismaPg } from '@prisma/adapter-pg';
import type pg from 'pg';
import { certain } from '../../common/certain.js';
import type { Prisma } from '../../generated/prisma/client.js';

const WHICH_CONNECTION = 'Which connection is this?';

/** Prisma's adapter, which can also tell on which connection a transaction runs, so that our own SQL can run there. */
export class PrismaAdapter extends PrismaPg {
  private readonly answers = new Map<number, pg.Client>();
  private lastAnswer = 0;

  /** Prisma's handle does not show it. So it sends a question, which is answered here and never reaches the database. */
  async connectionOf(handle: Prisma.TransactionClient): Promise<pg.Client> {
    const answer = await handle.$executeRawUnsafe(WHICH_CONNECTION);
    const connection = certain(this.answers.get(answer), 'the connection of the transaction');
    this.answers.delete(answer);
    return connection;
  }

  override async connect(): ReturnType<PrismaPg['connect']> {
    const adapter = await super.connect();
    const start = adapter.startTransaction.bind(adapter);
    adapter.startTransaction = async (isolationLevel) => {
      const transaction = await start(isolationLevel);
      const execute = transaction.executeRaw.bind(transaction);
      transaction.executeRaw = (query) => {
        if (query.sql !== WHICH_CONNECTION) return execute(query);
        this.answers.set(++this.lastAnswer, (transaction as unknown as { client: pg.Client }).client);
        return Promise.resolve(this.lastAnswer);
      };
      return transaction;
    };
    return adapter;
  }
}
