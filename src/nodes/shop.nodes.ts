import type { ProductRow } from '../catalog/product.service.js';
import type { ShopRow } from '../catalog/shop.service.js';
import type { Foundation } from '../groups/foundation.js';
import type { OrderRow } from '../orders/order.service.js';
import type { MetadataRules, NodeSource } from '../plugins/node-source.js';
import { signedIn } from '../users/viewer.js';

/** Shops, and what their owners look after. */
export function shopNodes({
  database,
  shops,
  products,
  orders,
}: Foundation): [NodeSource<ShopRow>, NodeSource<ProductRow>, NodeSource<OrderRow>] {
  // The row itself is not locked, so no purchase of a product waits for its metadata.
  const bySeller = <Row>(shopIdOf: (row: Row) => string): MetadataRules<Row> => ({
    async change(viewer, row, write) {
      await shops.findManaged(viewer, shopIdOf(row));
      await database.transaction(write);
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
      metadata: bySeller(({ shopId }) => shopId),
    },
  ];
}
