import { certain } from '../../common/certain.js';
import { groupBy } from '../../common/collections.js';
import { allocate } from '../../common/money/allocate.js';
import type { Order as OrderRow, OrderPayment } from '../../generated/prisma/client.js';
import { sql, type Statement, updateRows } from '../../platform/database/sql.js';
import type { Transaction } from '../../platform/database/transaction.js';
import { type AccountRef, type Leg, walletOf } from '../../wallet/books.js';

/** What each wallet paid for some locked orders, and has got back. */
export class OrderPayments {
  private readonly changed = new Set<OrderPayment>();

  private constructor(private readonly byOrder: Map<string, OrderPayment[]>) {}

  static async read(tx: Transaction, orderIds: readonly string[]): Promise<OrderPayments> {
    if (orderIds.length === 0) return new OrderPayments(new Map());
    const payments = await tx.rows<OrderPayment>(sql`
      SELECT * FROM order_payments WHERE "orderId" = ANY(${orderIds}::uuid[]) ORDER BY "orderId", "userId"`);
    return new OrderPayments(groupBy(payments, ({ orderId }) => orderId));
  }

  walletsOf({ id, currency }: OrderRow): AccountRef[] {
    return (this.byOrder.get(id) ?? []).map(({ userId }) => walletOf(userId, currency));
  }

  /** Divides a refund by what each wallet has still paid. Every refund of an order reaches wallets through here. */
  giveBack({ id, currency }: OrderRow, amountMinor: bigint): Leg[] {
    const payments = certain(this.byOrder.get(id), 'the payments of the order');
    const parts = allocate(
      amountMinor,
      payments.map((payment) => payment.amountMinor - payment.refundedMinor),
    );
    return payments.map((payment, index) => {
      const partMinor = certain(parts[index], 'the part');
      payment.refundedMinor += partMinor;
      this.changed.add(payment);
      return { account: walletOf(payment.userId, currency), type: 'REFUND', amountMinor: partMinor };
    });
  }

  statement(): Statement {
    return updateRows('order_payments', ['orderId', 'userId'], ['refundedMinor'], [...this.changed]);
  }
}
