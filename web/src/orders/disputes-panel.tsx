import { useMutation, useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { useAction } from '../api/use-action.js';
import { OpenDisputesDocument, ResolveDisputeDocument } from '../generated/operations.js';
import { AmountInput } from '../ui/amount-input.js';
import { Form, type Values } from '../ui/form.js';
import { Notice, Pending } from '../ui/notice.js';
import { Panel } from '../ui/panel.js';
import { nameOf } from '../ui/words.js';
import { type OrderProps, OrderRow } from './order-row.js';

export const DISPUTE_DOCUMENTS = [OpenDisputesDocument, ResolveDisputeDocument];

function Verdict({ order }: OrderProps): ReactNode {
  const [resolveDispute] = useMutation(ResolveDisputeDocument);
  const action = useAction();
  async function resolve({ text }: Values): Promise<undefined> {
    await resolveDispute({ variables: { orderId: order.id, refund: text('refund') } });
  }
  return (
    <>
      {order.settlement === 'DISPUTED' && (
        <Form action={action} onSubmit={resolve}>
          <AmountInput label="Refund" name="refund" required />
          <button className="quiet">Refund and release the rest</button>
        </Form>
      )}
      <Notice outcome={action.outcome} />
    </>
  );
}

export function DisputesPanel(): ReactNode {
  const { data, error } = useQuery(OpenDisputesDocument, { fetchPolicy: 'cache-and-network' });
  return (
    <Panel title="Disputes">
      {!data && <Pending error={error} />}
      {data?.disputedOrders.nodes.length === 0 && <p className="muted">No order is disputed.</p>}
      <ul className="rows">
        {data?.disputedOrders.nodes.map((order) => (
          <OrderRow key={order.id} order={order} title={`${nameOf(order.user)}, at ${order.shop.name}`}>
            <Verdict order={order} />
          </OrderRow>
        ))}
      </ul>
    </Panel>
  );
}
