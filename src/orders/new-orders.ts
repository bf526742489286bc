import { newId } from '../common/ids.js';
import { sum } from '../common/money/money.js';
import type { Order as OrderRow, OrderLine, OrderPayment } from '../generated/prisma/client.js';
import { insertRows, type Statement } from '../platform/database/sql.js';

export type NewOrderLine = Omit<OrderLine, 'id' | 'orderId' | 'currency'>;

export interface NewOrder extends Omit<
  OrderRow,
  'id' | 'status' | 'subtotalMinor' | 'totalMinor' | 'cancelledAt' | 'cancelReason'
> {
  readonly lines: readonly NewOrderLine[];
  /** What each wallet paid. None for cash. */
  readonly payments: readonly Omit<OrderPayment, 'orderId'>[];
}

export function lineTotalMinor({ unitPriceMinor, quantity }: Pick<OrderLine, 'unitPriceMinor' | 'quantity'>): bigint {
  return unitPriceMinor * BigInt(quantity);
}

/** The orders that a transaction has decided on. Moving their money and stock is the caller's part. */
export class NewOrders {
  private readonly orders: OrderRow[] = [];
  private readonly lines: OrderLine[] = [];
  private readonly payments: OrderPayment[] = [];

  add({ lines, payments, ...details }: NewOrder): OrderRow {
    const id = newId();
    const subtotalMinor = sum(lines.map(lineTotalMinor));
    const totalMinor = subtotalMinor + details.deliveryFeeMinor - details.discountMinor;
    const order: OrderRow = {
      ...details,
      id,
      status: 'PAID',
      subtotalMinor,
      totalMinor,
      cancelledAt: null,
      cancelReason: null,
    };
    this.orders.push(order);
    for (const line of lines) this.lines.push({ ...line, id: newId(), orderId: id, currency: order.currency });
    for (const { userId, amountMinor } of payments) {
      if (amountMinor > 0n) this.payments.push({ orderId: id, userId, amountMinor });
    }
    return order;
  }

  statements(): Statement[] {
    return [
      insertRows('orders', this.orders),
      insertRows('order_lines', this.lines),
      insertRows('order_payments', this.payments),
    ];
  }
}
