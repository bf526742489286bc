import { useMutation } from '@apollo/client/react';
import { type ReactNode, useState } from 'react';
import { useAction } from '../api/use-action.js';
import { ConfirmReceiptDocument, DisputeOrderDocument } from '../generated/operations.js';
import { Form, Input, type Values } from '../ui/form.js';
import { Notice } from '../ui/notice.js';
import { isInHold, type OrderProps } from './order-row.js';

export function BuyerActions({ order }: OrderProps): ReactNode {
  const [confirmReceipt] = useMutation(ConfirmReceiptDocument);
  const [disputeOrder] = useMutation(DisputeOrderDocument);
  const [isOpen, setOpen] = useState(false);
  const action = useAction();
  const { id: orderId, settlement } = order;

  async function confirm(): Promise<undefined> {
    await confirmReceipt({ variables: { orderId } });
  }
  async function dispute({ text }: Values): Promise<string> {
    await disputeOrder({ variables: { orderId, reason: text('reason') } });
    return 'An admin will decide. You can still say that you have received it.';
  }
  return (
    <>
      {isInHold(order) && (
        <div className="fields" aria-busy={action.isBusy}>
          <button className="small" onClick={() => action.run(confirm)}>
            I have received it
          </button>
          {settlement === 'HELD' && (
            <button className="quiet small" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
              Report a problem
            </button>
          )}
        </div>
      )}
      {isOpen && settlement === 'HELD' && (
        <Form action={action} onSubmit={dispute}>
          <Input label="What went wrong?" name="reason" maxLength={500} required />
          <button className="quiet">Dispute the order</button>
        </Form>
      )}
      <Notice outcome={action.outcome} />
    </>
  );
}
