import { useMutation, useQuery } from '@apollo/client/react';
import { type ReactNode, useState } from 'react';
import { reread } from '../../../api/live.js';
import { useAction } from '../../../api/use-action.js';
import { type DuePaymentFragment, RecordPaymentDocument, WhoOwesWhomDocument } from '../../../generated/operations.js';
import { Notice, Pending } from '../../../ui/notice.js';
import { Panel } from '../../../ui/panel.js';
import { nameOf } from '../../../ui/words.js';
import { type PageLedger, useRereadAt } from '../page-ledger.js';
import { Choice } from './choice.js';
import './debts.css';

const VIEWS = { plan: 'Fewest payments', debts: 'Who owes whom' };

interface ListProps {
  readonly group: PageLedger;
  readonly record: (payment: DuePaymentFragment, fromWallet: boolean) => void;
}

function DuePayments({
  group,
  record,
  payments,
  verb,
}: ListProps & { payments: DuePaymentFragment[]; verb: string }): ReactNode {
  if (payments.length === 0) return <p className="muted">Everyone is settled up.</p>;
  const hasWallet = (memberId: string): boolean =>
    group.members.nodes.some(({ id, user }) => id === memberId && !user.isGuest);
  return (
    <ul className="rows due-payments">
      {payments.map((payment) => (
        <li key={`${payment.from.id} ${payment.to.id} ${payment.amount.currency}`}>
          <span>
            {nameOf(payment.from.user)} {verb} {nameOf(payment.to.user)}
          </span>
          <span className="amount">{payment.amount.formatted}</span>
          <span className="buttons">
            {payment.from.id === group.myMember?.id && hasWallet(payment.to.id) && (
              <button className="small" onClick={() => record(payment, true)}>
                Pay from wallet
              </button>
            )}
            <button className="quiet small" onClick={() => record(payment, false)}>
              Mark paid
            </button>
          </span>
        </li>
      ))}
    </ul>
  );
}

function Debts({ group, record }: ListProps): ReactNode {
  const query = useQuery(WhoOwesWhomDocument, { variables: { groupId: group.id }, fetchPolicy: 'network-only' });
  useRereadAt(group.version, () => reread(query));
  const read = query.data?.group;
  if (!read || !('debts' in read)) return <Pending error={query.error} />;
  return <DuePayments group={group} record={record} payments={read.debts} verb="owes" />;
}

export function SettleUpPanel({ group }: { group: PageLedger }): ReactNode {
  const [view, setView] = useState<keyof typeof VIEWS>('plan');
  const [recordPayment] = useMutation(RecordPaymentDocument);
  const action = useAction();
  function record(
    { from, to, amount: { amount, currency, formatted } }: DuePaymentFragment,
    fromWallet: boolean,
  ): void {
    action.run(async (idempotencyKey) => {
      const input = { groupId: group.id, fromMemberId: from.id, toMemberId: to.id, amount, currency, fromWallet };
      await recordPayment({ variables: { input, idempotencyKey } });
      return fromWallet
        ? `Sent ${formatted} from your wallet to ${nameOf(to.user)}.`
        : `Recorded that ${nameOf(from.user)} paid ${nameOf(to.user)} ${formatted}.`;
    });
  }
  return (
    <Panel title="Settle up">
      <Choice label="What to show" options={VIEWS} value={view} onChange={setView} />
      {view === 'plan' ? (
        <DuePayments group={group} record={record} payments={group.settleUp} verb="pays" />
      ) : (
        <Debts group={group} record={record} />
      )}
      <Notice outcome={action.outcome} />
    </Panel>
  );
}
