import { Arg, ID, Mutation, Resolver } from 'type-graphql';
import { IdempotencyKey } from '../../../platform/idempotency/idempotency-key.arg.js';
import { Caller } from '../../../users/request-context.js';
import type { Viewer } from '../../../users/viewer.js';
import type { PaymentEntry } from '../book/entries.js';
import type { PaymentService } from './payment.service.js';
import { Payment, RecordPaymentInput } from './payment.type.js';

@Resolver()
export class PaymentResolver {
  constructor(private readonly payments: PaymentService) {}

  @Mutation(() => Payment, {
    description:
      'Records that one member paid another. No wallet is touched without `fromWallet`. For members. ' +
      'Refusals: `UNSETTLED_BALANCE`, `INSUFFICIENT_FUNDS`, `NOT_CONFIGURED`.',
  })
  recordPayment(
    @Caller() viewer: Viewer,
    @Arg('input', () => RecordPaymentInput, { description: 'The payment.' }) input: RecordPaymentInput,
    @IdempotencyKey() idempotencyKey?: string | null,
  ): Promise<PaymentEntry> {
    return this.payments.record(viewer, input, idempotencyKey);
  }

  @Mutation(() => Payment, {
    description:
      'Takes a payment out of the balances, unless it came from a wallet. For its author, its payer and managers. ' +
      'Refusals: `UNSETTLED_BALANCE`.',
  })
  deletePayment(
    @Caller() viewer: Viewer,
    @Arg('paymentId', () => ID, { description: 'The payment to delete.' }) paymentId: string,
  ): Promise<PaymentEntry> {
    return this.payments.delete(viewer, paymentId);
  }
}
