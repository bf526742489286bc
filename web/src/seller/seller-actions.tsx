import { useMutation } from '@apollo/client/react';
import { type ReactNode, useState } from 'react';
import { useAction } from '../api/use-action.js';
import { CancelOrderDocument, FulfillOrderDocument, RefundOrderDocument } from '../generated/operations.js';
import type { OrderProps } from '../orders/order-row.js';
import { AmountInput } from '../ui/amount-input.js';
import { Form, Input, type Values } from '../ui/form.js';
import { Notice } from '../ui/notice.js';

export const ACTION_DOCUMENTS = [FulfillOrderDocument, RefundOrderDocument, CancelOrderDocument];

export function SellerActions({ order: { id: orderId, status } }: OrderProps): ReactNode {
  const [fulfillOrder] = useMutation(FulfillOrderDocument);
  const [refundOrder] = useMutation(RefundOrderDocument);
  const [cancelOrder] = useMutation(CancelOrderDocument);
  const [isOpen, setOpen] = useState(false);
  const action = useAction();

  async function fulfill(): Promise<undefined> {
    await fulfillOrder({ variables: { orderId } });
  }
  async function giveBack({ text }: Values, idempotencyKey: string): Promise<undefined> {
    const reason = text('reason');
    if (text('all')) await cancelOrder({ variables: { orderId, reason } });
    else await refundOrder({ variables: { orderId, amount: text('amount'), reason, idempotencyKey } });
    setOpen(false);
  }
  return (
    <>
      {status !== 'CANCELLED' && (
        <div className="fields" aria-busy={action.isBusy}>
          {status === 'PAID' && (
            <button className="small" onClick={() => action.run(fulfill)}>
              Fulfil
            </button>
          )}
          <button className="quiet small" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
            Refund…
          </button>
        </div>
      )}
      {isOpen && status !== 'CANCELLED' && (
        <Form action={action} onSubmit={giveBack}>
          <AmountInput label="Amount" name="amount" required />
          <Input label="Reason" name="reason" maxLength={500} />
          <button className="quiet">Refund</button>
          <button className="quiet" name="all" value="yes" formNoValidate>
            Refund all and cancel
          </button>
        </Form>
      )}
      <Notice outcome={action.outcome} />
    </>
  );
}
