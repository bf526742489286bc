import type { ProductRow } from '../catalog/product.service.js';
import type { ShopRow } from '../catalog/shop.service.js';
import type { Foundation } from '../groups/foundation.js';
import type { OrderRow } from '../orders/order.service.js';
import { sql } from '../platform/database/sql.js';
import type { Transaction } from '../platform/database/transaction.js';
import type { MetadataRules, NodeSource } from '../plugins/node-source.js';
import { signedIn } from '../users/viewer.js';

/** No event says that an order's metadata changed. `myUpdates` goes by the order's row, so this writes it anew. */
async function touchOrder(tx: Transaction, { id, groupId }: OrderRow): Promise<void> {
  await tx.write(sql`UPDATE orders SET status = status WHERE id = ${id}::uuid`);
  tx.touches.add(`group:${groupId}`).add(`orders:${groupId}`);
}

/** Shops, and what their owners look after. */
export function shopNodes({
  database,
  shops,
  products,
  orders,
}: Foundation): [NodeSource<ShopRow>, NodeSource<ProductRow>, NodeSource<OrderRow>] {
  // A product's row is not locked, so no purchase waits for its metadata.
  const bySeller = <Row>(
    shopIdOf: (row: Row) => string,
    afterChange?: (tx: Transaction, row: Row) => Promise<void>,
  ): MetadataRules<Row> => ({
    async change(viewer, row, write) {
      await shops.findManaged(viewer, shopIdOf(row));
      await database.transaction(async (tx) => {
        if (await write(tx)) await afterChange?.(tx, row);
      });
    },
  });

  return [
    { type: 'Shop', table: 'shops', find: (_viewer, id) => shops.find(id), metadata: bySeller(({ id }) => id) },
    {
      type: 'Product',
      table: 'products',
      find: (_viewer, id) => products.find(id),
      metadata: bySeller(({ shopId }) => shopId),
    },
    {
      type: 'Order',
      table: 'orders',
      find: (viewer, id) => orders.find(signedIn(viewer), id),
      metadata: bySeller(({ shopId }) => shopId, touchOrder),
    },
  ];
}
