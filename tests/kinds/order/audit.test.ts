import { expect } from 'vitest';
import { test } from '../../support/world.js';
import { filledLunch } from './carts.js';

// Each statement breaks the cart $1 when $2 is 1, and mends it when $2 is -1.
test.for([
  [
    'A placed cart has exactly one order, and any other cart has none',
    `UPDATE groups SET status = CASE $2::int WHEN 1 THEN 'OPEN' ELSE 'COMPLETED' END::"GroupStatus" WHERE id = $1`,
  ],
  [
    'The lines of the order of a cart are its active items',
    'UPDATE cart_items SET quantity = quantity - $2 WHERE "groupId" = $1',
  ],
  [
    'The shares of a cart add up to the total of its order',
    `UPDATE orders SET "discountMinor" = "discountMinor" + $2, "totalMinor" = "totalMinor" - $2 WHERE "groupId" = $1`,
  ],
  [
    'Where each member of a cart pays, each wallet paid its share',
    `UPDATE cart_shares SET "amountMinor" = "amountMinor" + CASE WHEN "amountMinor" < 1300 THEN -$2::int ELSE $2 END
     WHERE "groupId" = $1`,
  ],
  [
    'The ledger took from each wallet what it paid for a cart, and gave it back if the order was cancelled',
    `UPDATE order_payments SET "refundedMinor" = "refundedMinor" + $2
     WHERE "orderId" = (SELECT id FROM orders WHERE "groupId" = $1)`,
  ],
  [
    'No member of a cart is over its spending limit',
    'UPDATE carts SET "spendingLimitMinor" = "spendingLimitMinor" - $2 WHERE "groupId" = $1',
  ],
] as const)('the audit names a cart that breaks the rule: %s', async ([rule, statement], { world }) => {
  const { cart } = await filledLunch(world, { billing: 'EACH_PAYS', spendingLimit: '13.50' });
  await cart.place();

  await world.sql(statement, [cart.id, 1]);
  const findings = await world.app.audit();
  await world.sql(statement, [cart.id, -1]);

  expect(findings).toContainEqual({ rule, ids: [cart.id] });
});
