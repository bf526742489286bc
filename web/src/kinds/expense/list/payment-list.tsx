import { useMutation } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { useAction } from '../../../api/use-action.js';
import { DeletePaymentDocument } from '../../../generated/operations.js';
import { Notice } from '../../../ui/notice.js';
import { Panel } from '../../../ui/panel.js';
import { nameOf } from '../../../ui/words.js';
import { DeleteButton } from '../delete-button.js';
import type { PageLedger } from '../page-ledger.js';
import { mayDelete } from '../receipts/may-delete.js';

export function PaymentList({ group }: { group: PageLedger }): ReactNode {
  const [deletePayment] = useMutation(DeletePaymentDocument);
  const action = useAction();
  const { nodes, totalCount } = group.payments;
  if (totalCount === 0) return null;
  const remove = (paymentId: string): void =>
    action.run(() => deletePayment({ variables: { paymentId } }).then(() => undefined));
  const shown = totalCount > nodes.length && `The latest ${nodes.length} of ${totalCount}`;
  return (
    <Panel title="Payments" aside={<span className="muted">{shown}</span>}>
      <ul className="rows">
        {nodes.map(({ id, from, to, date, amount, isFromWallet, createdBy }) => (
          <li key={id}>
            <span>
              {nameOf(from.user)} paid {nameOf(to.user)}
              <small>
                {date}
                {isFromWallet && ' · from the wallet'}
              </small>
            </span>
            <span className="amount">{amount.formatted}</span>
            {!isFromWallet && (from.id === group.myMember?.id || mayDelete(group, createdBy.id)) && (
              <DeleteButton onConfirm={() => remove(id)} />
            )}
          </li>
        ))}
      </ul>
      <Notice outcome={action.outcome} />
    </Panel>
  );
}
