import { sql, type Sql } from '../../platform/database/sql.js';
import type { PersonalData } from '../../plugins/personal-data.js';

/** Their own orders, and those of the carts that they were in. */
function isOrderWithThem(userId: string): Sql {
  return sql`"orderId" = ANY(ARRAY(
    SELECT id FROM orders WHERE "userId" = ${userId}::uuid
    UNION SELECT orders.id FROM members m JOIN orders USING ("groupId")
    WHERE m."userId" = ${userId}::uuid AND m.kind <> 'PURCHASE'))`;
}

function isOfTheirShop(userId: string): Sql {
  return sql`"shopId" = ANY(ARRAY(SELECT id FROM shops WHERE "ownerId" = ${userId}::uuid))`;
}

/** Shops, orders and wallets. */
export const moneyData: PersonalData = {
  records: [
    { table: 'shops', columns: ['ownerId'], erase: 'keep' },
    // Orders refer to them, so the rows stay.
    {
      table: 'addresses',
      columns: ['userId'],
      erase: sql`line1 = '', line2 = NULL, city = '', "postalCode" = NULL, country = 'ZZ', "isActive" = false`,
    },
    { table: 'orders', columns: ['userId'], erase: 'keep', notExported: ['firstCommissionMinor', 'commissionMinor'] },
    {
      table: 'orders',
      columns: ['userId'],
      where: ({ userId }) => sql`"userId" = ${userId}::uuid AND "disputeReason" IS NOT NULL`,
      erase: sql`"disputeReason" = NULL`,
      notExported: true,
    },
    {
      table: 'order_lines',
      columns: ['orderedById'],
      where: ({ userId }) => sql`${isOrderWithThem(userId)} AND "orderedById" = ${userId}::uuid`,
      erase: sql`note = NULL`,
    },
    {
      table: 'order_payments',
      columns: ['userId'],
      where: ({ userId }) => sql`${isOrderWithThem(userId)} AND "userId" = ${userId}::uuid`,
      erase: 'keep',
    },
    { table: 'accounts', columns: ['ownerId'], erase: 'keep' },
    { table: 'ledger_entries', columns: ['ownerId'], erase: 'keep' },
    // Who ordered an entry is the operator's record, and is about someone else's money.
    { table: 'ledger_origins', columns: ['actorId'], erase: 'keep', notExported: true },
    { table: 'payouts', columns: ['userId'], erase: sql`reference = NULL` },
    { table: 'top_ups', columns: ['userId'], erase: sql`"paymentUrl" = NULL` },
  ],
  obstacles: [
    {
      reason: 'WALLET_BALANCE',
      description: 'a wallet holds money',
      rows: (userId) => sql`SELECT FROM accounts WHERE "ownerId" = ${userId}::uuid AND "balanceMinor" > 0`,
    },
    {
      reason: 'SHORTFALL',
      description: 'a top-up that was taken back is still owed',
      rows: (userId) => sql`SELECT FROM top_ups WHERE "userId" = ${userId}::uuid AND "shortfallMinor" > 0`,
    },
    {
      reason: 'PENDING_TOP_UP',
      description: 'a top-up is under way',
      rows: (userId) => sql`SELECT FROM top_ups WHERE "userId" = ${userId}::uuid AND status = 'PENDING'`,
    },
    {
      reason: 'PENDING_PAYOUT',
      description: 'a payout is under way',
      rows: (userId) => sql`SELECT FROM payouts WHERE "userId" = ${userId}::uuid AND status = 'PENDING'`,
    },
    {
      reason: 'HELD_ORDER',
      description: 'the money of an order is held or disputed',
      // The host of a cart may have paid nothing, but only they can confirm or dispute its order for those who did.
      rows: (userId) => sql`
        SELECT FROM orders WHERE ${isOfTheirShop(userId)} AND settlement IN ('HELD', 'DISPUTED')
        UNION ALL SELECT FROM orders WHERE "userId" = ${userId}::uuid AND settlement IN ('HELD', 'DISPUTED')
        UNION ALL SELECT FROM order_payments WHERE ${isOrderWithThem(userId)} AND "userId" = ${userId}::uuid
          AND (SELECT settlement FROM orders WHERE id = "orderId") IN ('HELD', 'DISPUTED')`,
    },
    {
      reason: 'PRODUCT_ON_SALE',
      description: 'a product is on sale',
      rows: (userId) => sql`SELECT FROM products WHERE ${isOfTheirShop(userId)} AND "isAvailable"`,
    },
  ],
};
