import { useMutation } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { useAction } from '../../api/use-action.js';
import { type LedgerFragment, RecordPaymentDocument } from '../../generated/operations.js';
import { Notice } from '../../ui/notice.js';
import { Panel } from '../../ui/panel.js';
import { nameOf } from '../../ui/words.js';

export function SettleUp({ ledger }: { ledger: LedgerFragment }): ReactNode {
  const [recordPayment] = useMutation(RecordPaymentDocument);
  const action = useAction();
  function record({ from, to, amount: { amount, currency, formatted } }: LedgerFragment['settleUp'][number]): void {
    action.run(async (idempotencyKey) => {
      const input = { groupId: ledger.id, fromMemberId: from.id, toMemberId: to.id, amount, currency };
      await recordPayment({ variables: { input, idempotencyKey } });
      return `Recorded that ${nameOf(from.user)} paid ${nameOf(to.user)} ${formatted}.`;
    });
  }
  return (
    <Panel title="Settle up">
      {ledger.settleUp.length === 0 && <p className="muted">Everyone is settled up.</p>}
      <ul className="rows">
        {ledger.settleUp.map((payment) => (
          <li key={`${payment.from.id} ${payment.to.id} ${payment.amount.currency}`}>
            <span>
              {nameOf(payment.from.user)} pays {nameOf(payment.to.user)}
            </span>
            <span className="amount">{payment.amount.formatted}</span>
            <button className="quiet small" onClick={() => record(payment)}>
              Mark paid
            </button>
          </li>
        ))}
      </ul>
      <Notice outcome={action.outcome} />
    </Panel>
  );
}
