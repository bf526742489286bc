import { expect } from 'vitest';
import { cents, decimal } from '../../../support/cents.js';
import { ApiError } from '../../../support/client.js';
import type { Actor } from '../../clients/actor.js';
import { sendStripeEvents } from '../../clients/stripe-events.js';
import type { Operation } from '../../workload.js';
import { type Buying, inputOf, PURCHASE, type Wish, WISH_REFUSALS } from './buying.js';
import { asForecast, expectNoObstacle, type Forecast } from './forecast.js';
import type { Market } from './market.js';

const QUOTE = 'mutation ($input: CheckoutInput!) { createCheckoutSession(input: $input) { id unitPrice { amount } } }';
const PAY = `mutation ($id: ID!) { payCheckoutSession(checkoutSessionId: $id) { ${PURCHASE} } }`;
const CANCEL = 'mutation ($id: ID!) { cancelCheckoutSession(checkoutSessionId: $id) { status } }';
const TOP_UP =
  'mutation ($input: TopUpInput!, $key: String) { createTopUp(input: $input, idempotencyKey: $key) { id } }';
const READ = `query ($id: ID!) { checkoutSession(id: $id) { status ${PURCHASE} } }`;

const PAYING_REFUSALS = [...WISH_REFUSALS, 'INSUFFICIENT_FUNDS', 'CHECKOUT_CLOSED'];
const MOST_WAITING = 4;

interface Quote {
  id: string;
  wish: Wish;
  unitCents: number;
  /** Cancelled, or expired by a jump. */
  isClosed: boolean;
}

/** Purchases in two steps. `cardholder` pays only by top-ups, and nothing else takes from their wallet. */
export function checkoutsOf(market: Market, buying: Buying, cardholder: Actor) {
  const { town } = market;
  const { dice, site } = town;
  const waiting: Quote[] = [];

  /** A session reserves nothing, so one whose answer was lost may stay behind. */
  async function quote(wish: Wish): Promise<Quote> {
    const request = wish.buyer.once(QUOTE, { input: inputOf(wish) });
    const what = `a quote for ${(wish.group ?? wish.offer).id}`;
    const { id, unitPrice } = await asForecast(request, what, () => buying.forecast(wish));
    const prices = (wish.group ? [wish.group] : wish.offer.listings).map(({ priceCents }) => priceCents);
    const extras = buying.pricedChoices(wish).map((choice) => choice?.extraCents ?? 0);
    const sums = prices.flatMap((priceCents) => extras.map((extraCents) => priceCents + extraCents));
    expect(sums, `what the session ${id} may quote`).toContain(cents(unitPrice.amount));
    town.keepPrivate('checkoutSession', id);
    return { id, wish, unitCents: cents(unitPrice.amount), isClosed: false };
  }

  function forecast({ wish, unitCents, isClosed }: Quote): Forecast {
    const { group, offer, choice } = wish;
    if (isClosed) return [['CHECKOUT_CLOSED', true]];
    // With a choice, one of two prices may have risen while their sum fell.
    const isDearer = choice ? 'maybe' : !group && offer.whenListed(({ priceCents }) => priceCents > unitCents);
    const causes: Forecast = [...buying.forecast(wish, 'CHECKOUT_CLOSED'), ['CHECKOUT_CLOSED', isDearer]];
    if (!group || group.state === 'OPEN') return causes;
    return [...causes, [group.seatsLeft === 0 ? 'GROUP_FULL' : 'GROUP_NOT_OPEN', true]];
  }

  function book({ id, wish, unitCents }: Quote, paid: { unitPrice: { amount: string } }) {
    expect(cents(paid.unitPrice.amount), `what the session ${id} charged`).toBeLessThanOrEqual(unitCents);
    buying.book(wish, paid);
  }

  /** Tells whether the session is now cancelled. */
  function cancel({ id, wish }: Quote) {
    return wish.buyer.once(CANCEL, { id }).then(
      ({ status }) => status === 'CANCELLED',
      (error: unknown) => {
        if (error instanceof ApiError && error.code === 'CHECKOUT_CLOSED') return false;
        throw error;
      },
    );
  }

  async function pay(session: Quote, isRacingCancel: boolean) {
    const { id, wish } = session;
    const paid = await asForecast(wish.buyer.once(PAY, { id }), `the payment of ${id}`, () => [
      ...forecast(session),
      ['INSUFFICIENT_FUNDS', 'maybe'],
      ['CHECKOUT_CLOSED', isRacingCancel && 'maybe'],
    ]);
    book(session, paid);
    if (dice.oneIn(4)) expect(await wish.buyer.once(PAY, { id }), `paying ${id} again`).toEqual(paid);
  }

  async function payAgainstCancel(session: Quote) {
    const [paying, cancelling] = [pay(session, true), cancel(session)];
    const [payment] = await Promise.allSettled([paying, cancelling]);
    if (payment.status === 'rejected' && !(payment.reason instanceof ApiError)) throw payment.reason;
    expect(await cancelling, `whether ${session.id} was cancelled`).toBe(payment.status === 'rejected');
  }

  async function payByTopUp(session: Quote) {
    const { id, wish, unitCents } = session;
    const amountCents = wish.seats * unitCents;
    const input = { amount: decimal(amountCents), currency: 'USD', returnUrl: 'https://app.example/deal' };
    const topUp = await cardholder.keyed(TOP_UP, { input: { ...input, checkoutSessionId: id } });
    const atStripe = site.stripe.sessions.findLast(({ form }) => form.client_reference_id === topUp.id)!;
    await sendStripeEvents(town, [atStripe.completed()]);
    town.crossed(cardholder.id, amountCents);

    // A sweep may still be trying a checkout that was refused. After this it is paid or never will be.
    if (await cancel(session)) {
      const causes = forecast(session).filter(([, stands]) => stands);
      expect(causes, `why the top-up ${topUp.id} did not pay ${id}`).not.toEqual([]);
      return;
    }
    const { checkoutSession } = await cardholder.read(READ, { id });
    expect(checkoutSession.status, `the session ${id}`).toBe('PAYMENT_COMPLETED');
    expectNoObstacle(forecast(session), `the payment of ${id}`);
    book(session, checkoutSession);
    town.saw('a checkout that a top-up paid');
  }

  /** With one that has waited since an earlier round, or else a new one. */
  function withQuote(work: (session: Quote) => Promise<unknown>) {
    const earlier = waiting.pop();
    const wish = earlier?.wish ?? buying.someWish();
    return market.asBuyer(wish.buyer, wish.offer, async () => work(earlier ?? (await quote(wish))));
  }

  function keep(session: Quote) {
    if (waiting.push(session) > MOST_WAITING) waiting.shift();
  }

  const operations: Record<string, Operation> = {
    createCheckoutSession: {
      weight: 3,
      refusals: WISH_REFUSALS,
      async run() {
        const wish = buying.someWish();
        await market.asBuyer(wish.buyer, wish.offer, async () => keep(await quote(wish)));
      },
    },
    payCheckoutSession: {
      weight: 5,
      refusals: PAYING_REFUSALS,
      run: () =>
        withQuote((session) => (!session.isClosed && dice.oneIn(4) ? payAgainstCancel(session) : pay(session, false))),
    },
    cancelCheckoutSession: {
      weight: 1,
      refusals: WISH_REFUSALS,
      async run() {
        const wish = buying.someWish();
        await market.asBuyer(wish.buyer, wish.offer, async () => {
          const session = await quote(wish);
          expect(await cancel(session), `whether ${session.id} was cancelled`).toBe(true);
          if (dice.oneIn(2)) keep({ ...session, isClosed: true });
        });
      },
    },
    topUpForCheckout: {
      weight: 1,
      refusals: WISH_REFUSALS,
      async run() {
        const wish = buying.someWish(cardholder);
        // One at a time, so that no checkout spends the money of another.
        await town.alone([`${cardholder.id} tops up`], () =>
          market.asBuyer(cardholder, wish.offer, async () => payByTopUp(await quote(wish))),
        );
      },
    },
  };

  function expireAll() {
    waiting.splice(1);
    for (const session of waiting) session.isClosed = true;
  }

  return { operations, expireAll };
}
