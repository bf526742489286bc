import { type SaleTerms, saleTermsOf, type Seller } from '../catalog/sale-terms.js';
import { certain } from '../common/certain.js';
import { newId } from '../common/ids.js';
import { sum } from '../common/money/money.js';
import { invalidInput } from '../common/refusal.js';
import type { Order as OrderRow, OrderLine, OrderPayment } from '../generated/prisma/client.js';
import { insertRows, type Statement } from '../platform/database/sql.js';
import type { Books, Leg } from '../wallet/books.js';
import { commissionOn, holdOf, isInHold, NO_TIMER, proceedsLegs, timerOf } from './settling/order-money.js';

const CASH_TERMS: SaleTerms = { commissionPpm: 0, holdHours: null };

export type NewOrderLine = Omit<OrderLine, 'id' | 'orderId' | 'currency'>;

export interface NewOrder extends Pick<
  OrderRow,
  | 'groupId'
  | 'userId'
  | 'shopId'
  | 'type'
  | 'addressId'
  | 'isSharedWithGroup'
  | 'currency'
  | 'deliveryFeeMinor'
  | 'discountMinor'
  | 'tipMinor'
  | 'createdAt'
> {
  readonly lines: readonly NewOrderLine[];
  /** What each wallet paid. None for cash. */
  readonly payments: readonly Pick<OrderPayment, 'userId' | 'amountMinor'>[];
}

/** Where the money for new orders comes from. */
export interface Funding {
  /** It has locked the accounts of `legs` and the seller's wallet. The caller writes its statements. */
  readonly books: Books;
  /** They take the orders' totals, exactly, out of wallets or an escrow. */
  readonly legs: readonly Leg[];
}

export function lineTotalMinor({ unitPriceMinor, quantity }: Pick<OrderLine, 'unitPriceMinor' | 'quantity'>): bigint {
  return unitPriceMinor * BigInt(quantity);
}

export function assertAcceptsCash({ acceptsCash }: Pick<Seller, 'acceptsCash'>): void {
  if (!acceptsCash) throw invalidInput('paymentMethod', 'This shop does not accept cash');
}

/** The orders that a transaction has decided on, and the one way to pay for them. Their stock is the caller's part. */
export class NewOrders {
  private readonly orders: OrderRow[] = [];
  private readonly lines: OrderLine[] = [];
  private readonly payments: Omit<OrderPayment, 'refundedMinor'>[] = [];

  constructor(
    private readonly defaultTerms: SaleTerms,
    private readonly setAlarm: (settlesAt: Date) => void,
  ) {}

  addForCash(seller: Seller, order: NewOrder): OrderRow {
    assertAcceptsCash(seller);
    return this.add(order, 'CASH', CASH_TERMS);
  }

  /** Adds orders of one group. One ledger transaction takes their money to the seller and the operator, or to holds. */
  addAndPay(seller: Seller, newOrders: readonly NewOrder[], { books, legs }: Funding): OrderRow[] {
    const terms = saleTermsOf(seller, this.defaultTerms);
    const orders = newOrders.map((order) => this.add(order, 'WALLET', terms));
    const first = certain(orders[0], 'an order');
    const { currency, groupId, createdAt, settlesAt } = first;
    const receipts = isInHold(first)
      ? orders.map((order): Leg => {
          books.openAccount(holdOf(order));
          return { account: holdOf(order), type: 'SALE', amountMinor: order.totalMinor };
        })
      : proceedsLegs(
          seller.sellerId,
          currency,
          sum(orders.map(({ totalMinor }) => totalMinor)),
          sum(orders.map(({ commissionMinor }) => commissionMinor)),
        );
    books.post({ currency, legs: [...legs, ...receipts], at: createdAt, groupId });
    if (settlesAt) this.setAlarm(settlesAt);
    return orders;
  }

  statements(): Statement[] {
    return [
      insertRows('orders', this.orders),
      insertRows('order_lines', this.lines),
      insertRows('order_payments', this.payments),
    ];
  }

  private add(
    { lines, payments, ...details }: NewOrder,
    paymentMethod: OrderRow['paymentMethod'],
    { commissionPpm, holdHours }: SaleTerms,
  ): OrderRow {
    const id = newId();
    const subtotalMinor = sum(lines.map(lineTotalMinor));
    const goodsMinor = subtotalMinor - details.discountMinor;
    const commissionMinor = commissionOn(goodsMinor, commissionPpm);
    const order: OrderRow = {
      ...details,
      id,
      status: 'PAID',
      paymentMethod,
      subtotalMinor,
      totalMinor: goodsMinor + details.deliveryFeeMinor + details.tipMinor,
      cancelledAt: null,
      cancelReason: null,
      settlement: holdHours === null ? 'RELEASED' : 'HELD',
      holdHours,
      ...(holdHours === null ? NO_TIMER : timerOf({ status: 'PAID', holdHours }, details.createdAt)),
      refundedMinor: 0n,
      firstCommissionMinor: commissionMinor,
      commissionMinor,
      disputeReason: null,
    };
    this.orders.push(order);
    for (const line of lines) this.lines.push({ ...line, id: newId(), orderId: id, currency: order.currency });
    for (const { userId, amountMinor } of payments) {
      if (amountMinor > 0n) this.payments.push({ orderId: id, userId, amountMinor });
    }
    return order;
  }
}
