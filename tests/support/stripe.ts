import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import Stripe from 'stripe';

const SECRET_KEY = 'sk_test_standin';
const WEBHOOK_SECRET = 'whsec_standin';
const LEAST_AMOUNT = 50;

type Fields = Record<string, unknown>;
type Answer = [status: number, body: Fields];

const newId = (prefix: string) => `${prefix}_${randomUUID().replaceAll('-', '')}`;
const complaint = (status: number, type: string, more: Fields): Answer => [status, { error: { type, ...more } }];

function eventOf(type: string, object: Fields) {
  return { id: newId('evt'), object: 'event', livemode: false, type, data: { object } };
}

export type StripeEvent = ReturnType<typeof eventOf>;

/** One Checkout Session, and the events that Stripe could send about it. Each call makes an event with a new id. */
export class StripeSession {
  readonly id = newId('cs_test');
  readonly paymentIntent = newId('pi');
  readonly url = `https://checkout.stripe.example/${this.id}`;

  /** `form` is the request that made it. */
  constructor(readonly form: Record<string, string>) {}

  get amount() {
    return Number(this.form['line_items[0][price_data][unit_amount]']) * Number(this.form['line_items[0][quantity]']);
  }

  get currency() {
    return this.form['line_items[0][price_data][currency]'];
  }

  asJson(changes: Fields = {}) {
    const metadata = Object.entries(this.form).flatMap(([name, value]) => {
      const key = /^metadata\[(.+)\]$/.exec(name)?.[1];
      return key ? [[key, value]] : [];
    });
    return {
      ...{ id: this.id, object: 'checkout.session', mode: this.form.mode, url: this.url },
      ...{ status: 'open', payment_status: 'unpaid', payment_intent: null },
      ...{ amount_total: this.amount, currency: this.currency },
      ...{ client_reference_id: this.form.client_reference_id, metadata: Object.fromEntries(metadata) },
      ...changes,
    };
  }

  completed(changes: Fields = {}) {
    return this.finished('completed', { payment_status: 'paid', ...changes });
  }

  /** Completed by a bank debit, whose money has yet to come. */
  awaitingBank() {
    return this.finished('completed');
  }

  bankPaid() {
    return this.finished('async_payment_succeeded', { payment_status: 'paid' });
  }

  bankFailed() {
    return this.finished('async_payment_failed');
  }

  expired() {
    return eventOf('checkout.session.expired', this.asJson({ status: 'expired', url: null }));
  }

  refund(amount = this.amount) {
    const refund = { id: newId('re'), object: 'refund', ...this.moneyOf(amount) };
    const charge = { id: newId('ch'), object: 'charge', ...this.moneyOf(this.amount), amount_refunded: amount };
    return {
      created: () => eventOf('refund.created', { ...refund, status: 'pending' }),
      updated: (status = 'succeeded') => eventOf('refund.updated', { ...refund, status }),
      failed: () => eventOf('refund.failed', { ...refund, status: 'failed' }),
      chargeRefunded: () => eventOf('charge.refunded', charge),
    };
  }

  dispute(amount = this.amount) {
    const dispute = { id: newId('du'), object: 'dispute', ...this.moneyOf(amount) };
    return {
      withdrawn: () => eventOf('charge.dispute.funds_withdrawn', { ...dispute, status: 'needs_response' }),
      reinstated: (status = 'won') => eventOf('charge.dispute.funds_reinstated', { ...dispute, status }),
    };
  }

  private moneyOf(amount: number) {
    return { amount, currency: this.currency, payment_intent: this.paymentIntent };
  }

  private finished(what: string, changes: Fields = {}) {
    const session = this.asJson({ status: 'complete', url: null, payment_intent: this.paymentIntent, ...changes });
    return eventOf(`checkout.session.${what}`, session);
  }
}

/** As much of Stripe as a top-up meets, on loopback: it makes Checkout Sessions, and signs events. */
export class StripeStandIn {
  readonly sessions: StripeSession[] = [];
  /** While true, it does the work but the answer is an error, as when a gateway in front of it fails. */
  losesAnswers = false;
  answersLost = 0;
  private readonly byKey = new Map<string, { body: string; session: StripeSession }>();
  private readonly server = createServer(async (request, response) => {
    // A server that is killed leaves half a request.
    const form = await text(request).catch(() => null);
    if (form === null) return;
    const answer = this.answer(request, form);
    if (this.losesAnswers) this.answersLost += 1;
    const [status, body] = this.losesAnswers ? complaint(502, 'api_error', { message: 'Bad gateway' }) : answer;
    response.writeHead(status, { 'content-type': 'application/json', 'stripe-should-retry': 'false' });
    response.end(JSON.stringify(body));
  });

  static async start() {
    const standIn = new StripeStandIn();
    await once(standIn.server.listen(0, '127.0.0.1'), 'listening');
    return standIn;
  }

  /** The settings that point a server at it. */
  get env() {
    const STRIPE_API_URL = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
    return { STRIPE_SECRET_KEY: SECRET_KEY, STRIPE_WEBHOOK_SECRET: WEBHOOK_SECRET, STRIPE_API_URL };
  }

  sessionOf(topUp: { id: string }) {
    return this.sessions.find(({ form }) => form.client_reference_id === topUp.id)!;
  }

  sign(payload: string, { secret = WEBHOOK_SECRET, ageSeconds = 0 } = {}) {
    const timestamp = Math.floor(Date.now() / 1000) - ageSeconds;
    return Stripe.webhooks.generateTestHeaderString({ payload, secret, timestamp });
  }

  /** Returns the status of the server's answer. */
  async post({ origin }: { origin: string }, body: string, signature: string | null = this.sign(body)) {
    const headers = { 'content-type': 'application/json', ...(signature && { 'stripe-signature': signature }) };
    const response = await fetch(`${origin}/webhooks/stripe`, { method: 'POST', headers, body });
    await response.arrayBuffer();
    return response.status;
  }

  /** One after the other. The server must accept each. */
  async deliver(server: { origin: string }, ...events: StripeEvent[]) {
    for (const event of events) {
      const status = await this.post(server, JSON.stringify(event, null, 2));
      if (status !== 200) throw new Error(`The server answered ${event.type} with ${status}`);
    }
  }

  async close() {
    this.server.close().closeAllConnections();
    await once(this.server, 'close');
  }

  private answer({ method, url, headers }: IncomingMessage, body: string): Answer {
    const invalid = (status: number, more: Fields) => complaint(status, 'invalid_request_error', more);
    if (headers.authorization !== `Bearer ${SECRET_KEY}`) return invalid(401, { message: 'Unknown key' });
    if (`${method} ${url}` !== 'POST /v1/checkout/sessions') return invalid(404, { message: 'Unknown URL' });
    const key = String(headers['idempotency-key'] ?? randomUUID());
    const earlier = this.byKey.get(key);
    if (earlier?.body === body) return [200, earlier.session.asJson()];
    if (earlier) return complaint(400, 'idempotency_error', { message: 'The key was used with other parameters' });

    const session = new StripeSession(Object.fromEntries(new URLSearchParams(body)));
    if (session.amount < LEAST_AMOUNT) return invalid(400, { code: 'amount_too_small', message: 'It is too small' });
    this.byKey.set(key, { body, session });
    this.sessions.push(session);
    return [200, session.asJson()];
  }
}
