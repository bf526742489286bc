import { randomUUID } from 'node:crypto';
import {
  SalesCancelDocument,
  SalesConfirmDocument,
  SalesDisputeDocument,
  SalesEventsDocument,
  SalesFulfillDocument,
  SalesIncomingDocument,
  SalesReadDocument,
  SalesRefundDocument,
  SalesResolveDocument,
  SalesSetTermsDocument,
  type SaleTermsInput,
} from '../generated/operations.js';
import { Cart, unitsOnHand } from '../kinds/order/carts.js';
import type { People, Person } from '../support/people.js';

export const PAID_AT_ONCE = { commissionPercent: '7.5' };
export const HELD_A_DAY = { commissionPercent: '7.5', holdHours: 24 };

export async function setTerms(world: People, { id: shopId }: { id: string }, terms: SaleTermsInput | null) {
  return (await (await world.admin()).run(SalesSetTermsDocument, { shopId, terms })).setSaleTerms.saleTerms;
}

/** What its buyer, its seller and a system admin do to an order. */
export function stepsOf(world: People, orderId: string, buyer: Person, seller: Person) {
  return {
    read: async (reader = seller) => (await reader.run(SalesReadDocument, { id: orderId })).order!,
    fulfill: async () => (await seller.run(SalesFulfillDocument, { orderId })).fulfillOrder,
    cancel: async () => (await seller.run(SalesCancelDocument, { orderId })).cancelOrder,
    refund: async (amount: string, { key = randomUUID(), reason }: { key?: string; reason?: string } = {}) =>
      (await seller.run(SalesRefundDocument, { orderId, amount, reason, key })).refundOrder,
    confirm: async () => (await buyer.run(SalesConfirmDocument, { orderId })).confirmReceipt,
    dispute: async (reason = 'It never came') =>
      (await buyer.run(SalesDisputeDocument, { orderId, reason })).disputeOrder,
    resolve: async (refund: string) =>
      (await (await world.admin()).run(SalesResolveDocument, { orderId, refund })).resolveDispute,
  };
}

export async function orderEvents(reader: Person, groupId: string) {
  const { nodes } = (await reader.run(SalesEventsDocument, { id: groupId })).group!.events!;
  return nodes.filter(({ type }) => type.startsWith('ORDER_'));
}

/** An order of one lamp at 19.99, out of a stock of ten, by a buyer who had 100.00. */
export async function sale(world: People, terms: SaleTermsInput | null, paymentMethod: 'WALLET' | 'CASH' = 'WALLET') {
  const [shop, buyer] = await Promise.all([world.shop(), world.person({ balance: '100' })]);
  const { seller } = shop;
  const [lamp] = await Promise.all([shop.product({ price: '19.99', stock: 10 }), setTerms(world, shop, terms)]);
  const orderAgain = async () => {
    const cart = await Cart.open(buyer, shop);
    await cart.add(buyer, lamp);
    const { id } = await cart.place({ paymentMethod });
    return { id, groupId: cart.id, ...stepsOf(world, id, buyer, seller) };
  };
  const order = await orderAgain();
  return {
    ...order,
    ...{ shop, seller, buyer, orderAgain },
    /** The balances of the buyer and the seller, and the seller's incoming money. */
    money: () =>
      Promise.all([
        buyer.balance(),
        seller.balance(),
        seller.run(SalesIncomingDocument).then(({ wallet }) => wallet.incoming.amount),
      ]),
    stock: () => unitsOnHand(buyer, lamp),
    events: async () =>
      (await orderEvents(buyer, order.groupId)).map(({ type, amount }) => `${type} ${amount?.amount}`),
  };
}
