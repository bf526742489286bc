import { ANY_USER, ANYONE, only, READERS, row } from '../row.js';
import type { Stage } from '../stage.js';

const OWNER = only(['shopOwner', 'systemAdmin']);

const adjustment = ({ cast }: Stage) =>
  `input: { userId: "${cast.member.id}", amount: 1, currency: "USD" }, idempotencyKey: "once"`;

export const shopRows = [
  row('shops', ANYONE),
  row('myShops', ANY_USER),
  row('shop', ANYONE, ({ shopId }) => `id: "${shopId}"`),
  row('products', ANYONE),
  row('product', ANYONE, ({ productId }) => `id: "${productId}"`),
  row('createShop', only(['shopOwner', 'otherSeller', 'systemAdmin']), () => 'input: { name: "New", currency: "USD" }'),
  row('updateShop', OWNER, ({ shopId }) => `input: { shopId: "${shopId}", name: "Renamed" }`),
  row('setSaleTerms', only(['systemAdmin']), ({ shopId }) => `shopId: "${shopId}", terms: { commissionPercent: 5 }`),
  row('createProduct', OWNER, ({ shopId }) => `input: { shopId: "${shopId}", name: "New", price: 1 }`),
  row('updateProduct', OWNER, ({ productId }) => `input: { productId: "${productId}", name: "Renamed" }`),
  row('setProductOptions', OWNER, ({ productId }) => `productId: "${productId}", groups: []`),
  row('adjustStock', OWNER, ({ productId }) => `productId: "${productId}", by: 1`),

  row(
    'wallet',
    only(['member', 'payments', 'systemAdmin']),
    ({ cast }) => `currency: "USD", userId: "${cast.member.id}"`,
  ),
  row('myWallets', ANY_USER),
  row('creditWallet', only(['payments', 'systemAdmin']), adjustment),
  row('debitWallet', only(['payments', 'systemAdmin']), adjustment),

  row('myAddresses', ANY_USER),
  row('createAddress', ANY_USER, () => 'input: { line1: "1 Harbour Road", city: "Tanga", country: "TZ" }'),
  row('deactivateAddress', only(['member'], 'NOT_FOUND'), ({ addressId }) => `addressId: "${addressId}"`),

  row('myOrders', ANY_USER),
  row('order', only([...READERS.ORDER, 'shopOwner']), ({ orderId }) => `id: "${orderId}"`),
  row('shopOrders', OWNER, ({ shopId }) => `shopId: "${shopId}"`),
  row('fulfillOrder', OWNER, ({ orderId }) => `orderId: "${orderId}"`),
  row('cancelOrder', OWNER, ({ orderId }) => `orderId: "${orderId}"`),
];
