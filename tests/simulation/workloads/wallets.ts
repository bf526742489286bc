import { expect } from 'vitest';
import { cents, decimal } from '../../support/cents.js';
import type { StripeEvent, StripeSession } from '../../support/stripe.js';
import type { Actor } from '../clients/actor.js';
import { sendStripeEvents } from '../clients/stripe-events.js';
import type { WorkloadMaker } from '../workload.js';

const DEBIT = `mutation ($input: WalletAdjustmentInput!, $key: String!) {
  debitWallet(input: $input, idempotencyKey: $key) { id } }`;
const TOP_UP =
  'mutation ($input: TopUpInput!, $key: String) { createTopUp(input: $input, idempotencyKey: $key) { id } }';
const REQUEST_PAYOUT = `mutation ($amount: Decimal!, $key: String!) {
  requestPayout(amount: $amount, currency: "USD", idempotencyKey: $key) { id } }`;
const SETTLE_PAYOUT =
  'mutation ($id: ID!, $isPaid: Boolean!) { settlePayout(payoutId: $id, isPaid: $isPaid) { status } }';
const READ_TOP_UP = 'query ($id: ID!) { node(id: $id) { ... on TopUp { status reversed { amount } } } }';
const STANDING = '{ wallet(currency: "USD") { balance { amount } shortfall { amount } } }';

interface TopUp {
  id: string;
  owner: Actor;
  session: StripeSession;
  isPaid: boolean;
  /** The refunds and chargebacks that stand. */
  reversals: Set<{ amountCents: number; undoing: StripeEvent }>;
  /** What the model has put in the wallet for it so far. */
  bookedCents: number;
}

/** All reversals together take at most the top-up. */
function reversedCents({ session, reversals }: TopUp) {
  return Math.min(
    session.amount,
    [...reversals].reduce((sum, { amountCents }) => sum + amountCents, 0),
  );
}

/** Money from and to the outside. Only the cardholders, who buy nothing, have top-ups taken back. */
export const wallets: WorkloadMaker = async (town) => {
  const { dice, admin, site } = town;
  const cardholders = [await town.newcomer(), await town.newcomer()];
  town.subscribers.followWallet(cardholders[0]!);
  const someone = () => (dice.oneIn(2) ? dice.pick(cardholders)! : town.anyone());
  const reversible: TopUp[] = [];
  const changed = new Set<TopUp>();
  const pendingPayouts: { id: string; owner: Actor; amountCents: number }[] = [];

  /** The model has already taken note of the events. Their sum does not depend on their order. */
  async function report(topUp: TopUp, events: StripeEvent[]) {
    const netCents = topUp.isPaid ? topUp.session.amount - reversedCents(topUp) : 0;
    town.crossed(topUp.owner.id, netCents - topUp.bookedCents);
    topUp.bookedCents = netCents;
    changed.add(topUp);
    await sendStripeEvents(town, events);
  }

  function reverse(topUp: TopUp) {
    const amountCents = dice.between(1, topUp.session.amount);
    if (dice.oneIn(2)) {
      const dispute = topUp.session.dispute(amountCents);
      topUp.reversals.add({ amountCents, undoing: dispute.reinstated() });
      return [dispute.withdrawn()];
    }
    const refund = topUp.session.refund(amountCents);
    topUp.reversals.add({ amountCents, undoing: refund.failed() });
    return [refund.created(), refund.updated(), refund.chargeRefunded()];
  }

  function undoReversal(topUp: TopUp) {
    const reversal = dice.pick([...topUp.reversals]);
    if (!reversal) return [];
    topUp.reversals.delete(reversal);
    return [reversal.undoing];
  }

  return {
    operations: {
      credit: { weight: 6, run: () => town.credit(town.anyone(), dice.between(1, 15_000)) },
      debit: {
        weight: 2,
        refusals: ['INSUFFICIENT_FUNDS'],
        async run() {
          const [{ id: userId }, amountCents] = [someone(), dice.between(1, 6000)];
          await admin.keyed(DEBIT, { input: { userId, amount: decimal(amountCents), currency: 'USD' } });
          town.crossed(userId, -amountCents);
        },
      },
      topUp: {
        weight: 2,
        async run() {
          const [owner, amount, isPaid] = [someone(), decimal(dice.between(50, 6000)), !dice.oneIn(5)];
          const input = { amount, currency: 'USD', returnUrl: 'https://app.example/wallet' };
          const { id } = await owner.keyed(TOP_UP, { input });
          town.keepPrivate('node', id);
          const [session, ...twins] = site.stripe.sessions.filter(({ form }) => form.client_reference_id === id);
          expect([session?.amount, twins], `the sessions of ${id}`).toEqual([cents(amount), []]);

          const topUp: TopUp = { id, owner, session: session!, isPaid, reversals: new Set(), bookedCents: 0 };
          const [byCard, byBank] = isPaid
            ? [session!.completed(), session!.bankPaid()]
            : [session!.expired(), session!.bankFailed()];
          const events = dice.oneIn(3) ? [session!.awaitingBank(), byBank] : [byCard];
          if (isPaid && cardholders.includes(owner)) {
            reversible.push(topUp);
            // It may overtake the payment.
            if (dice.oneIn(4)) events.push(...reverse(topUp));
          }
          await report(topUp, events);
        },
      },
      reverseTopUp: {
        weight: 1,
        async run() {
          const topUp = dice.recent(reversible);
          if (!topUp) return;
          const events = dice.oneIn(4) ? [] : reverse(topUp);
          await report(topUp, dice.oneIn(2) ? events : [...events, ...undoReversal(topUp)]);
          if (reversedCents(topUp) > 0) town.saw('a top-up that was taken back');
        },
      },
      requestPayout: {
        weight: 2,
        // A wallet with a shortfall may pay nothing out.
        refusals: ['INSUFFICIENT_FUNDS', 'ACCESS_DENIED'],
        async run() {
          const [owner, amountCents] = [someone(), dice.between(1, 4000)];
          const { id } = await owner.keyed(REQUEST_PAYOUT, { amount: decimal(amountCents) });
          town.crossed(owner.id, -amountCents);
          town.keepPrivate('node', id);
          pendingPayouts.push({ id, owner, amountCents });
        },
      },
      settlePayout: {
        weight: 2,
        async run() {
          const [payout, isPaid] = [pendingPayouts.shift(), dice.oneIn(2)];
          if (!payout) return;
          const { status } = await admin.once(SETTLE_PAYOUT, { id: payout.id, isPaid });
          expect(status, `the payout ${payout.id}`).toBe(isPaid ? 'PAID' : 'REJECTED');
          if (!isPaid) town.crossed(payout.owner.id, payout.amountCents);
        },
      },
    },
    mustSee: ['a top-up that was taken back'],

    async check() {
      for (const topUp of changed) {
        const { node } = await topUp.owner.read(READ_TOP_UP, { id: topUp.id });
        expect([node.status, cents(node.reversed.amount)], `the top-up ${topUp.id}`).toEqual([
          topUp.isPaid ? 'PAID' : 'FAILED',
          reversedCents(topUp),
        ]);
      }
      changed.clear();
      for (const cardholder of cardholders) {
        const { balance, shortfall } = (await cardholder.read(STANDING)).wallet;
        expect([balance.amount, shortfall.amount], `${cardholder.id} repays a shortfall first`).toContain('0.00');
      }
    },
  };
};
