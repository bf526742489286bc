import { ServerError } from '@apollo/client';
import { useMutation, useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { reread, useConnection, useRereadWhen } from '../api/live.js';
import { type Action, useAction } from '../api/use-action.js';
import { CreateTopUpDocument, TopUpsDocument, type TopUpsQuery, type TopUpStatus } from '../generated/operations.js';
import { MY_GROUPS, urlOf } from '../shell/navigation.js';
import { AmountInput } from '../ui/amount-input.js';
import { Form, type Values } from '../ui/form.js';
import { Notice, Pending } from '../ui/notice.js';
import { Panel } from '../ui/panel.js';
import { useShowMore } from '../ui/show-more.js';
import { Time } from '../ui/time.js';
import { enumInWords } from '../ui/words.js';

export const TOP_UP_DOCUMENTS = [TopUpsDocument, CreateTopUpDocument];

const STATUS_TONES: Partial<Record<TopUpStatus, string>> = { PAID: 'good', FAILED: 'bad' };

interface RowProps {
  topUp: TopUpsQuery['myTopUps']['nodes'][number];
  action: Action;
  /** A failure moves no money, so no update tells of it. */
  onAnswer: () => void;
}

/** Stands in for the page of a payment provider. */
function PlayMoney({ topUp, action, onAnswer }: RowProps): ReactNode {
  const { token } = useConnection();
  async function answer({ text }: Values): Promise<undefined> {
    const headers = { authorization: `Bearer ${token}` };
    const response = await fetch(`demo/top-ups/${topUp.id}/${text('answer')}`, { method: 'POST', headers });
    if (!response.ok) throw new ServerError(response.statusText, { response, bodyText: await response.text() });
    onAnswer();
  }
  return (
    <Form action={action} onSubmit={answer}>
      <button className="small" name="answer" value="pay">
        Pay with play money
      </button>
      <button className="quiet small" name="answer" value="decline">
        Let it fail
      </button>
    </Form>
  );
}

function TopUpRow(props: RowProps): ReactNode {
  const { status, provider, paymentUrl, amount, reversed, createdAt } = props.topUp;
  return (
    <li className="opening">
      <span>
        {amount.formatted}
        <small>
          {/[1-9]/.test(reversed.amount) && `${reversed.formatted} was taken back · `}
          <Time instant={createdAt} />
        </small>
      </span>
      {paymentUrl && <a href={paymentUrl}>Pay</a>}
      <span className={`badge ${STATUS_TONES[status] ?? ''}`}>{enumInWords(status)}</span>
      {status === 'PENDING' && provider === 'play-money' && (
        <div className="opened">
          <PlayMoney {...props} />
        </div>
      )}
    </li>
  );
}

export function TopUpPanel(): ReactNode {
  const { first, showMore } = useShowMore(3);
  const query = useQuery(TopUpsDocument, { variables: { first }, fetchPolicy: 'cache-and-network' });
  useRereadWhen(query, ({ wallet }) => wallet !== null);
  const [createTopUp] = useMutation(CreateTopUpDocument);
  const action = useAction();
  const data = query.data ?? query.previousData;

  async function start({ text, reset }: Values, idempotencyKey: string): Promise<undefined> {
    const input = { amount: text('amount'), currency: 'USD', returnUrl: urlOf(MY_GROUPS) };
    await createTopUp({ variables: { input, idempotencyKey } });
    reset();
    reread(query);
  }
  return (
    <Panel title="Top-ups">
      {(!data || query.error) && <Pending error={query.error} />}
      <Form action={action} onSubmit={start}>
        <AmountInput label="Add (USD)" name="amount" required />
        <button className="quiet">Top up</button>
      </Form>
      <Notice outcome={action.outcome} />
      <ul className="rows">
        {data?.myTopUps.nodes.map((topUp) => (
          <TopUpRow key={topUp.id} topUp={topUp} action={action} onAnswer={() => reread(query)} />
        ))}
      </ul>
      {data?.myTopUps.pageInfo.hasNextPage && showMore}
    </Panel>
  );
}
