import type { Foundation } from '../../groups/foundation.js';
import type { Platform } from '../../platform/platform.js';
import type { BuiltInPlugin } from '../../plugins/built-in-plugin.js';
import type { Host } from '../../plugins/host.js';
import type { Plugin, Task } from '../../plugins/plugin.js';
import { signedIn } from '../../users/viewer.js';
import { outsideChecks } from '../../wallet/outside.audit.js';
import { PayoutResolver } from '../../wallet/payouts/payout.resolver.js';
import { PayoutService } from '../../wallet/payouts/payout.service.js';
import { failTopUps } from '../../wallet/top-ups/fail-top-ups.js';
import type { PaymentReport } from '../../wallet/top-ups/payment-provider.js';
import { PaymentReports } from '../../wallet/top-ups/payment-reports.js';
import { TopUpResolver } from '../../wallet/top-ups/top-up.resolver.js';
import { TopUpService } from '../../wallet/top-ups/top-up.service.js';
import type { TopUpRow } from '../../wallet/top-ups/top-up.type.js';
import { WalletEntryFields } from '../../wallet/wallet.resolver.js';
import { TopUpCheckouts } from './top-up-checkouts.js';

const TYPE_DEFS = /* GraphQL */ `
  extend type TopUp {
    "The checkout that is paid from the wallet once this is."
    checkoutSession: CheckoutSession
  }
`;

export interface PaymentsPlugin extends BuiltInPlugin {
  readonly report: (provider: string, report: PaymentReport, muster: Host) => Promise<void>;
}

/** Fails the top-ups that heard nothing, and pays the checkouts that a stopped server left. Neither needs an alarm. */
function dueTopUps({ database }: Foundation, checkouts: TopUpCheckouts): Task {
  const { topUp } = database.prisma;
  return {
    name: 'top-ups',
    async findDue(now, take) {
      const where = { dueAt: { lte: now } };
      return (await topUp.findMany({ where, orderBy: { dueAt: 'asc' }, take })).map(({ id }) => id);
    },
    async act(ids, muster) {
      const due = { id: { in: ids }, dueAt: { lte: muster.now() } };
      await failTopUps(database, due);
      for (const paid of await topUp.findMany({ where: { ...due, status: 'PAID' } })) await checkouts.pay(paid, muster);
    },
  };
}

/** Top-ups, through the providers that these plugins bring, and payouts. */
export function paymentsPlugin(foundation: Foundation, platform: Platform, plugins: readonly Plugin[]): PaymentsPlugin {
  const providers = new Map(
    plugins.flatMap(({ name, paymentProvider }) => (paymentProvider ? [[name, paymentProvider] as const] : [])),
  );
  const checkouts = new TopUpCheckouts(foundation);
  const topUps = new TopUpService(platform, providers, (...args) => checkouts.check(...args));
  const reports = new PaymentReports(platform);
  const payouts = new PayoutService(foundation.database, foundation.clock);
  return {
    name: 'muster-payments',
    classResolvers: [
      new TopUpResolver(topUps),
      new PayoutResolver(payouts, foundation.users),
      new WalletEntryFields(foundation.wallets),
    ],
    typeDefs: TYPE_DEFS,
    resolvers: {
      TopUp: { checkoutSession: ({ checkoutSessionId: id }: TopUpRow) => id && checkouts.byId.find(id) },
    },
    nodes: [
      { type: 'TopUp', table: 'top_ups', find: (viewer, id) => topUps.find(signedIn(viewer), id) },
      { type: 'Payout', table: 'payouts', find: (viewer, id) => payouts.find(signedIn(viewer), id) },
    ],
    tasks: [dueTopUps(foundation, checkouts)],
    auditChecks: outsideChecks,

    async report(provider, report, muster) {
      if (!providers.has(provider)) throw new Error(`No plugin named "${provider}" has a paymentProvider`);
      const paid = await reports.take(provider, report);
      if (paid) await checkouts.pay(paid, muster);
    },
  };
}
