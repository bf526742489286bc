import { Arg, ID, Mutation, Resolver } from 'type-graphql';
import { Decimal } from '../../common/scalars.js';
import { IdempotencyKey } from '../../platform/idempotency/idempotency-key.arg.js';
import { Caller } from '../../users/request-context.js';
import type { Viewer } from '../../users/viewer.js';
import type { OrderRow } from '../order.service.js';
import { Order } from '../order.type.js';
import type { SettlingService } from './settling.service.js';

function OrderId(description: string): ReturnType<typeof Arg> {
  return Arg('orderId', () => ID, { description });
}

@Resolver()
export class SettlingResolver {
  constructor(private readonly settling: SettlingService) {}

  @Mutation(() => Order, {
    description: 'Marks an order as handed over. The timer of a hold starts again. For the seller.',
  })
  fulfillOrder(
    @Caller() viewer: Viewer,
    @OrderId('An order that is not cancelled.') orderId: string,
  ): Promise<OrderRow> {
    return this.settling.fulfill(viewer, orderId);
  }

  @Mutation(() => Order, {
    description:
      'Undoes an order, and refunds what is left of it to those who paid. For the seller. ' +
      'Refusals: `INSUFFICIENT_FUNDS`.',
  })
  cancelOrder(
    @Caller() viewer: Viewer,
    @OrderId('Its stock returns unless it was fulfilled.') orderId: string,
    @Arg('reason', () => String, {
      nullable: true,
      description: 'Shown to everyone who may read the order. Up to 500 characters.',
    })
    reason?: string | null,
  ): Promise<OrderRow> {
    return this.settling.cancel(viewer, orderId, reason);
  }

  @Mutation(() => Order, {
    description:
      'Gives part of an order back. Giving all that is left cancels it. For the seller. ' +
      'Refusals: `INSUFFICIENT_FUNDS`.',
  })
  refundOrder(
    @Caller() viewer: Viewer,
    @OrderId('The id of the order.') orderId: string,
    @Arg('amount', () => Decimal, { description: 'Above zero, and at most `total` less `refunded`.' }) amount: string,
    @Arg('reason', () => String, { nullable: true, description: 'Shown to those who paid. Up to 500 characters.' })
    reason: string | null | undefined,
    @IdempotencyKey({ isRequired: true }) key: string,
  ): Promise<OrderRow> {
    return this.settling.refund(viewer, { orderId, amount, reason }, key);
  }

  @Mutation(() => Order, {
    description:
      'Says that the goods have come, so that the seller is paid. For the buyer only. Refusals: `ORDER_SETTLED`.',
  })
  confirmReceipt(
    @Caller() viewer: Viewer,
    @OrderId('A held or disputed order. One that is released stays as it is.') orderId: string,
  ): Promise<OrderRow> {
    return this.settling.confirmReceipt(viewer, orderId);
  }

  @Mutation(() => Order, {
    description:
      'Stops held money from moving until a system admin decides. For the buyer only. Refusals: `ORDER_SETTLED`.',
  })
  disputeOrder(
    @Caller() viewer: Viewer,
    @OrderId('A held order. One that is disputed stays as it is.') orderId: string,
    @Arg('reason', () => String, {
      description: 'What went wrong, in 1 to 500 characters. Everyone who may read the order sees it.',
    })
    reason: string,
  ): Promise<OrderRow> {
    return this.settling.dispute(viewer, orderId, reason);
  }

  @Mutation(() => Order, {
    description: 'Gives `refund` back, and releases the rest. For system admins. Refusals: `ORDER_SETTLED`.',
  })
  resolveDispute(
    @Caller() viewer: Viewer,
    @OrderId('A disputed order.') orderId: string,
    @Arg('refund', () => Decimal, { description: 'From zero to all that is left, which cancels the order.' })
    refund: string,
  ): Promise<OrderRow> {
    return this.settling.resolveDispute(viewer, orderId, refund);
  }
}
