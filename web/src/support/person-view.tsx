import { useMutation, useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { useAction } from '../api/use-action.js';
import {
  SetUserSuspendedDocument,
  SupportedPersonDocument,
  type SupportedPersonQuery,
} from '../generated/operations.js';
import { kindName, StatusBadge } from '../groups/badges.js';
import { useShowMore } from '../ui/show-more.js';
import { WalletRows } from '../wallet/wallet-panel.js';
import { Link } from '../shell/navigation.js';
import { Form, Input, type Values } from '../ui/form.js';
import { Notice, PendingView } from '../ui/notice.js';
import { Operations } from '../ui/operations.js';
import { Panel } from '../ui/panel.js';
import { Time } from '../ui/time.js';
import { Title } from '../ui/title.js';
import { enumInWords, nameOf, titleOf } from '../ui/words.js';
import { DATA_DOCUMENTS, DataPanel } from './data-panel.js';

type User = NonNullable<SupportedPersonQuery['user']>;

function SuspensionPanel({ user: { id: userId, isSuspended, suspensionReason } }: { user: User }): ReactNode {
  const [setSuspended] = useMutation(SetUserSuspendedDocument);
  const action = useAction();
  async function toggle({ text }: Values): Promise<undefined> {
    await setSuspended({ variables: { userId, isSuspended: !isSuspended, reason: text('reason') || null } });
  }
  return (
    <Panel title="Suspension" aside={isSuspended && <span className="badge bad">Suspended</span>}>
      {suspensionReason && <p>{suspensionReason}</p>}
      <p className="muted">A suspended person can read but change nothing, and their products are off sale.</p>
      <Form action={action} onSubmit={toggle}>
        {!isSuspended && <Input label="Reason, which they can read" name="reason" />}
        <button className="quiet">{isSuspended ? 'End the suspension' : 'Suspend'}</button>
      </Form>
      <Notice outcome={action.outcome} />
    </Panel>
  );
}

function History({
  data: { groups, orders },
  showMore,
}: {
  data: SupportedPersonQuery;
  showMore: ReactNode;
}): ReactNode {
  return (
    <>
      <Panel title="Groups">
        {groups.nodes.length === 0 && <p className="muted">They have never been in a group.</p>}
        <ul className="rows">
          {groups.nodes.map((group) => (
            <li key={group.id}>
              <span>
                <Link to={{ group: group.id }}>{titleOf(group)}</Link>
                <small>{kindName(group.kind)}</small>
              </span>
              <StatusBadge status={group.status} />
            </li>
          ))}
        </ul>
        {groups.pageInfo.hasNextPage && showMore}
      </Panel>
      <Panel title="Orders">
        {orders.nodes.length === 0 && <p className="muted">They have ordered nothing.</p>}
        <ul className="rows">
          {orders.nodes.map(({ id, shop, status, settlement, createdAt, total }) => (
            <li key={id}>
              <span>
                {shop.name}
                <small>
                  {enumInWords(status)} · {enumInWords(settlement)} · <Time instant={createdAt} />
                </small>
              </span>
              <span className="amount">{total.formatted}</span>
            </li>
          ))}
        </ul>
        {orders.pageInfo.hasNextPage && showMore}
      </Panel>
    </>
  );
}

export function PersonView({ userId }: { userId: string }): ReactNode {
  const { first, showMore } = useShowMore(8);
  const query = useQuery(SupportedPersonDocument, {
    variables: { id: userId, first },
    fetchPolicy: 'cache-and-network',
  });
  const data = query.data ?? query.previousData;
  if (!data?.user) return <PendingView error={query.error} />;
  const { user } = data;
  return (
    <>
      <div className="heading">
        <Title>{nameOf(user)}</Title>
        <p className="muted">
          {user.isErased
            ? 'This person has been erased.'
            : [user.email, `signs in as ${user.externalId}`].filter(Boolean).join(' · ')}
        </p>
      </div>
      <div className="columns">
        <div>
          <History data={data} showMore={showMore} />
        </div>
        <div>
          <Panel title="Wallet history">
            <WalletRows wallets={user.wallets ?? []} groups={data.groups.nodes} showMore={showMore} />
          </Panel>
          {!user.isErased && <SuspensionPanel user={user} />}
          {!user.isErased && <DataPanel title="Their data" userId={user.id} />}
        </div>
      </div>
      <Operations documents={[SupportedPersonDocument, SetUserSuspendedDocument, ...DATA_DOCUMENTS]} />
    </>
  );
}
