import { chosenIn } from '../../catalog/options/chosen.js';
import { Shelves } from '../../catalog/shelves.js';
import type { OrderLine } from '../../generated/prisma/client.js';
import { sql } from '../../platform/database/sql.js';
import type { Transaction } from '../../platform/database/transaction.js';

/** Puts the goods of orders back on the shelves. Call it before locking accounts. */
export async function restock(tx: Transaction, orderIds: readonly string[]): Promise<void> {
  if (orderIds.length === 0) return;
  const lines = await tx.rows<OrderLine>(sql`SELECT * FROM order_lines WHERE "orderId" = ANY(${orderIds}::uuid[])`);
  const shelves = await Shelves.lock(
    tx,
    lines.map(({ productId }) => productId),
  );
  for (const { productId, quantity, options } of lines) shelves.putBack(productId, quantity, chosenIn(options));
  await tx.write(shelves.statement());
}
