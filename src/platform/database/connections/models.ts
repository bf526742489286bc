import { PrismaPg } from '@prisma/adapter-pg';
import type pg from 'pg';
import { certain } from '../../../common/certain.js';
import { type Prisma, PrismaClient } from '../../../generated/prisma/client.js';

type Handle = Prisma.TransactionClient;
type Adapter = Awaited<ReturnType<PrismaPg['connect']>>;
type Methods = Record<string, (...args: unknown[]) => unknown>;
export type Connection = Pick<pg.ClientBase, 'query'>;

// Prisma cannot be handed a connection. So it starts a transaction at a level that PostgreSQL does not have, and names
// the connection in its first statement. The adapter answers both itself.
const BORROWING = { isolationLevel: 'ReadUncommitted', maxWait: 3_600_000, timeout: 3_600_000 } as const;
const BORROW = 'Borrow the connection with this number';

class LendingAdapter extends PrismaPg {
  readonly lent = new Map<number, Connection>();

  override async connect(): Promise<Adapter> {
    const adapter = await super.connect();
    const start = adapter.startTransaction.bind(adapter);
    adapter.startTransaction = (level) => (level === 'READ UNCOMMITTED' ? this.borrower(adapter) : start(level));
    return adapter;
  }

  private borrower(adapter: Adapter): ReturnType<Adapter['startTransaction']> {
    let onConnection: Adapter | undefined;
    const leaveToOwner = (): Promise<void> => Promise.resolve();
    return Promise.resolve({
      provider: adapter.provider,
      adapterName: adapter.adapterName,
      options: { usePhantomQuery: true },
      commit: leaveToOwner,
      rollback: leaveToOwner,
      queryRaw: (query) => certain(onConnection, 'the connection').queryRaw(query),
      executeRaw: (query) => {
        if (onConnection) return onConnection.executeRaw(query);
        const client = certain(this.lent.get(Number(query.args[0])), 'the connection');
        onConnection = Object.create(adapter, { client: { value: client } }) as Adapter;
        return Promise.resolve(0);
      },
    });
  }
}

/** Prisma's models: on the pool, or within a transaction of ours, which costs a third of one of Prisma's. */
export class Models {
  readonly onPool: PrismaClient;
  private readonly adapter: LendingAdapter;
  private lastLoan = 0;

  constructor(pool: pg.Pool, options: ConstructorParameters<typeof PrismaPg>[1]) {
    this.adapter = new LendingAdapter(pool, options);
    this.onPool = new PrismaClient({ adapter: this.adapter });
  }

  /** Nothing happens until a method is called. */
  on(connection: Connection): Handle {
    const methodOf =
      (owner: (handle: Handle) => unknown, name: string) =>
      (...args: unknown[]): Promise<unknown> =>
        this.lend(connection, (handle) => (owner(handle) as Methods)[name]?.(...args));
    const modelOf = (model: string): object =>
      new Proxy({}, { get: (_, name: string) => methodOf((handle) => handle[model as keyof Handle], name) });
    return new Proxy({} as Handle, {
      get: (_, name: string) => (name.startsWith('$') ? methodOf((handle) => handle, name) : modelOf(name)),
    });
  }

  private lend(connection: Connection, call: (handle: Handle) => unknown): Promise<unknown> {
    const loan = ++this.lastLoan;
    this.adapter.lent.set(loan, connection);
    const borrow = async (handle: Handle): Promise<unknown> => {
      await handle.$executeRawUnsafe(BORROW, loan);
      return call(handle);
    };
    return this.onPool.$transaction(borrow, BORROWING).finally(() => this.adapter.lent.delete(loan));
  }
}
