import type Stripe from 'stripe';
import { invalidInput } from '../../common/refusal.js';
import { SECOND_MS } from '../../platform/clock.js';
import type { Settings } from '../../platform/settings.js';
import type { Plugin, Route } from '../../plugins/plugin.js';
import type { PaymentProvider } from '../../wallet/top-ups/payment-provider.js';
import { toStripeAmount } from './stripe-amounts.js';
import { reportOf } from './stripe-events.js';

const NAME = 'stripe';
const TIMEOUT_MS = 8 * SECOND_MS;

type Connect = () => Promise<Stripe>;

function addressOf(apiUrl: string): { host: string; port: string; protocol: 'http' | 'https' } {
  const { hostname, port, protocol } = new URL(apiUrl);
  const isPlain = protocol === 'http:';
  const host = hostname.replace(/^\[|\]$/g, '');
  return { host, port: port || (isPlain ? '80' : '443'), protocol: isPlain ? 'http' : 'https' };
}

/** The package is large, so it is loaded when it is first needed. */
async function newClient(secretKey: string, apiUrl: string | undefined): Promise<Stripe> {
  const { default: Client } = await import('stripe');
  const address = apiUrl === undefined ? {} : addressOf(apiUrl);
  return new Client(secretKey, { timeout: TIMEOUT_MS, maxNetworkRetries: 1, telemetry: false, ...address });
}

/** Stripe's limits differ by account and currency. Its other complaints are for the operator's log. */
function refusalFor({ code, param = '', message }: Stripe.errors.StripeInvalidRequestError): Error | null {
  if (code === 'amount_too_small' || code === 'amount_too_large' || param.endsWith('[unit_amount]')) {
    return invalidInput('amount', `Stripe does not take this amount: ${message}`);
  }
  return /currency\]?$/.test(param) ? invalidInput('currency', 'Stripe does not take this currency') : null;
}

function checkout(connect: Connect): PaymentProvider {
  return {
    check: (wish) => void toStripeAmount(wish),
    async start(topUp) {
      const stripe = await connect();
      const metadata = { topUpId: topUp.id };
      const price = {
        currency: topUp.currency.toLowerCase(),
        unit_amount: toStripeAmount(topUp),
        product_data: { name: 'Wallet top-up' },
      };
      try {
        const session = await stripe.checkout.sessions.create(
          {
            mode: 'payment',
            line_items: [{ quantity: 1, price_data: price }],
            // It would charge in the customer's own currency.
            adaptive_pricing: { enabled: false },
            client_reference_id: topUp.id,
            metadata,
            payment_intent_data: { metadata },
            success_url: topUp.returnUrl,
            cancel_url: topUp.returnUrl,
          },
          { idempotencyKey: `top-up-${topUp.id}` },
        );
        return { paymentUrl: session.url };
      } catch (error) {
        throw (error instanceof stripe.errors.StripeInvalidRequestError && refusalFor(error)) || error;
      }
    },
  };
}

function webhook(connect: Connect, secret: string, isLive: boolean): Route {
  return {
    method: 'POST',
    path: '/webhooks/stripe',
    async handle({ request }, muster) {
      const { webhooks } = await connect();
      const body = await request.text();
      let event: Stripe.Event;
      try {
        event = webhooks.constructEvent(body, request.headers.get('stripe-signature') ?? '', secret);
      } catch {
        return Response.json({ error: 'This is no event with a valid, recent signature' }, { status: 400 });
      }
      // The owner of a connected account can make sessions there, and is paid for them.
      if (event.livemode !== isLive || event.account) {
        muster.log.warn({ eventId: event.id }, 'A Stripe event of another mode or account was ignored');
      } else {
        const report = reportOf(event);
        // If this throws, Stripe sends the event again.
        if (report) await muster.reportPayment(NAME, report);
      }
      return Response.json({ received: true });
    },
  };
}

/** Top-ups through Stripe Checkout. Without its settings there is no such plugin, and its name is free. */
export function stripePlugin(settings: Settings): Plugin | null {
  const { STRIPE_SECRET_KEY: secretKey, STRIPE_WEBHOOK_SECRET: secret, STRIPE_API_URL: apiUrl } = settings;
  if (!secretKey || !secret) return null;
  let client: Promise<Stripe> | undefined;
  const connect: Connect = () => (client ??= newClient(secretKey, apiUrl));
  return {
    name: NAME,
    paymentProvider: checkout(connect),
    routes: [webhook(connect, secret, /^\w+?_live_/.test(secretKey))],
  };
}
