import { certain } from '../../common/certain.js';
import { sum } from '../../common/money/money.js';
import type { Clock } from '../../platform/clock.js';
import { lockByIds, updateRows } from '../../platform/database/sql.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { type AccountRef, Books, move, OUTSIDE, walletOf } from '../books.js';
import { payOutErased } from '../payouts/erased-owners.js';
import { repayShortfall } from '../shortfall.js';
import type { TopUpRow } from './top-up.type.js';

const COLUMNS = ['status', 'paymentUrl', 'dueAt', 'reversedMinor', 'shortfallMinor'] as const;

function least(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

/** A top-up and its wallet, in one transaction. */
export class LockedTopUp {
  /** What the wallet has gained here, on balance. */
  private gainedMinor = 0n;

  private constructor(
    private readonly tx: Transaction,
    readonly row: TopUpRow,
    private readonly books: Books,
    private readonly wallet: AccountRef,
    private readonly now: Date,
  ) {}

  /** The wallet first, as a credit that repays a shortfall does. */
  static async lock(tx: Transaction, { id, userId, currency }: TopUpRow, clock: Clock): Promise<LockedTopUp> {
    const wallet = walletOf(userId, currency);
    const books = await Books.lock(tx, [wallet]);
    const [row] = await tx.rows<TopUpRow>(lockByIds('top_ups', [id]));
    return new LockedTopUp(tx, certain(row, 'the top-up'), books, wallet, clock.now());
  }

  credit(): void {
    const { row } = this;
    this.post(row.amountMinor, 'Top-up');
    row.status = 'PAID';
    row.paymentUrl = null;
    // Stored with the credit, so that the checkout is still paid if this server stops now.
    row.dueAt = row.checkoutSessionId === null ? null : this.now;
  }

  /** Moves the difference between what stands reversed and what did before, so the order of reports does not matter. */
  async followReversals(paymentId: string): Promise<void> {
    const { row } = this;
    const standing = await this.tx.prisma.providerReversal.findMany({
      where: { provider: row.provider, paymentId, currency: row.currency, isUndone: false },
    });
    // A payment that was partly refunded can still be disputed in full.
    const reversedMinor = least(sum(standing.map(({ amountMinor }) => amountMinor)), row.amountMinor);
    const moreMinor = reversedMinor - row.reversedMinor;
    row.reversedMinor = reversedMinor;
    // It may all go to the shortfall, or come off it.
    if (moreMinor !== 0n) this.books.touch(this.wallet);
    if (moreMinor > 0n) {
      const takenMinor = least(moreMinor, this.books.balance(this.wallet));
      this.post(-takenMinor, 'Top-up reversed');
      row.shortfallMinor += moreMinor - takenMinor;
    } else {
      const forgivenMinor = least(-moreMinor, row.shortfallMinor);
      this.post(-moreMinor - forgivenMinor, 'Top-up restored');
      row.shortfallMinor -= forgivenMinor;
    }
    // Its checkout must not be paid out of the user's other money.
    if (reversedMinor === row.amountMinor) row.dueAt = null;
  }

  async save(): Promise<void> {
    const { tx, books } = this;
    await tx.write(updateRows('top_ups', ['id'], COLUMNS, [this.row]));
    if (this.gainedMinor > 0n) await repayShortfall(tx, books, this.wallet, this.gainedMinor, this.now);
    const payout = await payOutErased(tx, books, [this.wallet], this.now);
    await tx.write(payout, ...books.statements());
  }

  private post(amountMinor: bigint, note: string): void {
    if (amountMinor === 0n) return;
    const { id, currency } = this.row;
    const legs = move(amountMinor, amountMinor > 0n ? 'CREDIT' : 'DEBIT', OUTSIDE, this.wallet);
    this.books.post({ currency, legs, at: this.now, note, origin: { actorId: null, sourceId: id } });
    this.gainedMinor += amountMinor;
  }
}
