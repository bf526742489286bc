import { useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { useRereadWhen } from '../api/live.js';
import { BoughtOrdersDocument, ConfirmReceiptDocument, DisputeOrderDocument } from '../generated/operations.js';
import { useShowMore } from '../ui/show-more.js';
import { Pending } from '../ui/notice.js';
import { Operations } from '../ui/operations.js';
import { Panel } from '../ui/panel.js';
import { Title } from '../ui/title.js';
import { BuyerActions } from './buyer-actions.js';
import { DISPUTE_DOCUMENTS, DisputesPanel } from './disputes-panel.js';
import { OrderRow } from './order-row.js';

const BUYER_DOCUMENTS = [BoughtOrdersDocument, ConfirmReceiptDocument, DisputeOrderDocument];

export function OrdersView({ isAdmin }: { isAdmin: boolean }): ReactNode {
  const { first, showMore } = useShowMore(10);
  const query = useQuery(BoughtOrdersDocument, { variables: { first }, fetchPolicy: 'cache-and-network' });
  useRereadWhen(query, ({ order }) => order !== null);
  const orders = (query.data ?? query.previousData)?.myOrders;
  return (
    <>
      <div className="heading">
        <Title>Orders</Title>
        <p className="muted">Where a shop’s sales are held, it is paid only once you have your goods.</p>
      </div>
      {isAdmin && <DisputesPanel />}
      <Panel title="What I bought">
        {(!orders || query.error) && <Pending error={query.error} />}
        {orders?.nodes.length === 0 && (
          <p className="muted">Nothing yet. A full group or a placed cart makes an order.</p>
        )}
        <ul className="rows">
          {orders?.nodes.map((order) => (
            <OrderRow key={order.id} order={order} title={order.shop.name}>
              <BuyerActions order={order} />
            </OrderRow>
          ))}
        </ul>
        {orders?.pageInfo.hasNextPage && showMore}
      </Panel>
      <Operations documents={[...BUYER_DOCUMENTS, ...(isAdmin ? DISPUTE_DOCUMENTS : [])]} />
    </>
  );
}
