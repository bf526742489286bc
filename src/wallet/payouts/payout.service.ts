import { isId } from '../../common/ids.js';
import { optionalText } from '../../common/input.js';
import { parseCurrency } from '../../common/money/currency.js';
import { parsePositiveAmount } from '../../common/money/money.js';
import { orderedById, pageRequest } from '../../common/pages/page-request.js';
import { Page } from '../../common/pages/page.type.js';
import { found, invalidInput } from '../../common/refusal.js';
import type { Clock } from '../../platform/clock.js';
import type { Database } from '../../platform/database/database.js';
import { newestFirst } from '../../platform/database/id-pages.js';
import { type RowLoader, tableLoader } from '../../platform/database/loaders.js';
import { insertRows, lockByIds, type Statement } from '../../platform/database/sql.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { keyedRequest, once } from '../../platform/idempotency/idempotency.js';
import { assertRole, type Viewer } from '../../users/viewer.js';
import { Books, move, OUTSIDE, walletOf } from '../books.js';
import { assertNoShortfall, repayShortfall } from '../shortfall.js';
import { readsAllWallets } from '../wallet-access.js';
import { payOutErased } from './erased-owners.js';
import { openPayout, type PayoutRow } from './open-payout.js';
import type { PayoutsArgs } from './payout.type.js';

export class PayoutService {
  private readonly byId: RowLoader<PayoutRow>;

  constructor(
    private readonly database: Database,
    private readonly clock: Clock,
  ) {
    this.byId = tableLoader(database, 'payouts');
  }

  async find(viewer: Viewer, id: string): Promise<PayoutRow> {
    const payout = await this.byId.find(id);
    return found(payout?.userId === viewer.id || readsAllWallets(viewer) ? payout : null, 'Payout');
  }

  async list(viewer: Viewer, args: PayoutsArgs): Promise<Page<PayoutRow>> {
    const request = pageRequest<PayoutRow>(args, orderedById('payouts'));
    const { payout } = this.database.prisma;
    const where = { userId: readsAllWallets(viewer) ? undefined : viewer.id, status: args.status ?? undefined };
    return new Page(request, await payout.findMany(newestFirst(request, where)), () => payout.count({ where }));
  }

  async request(viewer: Viewer, amount: string, currencyCode: string, key: string): Promise<PayoutRow> {
    const currency = parseCurrency(currencyCode);
    const amountMinor = parsePositiveAmount(amount, currency, 'amount');
    const request = keyedRequest(viewer.id, 'requestPayout', key, { currency, amountMinor });
    const wallet = walletOf(viewer.id, currency);
    const id = await this.database.transaction((tx) =>
      once(tx, request, this.clock.now(), async () => {
        const books = await Books.lock(tx, [wallet]);
        await assertNoShortfall(tx, wallet);
        const payout = openPayout(books, { wallet, amountMinor, actorId: viewer.id, at: this.clock.now() });
        await tx.write(insertRows('payouts', [payout]), ...books.statements());
        return payout.id;
      }),
    );
    return this.byId.get(id);
  }

  settle(viewer: Viewer, id: string, isPaid: boolean, givenReference?: string | null): Promise<PayoutRow> {
    assertRole(viewer, 'PAYMENTS');
    const reference = optionalText(givenReference, 'reference');
    const status = isPaid ? 'PAID' : 'REJECTED';
    return this.database.transaction(async (tx) => {
      const payout = found((await tx.rows<PayoutRow>(lockByIds('payouts', [id].filter(isId))))[0], 'Payout');
      if (payout.status === status) return payout;
      if (payout.status !== 'PENDING') {
        throw invalidInput('isPaid', `This payout has already been ${payout.status.toLowerCase()}`);
      }
      const wallet = walletOf(payout.userId, payout.currency);
      const books = await Books.lock(tx, [wallet]);
      books.touch(wallet);
      const newPayout = isPaid ? null : await this.giveBack(tx, books, payout, viewer);
      await tx.write(newPayout, ...books.statements());
      return tx.prisma.payout.update({ where: { id }, data: { status, reference } });
    });
  }

  private async giveBack(tx: Transaction, books: Books, payout: PayoutRow, actor: Viewer): Promise<Statement> {
    const { id, userId, currency, amountMinor } = payout;
    const wallet = walletOf(userId, currency);
    const at = this.clock.now();
    const legs = move(amountMinor, 'CREDIT', OUTSIDE, wallet);
    books.post({ currency, legs, at, note: 'Payout rejected', origin: { actorId: actor.id, sourceId: id } });
    const fullMinor = books.balance(wallet);
    await repayShortfall(tx, books, wallet, amountMinor, at);
    // For an erased user the database refuses a rejection that repays nothing, which would only make the payout anew.
    return books.balance(wallet) < fullMinor ? payOutErased(tx, books, [wallet], at) : null;
  }
}
