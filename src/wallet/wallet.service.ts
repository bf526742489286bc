import { optionalText } from '../common/input.js';
import { parseCurrency } from '../common/money/currency.js';
import { type Amount, MAX_AMOUNT_MINOR, money, parsePositiveAmount, sum } from '../common/money/money.js';
import { type Ordering, type PageArgs, pageRequest } from '../common/pages/page-request.js';
import { Page } from '../common/pages/page.type.js';
import { found, invalidInput, Refusal } from '../common/refusal.js';
import type { LedgerOrigin, TopUp } from '../generated/prisma/client.js';
import type { Clock } from '../platform/clock.js';
import type { Database } from '../platform/database/database.js';
import { listLoader, RowLoader } from '../platform/database/loaders.js';
import { sql } from '../platform/database/sql.js';
import { EVERYONE, keyedRequest, once } from '../platform/idempotency/idempotency.js';
import { isGuest } from '../users/standing.js';
import type { UserRow, UserService } from '../users/user.service.js';
import { assertRole, type Viewer } from '../users/viewer.js';
import { Books, move, OUTSIDE, walletOf } from './books.js';
import { repayShortfall } from './shortfall.js';
import { readsAllWallets } from './wallet-access.js';
import type { Wallet, WalletAdjustmentInput, WalletEntry } from './wallet.type.js';

// Far enough below the end of `bigint` that a refund or a sale always fits.
const MAX_CREDITED_BALANCE_MINOR = 1000n * MAX_AMOUNT_MINOR;

const ENTRY_ORDER: Ordering<WalletEntry> = {
  name: 'entries',
  keyOf: ({ id }) => id,
  isKey: (key) => /^\d{1,18}$/.test(key),
};

export function walletWith(userId: string, currency: string, balanceMinor: bigint): Wallet {
  return { id: `${userId}:${currency}`, userId, balance: money(balanceMinor, currency) };
}

export class WalletService {
  private readonly origins = new RowLoader<LedgerOrigin>(
    (ids) => this.database.rows(sql`SELECT * FROM ledger_origins WHERE "transactionId" = ANY(${ids}::uuid[])`),
    ({ transactionId }) => transactionId,
  );
  private readonly owingTopUps = listLoader<TopUp>(
    (ids) =>
      this.database.rows(sql`SELECT * FROM top_ups WHERE "userId" = ANY(${ids}::uuid[]) AND "shortfallMinor" > 0`),
    ({ userId }) => userId,
  );

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
    private readonly users: UserService,
  ) {}

  async find(viewer: Viewer, currency: string, userId: string): Promise<Wallet> {
    if (userId !== viewer.id) {
      if (!readsAllWallets(viewer)) throw new Refusal('ACCESS_DENIED', 'This needs the role SYSTEM_ADMIN or PAYMENTS');
      found(await this.users.byId.find(userId), 'User');
    }
    return this.read(userId, parseCurrency(currency));
  }

  /** An account gets its row with its first money. There is one at most for each currency, which caps the list. */
  async usedBy({ id: ownerId }: { id: string }): Promise<Wallet[]> {
    const accounts = await this.database.prisma.account.findMany({ where: { ownerId }, orderBy: { currency: 'asc' } });
    return accounts.map(({ currency, balanceMinor }) => walletWith(ownerId, currency, balanceMinor));
  }

  async entries({ userId, balance: { currency } }: Wallet, args: PageArgs): Promise<Page<WalletEntry>> {
    const request = pageRequest(args, ENTRY_ORDER);
    const { ledgerEntry } = this.database.prisma;
    const where = { ownerId: userId, currency };
    const id = { lt: request.afterKey === null ? undefined : BigInt(request.afterKey) };
    const rows = await ledgerEntry.findMany({ where: { ...where, id }, orderBy: { id: 'desc' }, take: request.take });
    const entries = rows.map((row) => ({ ...row, id: String(row.id), amount: money(row.amountMinor, currency) }));
    return new Page(request, entries, () => ledgerEntry.count({ where }));
  }

  async shortfall({ userId, balance: { currency } }: Wallet): Promise<Amount> {
    const owing = (await this.owingTopUps.load(userId)).filter((topUp) => topUp.currency === currency);
    return money(sum(owing.map(({ shortfallMinor }) => shortfallMinor)), currency);
  }

  async actor(viewer: Viewer, { transactionId }: WalletEntry): Promise<UserRow | null> {
    const actorId = readsAllWallets(viewer) && (await this.origins.find(transactionId))?.actorId;
    return actorId ? this.users.byId.get(actorId) : null;
  }

  async adjust(viewer: Viewer, type: 'CREDIT' | 'DEBIT', input: WalletAdjustmentInput, key: string): Promise<Wallet> {
    assertRole(viewer, 'PAYMENTS');
    const currency = parseCurrency(input.currency);
    const amountMinor = parsePositiveAmount(input.amount, currency, 'amount');
    const note = optionalText(input.note, 'note');
    const user = found(await this.users.byId.find(input.userId), 'User');
    const userId = user.id;
    // The database refuses a credit to an erased user. One from before the erasure can still be repeated by its key.
    if (isGuest(user)) throw invalidInput('userId', 'A guest has no wallet');

    // The key names a payment at the provider, so it holds whichever of the operator's accounts reports it.
    const request = keyedRequest(EVERYONE, type, key, { userId, currency, amountMinor, note });
    const wallet = walletOf(userId, currency);
    await this.database.transaction((tx) =>
      once(tx, request, this.clock.now(), async () => {
        const books = await Books.lock(tx, [wallet]);
        const legs = move(type === 'CREDIT' ? amountMinor : -amountMinor, type, OUTSIDE, wallet);
        const at = this.clock.now();
        const transactionId = books.post({ currency, legs, at, note, origin: { actorId: viewer.id, sourceId: null } });
        if (type === 'CREDIT') await repayShortfall(tx, books, wallet, amountMinor, at);
        if (type === 'CREDIT' && books.balance(wallet) > MAX_CREDITED_BALANCE_MINOR) {
          throw new Refusal('LIMIT_EXCEEDED', 'A wallet holds at most 10^18 minor units', { field: 'amount' });
        }
        await tx.write(...books.statements());
        return transactionId;
      }),
    );
    return this.read(userId, currency);
  }

  private async read(userId: string, currency: string): Promise<Wallet> {
    const where = { ownerId_currency: { ownerId: userId, currency } };
    const account = await this.database.prisma.account.findUnique({ where });
    return walletWith(userId, currency, account?.balanceMinor ?? 0n);
  }
}
