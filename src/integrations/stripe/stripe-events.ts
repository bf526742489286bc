import type Stripe from 'stripe';
import type { PaymentReport, ReversalReport } from '../../wallet/top-ups/payment-provider.js';
import { fromStripeAmount } from './stripe-amounts.js';

function idOf(object: string | { id: string } | null | undefined): string | undefined {
  return typeof object === 'string' ? object : object?.id;
}

/** Not `client_reference_id`, which a customer can put in the address of a Payment Link for anything else on sale. */
function topUpIdOf({ metadata }: Stripe.Checkout.Session): string | undefined {
  return metadata?.topUpId;
}

function payment(session: Stripe.Checkout.Session): PaymentReport | null {
  const topUpId = topUpIdOf(session);
  // A bank debit completes the session days before its money arrives.
  if (!topUpId || session.payment_status !== 'paid') return null;
  const amount = fromStripeAmount(session.amount_total ?? 0, session.currency ?? '');
  // Refunds and disputes name the payment intent, and not the session.
  return { type: 'PAID', topUpId, paymentId: idOf(session.payment_intent) ?? session.id, ...amount };
}

function failure(session: Stripe.Checkout.Session): PaymentReport | null {
  const topUpId = topUpIdOf(session);
  return topUpId ? { type: 'FAILED', topUpId } : null;
}

function reversal(type: ReversalReport['type'], object: Stripe.Refund | Stripe.Dispute): PaymentReport | null {
  const paymentId = idOf(object.payment_intent);
  if (!paymentId) return null;
  return { type, paymentId, reversalId: object.id, ...fromStripeAmount(object.amount, object.currency) };
}

/** What an event says of a top-up, if anything. `charge.refunded` only repeats the events of its refunds. */
export function reportOf(event: Stripe.Event): PaymentReport | null {
  switch (event.type) {
    case 'checkout.session.completed':
    case 'checkout.session.async_payment_succeeded':
      return payment(event.data.object);
    case 'checkout.session.async_payment_failed':
    case 'checkout.session.expired':
      return failure(event.data.object);
    case 'refund.created':
    case 'refund.updated': {
      const { status } = event.data.object;
      return reversal(status === 'failed' || status === 'canceled' ? 'REVERSAL_UNDONE' : 'REVERSED', event.data.object);
    }
    case 'charge.dispute.funds_withdrawn':
      return reversal('REVERSED', event.data.object);
    // Of a lost dispute, Stripe reinstates only what a refund had given the customer already.
    case 'charge.dispute.funds_reinstated':
      return reversal(event.data.object.status === 'lost' ? 'REVERSED' : 'REVERSAL_UNDONE', event.data.object);
    case 'refund.failed':
      return reversal('REVERSAL_UNDONE', event.data.object);
    default:
      return null;
  }
}
