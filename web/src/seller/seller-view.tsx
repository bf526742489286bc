import { useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { SellerShopsDocument, type SellerShopsQuery, ShopSalesDocument } from '../generated/operations.js';
import { PAYOUT_DOCUMENTS, PayoutPanel } from '../wallet/payout-panel.js';
import { Link, SELLING } from '../shell/navigation.js';
import { PendingView } from '../ui/notice.js';
import { Operations } from '../ui/operations.js';
import { Title } from '../ui/title.js';
import { count } from '../ui/words.js';
import { ORDER_DOCUMENTS, OrdersPanel } from './orders-panel.js';
import { PRODUCT_DOCUMENTS, ProductsPanel } from './products/products-panel.js';
import { SalesPanel } from './sales-panel.js';

type Shop = SellerShopsQuery['myShops']['nodes'][number];

function termsInWords({ saleTerms: { commissionPercent, holdHours } }: Shop): string {
  const commission = commissionPercent === '0' ? 'No commission.' : `The commission is ${commissionPercent}%.`;
  if (holdHours === null) return `${commission} You are paid at once.`;
  return `${commission} You have ${count(holdHours, 'hour')} to fulfil an order, and are paid when the buyer confirms it or as long again has passed.`;
}

export function SellerView({ shopId }: { shopId: string | undefined }): ReactNode {
  const { data, error } = useQuery(SellerShopsDocument, { fetchPolicy: 'cache-and-network' });
  if (!data) return <PendingView error={error} />;
  const shops = data.myShops.nodes;
  const shop = shops.find(({ id }) => id === shopId) ?? shops.at(-1);
  return (
    <>
      <div className="heading">
        <Title>{shop?.name ?? 'Selling'}</Title>
        <p className="muted">{shop ? termsInWords(shop) : 'You have no shop. Choose the seller in the menu above.'}</p>
      </div>
      {shop && (
        <>
          <nav aria-label="My shops">
            {shops.map(({ id, name }) => (
              <Link key={id} to={{ ...SELLING, shop: id }} aria-current={id === shop.id}>
                {name}
              </Link>
            ))}
          </nav>
          <div key={shop.id} className="columns">
            <div>
              <OrdersPanel shopId={shop.id} />
              <ProductsPanel shopId={shop.id} />
            </div>
            <div>
              <SalesPanel shopId={shop.id} currency={shop.currency} />
              <PayoutPanel />
            </div>
          </div>
        </>
      )}
      <Operations
        documents={[
          SellerShopsDocument,
          ...ORDER_DOCUMENTS,
          ShopSalesDocument,
          ...PRODUCT_DOCUMENTS,
          ...PAYOUT_DOCUMENTS,
        ]}
      />
    </>
  );
}
