import { only, row } from '../row.js';

const OWNER = only(['shopOwner', 'systemAdmin']);
const ADMIN = only(['systemAdmin']);

// The staged order was never held, so those who may dispute or resolve it get as far as its settlement.
export const salesRows = [
  row('shopGroups', OWNER, ({ shopId }) => `shopId: "${shopId}"`),
  row('refundOrder', OWNER, ({ orderId }) => `orderId: "${orderId}", amount: 1, idempotencyKey: "once"`),
  row('confirmReceipt', only(['creator']), ({ orderId }) => `orderId: "${orderId}"`),
  row(
    'disputeOrder',
    { ...only([]), creator: 'ORDER_SETTLED' },
    ({ orderId }) => `orderId: "${orderId}", reason: "Cold"`,
  ),
  row(
    'resolveDispute',
    { ...ADMIN, systemAdmin: 'ORDER_SETTLED' },
    ({ orderId }) => `orderId: "${orderId}", refund: 0`,
  ),
  row('disputedOrders', ADMIN),
  row('commissionEarned', ADMIN, () => 'currency: "USD"'),
];
