import { useQuery } from '@apollo/client/react';
import { type ReactNode, useState } from 'react';
import { useRereadWhen } from '../api/live.js';
import { SoldOrdersDocument, type SoldOrdersQueryVariables } from '../generated/operations.js';
import { useShowMore } from '../ui/show-more.js';
import { OrderRow } from '../orders/order-row.js';
import { Pending } from '../ui/notice.js';
import { Panel } from '../ui/panel.js';
import { nameOf } from '../ui/words.js';
import { ACTION_DOCUMENTS, SellerActions } from './seller-actions.js';

export const ORDER_DOCUMENTS = [SoldOrdersDocument, ...ACTION_DOCUMENTS];

const FILTERS: Record<string, Pick<SoldOrdersQueryVariables, 'status' | 'settlement'>> = {
  All: {},
  'To fulfil': { status: 'PAID' },
  Held: { settlement: 'HELD' },
  Disputed: { settlement: 'DISPUTED' },
  Cancelled: { status: 'CANCELLED' },
};

export function OrdersPanel({ shopId }: { shopId: string }): ReactNode {
  const { first, showMore } = useShowMore(10);
  const [filter, setFilter] = useState('All');
  const variables = { shopId, first, status: null, settlement: null, ...FILTERS[filter] };
  const query = useQuery(SoldOrdersDocument, { variables, fetchPolicy: 'cache-and-network' });
  useRereadWhen(query, ({ shop }) => shop?.id === shopId);
  const orders = (query.data ?? query.previousData)?.shopOrders;
  const chooser = (
    <select aria-label="Show" value={filter} onChange={({ target }) => setFilter(target.value)}>
      {Object.keys(FILTERS).map((name) => (
        <option key={name}>{name}</option>
      ))}
    </select>
  );
  return (
    <Panel title="Orders" aside={chooser}>
      {(!orders || query.error) && <Pending error={query.error} />}
      {orders?.nodes.length === 0 && <p className="muted">None yet. Each shows here the moment it comes.</p>}
      <ul className="rows">
        {orders?.nodes.map((order) => (
          <OrderRow key={order.id} order={order} title={nameOf(order.user)}>
            <SellerActions order={order} />
          </OrderRow>
        ))}
      </ul>
      {orders?.pageInfo.hasNextPage && showMore}
    </Panel>
  );
}
