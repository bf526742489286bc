import { z } from 'zod';
import { isId } from '../../common/ids.js';
import { isStorable } from '../../common/input.js';
import { advisoryLock } from '../../platform/database/advisory-lock.js';
import type { Transaction } from '../../platform/database/transaction.js';
import type { Platform } from '../../platform/platform.js';
import { failTopUps } from './fail-top-ups.js';
import { LockedTopUp } from './locked-top-up.js';
import type { PaidReport, PaymentReport, ReversalReport } from './payment-provider.js';
import type { TopUpRow } from './top-up.type.js';

const providerId = z.string().min(1).max(255).refine(isStorable);
const payment = {
  paymentId: providerId,
  amountMinor: z.int64().nonnegative(),
  currency: z.string().regex(/^[A-Z]{3}$/),
};

/** A plugin may have no compiler behind it, and a number in place of a `bigint` would match no top-up. */
const wellFormed = z.discriminatedUnion('type', [
  z.object({ type: z.literal('PAID'), topUpId: z.string(), ...payment }),
  z.object({ type: z.literal('FAILED'), topUpId: z.string() }),
  z.object({ type: z.enum(['REVERSED', 'REVERSAL_UNDONE']), reversalId: providerId, ...payment }),
]);

/** Turns what providers say into money in wallets. */
export class PaymentReports {
  constructor(private readonly platform: Pick<Platform, 'database' | 'clock' | 'log'>) {}

  /** Returns the top-up if it is paid, and its checkout has yet to be tried. */
  async take(provider: string, report: PaymentReport): Promise<TopUpRow | null> {
    const { database } = this.platform;
    const { error } = wellFormed.safeParse(report);
    if (error) throw new Error(`The payment report of ${provider} is malformed: ${z.prettifyError(error)}`);
    if (report.type === 'FAILED') {
      if (isId(report.topUpId)) await failTopUps(database, { id: report.topUpId, provider });
      return null;
    }
    return database.transaction(async (tx) => {
      // Otherwise a payment and its reversal that arrive together could each miss the other.
      await tx.rows(advisoryLock(`payment ${provider} ${report.paymentId}`));
      if (report.type === 'PAID') return this.takePayment(tx, provider, report);
      await this.takeReversal(tx, provider, report);
      return null;
    });
  }

  private async takePayment(tx: Transaction, provider: string, report: PaidReport): Promise<TopUpRow | null> {
    const { clock, log } = this.platform;
    const { topUpId, paymentId: id, amountMinor, currency } = report;
    const facts = { provider, topUpId, paymentId: id };
    const known = isId(topUpId) ? await tx.prisma.topUp.findUnique({ where: { id: topUpId, provider } }) : null;
    if (!known) {
      log.warn(facts, 'A payment names no top-up of this installation');
      return null;
    }
    const where = { provider_id: { provider, id } };
    const earlier = await tx.prisma.providerPayment.findUnique({ where });
    if (earlier?.isCredited) return known.status === 'PAID' && known.dueAt !== null ? known : null;

    const topUp = await LockedTopUp.lock(tx, known, clock);
    const isCredited = topUp.row.status !== 'PAID' && amountMinor === known.amountMinor && currency === known.currency;
    const stored = { topUpId, amountMinor, currency, isCredited };
    await tx.prisma.providerPayment.upsert({ where, create: { provider, id, ...stored }, update: stored });
    if (!isCredited) {
      await failTopUps(tx, { id: topUpId });
      tx.afterCommit(() => log.warn(facts, 'A payment does not fit its top-up, and was not credited'));
      return null;
    }
    topUp.credit();
    await topUp.followReversals(id);
    await topUp.save();
    return topUp.row.dueAt === null ? null : topUp.row;
  }

  private async takeReversal(tx: Transaction, provider: string, report: ReversalReport): Promise<void> {
    const { paymentId, reversalId: id, amountMinor, currency } = report;
    const isUndone = report.type === 'REVERSAL_UNDONE';
    await tx.prisma.providerReversal.upsert({
      where: { provider_paymentId_id: { provider, paymentId, id } },
      create: { provider, paymentId, id, amountMinor, currency, isUndone },
      update: isUndone ? { isUndone } : {},
    });
    const paid = await tx.prisma.providerPayment.findUnique({ where: { provider_id: { provider, id: paymentId } } });
    if (!paid?.isCredited) return;
    const known = await tx.prisma.topUp.findUniqueOrThrow({ where: { id: paid.topUpId } });
    const topUp = await LockedTopUp.lock(tx, known, this.platform.clock);
    await topUp.followReversals(paymentId);
    await topUp.save();
  }
}
