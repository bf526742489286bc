import { useMutation, useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { useRereadWhen } from '../api/live.js';
import { type Action, useAction } from '../api/use-action.js';
import {
  PayoutsDocument,
  type PayoutsQuery,
  type PayoutStatus,
  RequestPayoutDocument,
  SettlePayoutDocument,
} from '../generated/operations.js';
import { Form, Input, Select, type Values } from '../ui/form.js';
import { Notice, Pending } from '../ui/notice.js';
import { Panel } from '../ui/panel.js';
import { Time } from '../ui/time.js';
import { enumInWords, nameOf } from '../ui/words.js';
import { useShowMore } from '../ui/show-more.js';

export const PAYOUT_DOCUMENTS = [PayoutsDocument, RequestPayoutDocument, SettlePayoutDocument];

const STATUS_TONES: Partial<Record<PayoutStatus, string>> = { PAID: 'good', REJECTED: 'bad' };

interface RowProps {
  payout: PayoutsQuery['payouts']['nodes'][number];
  /** Only the operator is shown those of others. */
  isOwn: boolean;
  action: Action;
}

function PayoutRow({ payout, isOwn, action }: RowProps): ReactNode {
  const [settlePayout] = useMutation(SettlePayoutDocument);
  const { id: payoutId, status, amount, user, reference, createdAt } = payout;
  const settle = (isPaid: boolean): void =>
    action.run(() => settlePayout({ variables: { payoutId, isPaid } }).then(() => undefined));
  return (
    <li>
      <span>
        {amount.formatted}
        {!isOwn && ` to ${nameOf(user)}`}
        <small>
          {reference && `${reference} · `}
          <Time instant={createdAt} />
        </small>
        {status === 'PENDING' && !isOwn && (
          <span className="fields">
            <button className="quiet small" onClick={() => settle(true)}>
              Mark paid
            </button>
            <button className="quiet small" onClick={() => settle(false)}>
              Reject
            </button>
          </span>
        )}
      </span>
      <span className={`badge ${STATUS_TONES[status] ?? ''}`}>{enumInWords(status)}</span>
    </li>
  );
}

export function PayoutPanel(): ReactNode {
  const { first, showMore } = useShowMore(5);
  const query = useQuery(PayoutsDocument, { variables: { first }, fetchPolicy: 'cache-and-network' });
  useRereadWhen(query, ({ wallet }) => wallet !== null);
  const [requestPayout] = useMutation(RequestPayoutDocument);
  const action = useAction();
  const data = query.data ?? query.previousData;
  const currencies = data?.myWallets.map(({ balance }) => balance.currency) ?? [];

  async function request({ text, reset }: Values, idempotencyKey: string): Promise<string | undefined> {
    const variables = {
      amount: text('amount').trim(),
      currency: text('currency') || (currencies[0] ?? ''),
      idempotencyKey,
    };
    const { data } = await requestPayout({ variables });
    reset();
    return data && `${data.requestPayout.amount.formatted} left your wallet, and waits for the operator to send it.`;
  }
  return (
    <Panel title="Payouts">
      {(!data || query.error) && <Pending error={query.error} />}
      {currencies.length > 0 && (
        <Form action={action} onSubmit={request}>
          <Input
            label="Amount to pay out"
            name="amount"
            inputMode="decimal"
            pattern="\s*\d+(\.\d+)?\s*"
            title="An amount such as 12.50"
            required
          />
          {currencies.length > 1 && (
            <Select label="Currency" name="currency">
              {currencies.map((currency) => (
                <option key={currency}>{currency}</option>
              ))}
            </Select>
          )}
          <button className="quiet">Request payout</button>
        </Form>
      )}
      <Notice outcome={action.outcome} />
      {data?.payouts.nodes.length === 0 && (
        <p className="muted">
          No payouts yet.{currencies.length === 0 && ' You can ask for one once your wallet holds money.'}
        </p>
      )}
      {data && data.payouts.nodes.length > 0 && (
        <ul className="rows">
          {data.payouts.nodes.map((payout) => (
            <PayoutRow key={payout.id} payout={payout} isOwn={payout.user.id === data.me.id} action={action} />
          ))}
        </ul>
      )}
      {data?.payouts.pageInfo.hasNextPage && showMore}
    </Panel>
  );
}
